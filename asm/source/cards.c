#include "asm/source/cards.h"

#include <stdarg.h>
#include <stdlib.h>

#include "mem/host_text.h"
#include "mem/utf8.h"

enum {
    STANDARD_END = 71,
    STANDARD_RESUME = 16,
};

typedef struct {
    Span text; /* without trailing blanks */
    bool is_ascii;
} Card;

CardReader cards_open(Assembler *as, InputFile *file)
{
    return (CardReader){.as = as,
                        .file = file,
                        .next = file->text,
                        .begin = 1,
                        .end = STANDARD_END,
                        .resume = STANDARD_RESUME};
}

void cards_close(CardReader *reader)
{
    free(reader->card.items);
    free(reader->following.items);
    free(reader->operand.items);
    free(reader->sequence.items);
}

void line_flaw(Assembler *as, Line *line, Flaw flaw, const char *format, ...)
{
    if (line->flaw == NULL || line->flaw->severity < flaw.severity) {
        char message[sizeof(Error)];
        va_list arguments;
        va_start(arguments, format);
        vsnprintf(message, sizeof message, format, arguments);
        va_end(arguments);
        flaw.message = arena_string(&as->arena, span_of(message));
        line->flaw = ARENA_KEEP(&as->arena, flaw);
    }
}

/* A flaw in the card that was read last. */
static Flaw here(const Line *line, Severity severity, char flag, unsigned column)
{
    return (Flaw){severity, flag, line->continuations, column, NULL};
}

/* ---- Columns ---- */

static Span trimmed(Span span)
{
    while (span.length > 0 && span.text[span.length - 1] == ' ') {
        span.length--;
    }
    return span;
}

static Span without_leading_blanks(Span span)
{
    while (span.length > 0 && *span.text == ' ') {
        span = (Span){span.text + 1, span.length - 1};
    }
    return span;
}

/* Past the card's last column it matters only that there is something, so tabs stop growing. */
static Span expand_tabs(Span text, ByteArray *buffer)
{
    buffer->count = 0;
    size_t column = 0;
    for (size_t i = 0; i < text.length; i++) {
        const bool is_tab = text.text[i] == '\t';
        do {
            ARRAY_APPEND(buffer, is_tab ? ' ' : (unsigned char)text.text[i]);
            column += (text.text[i] & 0xC0) != 0x80;
        } while (is_tab && column % TAB_WIDTH != 0 && column < CARD_COLUMNS);
    }
    return (Span){text_string(buffer), buffer->count};
}

static Card card_at(const char *start, ByteArray *buffer)
{
    Span text = span_between(start, strchrnul(start, '\n'));
    unsigned char all = 0;
    for (size_t i = 0; i < text.length; i++) {
        all |= (unsigned char)text.text[i];
    }
    if (memchr(text.text, '\t', text.length) != NULL) {
        text = expand_tabs(text, buffer);
    }
    return (Card){trimmed(text), all < 0x80};
}

static const char *column_start(Card card, size_t column)
{
    if (card.is_ascii) {
        return card.text.text + (column - 1 < card.text.length ? column - 1 : card.text.length);
    }
    const char *next = card.text.text;
    for (; column > 1 && next < span_end(card.text); column--) {
        utf8_next(&next);
    }
    return next;
}

static Span columns(Card card, size_t first, size_t last)
{
    return span_between(column_start(card, first), column_start(card, last + 1));
}

static bool are_blank(Card card, size_t first, size_t last)
{
    return trimmed(columns(card, first, last)).length == 0;
}

static uint8_t column_of(Card card, const char *at)
{
    const size_t bytes = (size_t)(at - card.text.text);
    return (uint8_t)(1 + (card.is_ascii ? bytes : utf8_count(card.text.text, bytes)));
}

static bool is_too_long(Card card)
{
    return column_start(card, CARD_COLUMNS + 1) < span_end(card.text);
}

/* ---- Cards ---- */

