/* PNOTE (13.1.4) and MNOTE. */
#include "asm/expander/conditional.h"

#include "asm/expander/replacement.h"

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

/* A PNOTE begins with flags, and an MNOTE with a severity; * in either makes it a comment. */
static bool read_level(Assembler *as, const char **text, bool is_pnote, Severity *severity,
                       Span *flags)
{
    if (**text == '*') {
        ++*text;
        return true;
    }
    if (!is_pnote) {
        return **text == '\'' || read_mnote_severity(as, text, severity);
    }
    if (!read_message(as, text, flags)) {
        return false;
    }
    flags->length = strspn(flags->text, " *") >= flags->length ? 0 : flags->length;
    *severity = flags->length > 0 ? SEVERITY_ERROR : SEVERITY_NOTE;
    return true;
}

void note_directive(Frame *frame, const OperationCode *operation)
{
    Assembler *as = frame->as;
    const char *next = replace_operand(frame, REPLACE_EXPRESSION);
    Severity severity = SEVERITY_NOTE;
    Span flags = {"", 0};
    Span message = {"", 0};
    if (next == NULL ||
        !read_level(as, &next, operation->directive == DIRECTIVE_PNOTE, &severity, &flags)) {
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
    as->statement->fields = &as->statement->line->fields;
    report_note(as, severity, flags, message);
}
