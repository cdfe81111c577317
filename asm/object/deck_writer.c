#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "asm/object/object_deck.h"
#include "mem/bytes.h"
#include "mem/host_text.h"

typedef struct {
    const Module *module;
    ByteArray *deck;
    Error *error;
    uint16_t *ids; /* by section; 0 for a dummy */
    uint32_t card_count;
    uint8_t *card; /* the last one begun */
} Writer;

static void begin_card(Writer *writer, const char *kind)
{
    const int32_t first = module_first_code(writer->module);
    const char *name = first == NO_SECTION ? "" : writer->module->sections.items[first].name;
    char sequence[CARD_COLUMNS];
    snprintf(sequence, sizeof sequence, "%-4.4s%04u", name, ++writer->card_count % 10000);
    uint8_t card[CARD_COLUMNS] = {DECK_MARK};
    ebcdic_from_text(CODE_PAGE_037, kind, card + DECK_KIND, DECK_SEQUENCE - DECK_KIND);
    ebcdic_from_text(CODE_PAGE_037, sequence, card + DECK_SEQUENCE, CARD_COLUMNS - DECK_SEQUENCE);
    bytes_append(writer->deck, card, sizeof card);
    writer->card = writer->deck->items + writer->deck->count - CARD_COLUMNS;
}

/* Room for an item on the current card, or on a new one if that holds `capacity` already. */
static uint8_t *add_item(Writer *writer, const char *kind, unsigned size, unsigned capacity)
{
    unsigned used = writer->card == NULL ? capacity : load_be16(writer->card + DECK_COUNT);
    if (used + size > capacity) {
        begin_card(writer, kind);
        used = 0;
    }
    store_be16(writer->card + DECK_COUNT, (uint16_t)(used + size));
    return writer->card + DECK_DATA + used;
}

static uint8_t *add_name(Writer *writer, const char *name, EsdType type)
{
    uint8_t *item = add_item(writer, "ESD", ESD_ITEM_SIZE, ESD_ITEMS_SIZE);
    item[ESD_TYPE] = type;
    if (!ebcdic_from_text(CODE_PAGE_037, name, item, ESD_NAME_SIZE)) {
        error_set(writer->error,
                  "%s: the external name %s does not fit in an object deck, whose limit is %d "
                  "characters; shorten it, or use -f elf",
                  writer->module->name, name, ESD_NAME_SIZE);
        return NULL;
    }
    return item;
}

static EsdType type_of(const Section *section)
{
    if (section->kind == SECTION_EXTERNAL) {
        return section->is_weak ? ESD_WEAK_EXTERNAL : ESD_EXTERNAL;
    }
    return section->kind == SECTION_COMMON ? ESD_COMMON
           : section_is_public(section)    ? ESD_SECTION
                                           : ESD_PRIVATE;
}

static bool write_sections(Writer *writer)
{
    uint16_t last_id = 0;
    for (size_t i = 0; i < writer->module->sections.count; i++) {
        const Section *section = &writer->module->sections.items[i];
        if (section->kind == SECTION_DUMMY) {
            continue;
        }
        const EsdType type = type_of(section);
        uint8_t *item = add_name(writer, type == ESD_PRIVATE ? "" : section->name, type);
        if (item == NULL) {
            return false;
        }
        writer->ids[i] = ++last_id;
        if (item == writer->card + DECK_DATA) {
            store_be16(writer->card + DECK_ID, last_id);
        }
        store_be24(item + ESD_ADDRESS, section->address);
        if (section->kind != SECTION_EXTERNAL) {
            store_be24(item + ESD_LENGTH, section->length);
        }
    }
    return true;
}

static bool write_labels(Writer *writer)
{
    for (size_t i = 0; i < writer->module->symbols.count; i++) {
        const Symbol *symbol = &writer->module->symbols.items[i];
        if (!symbol_is_public(writer->module, symbol)) {
            continue;
        }
        if (symbol->section == NO_SECTION) {
            return error_set(
                writer->error,
                "%s: the entry point %s is absolute, which an object deck cannot hold; use -f elf",
                writer->module->name, symbol->name);
        }
        uint8_t *item = add_name(writer, symbol->name, ESD_LABEL);
        if (item == NULL) {
            return false;
        }
        store_be24(item + ESD_ADDRESS, symbol->value);
        store_be24(item + ESD_LENGTH, writer->ids[symbol->section]);
    }
    return true;
}

static void write_text(Writer *writer, const Section *section, uint16_t id)
{
    for (size_t i = 0; section->bytes != NULL && i < section->text.count; i++) {
        const Extent text = section->text.items[i];
        for (uint32_t done = 0; done < text.length; done += DECK_DATA_SIZE) {
            const uint32_t left = text.length - done;
            const uint32_t count = left < DECK_DATA_SIZE ? left : DECK_DATA_SIZE;
            writer->card = NULL;
            memcpy(add_item(writer, "TXT", count, DECK_DATA_SIZE),
                   section->bytes + (text.address - section->address) + done, count);
            store_be24(writer->card + DECK_ADDRESS, text.address + done);
            store_be16(writer->card + DECK_ID, id);
        }
    }
}

static void write_relocation(Writer *writer, const Relocation *relocation)
{
    const bool is_branch =
        relocation->length == 4 && !relocation->subtract &&
        writer->module->sections.items[relocation->target].kind == SECTION_EXTERNAL &&
        section_load(&writer->module->sections.items[relocation->section], relocation->address,
                     4) == 0;
    uint8_t *item = add_item(writer, "RLD", RLD_ITEM_SIZE, DECK_DATA_SIZE);
    store_be16(item, writer->ids[relocation->target]);
    store_be16(item + 2, writer->ids[relocation->section]);
    item[4] = (uint8_t)((relocation->length - 1) << 2 | (relocation->subtract ? RLD_SUBTRACT : 0) |
                        (is_branch ? RLD_BRANCH : 0));
    store_be24(item + 5, relocation->address);
}

static void write_contents(Writer *writer)
{
    const Module *module = writer->module;
    for (size_t i = 0; i < module->sections.count; i++) {
        if (module->sections.items[i].kind == SECTION_CONTROL) {
            write_text(writer, &module->sections.items[i], writer->ids[i]);
        }
    }
    writer->card = NULL;
    for (size_t i = 0; i < module->relocations.count; i++) {
        if (writer->ids[module->relocations.items[i].target] != 0) {
            write_relocation(writer, &module->relocations.items[i]);
        }
    }
    begin_card(writer, "END");
    if (module->entry_section != NO_SECTION) {
        store_be24(writer->card + DECK_ADDRESS, module->entry);
        store_be16(writer->card + DECK_ID, writer->ids[module->entry_section]);
    }
}

bool object_deck_write(const Module *module, ByteArray *deck, Error *error)
{
    if (module->sections.count >= DECK_BLANK_ID) {
        return error_set(error, "%s: it passes an object deck's limit of %d sections and externals",
                         module->name, DECK_BLANK_ID - 1);
    }
    bytes_append(deck, module->punched.items, module->punched.count);
    Writer writer = {module, deck, error, allocate(module->sections.count, sizeof(uint16_t)),
                     0,      NULL};
    const bool has_names = write_sections(&writer) && write_labels(&writer);
    if (has_names) {
        write_contents(&writer);
    }
    free(writer.ids);
    return has_names;
}