static bool ascends(CodePage page, const char *before, Span after)
{
    for (const char *next = after.text; next < span_end(after);) {
        const uint32_t old = *before == '\0' ? ' ' : utf8_next(&before);
        const uint32_t new = utf8_next(&next);
        if (old != new) {
            return collating_value(page, new) > collating_value(page, old);
        }
    }
    return false;
}

static void check_sequence(CardReader *reader, Line *line, Card card)
{
    if (reader->sequence_first == 0 || card.text.length == 0) {
        return;
    }
    const Span number = columns(card, reader->sequence_first, reader->sequence_last);
    const char *before = text_string(&reader->sequence);
    if (*before != '\0' && !ascends(reader->as->options->code_page, before, number)) {
        line_flaw(reader->as, line, here(line, SEVERITY_WARNING, 'S', reader->sequence_first),
                  "this card is out of sequence: \"%.*s\" follows \"%s\"", SPAN(number), before);
    }
    reader->sequence.count = 0;
    text_append(&reader->sequence, number);
}

static Card take_card(CardReader *reader, Line *line)
{
    const Card card = card_at(reader->next, &reader->card);
    reader->next = strchrnul(reader->next, '\n');
    reader->next += *reader->next == '\n';
    reader->number++;
    check_sequence(reader, line, card);
    return card;
}

static bool is_marked(const CardReader *reader, Card card)
{
    return reader->resume != 0 && !are_blank(card, reader->end + 1, reader->end + 1);
}

/* A comment loses nothing by being wide, so once in a file is enough. */
static void check_comment(CardReader *reader, Line *line, Card card)
{
    if (reader->has_had_wide_comment || (!is_marked(reader, card) && !is_too_long(card))) {
        return;
    }
    reader->has_had_wide_comment = true;
    const unsigned column = is_marked(reader, card) ? reader->end + 1 : CARD_COLUMNS + 1;
    line_flaw(reader->as, line, here(line, SEVERITY_WARNING, 'X', column),
              "this comment runs into column %u%s; it does not continue on the next line", column,
              is_too_long(card) ? " and is longer than a card" : "");
}

/* A remark that runs on loses nothing, but an operand would. */
static Severity overrun_severity(const CardReader *reader, bool is_operand)
{
    const bool is_strict = reader->as->options->strict && !reader->file->is_built_in;
    return is_operand || is_strict ? SEVERITY_ERROR : SEVERITY_WARNING;
}

static void check_length(CardReader *reader, Line *line, Card card, bool is_operand)
{
    if (is_too_long(card)) {
        line_flaw(reader->as, line,
                  here(line, overrun_severity(reader, is_operand), 'G', CARD_COLUMNS + 1),
                  "the line is longer than a card's %d columns; a statement ends in column %u, "
                  "and a mark in column %u continues it",
                  CARD_COLUMNS, reader->end, reader->end + 1);
    }
}

/* ---- Fields ---- */

static size_t operand_length(const char *text, const OperationCode *operation)
{
    const bool takes_blanks = operation != NULL && (operation->traits & TRAIT_BLANKS);
    const char *next = text;
    for (int depth = 0; *next != '\0' && (*next != ' ' || (takes_blanks && depth > 0));) {
        depth += (*next == '(') - (*next == ')');
        next = *next == '\'' ? skip_character(text, next) : next + 1;
    }
    return (size_t)(next - text);
}

static bool operand_goes_on(const CardReader *reader)
{
    const ByteArray *operand = &reader->operand; /* a lone comma only holds its place */
    return operand->count == 0 || (operand->count > 1 && operand->items[operand->count - 1] == ',');
}

/* Whether the next card belongs to this statement, whose card is marked in column 72. A remark that
 * merely ran on must not swallow the statement after it. */
