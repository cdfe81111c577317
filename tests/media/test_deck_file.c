#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "devices/media/deck_file.h"
#include "tests/media/scratch_file.h"
#include "tests/support/unit.h"

enum {
    FEW = 50,
    MANY = 20000, /* too many to be copied */
    DIGITS = 6,
};

static const struct {
    const char *name;
    size_t count;
} DECKS[] = {{"a.txt", FEW}, {"a.txt", MANY}, {"a.ebc", FEW}, {"a.ebc", MANY}};

static void punch_number(uint8_t *card, size_t number, uint8_t zero)
{
    for (size_t column = DIGITS; column > 0; number /= 10) {
        card[--column] = zero + number % 10;
    }
}

/* Each card has its index in its first columns. */
static Scratch write_deck(const char *name, size_t count)
{
    const Scratch scratch = scratch_begin(name);
    const bool is_text = deck_format_from_extension(name) == DECK_TEXT;
    uint8_t *bytes = allocate(count, DECK_CARD_SIZE);
    memset(bytes, is_text ? ' ' : 0x40, count * DECK_CARD_SIZE);
    for (size_t index = 0; index < count; index++) {
        uint8_t *card = bytes + index * DECK_CARD_SIZE;
        punch_number(card, index, is_text ? '0' : 0xF0);
        card[DECK_CARD_SIZE - 1] = is_text ? '\n' : 0x40;
    }
    scratch_put(&scratch, bytes, count * DECK_CARD_SIZE);
    free(bytes);
    return scratch;
}

static DeckFile open_deck(const Scratch *scratch)
{
    DeckFile deck;
    Error error;
    ck_assert_msg(deck_file_open(&deck, scratch->path, CODE_PAGE_UNIVAC, &error), "%s",
                  error.message);
    return deck;
}

static void assert_card(DeckFile *deck, size_t index)
{
    Card card;
    Error error;
    uint8_t expected[DECK_CARD_SIZE];
    memset(expected, 0x40, sizeof expected);
    punch_number(expected, index, 0xF0);
    ck_assert_msg(deck_file_card(deck, index, &card, &error), "%s", error.message);
    ck_assert(!card.is_image);
    ck_assert_mem_eq(card.bytes, expected, sizeof expected);
}

LOOP_TEST(cards_come_in_any_order, COUNT_OF(DECKS))
{
    const size_t count = DECKS[_i].count;
    const size_t order[] = {0, 1, 1, count - 1, 7, count / 2, count / 2 + 1, 0};
    const Scratch scratch = write_deck(DECKS[_i].name, count);
    DeckFile deck = open_deck(&scratch);
    ck_assert_uint_eq(deck.count, count);
    for (size_t at = 0; at < COUNT_OF(order); at++) {
        assert_card(&deck, order[at]);
    }
    deck_file_close(&deck);
    scratch_end(&scratch);
}

LOOP_TEST(a_file_cut_short_loses_cards_only_if_it_is_large_and_then_says_so, COUNT_OF(DECKS))
{
    const size_t count = DECKS[_i].count;
    const Scratch scratch = write_deck(DECKS[_i].name, count);
    DeckFile deck = open_deck(&scratch);
    ck_assert_int_eq(truncate(scratch.path, 10 * DECK_CARD_SIZE), 0);
    if (count == FEW) {
        assert_card(&deck, FEW - 1);
    } else {
        Card card;
        Error error;
        ck_assert(!deck_file_card(&deck, 10, &card, &error));
        ck_assert_ptr_nonnull(strstr(error.message, "card 11 of 20000 has gone"));
    }
    assert_card(&deck, 9);
    deck_file_close(&deck);
    scratch_end(&scratch);
}

TEST(a_bad_card_at_the_end_of_a_large_deck_is_found_at_once)
{
    const Scratch scratch = write_deck("a.txt", MANY);
    FILE *file = fopen(scratch.path, "a");
    fputs("5 €\n", file);
    fclose(file);
    DeckFile deck;
    Error error;
    ck_assert(!deck_file_open(&deck, scratch.path, CODE_PAGE_UNIVAC, &error));
    ck_assert_ptr_nonnull(strstr(error.message, "a.txt:20001:3:"));
    scratch_end(&scratch);
}

LOOP_TEST(an_empty_file_has_no_cards, COUNT_OF(DECKS))
{
    const Scratch scratch = scratch_begin(DECKS[_i].name);
    scratch_put(&scratch, "", 0);
    DeckFile deck = open_deck(&scratch);
    ck_assert_uint_eq(deck.count, 0);
    deck_file_close(&deck);
    scratch_end(&scratch);
}
