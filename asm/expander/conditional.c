/* The order in which lines are taken (12.8.4 to 12.8.7), and IBM's directives for the same. */
#include "asm/expander/conditional.h"

#include "asm/expander/replacement.h"

static bool evaluate_whole(Frame *frame, Setting setting, Range range, int64_t *number)
{
    const char *operand = replace_operand(frame, REPLACE_EXPRESSION);
    return operand != NULL &&
           evaluate_absolute(frame->as, span_of(operand), setting, range, number);
}

static Span without_period(Span text)
{
    return text.length > 0 && *text.text == '.' ? (Span){text.text + 1, text.length - 1} : text;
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
    if (*as->statement->fields->label != '\0' && read_set_label(frame, SET_ANY, false, &counter)) {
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
        const Span name = without_period(span_of(line->fields.label));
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
    Line *target = name_table_find(&frame->body->labels, without_period(label));
    if (target == NULL) {
        diagnose(frame->as, if_missing, 'U', label.text, "there is no label \"%.*s\" in %s%s",
                 SPAN(label), frame->call != NULL ? "this procedure" : "open code",
                 suggestion(frame->as, without_period(label), *label.text == '.' ? "." : "",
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
    const char *next = replace_operand(frame, is_computed ? REPLACE_EXPRESSION : REPLACE_MARKED);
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
    const char *next = replace_operand(frame, REPLACE_EXPRESSION);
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
        declare_directive(frame, operation);
        break;
    case DIRECTIVE_SET:
        set_directive(frame, operation);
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
        note_directive(frame, operation);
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