static bool is_continued(CardReader *reader, Line *line, Card card, bool needs_more)
{
    const Card next = card_at(reader->next, &reader->following);
    const bool is_deliberate = are_blank(card, reader->end, reader->end) && !is_too_long(card);
    const bool looks_continued = *reader->next != '\0' &&
                                 are_blank(next, reader->begin, reader->resume - 1) &&
                                 (needs_more || is_deliberate);
    const Flaw flaw = here(line, overrun_severity(reader, needs_more), 'X', reader->end + 1);
    if (!looks_continued && !needs_more) {
        line_flaw(reader->as, line, flaw,
                  "this remark runs into column %u, which is for a continuation mark; the next "
                  "line is not taken as one",
                  flaw.column);
    } else if (!looks_continued) {
        line_flaw(
            reader->as, line, flaw,
            "text in column %u marks a continuation, but no line follows that starts in column %u",
            flaw.column, reader->resume);
    } else if (line->continuations == CONTINUATION_LIMIT) {
        line_flaw(reader->as, line, here(line, SEVERITY_ERROR, 'X', flaw.column),
                  "more than %d cards (the continuation limit)", CONTINUATION_LIMIT);
        return false;
    } else if (!needs_more) {
        line_flaw(reader->as, line, flaw,
                  "the mark in column %u makes the next line a remark, since the operand has ended",
                  flaw.column);
    }
    return looks_continued;
}

static void check_last_column(CardReader *reader, Line *line, Card card)
{
    if (overrun_severity(reader, false) == SEVERITY_ERROR && reader->resume != 0 &&
        !are_blank(card, reader->end, reader->end)) {
        line_flaw(reader->as, line, here(line, SEVERITY_ERROR, 'X', reader->end),
                  "in the OS/4 language a blank must end the operand by column %u (--strict)",
                  reader->end);
    }
}

/* Adds a card's part. Returns whether that fills the card, and so may go on in the next. */
static bool add_to_operand(CardReader *reader, Line *line, Card card, Span part)
{
    text_append(&reader->operand, part);
    const size_t whole = reader->operand.count;
    reader->operand.count = operand_length(text_string(&reader->operand), line->operation);
    const bool is_full = reader->operand.count == whole && whole > 0;
    check_length(reader, line, card, is_full);
    return is_full;
}

static void read_operand(CardReader *reader, Line *line, Card card, Span rest)
{
    uint32_t breaks[CONTINUATION_LIMIT];
    reader->operand.count = 0;
    bool is_full = add_to_operand(reader, line, card, rest);
    bool needs_more = is_full || operand_goes_on(reader);
    while (is_marked(reader, card) && is_continued(reader, line, card, needs_more)) {
        line->continuations++;
        card = take_card(reader, line);
        if (needs_more) {
            const Span part = columns(card, reader->resume, reader->end);
            breaks[line->break_count++] = (uint32_t)reader->operand.count;
            is_full =
                add_to_operand(reader, line, card, is_full ? part : without_leading_blanks(part));
            needs_more = is_full || operand_goes_on(reader);
        }
    }
    if (is_full) {
        check_last_column(reader, line, card);
    }
    if (line->break_count > 0) {
        line->breaks = arena_copy(&reader->as->arena, breaks, line->break_count * sizeof *breaks);
    }
}

static Span take_field(Span *rest)
{
    const char *blank = memchr(rest->text, ' ', rest->length);
    const Span field = span_between(rest->text, blank != NULL ? blank : span_end(*rest));
    *rest = without_leading_blanks(span_between(span_end(field), span_end(*rest)));
    return field;
}

static void read_fields(CardReader *reader, Line *line, Card card)
{
    Arena *arena = &reader->as->arena;
    Span rest = columns(card, reader->begin, reader->end);
    line->fields.label = arena_string(arena, take_field(&rest));
    line->operation_column = column_of(card, rest.text);
    const Span operation = take_field(&rest);
    line->fields.operation = arena_string(arena, operation);
    line->operation = name_table_find(&reader->as->operations, operation);
    line->operand_column = column_of(card, rest.text) + (rest.length == 0);
    read_operand(reader, line, card, rest);
    line->fields.operand =
        arena_string(arena, (Span){text_string(&reader->operand), reader->operand.count});
}

/* ---- Directives ---- */

