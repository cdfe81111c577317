#include "asm/common/report.h"

#include <stdarg.h>
#include <stdlib.h>

#include "asm/common/excerpt.h"
#include "mem/nearest.h"
#include "mem/utf8.h"

enum {
    LONGEST_MESSAGE = 512
};

static void add(Assembler *as, Diagnostic diagnostic)
{
    as->diagnostics->errors += diagnostic.severity == SEVERITY_ERROR;
    as->diagnostics->warnings += diagnostic.severity == SEVERITY_WARNING;
    ARRAY_APPEND(&as->diagnostics->list, diagnostic);
}

static void add_at(Assembler *as, Severity severity, char flag, Caret caret, const char *message)
{
    Diagnostic diagnostic = {.severity = severity,
                             .flag = flag,
                             .statement = as->statement->number,
                             .message = utf8_printable(message, strlen(message))};
    excerpt_describe(&diagnostic, as->statement, caret);
    add(as, diagnostic);
}

/* Errors and the rest are limited apart, so that a flood of warnings hides no error. */
static void add_within_limit(Assembler *as, Severity severity, char flag, Caret caret,
                             const char *message)
{
    const size_t errors = as->diagnostics->errors;
    const bool is_error = severity == SEVERITY_ERROR;
    const size_t alike = is_error ? errors : as->diagnostics->list.count - errors;
    if (severity == SEVERITY_WARNING && as->options->hides_warnings) {
        return;
    }
    if (alike < DIAGNOSTIC_LIMIT) {
        add_at(as, severity, flag, caret, message);
    } else if (is_error) {
        limit_error(as, 'F', NULL, "more than %d errors (the diagnostic limit)", DIAGNOSTIC_LIMIT);
    } else if (alike == DIAGNOSTIC_LIMIT) {
        add_at(as, SEVERITY_NOTE, 'F', caret, "no more warnings are shown (the diagnostic limit)");
    }
}

/* A statement whose cards are wrong would only give errors that follow from that. */
static bool is_heard(const Assembler *as)
{
    const Flaw *flaw = as->statement->line->flaw;
    return !as->is_quiet && !as->has_stopped && (flaw == NULL || flaw->severity != SEVERITY_ERROR);
}

static void diagnose_list(Assembler *as, Severity severity, char flag, const char *at,
                          const char *format, va_list arguments)
{
    if (is_heard(as)) {
        char message[LONGEST_MESSAGE];
        vsnprintf(message, sizeof message, format, arguments);
        add_within_limit(as, severity, flag, (Caret){.at = at}, message);
    }
}

void diagnose(Assembler *as, Severity severity, char flag, const char *at, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    diagnose_list(as, severity, flag, at, format, arguments);
    va_end(arguments);
}

bool source_error(Assembler *as, char flag, const char *at, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    diagnose_list(as, SEVERITY_ERROR, flag, at, format, arguments);
    va_end(arguments);
    return false;
}

bool syntax_error(Assembler *as, const char *at, const char *what)
{
    if (*at == '\0') {
        return source_error(as, 'E', at, "expected %s, but the operand ends", what);
    }
    if (*at == '"') {
        return source_error(
            as, 'E', at, "expected %s, but found a double quote; a string is in apostrophes", what);
    }
    if (*at >= ' ' && *at <= '~') {
        const Span found = is_alphanumeric(*at) ? word_at(at) : (Span){at, 1};
        return source_error(as, 'E', at, "expected %s, but found \"%.*s\"", what, SPAN(found));
    }
    const char *character = at;
    return source_error(as, 'E', at, "expected %s, but found %s", what,
                        unicode_name(utf8_next(&character)).text);
}

bool limit_error(Assembler *as, char flag, const char *at, const char *format, ...)
{
    if (!as->has_stopped) {
        char message[LONGEST_MESSAGE];
        va_list arguments;
        va_start(arguments, format);
        vsnprintf(message, sizeof message, format, arguments);
        va_end(arguments);
        add_at(as, SEVERITY_ERROR, flag, (Caret){.at = at}, message);
        as->has_stopped = true;
    }
    return false;
}

bool is_strict(const Assembler *as)
{
    return as->options->strict && !as->statement->line->file->is_built_in;
}

