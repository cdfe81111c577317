#include <iconv.h>
#include <stdlib.h>
#include <string.h>

#include "mem/card_code.h"
#include "mem/ebcdic.h"
#include "mem/utf8.h"
#include "tests/support/unit.h"

/* From table C-3 of UP-7935. Rows 12 and 11 are written + and -. */
static const struct {
    char character;
    uint8_t code;
    const char *punches;
} APPENDIX_C[] = {
    {' ', 0x40, ""},       {'!', 0x4F, "+87"},   {'"', 0x7F, "87"},   {'#', 0x7B, "83"},
    {'$', 0x5B, "-83"},    {'%', 0x6C, "084"},   {'&', 0x50, "+"},    {'\'', 0x7D, "85"},
    {'(', 0x4D, "+85"},    {')', 0x5D, "-85"},   {'*', 0x5C, "-84"},  {'+', 0x4E, "+86"},
    {',', 0x6B, "083"},    {'-', 0x60, "-"},     {'.', 0x4B, "+83"},  {'/', 0x61, "01"},
    {':', 0x7A, "82"},     {';', 0x5E, "-86"},   {'<', 0x4C, "+84"},  {'=', 0x7E, "86"},
    {'>', 0x6E, "086"},    {'?', 0x6F, "087"},   {'@', 0x7C, "84"},   {'[', 0x4A, "+82"},
    {']', 0x5A, "-82"},    {'\\', 0xE0, "082"},  {'^', 0x5F, "-87"},  {'_', 0x6D, "085"},
    {'`', 0x79, "81"},     {'{', 0xC0, "+0"},    {'}', 0xD0, "-0"},   {'|', 0x6A, "+-"},
    {'~', 0xA1, "-01"},    {'A', 0xC1, "+1"},    {'I', 0xC9, "+9"},   {'J', 0xD1, "-1"},
    {'S', 0xE2, "02"},     {'Z', 0xE9, "09"},    {'a', 0x81, "+01"},  {'j', 0x91, "+-1"},
    {'z', 0xA9, "-09"},    {'0', 0xF0, "0"},     {'9', 0xF9, "9"},    {0x00, 0x00, "+0981"},
    {0x04, 0x37, "97"},    {0x06, 0x2E, "0986"}, {0x08, 0x16, "-96"}, {0x0A, 0x25, "095"},
    {0x10, 0x10, "+-981"}, {0x19, 0x19, "-981"}, {0x1A, 0x3F, "987"}, {0x7F, 0x07, "+97"},
};

static uint16_t column_of(const char *punches)
{
    static const char ROWS[] = "+-0123456789";
    uint16_t column = 0;
    for (; *punches != '\0'; punches++) {
        column |= 0x800 >> (strchr(ROWS, *punches) - ROWS);
    }
    return column;
}

LOOP_TEST(codes_and_punches_are_those_of_appendix_c, COUNT_OF(APPENDIX_C))
{
    const uint32_t character = (uint8_t)APPENDIX_C[_i].character;
    uint8_t code;
    ck_assert(ebcdic_from_unicode(CODE_PAGE_UNIVAC, character, &code));
    ck_assert_uint_eq(code, APPENDIX_C[_i].code);
    ck_assert_uint_eq(ebcdic_to_unicode(CODE_PAGE_UNIVAC, code),
                      unicode_is_control(character) ? 0 : character);
    ck_assert_uint_eq(card_column_from_ebcdic(code), column_of(APPENDIX_C[_i].punches));
}

TEST(univac_prints_the_95_characters_of_ascii_and_no_others)
{
    unsigned printable = 0;
    for (unsigned code = 0; code < 256; code++) {
        const uint32_t character = ebcdic_to_unicode(CODE_PAGE_UNIVAC, (uint8_t)code);
        ck_assert(character == 0 || (character >= ' ' && character <= '~'));
        printable += character != 0;
    }
    ck_assert_uint_eq(printable, 95);
}

TEST(univac_takes_the_optional_graphics_but_no_accents)
{
    uint8_t codes[4];
    ck_assert(ebcdic_from_text(CODE_PAGE_UNIVAC, "¢¬¦", codes, sizeof codes));
    ck_assert_mem_eq(codes, "\x4A\x5F\x6A\x40", 4);
    ck_assert(!ebcdic_from_text(CODE_PAGE_UNIVAC, "é", codes, sizeof codes));
    ck_assert(!ebcdic_from_text(CODE_PAGE_UNIVAC, "ABCDE", codes, sizeof codes));
}

TEST(page_037_agrees_with_the_c_library)
{
    iconv_t converter = iconv_open("IBM037", "ISO-8859-1");
    for (uint32_t character = 0; character < 256; character++) {
        char latin1 = (char)character;
        char expected;
        ck_assert_uint_eq(
            iconv(converter, &(char *){&latin1}, &(size_t){1}, &(char *){&expected}, &(size_t){1}),
            0);
        uint8_t code;
        ck_assert(ebcdic_from_unicode(CODE_PAGE_037, character, &code));
        ck_assert_uint_eq(code, (uint8_t)expected);
        ck_assert_uint_eq(ebcdic_to_unicode(CODE_PAGE_037, code),
                          unicode_is_control(character) ? 0 : character);
    }
    iconv_close(converter);
}

TEST(the_columns_with_a_code_are_those_with_at_most_one_of_rows_1_to_7)
{
    for (uint16_t column = 0; column < 0x1000; column++) {
        uint8_t code;
        const bool has_code = card_column_to_ebcdic(column, &code);
        ck_assert(has_code == (__builtin_popcount(column & column_of("1234567")) <= 1));
        ck_assert(!has_code || card_column_from_ebcdic(code) == column);
    }
}

TEST(guest_text_cannot_carry_an_escape_sequence)
{
    static const uint8_t CODES[] = {0x27, 0x4A, 0xF2, 0xD1, 0x3B, 0x25, 0x51};
    char text[EBCDIC_TEXT_SIZE(sizeof CODES)];
    ebcdic_to_text(CODE_PAGE_UNIVAC, CODES, sizeof CODES, '.', text);
    ck_assert_str_eq(text, ".[2J...");
    ebcdic_to_text(CODE_PAGE_037, CODES, sizeof CODES, '.', text);
    ck_assert_str_eq(text, ".¢2J..é");
}

TEST(host_text_is_made_printable)
{
    static const char TEXT[] = "\x1B[2J\té\xC2\x9B\xFF";
    char *printable = utf8_printable(TEXT, strlen(TEXT));
    ck_assert_str_eq(printable, "?[2J\té??");
    free(printable);
}

TEST(utf8_refuses_what_is_overlong_cut_short_or_a_surrogate)
{
    static const char *const BAD[] = {"\xC0\x80",     "\xE0\x9F\xBF",     "\xE2\x82",
                                      "\xED\xA0\x80", "\xF4\x90\x80\x80", "\x80"};
    for (size_t i = 0; i < COUNT_OF(BAD); i++) {
        ck_assert(!utf8_is_valid(BAD[i], strlen(BAD[i])));
    }
    const char *text = "€𝄞";
    ck_assert_uint_eq(utf8_next(&text), 0x20AC);
    ck_assert_uint_eq(utf8_next(&text), 0x1D11E);
}