/* Leaves the default in place of one that is omitted. */
static bool read_columns(const Line *line, int64_t *numbers, size_t room)
{
    Span items[3];
    const size_t count = items_split(span_of(line->fields.operand), items, room);
    for (size_t i = 0; i < count && count <= room; i++) {
        if (items[i].length > 0 && (!span_to_number(items[i], &numbers[i]) || numbers[i] < 1 ||
                                    numbers[i] > CARD_COLUMNS)) {
            return false;
        }
    }
    return count <= room;
}

static void read_ictl(CardReader *reader, Line *line)
{
    int64_t at[] = {1, STANDARD_END, 0};
    const Flaw error = {SEVERITY_ERROR, 'E', 0, line->operand_column, NULL};
    if (reader->has_format) {
        line_flaw(reader->as, line, (Flaw){SEVERITY_ERROR, 'S', 0, line->operation_column, NULL},
                  "there can be only one ICTL");
    } else if (!read_columns(line, at, COUNT_OF(at)) || at[1] <= at[0] ||
               (at[2] != 0 && (at[2] <= at[0] || at[2] >= at[1]))) {
        line_flaw(reader->as, line, error,
                  "ICTL takes the columns begin,end,continue, with begin < continue < end <= 80");
    } else {
        reader->has_format = true;
        reader->begin = (unsigned)at[0];
        reader->end = (unsigned)at[1];
        reader->resume = at[1] == CARD_COLUMNS ? 0 : (unsigned)at[2];
    }
}

static void read_iseq(CardReader *reader, Line *line)
{
    int64_t at[] = {0, 0};
    const bool is_valid =
        read_columns(line, at, COUNT_OF(at)) && at[0] <= at[1] && (at[0] == 0) == (at[1] == 0);
    if (!is_valid) {
        line_flaw(reader->as, line, (Flaw){SEVERITY_ERROR, 'E', 0, line->operand_column, NULL},
                  "ISEQ takes the first and last columns to check, or nothing");
    }
    reader->sequence_first = is_valid ? (unsigned)at[0] : 0;
    reader->sequence_last = (unsigned)at[1];
    reader->sequence.count = 0;
}

/* The card to reproduce becomes the operand. */
static void read_repro(CardReader *reader, Line *line)
{
    if (*reader->next == '\0' || line->continuations > 0) {
        line_flaw(reader->as, line, (Flaw){SEVERITY_ERROR, 'X', 0, line->operation_column, NULL},
                  "REPRO needs a card after it");
        return;
    }
    static const uint32_t at_once = 0;
    line->continuations = line->break_count = line->continue_column = 1;
    line->breaks = &at_once;
    const Card card = take_card(reader, line);
    check_length(reader, line, card, true);
    line->fields.operand = arena_string(&reader->as->arena, columns(card, 1, CARD_COLUMNS));
}

static bool is_comment(const CardReader *reader, Card card)
{
    const Span text = trimmed(columns(card, reader->begin, reader->end));
    return text.length == 0 || *text.text == '*' || strncmp(text.text, ".*", 2) == 0;
}

bool cards_read_line(CardReader *reader, Line *line)
{
    if (*reader->next == '\0') {
        return false;
    }
    *line = (Line){.fields = {"", "", ""},
                   .file = reader->file,
                   .text = reader->next,
                   .number = reader->number + 1,
                   .label_column = (uint8_t)reader->begin,
                   .operation_column = (uint8_t)reader->begin,
                   .continue_column = (uint8_t)reader->resume};
    const Card card = take_card(reader, line);
    if (is_comment(reader, card)) {
        check_comment(reader, line, card);
        return true;
    }
    read_fields(reader, line, card);
    if (operation_is(line->operation, DIRECTIVE_ICTL)) {
        read_ictl(reader, line);
    } else if (operation_is(line->operation, DIRECTIVE_ISEQ)) {
        read_iseq(reader, line);
    } else if (operation_is(line->operation, DIRECTIVE_REPRO)) {
        read_repro(reader, line);
    }
    return true;
}
