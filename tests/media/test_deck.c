#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "devices/media/deck.h"
#include "tests/media/scratch_file.h"
#include "tests/support/unit.h"

static Deck parse(const char *name, const void *bytes, size_t length)
{
    Deck deck;
    Error error;
    ck_assert_msg(deck_parse(&deck, name, bytes, length, CODE_PAGE_UNIVAC, &error), "%s",
                  error.message);
    return deck;
}

TEST(text_keeps_its_case_columns_and_blank_lines)
{
    static const char TEXT[] = "\xEF\xBB\xBF Aa\r\n\r\n9";
    Deck deck = parse("cards", TEXT, strlen(TEXT));
    ck_assert_int_eq(deck.format, DECK_TEXT);
    ck_assert_uint_eq(deck_count(&deck), 3);
    ck_assert_mem_eq(deck_card(&deck, 0).bytes, "\x40\xC1\x81\x40", 4);
    ck_assert_uint_eq(ebcdic_trimmed_length(deck_card(&deck, 1).bytes, DECK_CARD_SIZE), 0);
    deck_free(&deck);
}

TEST(digits_that_fill_160_bytes_are_still_text)
{
    char text[161];
    snprintf(text, sizeof text, "%079d\n%079d\n", 1, 2);
    Deck deck = parse("cards", text, 160);
    ck_assert_int_eq(deck.format, DECK_TEXT);
    deck_free(&deck);
}

LOOP_TEST(binary_cards_are_ebcdic, 20)
{
    uint8_t cards[4 * DECK_CARD_SIZE];
    fill_noise(cards, sizeof cards, _i);
    cards[100] = 0;
    Deck deck = parse("cards", cards, sizeof cards);
    ck_assert_int_eq(deck.format, DECK_EBCDIC);
    ck_assert_mem_eq(deck_card(&deck, 3).bytes, cards + 3 * DECK_CARD_SIZE, DECK_CARD_SIZE);
    deck_free(&deck);
}

TEST(columns_have_row_12_first)
{
    /* A is 12-1, Z is 0-9, and 4 is the first row of the second byte. */
    const uint8_t image[DECK_IMAGE_SIZE] = {0x24, 0x00, 0x08, 0x01, 0x00, 0x20};
    Deck deck = parse("cards", image, sizeof image);
    ck_assert_int_eq(deck.format, DECK_COLUMNS);
    const Card holes = deck_card(&deck, 0);
    Card codes = {0};
    ck_assert(card_to_ebcdic(&holes, codes.bytes));
    ck_assert_mem_eq(codes.bytes, "\xC1\xE9\xF4\x40", 4);
    uint8_t again[DECK_IMAGE_SIZE];
    card_to_image(&codes, again);
    ck_assert_mem_eq(again, image, sizeof image);
    deck_free(&deck);
}

TEST(a_format_that_cannot_hold_a_card_says_where)
{
    const Card laced = {.is_image = true, .bytes = {0, 0, 0x3F, 0x3F}};
    const Card binary = {.bytes = {0xC1, 0xC1, 0x02}};
    ByteArray out = {0};
    Error error;
    ck_assert(!card_encode(&laced, DECK_EBCDIC, CODE_PAGE_UNIVAC, &out, &error));
    ck_assert_ptr_nonnull(strstr(error.message, "column 2"));
    ck_assert(!card_encode(&binary, DECK_TEXT, CODE_PAGE_UNIVAC, &out, &error));
    ck_assert_ptr_nonnull(strstr(error.message, "column 3 holds X'02'"));
    ck_assert_uint_eq(out.count, 0);
}

TEST(a_short_last_card_is_damage)
{
    uint8_t cards[100];
    Deck deck;
    Error error;
    memset(cards, 0xC1, sizeof cards);
    ck_assert(!deck_parse(&deck, "cards", cards, sizeof cards, CODE_PAGE_UNIVAC, &error));
    ck_assert_ptr_nonnull(strstr(error.message, "byte offset 80"));
}
