/* Conditional assembly (12.8), messages (13.1.4), and IBM's directives for the same. */
#include "asm/expander/replacement.h"

#include "mem/utf8.h"

/* Makes the replaced operand that of the statement in hand, so that carets can point into it. */
static const char *replaced_operand(Frame *frame, Replacement how)
{
    Assembler *as = frame->as;
    Fields fields = *as->statement->fields;
    const char *operand = replace_in(frame, fields.operand, how, &as->scratch);
    if (operand != NULL && operand != fields.operand) {
        fields.operand = operand;
        as->statement->fields = ARENA_KEEP(&as->scratch, fields);
    }
    return operand;
}

static bool evaluate_whole(Frame *frame, Setting setting, Range range, int64_t *number)
{
    const char *operand = replaced_operand(frame, REPLACE_EXPRESSION);
    return operand != NULL &&
           evaluate_absolute(frame->as, span_of(operand), setting, range, number);
}

static Span without(char prefix, Span text)
{
    return text.length > 0 && *text.text == prefix ? (Span){text.text + 1, text.length - 1} : text;
}

/* The name at the start of the text. Only OS/4's own may lack the ampersand. */
static bool read_variable_name(Assembler *as, const char *text, SetType type, Span *name)
{
    *name = word_at(text + (*text == '&'));
    if (!span_is_symbol(*name) || (*text != '&' && type != SET_ANY)) {
        return source_error(as, 'N', text, "a set symbol is needed here, such as &COUNT");
    }
    if (name->length > OS4_SYMBOL_LENGTH) {
        extension_used(as, 'N', text, "variable symbols of more than eight characters");
    }
    return true;
}

/* ---- LCL, GBL and SET ---- */

/* An array grows as it is set, so its dimension only says that it is one. */
static void declare(Frame *frame, const OperationCode *operation)
{
    Assembler *as = frame->as;
    const Span field = span_of(as->statement->fields->operand);
    const SetType type = operation->variant;
    Span text;
    for (Items items = {field.text, span_end(field)}; items_next(&items, &text);) {
        const Span name = word_at(without('&', text).text);
        const Span rest = span_between(span_end(name), span_end(text));
        const bool is_array = type != SET_ANY && span_is_group(rest);
        Span checked;
        if (read_variable_name(as, text.text, SET_ANY, &checked) &&
            (is_array || rest.length == 0 || syntax_error(as, rest.text, "a comma"))) {
            variable_declare(frame, name, type, is_array, operation->directive == DIRECTIVE_GBL);
        }
    }
}

/* The variable in the label field, which its first use declares. */
static Variable *variable_to_set(Frame *frame, Span name, SetType type, bool is_array,
                                 bool should_exist)
{
    Assembler *as = frame->as;
    Variable *variable = type == SET_ANY ? variable_find(frame, name, false)
                                         : name_table_find(&frame->locals.names, name);
    if (variable == NULL) {
        if (should_exist) {
            diagnose(
                as, is_strict(as) ? SEVERITY_ERROR : SEVERITY_WARNING, 'U', name.text,
                "no LCL or GBL has declared &%.*s%s", SPAN(name),
                suggestion(as, name, "&", &frame->locals.names, &frame->expander->globals.names));
        }
        return variable_declare(frame, name, type, is_array, false);
    }
    if (variable->kind != VARIABLE_SET) {
        source_error(as, 'N', name.text, "&%s is not a set symbol, so it cannot be set",
                     variable->name);
    } else if (type != SET_ANY && variable->type != SET_ANY && variable->type != type) {
        source_error(as, 'N', name.text, "&%s is set by SET%c", variable->name,
                     " ABC"[variable->type]);
    } else if (variable->is_array != is_array) {
        source_error(as, 'N', name.text, "&%s %s subscript", variable->name,
                     is_array ? "takes no" : "needs a");
    } else {
        return variable;
    }
    return NULL;
}

