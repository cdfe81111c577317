#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "mem/allocate.h"
#include "mem/host_text.h"
#include "tests/support/unit.h"

#define BYTES(literal) (const uint8_t *)(literal), sizeof(literal) - 1

static const struct {
    const uint8_t *bytes;
    size_t length;
    const char *text;
} SAVED[] = {
    {BYTES(""), ""},
    {BYTES("a\n\n b\n"), "a\n\n b\n"},
    {BYTES("a\r\n\r\nb\r\n"), "a\n\nb\n"},
    {BYTES("a\r\rb\r"), "a\n\nb\n"},
    {BYTES("a\r\n\nb"), "a\n\nb\n"},
    {BYTES("\xEF\xBB\xBF"), ""},
    {BYTES("\xEF\xBB\xBF\na\n"), "\na\n"},
    {BYTES("\xEF\xBB\xBFZ\n\xEF\xBB\xBFY\n"), "Z\nY\n"},
    {BYTES("\xFF\xFEZ\0\r\0\n\0\xE9\0"), "Z\né\n"},
    {BYTES("\xFE\xFF\0Z\0\n\xD8\x34\xDD\x1E\x01\x0A"), "Z\n𝄞Ċ\n"},
    {BYTES("Z\0\n\0Y\0\n\0"), "Z\nY\n"},
    {BYTES("\0Z\0\n\0Y\0\n"), "Z\nY\n"},
    {BYTES("caf\xE9 \x93\x80\x94\n"), "café “€”\n"},
    {BYTES("a\r\n\x1A"), "a\n"},
    {BYTES("a\x1A\x1A\r\n\0\0"), "a\n"},
    {BYTES("\fa\n\f\n\tb\n\f"), "a\n\n\tb\n"},
};

LOOP_TEST(files_as_people_save_them, COUNT_OF(SAVED))
{
    Error error;
    char *text = host_text_decode("f", SAVED[_i].bytes, SAVED[_i].length, CODE_PAGE_UNIVAC, &error);
    ck_assert_pstr_eq(text, SAVED[_i].text);
    free(text);
}

static void assert_refused(const uint8_t *bytes, size_t length, const char *start)
{
    Error error;
    ck_assert_ptr_null(host_text_decode("f", bytes, length, CODE_PAGE_UNIVAC, &error));
    ck_assert_msg(strncmp(error.message, start, strlen(start)) == 0, "%s", error.message);
}

TEST(nothing_is_dropped_silently)
{
    assert_refused(BYTES("one\ntwo\0 three\n"), "f:2:4: a zero byte");
    assert_refused(BYTES("one\n\x1A\ntwo\n"), "f:3:1: text follows the Ctrl-Z");
    uint8_t cards[CARD_COLUMNS + 3];
    ebcdic_from_text(CODE_PAGE_UNIVAC, "FIRST CARD", cards, sizeof cards);
    assert_refused(cards, sizeof cards, "f:2:4: these are EBCDIC cards");
}

TEST(ebcdic_cards_come_back_exactly)
{
    uint8_t cards[3][CARD_COLUMNS];
    ebcdic_from_text(CODE_PAGE_UNIVAC, "Card one!", cards[0], 3 * CARD_COLUMNS);
    memcpy(cards[2], "\x00\x0A\x0D\x1A\x0C\xFF\x25", 8);
    TextReader *reader = text_reader_from_bytes("f", cards[0], sizeof cards, CODE_PAGE_UNIVAC);
    TextLine line;
    Error error;
    for (size_t i = 0; i < COUNT_OF(cards); i++) {
        uint8_t codes[CARD_COLUMNS];
        ck_assert_int_eq(text_reader_next(reader, &line, &error), TEXT_LINE);
        ck_assert(i > 0 || strcmp(line.text, "Card one!") == 0);
        ck_assert(text_line_to_ebcdic(&line, CODE_PAGE_UNIVAC, codes, sizeof codes, NULL, &error));
        ck_assert_mem_eq(codes, cards[i], sizeof codes);
    }
    ck_assert_int_eq(text_reader_next(reader, &line, &error), TEXT_END);
    text_reader_close(reader);
}

