#include "asm/object/boot_deck.h"

#include <stdlib.h>
#include <string.h>

#include "asm/object/boot_ccw.h"
#include "mem/bytes.h"
#include "mem/host_text.h"

enum {
    LOW_STORAGE_END = 0x200,
    LOADER_ROOM = 512, /* a card of CCWs, the loader, and what it works in */
    PSW_SIZE = 8,
    CCW_SIZE = 8,

    COMMAND_READ = 0x02,

    TEXT_COUNT = 4,
    TEXT_SEQUENCE = 6,
    TEXT_DATA = 8,
    TEXT_DATA_SIZE = CARD_COLUMNS - TEXT_DATA,
};

uint32_t boot_free_address(const Module *program, uint32_t length)
{
    uint32_t address = LOW_STORAGE_END;
    for (bool has_moved = true; has_moved;) {
        has_moved = false;
        for (size_t i = 0; i < program->sections.count; i++) {
            const Section *section = &program->sections.items[i];
            if (section_is_loaded(section) && section->address < address + length &&
                section_end(section) > address) {
                address = next_double_word(section_end(section));
                has_moved = true;
            }
        }
    }
    return address;
}

static uint8_t *add_card(ByteArray *deck)
{
    bytes_append(deck, (const uint8_t[CARD_COLUMNS]){0}, CARD_COLUMNS);
    return deck->items + deck->count - CARD_COLUMNS;
}

static void put_read(uint8_t *ccw, uint32_t address, bool is_last)
{
    const uint8_t flags = BOOT_ANY_LENGTH | (is_last ? 0 : BOOT_CHAIN);
    store_be64(ccw, boot_ccw(COMMAND_READ, address, flags, CARD_COLUMNS));
}

/* The first card reads the second, whose CCWs read the loader in behind it. */
static void write_loader(const Module *loader, uint32_t address, ByteArray *deck)
{
    const uint32_t length = module_extent(loader, false).length;
    const uint32_t start = address + CARD_COLUMNS;
    uint8_t *card = add_card(deck);
    store_be64(card, start);
    put_read(card + PSW_SIZE, address, false);
    store_be64(card + PSW_SIZE + CCW_SIZE, boot_ccw(BOOT_TIC, address, 0, 1));
    uint8_t *ccw = add_card(deck);
    for (uint32_t done = 0; done < length; done += CARD_COLUMNS, ccw += CCW_SIZE) {
        put_read(ccw, start + done, done + CARD_COLUMNS >= length);
    }
    uint8_t *image = module_image(loader);
    for (uint32_t done = 0; done < length; done += CARD_COLUMNS) {
        memcpy(add_card(deck), image + done,
               length - done < CARD_COLUMNS ? length - done : CARD_COLUMNS);
    }
    free(image);
}

typedef struct {
    ByteArray *deck;
    uint16_t sequence;
} TextCards;

static uint8_t *add_text_card(TextCards *cards, uint32_t address, uint32_t count)
{
    uint8_t *card = add_card(cards->deck);
    store_be32(card, address);
    store_be16(card + TEXT_COUNT, (uint16_t)count);
    store_be16(card + TEXT_SEQUENCE, cards->sequence++);
    return card + TEXT_DATA;
}

static void write_text(TextCards *cards, const Section *section, Extent text)
{
    for (uint32_t done = 0; done < text.length; done += TEXT_DATA_SIZE) {
        const uint32_t left = text.length - done;
        const uint32_t count = left < TEXT_DATA_SIZE ? left : TEXT_DATA_SIZE;
        memcpy(add_text_card(cards, text.address + done, count),
               section->bytes + (text.address - section->address) + done, count);
    }
}

static void write_program(const Module *program, uint64_t psw, ByteArray *deck)
{
    TextCards cards = {deck, 0};
    bool has_text_at_zero = false;
    for (size_t i = 0; i < program->sections.count; i++) {
        const Section *section = &program->sections.items[i];
        for (size_t j = 0; section->kind == SECTION_CONTROL && j < section->text.count; j++) {
            has_text_at_zero |= section->text.items[j].address < PSW_SIZE;
            write_text(&cards, section, section->text.items[j]);
        }
    }
    /* With the PSW at 0 the loader needs no base register to start it, and can clear them all. */
    if (!has_text_at_zero) {
        store_be64(add_text_card(&cards, 0, PSW_SIZE), psw);
    }
    store_be64(add_text_card(&cards, 0, 0), psw);
}

bool boot_deck_write(const Module *program, uint64_t psw, const Module *loader, ByteArray *deck,
                     Error *error)
{
    const uint32_t address = boot_free_address(program, LOADER_ROOM);
    if (address + LOADER_ROOM > MODULE_ADDRESS_LIMIT) {
        return error_set(error, "%s: the program leaves no %d bytes of storage for the card loader",
                         program->name, LOADER_ROOM);
    }
    write_loader(loader, address, deck);
    write_program(program, psw, deck);
    return true;
}
