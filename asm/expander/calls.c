/* Calling a procedure: its parameters get their values, and its body runs (13.2, 13.4, 13.5). */
#include "asm/expander/replacement.h"

#include "asm/expression/symbols.h"
#include "asm/generator/generator.h"

static void bind(Frame *frame, Span name, VariableKind kind, Span text)
{
    if (name.length > 0) {
        scope_add(&frame->locals, name, kind, frame->procedure->is_proc)->text = text;
    }
}

/* The keyword parameter that an argument such as KEY=1 names, if any. */
static const Parameter *keyword_of(const Frame *frame, Span argument)
{
    const Procedure *procedure = frame->procedure;
    const Span name = word_at(argument.text);
    if (!is_letter(*argument.text) || *span_end(name) != '=') {
        return NULL;
    }
    expander_charge(frame->expander, procedure->parameters.count / CHARACTERS_PER_STEP);
    bool has_keywords = false;
    for (size_t i = 0; i < procedure->parameters.count; i++) {
        const Parameter *parameter = &procedure->parameters.items[i];
        if (parameter->is_keyword && span_equals(parameter->name, name)) {
            return parameter;
        }
        has_keywords |= parameter->is_keyword;
    }
    if (has_keywords) {
        source_warning(frame->as, 'E', name.text,
                       "%s has no keyword %.*s, so this is a positional parameter",
                       frame->call->fields->operation, SPAN(name));
    }
    return NULL;
}

static void take_argument(Frame *frame, Span argument)
{
    Assembler *as = frame->as;
    const Parameter *keyword = keyword_of(frame, argument);
    if (keyword != NULL) {
        if (name_table_find(&frame->locals.names, keyword->name) != NULL) {
            source_error(as, 'D', argument.text, "%.*s= is given twice", SPAN(keyword->name));
        }
        const char *value = argument.text + keyword->name.length + 1;
        bind(frame, keyword->name, VARIABLE_PARAMETER, span_between(value, span_end(argument)));
        return;
    }
    if (frame->locals.names.count > 0) {
        extension_used(as, 'E', argument.text, "positional parameters after keywords");
    }
    if ((int64_t)frame->arguments.count - 1 == frame->procedure->positional) {
        source_warning(as, 'E', argument.text, "%s takes at most %lld positional parameters",
                       frame->call->fields->operation, (long long)frame->procedure->positional);
    }
    ARRAY_APPEND(&frame->arguments, argument);
}

static void bind_arguments(Frame *frame)
{
    const Procedure *procedure = frame->procedure;
    const Fields *call = frame->call->fields;
    ARRAY_APPEND(&frame->arguments, span_of(call->label));
    /* A lone comma only holds the operand's place before remarks. */
    Items items = items_of(span_of(strcmp(call->operand, ",") == 0 ? "" : call->operand));
    for (Span argument; items_next(&items, &argument);) {
        take_argument(frame, argument);
    }
    size_t position = 1;
    for (size_t i = 0; i < procedure->parameters.count; i++) {
        const Parameter *parameter = &procedure->parameters.items[i];
        if (!parameter->is_keyword && position < frame->arguments.count) {
            bind(frame, parameter->name, VARIABLE_PARAMETER, frame->arguments.items[position++]);
        } else if (name_table_find(&frame->locals.names, parameter->name) == NULL) {
            bind(frame, parameter->name, VARIABLE_PARAMETER, parameter->preset);
        }
    }
    bind(frame, procedure->label, VARIABLE_TEXT, span_of(call->label));
    bind(frame, procedure->list, VARIABLE_LIST, span_of(""));
}

/* Subfield 0 is a MACRO's label, and the operand of a PROC's NAME. */
static void bind_name_operand(Frame *frame, const ProcedureName *name)
{
    frame->arguments.items[0] = span_of("");
    const char *operand = replace_in(frame, name->operand, REPLACE_MARKED, &frame->as->arena);
    frame->arguments.items[0] = span_of(operand != NULL ? operand : "");
}

static void check_label_was_used(const Frame *frame)
{
    Assembler *as = frame->as;
    const char *label = frame->call->fields->label;
    if (*label != '\0' && frame->procedure->label.length == 0 &&
        symbol_find(as, span_of(label)) == NULL) {
        source_warning(as, 'N', label, "%s makes no use of its label, so %s is not defined",
                       frame->call->fields->operation, label);
    }
}

void procedure_call(Frame *caller, const ProcedureName *name)
{
    Assembler *as = caller->as;
    Expander *expander = caller->expander;
    Procedure *procedure = name->procedure;
    if (caller->depth == PROCEDURE_DEPTH_LIMIT) {
        limit_error(as, 'Z', NULL,
                    "more than %d procedure calls inside one another (the procedure depth limit)",
                    PROCEDURE_DEPTH_LIMIT);
        return;
    }
    if (caller->depth == OS4_PROCEDURE_DEPTH) {
        extension_used(as, 'Z', NULL, "more than three levels of procedure calls");
    }
    Frame frame = {.as = as,
                   .expander = expander,
                   .body = &procedure->body,
                   .next = procedure->body.first,
                   .branches_left = -1,
                   .procedure = procedure,
                   .call = as->statement,
                   .depth = caller->depth + 1,
                   .index = ++expander->calls,
                   .section = generator_section_name(as)};
    bind_arguments(&frame);
    if (procedure->is_proc) {
        bind_name_operand(&frame, name);
    }
    expander_charge(expander, frame.locals.owned.count);
    frame_run(&frame);
    as->statement = frame.call;
    check_label_was_used(&frame);
    frame_free(&frame);
}