/* Each is repeated to fill two cards' worth of bytes. */
static const char *const NOT_CARDS[] = {
    "@@@@@@@\n", "KLMN", "a@b.", "\xE9\xE8\xE0 \xE9\xE7\xF4\n", "é", "12345678"};

LOOP_TEST(text_is_not_taken_for_cards, COUNT_OF(NOT_CARDS))
{
    uint8_t bytes[2 * CARD_COLUMNS];
    for (size_t i = 0; i < sizeof bytes; i++) {
        bytes[i] = (uint8_t)NOT_CARDS[_i][i % strlen(NOT_CARDS[_i])];
    }
    Error error;
    char *text = host_text_decode("f", bytes, sizeof bytes, CODE_PAGE_UNIVAC, &error);
    ck_assert_int_eq((uint8_t)text[0], bytes[0] < 0x80 ? bytes[0] : 0xC3);
    free(text);
}

static TextLine line_of(const char *text)
{
    return (TextLine){"f", 7, text, strlen(text)};
}

TEST(a_card_keeps_its_case_and_columns)
{
    const TextLine line = line_of("a\tB       ");
    uint8_t codes[10];
    Error error;
    ck_assert(text_line_to_ebcdic(&line, CODE_PAGE_UNIVAC, codes, sizeof codes, NULL, &error));
    ck_assert_mem_eq(codes, "\x81\x40\x40\x40\x40\x40\x40\x40\xC2\x40", sizeof codes);
}

TEST(what_no_card_can_hold_is_placed_by_line_and_column)
{
    uint8_t codes[4];
    Error error;
    TextLine line = line_of("¢¬€");
    ck_assert(!text_line_to_ebcdic(&line, CODE_PAGE_UNIVAC, codes, sizeof codes, NULL, &error));
    ck_assert_str_eq(error.message,
                     "f:7:3: the character '€' (U+20AC) has no EBCDIC code in code page univac");
    line = line_of("ABCDE");
    ck_assert(!text_line_to_ebcdic(&line, CODE_PAGE_UNIVAC, codes, sizeof codes, NULL, &error));
    ck_assert_str_eq(error.message, "f:7:5: the line is longer than 4 columns");
}

static void assert_next_after(TextReader *reader, int pipe_end, const char *typed,
                              const char *expected)
{
    TextLine line;
    Error error;
    ck_assert_int_eq(write(pipe_end, typed, strlen(typed)), strlen(typed));
    ck_assert_int_eq(text_reader_next(reader, &line, &error), TEXT_LINE);
    ck_assert_str_eq(line.text, expected);
}

/* The pipe stays open, so a reader that looked ahead would wait for ever. */
TEST(a_pipe_is_read_only_as_far_as_the_line)
{
    int ends[2];
    ck_assert_int_eq(pipe(ends), 0);
    char path[32];
    snprintf(path, sizeof path, "/dev/fd/%d", ends[0]);
    Error error;
    TextReader *reader = text_reader_open(path, CODE_PAGE_UNIVAC, &error);
    assert_next_after(reader, ends[1], "one\r", "one");
    assert_next_after(reader, ends[1], "\n\n", "");
    assert_next_after(reader, ends[1], "\f\nthree\nfo", "three");
    assert_next_after(reader, ends[1], "ur\n", "four");
    text_reader_close(reader);
    close(ends[0]);
    close(ends[1]);
}

TEST(an_endless_line_meets_the_limit)
{
    Error error;
    TextLine line;
    char path[] = "/tmp/u90-test-XXXXXX";
    FILE *file = fdopen(mkstemp(path), "w");
    fprintf(file, "short\n%*s", 2 * TEXT_LINE_LIMIT, "");
    fclose(file);
    TextReader *reader = text_reader_open(path, CODE_PAGE_UNIVAC, &error);
    unlink(path);
    ck_assert_int_eq(text_reader_next(reader, &line, &error), TEXT_LINE);
    ck_assert_int_eq(text_reader_next(reader, &line, &error), TEXT_FAILED);
    ck_assert_ptr_nonnull(
        strstr(error.message, ":2: the line is longer than the line length limit"));
    text_reader_close(reader);
}
