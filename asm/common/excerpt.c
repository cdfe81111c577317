#include "asm/common/excerpt.h"

#include <stdlib.h>

#include "mem/host_text.h"
#include "mem/utf8.h"

enum {
    WIDEST_EXCERPT = 240,
    OPERATION_COLUMN = 10,
    OPERAND_COLUMN = 16,
    CALLS_SHOWN = 4, /* at each end of a long chain */
};

typedef struct {
    unsigned card, column;
} Position;

const char *severity_name(Severity severity)
{
    return severity == SEVERITY_ERROR ? "error" : severity == SEVERITY_WARNING ? "warning" : "note";
}

/* Columns count from 0 here. Returns the next. */
static size_t pad_to(ByteArray *text, size_t column, size_t target)
{
    for (; column < target; column++) {
        ARRAY_APPEND(text, ' ');
    }
    return column;
}

static size_t show(ByteArray *text, const char *source, size_t column)
{
    while (*source != '\0' && *source != '\n') {
        if (column >= WIDEST_EXCERPT) {
            text_add(text, "...");
            break;
        }
        const uint32_t character = utf8_next(&source);
        if (character == '\t') {
            column = pad_to(text, column, (column / TAB_WIDTH + 1) * TAB_WIDTH);
        } else {
            utf8_append(text, unicode_is_control(character) ? '?' : character);
            column++;
        }
    }
    return column;
}

void excerpt_card(ByteArray *text, const Line *line, unsigned card)
{
    const char *start = line->text;
    for (; card > 0; card--) {
        start = strchr(start, '\n') + 1;
    }
    show(text, start, 0);
}

static bool is_within(const char *field, const char *at)
{
    return (uintptr_t)at - (uintptr_t)field <= strlen(field);
}

static unsigned characters_between(const char *start, const char *end)
{
    return (unsigned)utf8_count(start, (size_t)(end - start));
}

size_t excerpt_fields(ByteArray *text, const Fields *fields, const char *at)
{
    const char *const parts[] = {fields->label, fields->operation, fields->operand};
    const size_t starts[] = {1, OPERATION_COLUMN, OPERAND_COLUMN};
    size_t column = 0;
    size_t found = 0;
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        if (i > 0) {
            column = pad_to(text, column, column < starts[i] - 1 ? starts[i] - 1 : column + 1);
        }
        if (is_within(parts[i], at)) {
            found = column + 1 + characters_between(parts[i], at);
        }
        column = show(text, parts[i], column);
    }
    return found;
}

static Position position_in_operand(const Line *line, const char *at)
{
    const char *operand = line->fields.operand;
    for (unsigned card = line->break_count; card > 0; card--) {
        const char *part = operand + line->breaks[card - 1];
        if (at >= part) {
            return (Position){card, line->continue_column + characters_between(part, at)};
        }
    }
    return (Position){0, line->operand_column + characters_between(operand, at)};
}

/* Where replacement has changed a field, the card can show only where the change begins. */
static Position position_of(const Statement *statement, Caret caret)
{
    const Line *line = statement->line;
    if (caret.flaw != NULL) {
        return (Position){caret.flaw->card, caret.flaw->column};
    }
    if (is_within(line->fields.operand, caret.at)) {
        return position_in_operand(line, caret.at);
    }
    if (is_within(line->fields.label, caret.at)) {
        return (Position){0, line->label_column + characters_between(line->fields.label, caret.at)};
    }
    if (is_within(statement->fields->operand, caret.at)) {
        const char *written = line->fields.operand;
        for (const char *next = statement->fields->operand; next < caret.at && *next == *written;
             next++) {
            written++;
        }
        return position_in_operand(line, written);
    }
    if (is_within(statement->fields->label, caret.at)) {
        return (Position){0, line->label_column};
    }
    const bool is_operation = caret.at == NULL || is_within(line->fields.operation, caret.at) ||
                              is_within(statement->fields->operation, caret.at);
    return (Position){0, is_operation ? line->operation_column : line->operand_column};
}

static void show_caret(ByteArray *text, size_t column)
{
    text_add(text, "\n");
    if (column > 0 && column <= WIDEST_EXCERPT) {
        text_printf(text, "%*s\n", (int)column, "^");
    }
}

static void show_place(ByteArray *text, const Line *line, Position position)
{
    char *path = utf8_printable(line->file->path, strlen(line->file->path));
    text_printf(text, "%s:%u:%u: ", path, line->number + position.card, position.column);
    free(path);
}

static void show_card(ByteArray *text, const Line *line, Position position)
{
    excerpt_card(text, line, position.card);
    show_caret(text, position.column);
}

/* A call points at the word in question if it passed that word on. */
static Caret caret_in(const Statement *shown, const Statement *statement, Caret caret)
{
    if (shown == statement) {
        return caret;
    }
    const Span word = word_at(caret.at != NULL ? caret.at : "");
    for (const char *next = shown->line->fields.operand; word.length > 0 && *next != '\0';) {
        const Span other = word_at(next);
        if (span_equals(word, other)) {
            return (Caret){.at = next};
        }
        next += other.length > 0 ? other.length : 1;
    }
    return (Caret){0};
}

/* Outermost first; `depth` counts from the statement itself. Returns the calls above `shown`.
 * The insides of a built-in procedure are no help to its caller. */
static size_t show_calls(ByteArray *text, const Statement *shown, size_t depth,
                         const Statement *statement, Caret caret)
{
    if (shown->call == NULL) {
        return 0;
    }
    const size_t level = 1 + show_calls(text, shown->call, depth + 1, statement, caret);
    if (shown->line->file->is_built_in) {
        if (!shown->call->line->file->is_built_in) {
            show_place(text, shown->call->line, position_of(shown->call, (Caret){0}));
            text_printf(text, "note: in the built-in procedure %s\n",
                        shown->call->fields->operation);
        }
        return level;
    }
    if (level > CALLS_SHOWN && depth >= CALLS_SHOWN) {
        if (depth == CALLS_SHOWN) {
            text_printf(text, "(and %zu more calls)\n", level - CALLS_SHOWN);
        }
        return level;
    }
    const Position position = position_of(shown, caret_in(shown, statement, caret));
    show_place(text, shown->line, position);
    text_printf(text, "note: in procedure %s\n", shown->call->fields->operation);
    show_card(text, shown->line, position);
    return level;
}

void excerpt_describe(Diagnostic *diagnostic, const Statement *statement, Caret caret)
{
    const Statement *origin = statement_origin(statement);
    const Position position = position_of(origin, caret_in(origin, statement, caret));
    diagnostic->line = origin->line->number + position.card;
    diagnostic->column = position.column;

    ByteArray text = {0};
    show_place(&text, origin->line, position);
    text_printf(&text, "%s: %s", severity_name(diagnostic->severity), diagnostic->message);
    text_printf(&text, diagnostic->flag == '*' ? "\n" : " [%c]\n", diagnostic->flag);
    show_card(&text, origin->line, position);
    if (diagnostic->severity != SEVERITY_NOTE) {
        show_calls(&text, statement, 0, statement, caret);
    }
    if (statement->fields != &statement->line->fields && !statement->line->file->is_built_in) {
        show_place(&text, statement->line, position_of(statement, caret));
        text_add(&text, "note: after replacement this is\n");
        show_caret(&text, excerpt_fields(&text, statement->fields, caret.at));
    }
    diagnostic->report = text_string(&text);
}