void extension_used(Assembler *as, char flag, const char *at, const char *what)
{
    if (is_strict(as)) {
        source_error(as, flag, at, "the OS/4 language does not have %s (--strict)", what);
    }
}

void report_note(Assembler *as, Severity severity, Span flags, Span message)
{
    const bool has_letter = flags.length > 0 && is_alphanumeric(*flags.text);
    const bool is_all_flag = has_letter && flags.length == 1;
    diagnose(as, severity, (char)(has_letter ? *flags.text : '*'), NULL, "%.*s%s%.*s",
             is_all_flag ? 0 : (int)flags.length, flags.text,
             is_all_flag || flags.length == 0 ? "" : ": ", (int)message.length, message.text);
}

void flaw_report(Assembler *as)
{
    const Flaw *flaw = as->statement->line->flaw;
    if (flaw != NULL && !as->has_stopped) {
        add_within_limit(as, flaw->severity, flaw->flag, (Caret){.flaw = flaw}, flaw->message);
    }
}

void file_error(Assembler *as, const char *message)
{
    Diagnostic diagnostic = {.severity = SEVERITY_ERROR,
                             .flag = 'F',
                             .message = utf8_printable(message, strlen(message))};
    diagnostic.report = format_string("%s\n", diagnostic.message);
    add(as, diagnostic);
    as->has_stopped = true;
}

/* The tables given here hold names that end in a NUL. */
static void consider_all(Assembler *as, Nearest *nearest, const NameTable *table)
{
    for (size_t i = 0; table != NULL && i < table->capacity; i++) {
        if (table->slots[i].name != NULL) {
            nearest_consider(nearest, table->slots[i].name);
            as->names_compared++;
        }
    }
}

const char *suggestion(Assembler *as, Span word, const char *prefix, const NameTable *first,
                       const NameTable *second)
{
    if (!is_heard(as) || as->names_compared > SUGGESTION_LIMIT) {
        return "";
    }
    Nearest nearest = nearest_to(arena_string(&as->scratch, word));
    consider_all(as, &nearest, first);
    consider_all(as, &nearest, second);
    if (nearest.name == NULL || span_is(word, nearest.name)) {
        return "";
    }
    char text[LONGEST_MESSAGE];
    snprintf(text, sizeof text, "; did you mean %s%s?", prefix, nearest.name);
    return arena_string(&as->scratch, span_of(text));
}

static int in_source_order(const void *left, const void *right)
{
    const Diagnostic *a = left;
    const Diagnostic *b = right;
    const uint32_t keys[][2] = {
        {a->statement, b->statement}, {a->line, b->line}, {a->column, b->column}};
    for (size_t i = 0; i < COUNT_OF(keys); i++) {
        if (keys[i][0] != keys[i][1]) {
            return keys[i][0] < keys[i][1] ? -1 : 1;
        }
    }
    return strcmp(a->report, b->report);
}

static void diagnostic_free(const Diagnostic *diagnostic)
{
    free(diagnostic->message);
    free(diagnostic->report);
}

void diagnostics_finish(Diagnostics *diagnostics)
{
    Diagnostic *list = diagnostics->list.items;
    if (list == NULL) {
        return;
    }
    qsort(list, diagnostics->list.count, sizeof *list, in_source_order);
    size_t kept = 1;
    for (size_t i = 1; i < diagnostics->list.count; i++) {
        if (in_source_order(&list[i], &list[kept - 1]) != 0) {
            list[kept++] = list[i];
            continue;
        }
        diagnostics->errors -= list[i].severity == SEVERITY_ERROR;
        diagnostics->warnings -= list[i].severity == SEVERITY_WARNING;
        diagnostic_free(&list[i]);
    }
    diagnostics->list.count = kept;
}

void diagnostics_print(const Diagnostics *diagnostics, FILE *stream)
{
    /* A loop may say the same thing many times over. */
    const char *last = "";
    for (size_t i = 0; i < diagnostics->list.count; i++) {
        const char *report = diagnostics->list.items[i].report;
        if (strcmp(report, last) != 0) {
            fputs(report, stream);
        }
        last = report;
    }
}

void diagnostics_free(Diagnostics *diagnostics)
{
    for (size_t i = 0; i < diagnostics->list.count; i++) {
        diagnostic_free(&diagnostics->list.items[i]);
    }
    free(diagnostics->list.items);
}
