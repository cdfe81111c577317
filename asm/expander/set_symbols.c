/* Declaring and setting set symbols (12.8.1 to 12.8.3), and IBM's LCLx, GBLx and SETx. */
#include "asm/expander/conditional.h"

#include "asm/expander/replacement.h"
#include "mem/utf8.h"

/* Reads the name at the start of the text. Only OS/4's own may lack the ampersand. */
static bool read_declaration(Assembler *as, const char *text, bool may_be_bare,
                             Declaration *declaration)
{
    declaration->is_marked = *text == '&';
    declaration->name = word_at(text + declaration->is_marked);
    declaration->is_array = *span_end(declaration->name) == '(';
    if (!span_is_symbol(declaration->name) || !(declaration->is_marked || may_be_bare)) {
        return source_error(as, 'N', text, "a set symbol is needed here, such as &COUNT");
    }
    if (declaration->name.length > OS4_SYMBOL_LENGTH) {
        extension_used(as, 'N', text, "variable symbols of more than eight characters");
    }
    return !declaration->is_array || declaration->type != SET_ANY ||
           source_error(as, 'N', span_end(declaration->name),
                        "only SETA, SETB and SETC symbols can be arrays");
}

/* An array grows as it is set, so its dimension only says that it is one. */
void declare_directive(Frame *frame, const OperationCode *operation)
{
    Assembler *as = frame->as;
    const Span field = span_of(as->statement->fields->operand);
    Span text;
    for (Items items = {field.text, span_end(field)}; items_next(&items, &text);) {
        Declaration declaration = {.type = operation->variant,
                                   .is_global = operation->directive == DIRECTIVE_GBL};
        if (!read_declaration(as, text.text, true, &declaration)) {
            continue;
        }
        const Span rest = span_between(span_end(declaration.name), span_end(text));
        if (rest.length == 0 || span_is_group(rest) || syntax_error(as, rest.text, "a comma")) {
            variable_declare(frame, &declaration);
        }
    }
}

static bool can_be_set(Assembler *as, const Variable *variable, const Declaration *use)
{
    const char *at = use->name.text;
    if (variable->kind != VARIABLE_SET) {
        return source_error(as, 'N', at, "&%s is not a set symbol, so it cannot be set",
                            variable->name);
    }
    if (use->type != SET_ANY && variable->type != SET_ANY && variable->type != use->type) {
        return source_error(as, 'N', at, "&%s is set by SET%c", variable->name,
                            " ABC"[variable->type]);
    }
    return variable->is_array == use->is_array ||
           source_error(as, 'N', at, "&%s %s subscript", variable->name,
                        use->is_array ? "takes no" : "needs a");
}

static Variable *variable_to_set(Frame *frame, const Declaration *use, bool should_exist)
{
    Assembler *as = frame->as;
    Variable *variable = use->type == SET_ANY ? variable_find(frame, use->name, false)
                                              : name_table_find(&frame->locals.names, use->name);
    if (variable != NULL) {
        return can_be_set(as, variable, use) ? variable : NULL;
    }
    if (should_exist) {
        diagnose(
            as, is_strict(as) ? SEVERITY_ERROR : SEVERITY_WARNING, 'U', use->name.text,
            "no LCL or GBL has declared &%.*s%s", SPAN(use->name),
            suggestion(as, use->name, "&", &frame->locals.names, &frame->expander->globals.names));
    }
    return variable_declare(frame, use);
}

bool read_set_label(Frame *frame, SetType type, bool should_exist, Reference *target)
{
    Declaration use = {.type = type};
    if (!read_declaration(frame->as, frame->as->statement->fields->label, type == SET_ANY, &use)) {
        return false;
    }
    const char *next = span_end(use.name);
    *target = (Reference){variable_to_set(frame, &use, should_exist), {1}, 0};
    return target->variable != NULL &&
           (!use.is_array || replace_subscripts(frame, &next, target)) &&
           (*next == '\0' || syntax_error(frame->as, next, "the end of the label"));
}

static bool evaluate_for(Assembler *as, const char **text, SetType type, Setting setting,
                         Value *value)
{
    const char *at = *text;
    const bool is_numeric = type == SET_ARITHMETIC || type == SET_BINARY;
    if (!(is_numeric ? evaluate_number : evaluate_any)(as, text, setting, value)) {
        return false;
    }
    if (value->is_string) {
        if (utf8_count(value->string.text, value->string.length) > OS4_SET_LENGTH) {
            extension_used(as, 'E', at, "set symbols of more than eight characters");
        }
        return true;
    }
    value->number = type == SET_BINARY ? value->number != 0 : value->number;
    return type == SET_CHARACTER
               ? source_error(as, 'E', at, "SETC takes a character expression, in apostrophes")
               : value_check_range(as, at, value, (Range){"a set symbol", INT32_MIN, INT32_MAX});
}

/* Further operands set the next elements of an array. */
void set_directive(Frame *frame, const OperationCode *operation)
{
    Assembler *as = frame->as;
    const bool is_os4 = operation->variant == SET_ANY;
    Reference target;
    if (!read_set_label(frame, operation->variant, is_os4, &target)) {
        return;
    }
    const SetType type = is_os4 ? target.variable->type : operation->variant;
    const char *next = replace_operand(frame, REPLACE_EXPRESSION);
    Value value;
    for (int64_t index = target.subscripts[0];
         next != NULL && evaluate_for(as, &next, type, is_os4 ? IN_BASIC : IN_CONDITION, &value);
         index++) {
        variable_set(frame, target.variable, index, &value);
        if (*next != ',' || !target.variable->is_array || as->has_stopped) {
            expect_operand_end(as, next, span_of(next));
            return;
        }
        next++;
    }
}