static bool read_target(Frame *frame, SetType type, bool should_exist, Reference *target)
{
    const char *label = frame->as->statement->fields->label;
    Span name;
    if (!read_variable_name(frame->as, label, type, &name)) {
        return false;
    }
    const char *next = span_end(name);
    *target = (Reference){variable_to_set(frame, name, type, *next == '(', should_exist), {1}, 0};
    return target->variable != NULL && (*next != '(' || replace_subscripts(frame, &next, target)) &&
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
static void set(Frame *frame, const OperationCode *operation)
{
    Assembler *as = frame->as;
    const bool is_os4 = operation->variant == SET_ANY;
    Reference target;
    if (!read_target(frame, operation->variant, is_os4, &target)) {
        return;
    }
    const SetType type = is_os4 ? target.variable->type : operation->variant;
    const char *next = replaced_operand(frame, REPLACE_EXPRESSION);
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

/* ---- DO and ENDO ---- */

static void count_round(Frame *frame, const Loop *loop)
{
    if (loop->counter != NULL) {
        const Value round = absolute_value(loop->round);
        variable_set(frame, loop->counter, 1, &round);
    }
}

static void begin_loop(Frame *frame)
{
    Assembler *as = frame->as;
    Loop loop = {.line = frame->next - 1};
    if (loop.line->reach == 0) {
        source_error(as, 'M', NULL, "this DO has no ENDO");
        return;
    }
    if (frame->loops.count == OS4_DO_DEPTH) {
        extension_used(as, 'Z', NULL, "more than ten levels of DO");
    }
    evaluate_whole(frame, IN_BASIC, (Range){"a DO count", 0, UINT32_MAX}, &loop.rounds);
    Reference counter = {0};
    if (*as->statement->fields->label != '\0' && read_target(frame, SET_ANY, false, &counter)) {
        loop.counter = counter.variable;
    }
    loop.round = loop.rounds > 0;
    count_round(frame, &loop);
    if (loop.rounds > 0) {
        ARRAY_APPEND(&frame->loops, loop);
    } else {
        frame->next = loop.line + loop.line->reach + 1;
    }
}

/* After a GOTO into a DO's range, its ENDO has nothing to repeat. */
static void end_round(Frame *frame)
{
    const Line *endo = frame->next - 1;
    Loop *loop = frame->loops.count > 0 ? &frame->loops.items[frame->loops.count - 1] : NULL;
    if (endo->reach == 0) {
        source_error(frame->as, 'M', NULL, "this ENDO has no DO");
    } else if (loop == NULL || loop->line != endo - endo->reach) {
        return;
    } else if (loop->round == loop->rounds) {
        frame->loops.count--;
    } else {
        loop->round++;
        count_round(frame, loop);
        frame->next = loop->line + 1;
    }
}

/* ---- GOTO, AGO and AIF ---- */

/* MEND may have a label too. */
static void index_labels(Frame *frame)
{
    Body *body = frame->body;
    const Line *end = body->end + (frame->call != NULL);
    for (Line *line = body->first; line < end; line = line_after(line)) {
        const Span name = without('.', span_of(line->fields.label));
        const bool is_label =
            *line->fields.label == '.' || operation_is(line->operation, DIRECTIVE_LABEL);
        if (is_label && name.length > 0) {
            const Line *first = name_table_find(&body->labels, name);
            if (first != NULL) {
                source_error(frame->as, 'D', NULL, "the label %s is on both line %u and line %u",
                             line->fields.label, first->number, line->number);
            }
            name_table_put(&body->labels, name, line);
        }
    }
    body->has_labels = true;
}

static void leave_loops(Frame *frame, const Line *target)
{
    for (; frame->loops.count > 0; frame->loops.count--) {
        const Line *line = frame->loops.items[frame->loops.count - 1].line;
        if (target > line && target <= line + line->reach) {
            return;
        }
    }
}

/* The manual lets a GOTO with no LABEL fall through (12.8.6). */
static void go_to(Frame *frame, Span label, Severity if_missing)
{
    if (!frame->body->has_labels) {
        index_labels(frame);
    }
    Line *target = name_table_find(&frame->body->labels, without('.', label));
    if (target == NULL) {
        diagnose(frame->as, if_missing, 'U', label.text, "there is no label \"%.*s\" in %s%s",
                 SPAN(label), frame->call != NULL ? "this procedure" : "open code",
                 suggestion(frame->as, without('.', label), *label.text == '.' ? "." : "",
                            &frame->body->labels, NULL));
    } else if (frame->branches_left >= 0 && frame->branches_left-- == 0) {
        source_error(frame->as, 'M', NULL, "this is one branch more than ACTR allows");
        frame->next = frame->body->end;
    } else {
        leave_loops(frame, target);
        frame->next = target;
    }
}

/* AGO (n).A,.B goes to the nth. */
static void go_to_operand(Frame *frame, const OperationCode *operation)
{
    const bool is_computed = *frame->as->statement->fields->operand == '(';
    const char *next = replaced_operand(frame, is_computed ? REPLACE_EXPRESSION : REPLACE_MARKED);
    Value choice = absolute_value(1);
    if (next == NULL ||
        (is_computed && !evaluate_number(frame->as, &next, IN_CONDITION, &choice))) {
        return;
    }
    Span label;
    for (Items labels = {next, next + strlen(next)}; items_next(&labels, &label);) {
        if (--choice.number == 0) {
            go_to(frame, label,
                  operation->directive == DIRECTIVE_GOTO ? SEVERITY_WARNING : SEVERITY_ERROR);
        }
    }
}

static void go_to_if(Frame *frame)
{
    const char *next = replaced_operand(frame, REPLACE_EXPRESSION);
    for (Value condition;
         next != NULL && evaluate_number(frame->as, &next, IN_CONDITION, &condition);) {
        const Span label = span_between(next, strchrnul(next, ','));
        if (*next != '.') {
            syntax_error(frame->as, next, "a sequence symbol, such as .SKIP");
            return;
        }
        if (condition.number != 0) {
            go_to(frame, label, SEVERITY_ERROR);
            return;
        }
        next = *span_end(label) == ',' ? span_end(label) + 1 : NULL;
    }
}

/* ---- PNOTE and MNOTE ---- */

static bool read_message(Assembler *as, const char **text, Span *message)
{
    const char *at = *text;
    Value value;
    if (!evaluate_any(as, text, IN_BASIC, &value)) {
        return false;
    }
    char *single = arena_string(&as->scratch, value.string);
    size_t length = 0;
    for (const char *next = single; *next != '\0'; next += strncmp(next, "&&", 2) == 0 ? 2 : 1) {
        single[length++] = *next;
    }
    *message = (Span){single, length};
    return value.is_string || syntax_error(as, at, "a string in apostrophes");
}

static bool read_mnote_severity(Assembler *as, const char **text, Severity *severity)
{
    Value level = absolute_value(1);
    if (**text != ',' && !evaluate_number(as, text, IN_CONDITION, &level)) {
        return false;
    }
    *severity = level.number <= 0  ? SEVERITY_NOTE
                : level.number < 8 ? SEVERITY_WARNING
                                   : SEVERITY_ERROR;
    return true;
}

static void note(Frame *frame, const OperationCode *operation)
{
    Assembler *as = frame->as;
    const bool is_pnote = operation->directive == DIRECTIVE_PNOTE;
    const char *next = replaced_operand(frame, REPLACE_EXPRESSION);
    Severity severity = SEVERITY_NOTE;
    Span flags = {"", 0};
    Span message = {"", 0};
    if (next == NULL) {
        return;
    }
    if (*next == '*') {
        next++;
    } else if (is_pnote ? !read_message(as, &next, &flags)
                        : *next != '\'' && !read_mnote_severity(as, &next, &severity)) {
        return;
    }
    next += *next == ',';
    if ((*next != '\0' && !read_message(as, &next, &message)) ||
        !expect_operand_end(as, next, span_of(next))) {
        return;
    }
    if (flags.length > 6 || message.length > 79) {
        extension_used(as, 'E', NULL, "more than 6 flags or 79 characters in a PNOTE");
    }
    flags.length = flags.length > 0 && strspn(flags.text, " *") >= flags.length ? 0 : flags.length;
    as->statement->fields = &as->statement->line->fields;
    report_note(as, flags.length > 0 ? SEVERITY_ERROR : severity, flags, message);
}

static void leave_procedure(Frame *frame)
{
    if (frame->call == NULL) {
        source_error(frame->as, 'S', NULL, "MEXIT is outside any procedure");
    } else {
        frame->next = frame->body->end;
    }
}

void conditional_directive(Frame *frame, const OperationCode *operation)
{
    switch (operation->directive) {
    case DIRECTIVE_LCL:
    case DIRECTIVE_GBL:
        declare(frame, operation);
        break;
    case DIRECTIVE_SET:
        set(frame, operation);
        break;
    case DIRECTIVE_DO:
        begin_loop(frame);
        break;
    case DIRECTIVE_ENDO:
        end_round(frame);
        break;
    case DIRECTIVE_GOTO:
    case DIRECTIVE_AGO:
        go_to_operand(frame, operation);
        break;
    case DIRECTIVE_AIF:
        go_to_if(frame);
        break;
    case DIRECTIVE_ACTR:
        evaluate_whole(frame, IN_CONDITION, (Range){"ACTR's count", 0, INT32_MAX},
                       &frame->branches_left);
        break;
    case DIRECTIVE_PNOTE:
    case DIRECTIVE_MNOTE:
        note(frame, operation);
        break;
    case DIRECTIVE_MEXIT:
        leave_procedure(frame);
        break;
    case DIRECTIVE_NAME:
    case DIRECTIVE_MEND:
        source_error(frame->as, 'S', NULL, "%s",
                     operation->directive == DIRECTIVE_NAME
                         ? "NAME must follow a PROC or another NAME"
                         : "this MEND has no MACRO");
        break;
    case DIRECTIVE_ICTL:
        if (frame->expander->has_had_statements) {
            source_warning(frame->as, 'S', NULL,
                           "ICTL belongs before all statements but definitions");
        }
        break;
    default: /* a label, or the reader's business */
        break;
    }
}
