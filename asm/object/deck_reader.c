#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "asm/object/object_deck.h"
#include "mem/bytes.h"
#include "mem/host_text.h"

/* What an ID stands for, in the module that ends with that card and in no other. */
typedef struct {
    const uint8_t *end_card;
    int32_t section;
} Meaning;

typedef struct {
    const char *name;
    const uint8_t *bytes;
    Error *error;
    const uint8_t *card;
    const uint8_t *end_card; /* of the module being read */
    Module module;
    Meaning *meanings;     /* by ID */
    uint32_t total_length; /* of the control sections of every module so far */
} Reader;

typedef struct {
    char text[EBCDIC_TEXT_SIZE(CARD_COLUMNS)];
} Field;

static Field field_at(const uint8_t *codes, size_t width)
{
    Field field;
    ebcdic_to_text(CODE_PAGE_037, codes, ebcdic_trimmed_length(codes, width), '?', field.text);
    return field;
}

static bool is_kind(const uint8_t *card, const char *kind)
{
    return card[0] == DECK_MARK && strcmp(field_at(card + DECK_KIND, 3).text, kind) == 0;
}

bool object_deck_is_recognised(const uint8_t *bytes, size_t length)
{
    for (size_t at = 0; at + DECK_ADDRESS <= length; at += CARD_COLUMNS) {
        if (is_kind(bytes + at, "ESD") || is_kind(bytes + at, "TXT") ||
            is_kind(bytes + at, "END")) {
            return true;
        }
    }
    return false;
}

__attribute__((format(printf, 2, 3))) static bool refuse(Reader *reader, const char *format, ...)
{
    char cause[256];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    return error_set(reader->error, "%s: card %td: %s", reader->name,
                     (reader->card - reader->bytes) / CARD_COLUMNS + 1, cause);
}

static bool find_section(Reader *reader, uint16_t id, int32_t *section)
{
    *section = reader->meanings[id].section;
    return reader->meanings[id].end_card == reader->end_card ||
           refuse(reader, "no ESD card defines the ID %u", id);
}

/* The control section of that ID, if those bytes are in it. */
static bool find_place(Reader *reader, uint16_t id, Extent place, int32_t *index)
{
    if (!find_section(reader, id, index)) {
        return false;
    }
    const Section *section = &reader->module.sections.items[*index];
    if (section->kind != SECTION_CONTROL || !section_holds(section, place.address, place.length)) {
        return refuse(reader, "%u bytes at %06X lie outside the control section '%s'", place.length,
                      place.address, section->name);
    }
    return true;
}

static bool read_count(Reader *reader, unsigned capacity, unsigned *count)
{
    *count = load_be16(reader->card + DECK_COUNT);
    return *count <= capacity ||
           refuse(reader, "its byte count is %u, but it holds at most %u", *count, capacity);
}

static void add_symbol(Reader *reader, const char *name, int32_t section, uint32_t value, char type)
{
    ARRAY_APPEND(&reader->module.symbols,
                 (Symbol){copy_string(name), section, value, 1, 1, type, type != 'J'});
}

static int32_t add_external(Module *module, const char *name, bool is_weak)
{
    ARRAY_APPEND(
        &module->sections,
        (Section){.name = copy_string(name), .kind = SECTION_EXTERNAL, .is_weak = is_weak});
    return (int32_t)module->sections.count - 1;
}

/* An assembler that punches its dictionary early leaves a length to the END card. */
static uint32_t section_length(const Reader *reader, const uint8_t *item)
{
    const uint32_t length = load_be24(item + ESD_LENGTH);
    const bool is_deferred =
        length == 0 && item[ESD_TYPE] != ESD_COMMON && reader->end_card[DECK_END_LENGTH - 1] == 0;
    return is_deferred ? load_be24(reader->end_card + DECK_END_LENGTH) : length;
}

static bool add_section(Reader *reader, const uint8_t *item, SectionKind kind)
{
    const Field name = field_at(item, item[ESD_TYPE] == ESD_PRIVATE ? 0 : ESD_NAME_SIZE);
    const uint32_t address = load_be24(item + ESD_ADDRESS);
    const uint32_t length = section_length(reader, item);
    reader->total_length += kind == SECTION_CONTROL ? length : 0;
    if (address + length > MODULE_ADDRESS_LIMIT || reader->total_length > MODULE_ADDRESS_LIMIT) {
        return refuse(reader, "the section '%s' ends beyond the address limit of 16M", name.text);
    }
    if (name.text[0] != '\0') {
        add_symbol(reader, name.text, (int32_t)reader->module.sections.count, address, 'J');
    }
    ARRAY_APPEND(&reader->module.sections, (Section){.name = copy_string(name.text),
                                                     .kind = kind,
                                                     .address = address,
                                                     .length = length});
    return true;
}

static bool read_definition(Reader *reader, const uint8_t *item, uint16_t id)
{
    if (reader->meanings[id].end_card == reader->end_card) {
        return refuse(reader, "the ID %u is defined twice; is an END card missing?", id);
    }
    reader->meanings[id] = (Meaning){reader->end_card, (int32_t)reader->module.sections.count};
    switch (item[ESD_TYPE]) {
    case ESD_SECTION:
    case ESD_PRIVATE:
        return add_section(reader, item, SECTION_CONTROL);
    case ESD_COMMON:
        return add_section(reader, item, SECTION_COMMON);
    case ESD_EXTERNAL:
    case ESD_WEAK_EXTERNAL:
        add_external(&reader->module, field_at(item, ESD_NAME_SIZE).text,
                     item[ESD_TYPE] == ESD_WEAK_EXTERNAL);
        return true;
    default:
        return refuse(reader, "%s has the ESD type %02X, which is not supported",
                      field_at(item, ESD_NAME_SIZE).text, item[ESD_TYPE]);
    }
}

static bool is_label(const uint8_t *item)
{
    return item[ESD_TYPE] == ESD_LABEL || item[ESD_TYPE] == ESD_LABEL_REFERENCE;
}

static bool read_sections(Reader *reader)
{
    unsigned count;
    uint16_t id = load_be16(reader->card + DECK_ID);
    bool is_sound = read_count(reader, ESD_ITEMS_SIZE, &count);
    for (unsigned at = 0; is_sound && at < count; at += ESD_ITEM_SIZE) {
        const uint8_t *item = reader->card + DECK_DATA + at;
        is_sound = is_label(item) || read_definition(reader, item, id++);
    }
    return is_sound;
}

static bool read_labels(Reader *reader)
{
    for (unsigned at = 0; at < load_be16(reader->card + DECK_COUNT); at += ESD_ITEM_SIZE) {
        const uint8_t *item = reader->card + DECK_DATA + at;
        int32_t section;
        if (!is_label(item)) {
            continue;
        }
        if (!find_section(reader, load_be16(item + ESD_LENGTH + 1), &section)) {
            return false;
        }
        add_symbol(reader, field_at(item, ESD_NAME_SIZE).text, section,
                   load_be24(item + ESD_ADDRESS), 'U');
    }
    return true;
}

static bool put_text(Reader *reader, uint16_t id, Extent place, const uint8_t *bytes)
{
    int32_t section;
    if (!find_place(reader, id, place, &section)) {
        return false;
    }
    section_put_text(&reader->module.sections.items[section], place.address, bytes, place.length);
    return true;
}

static bool read_text(Reader *reader)
{
    const uint8_t *card = reader->card;
    unsigned count;
    return read_count(reader, DECK_DATA_SIZE, &count) &&
           put_text(reader, load_be16(card + DECK_ID),
                    (Extent){load_be24(card + DECK_ADDRESS), count}, card + DECK_DATA);
}

static bool read_hex(const uint8_t *codes, size_t width, uint32_t *value)
{
    const Field field = field_at(codes, width);
    const char *digits = field.text + strspn(field.text, " ");
    *value = (uint32_t)strtoul(digits, NULL, 16);
    return *digits != '\0' && digits[strspn(digits, "0123456789ABCDEF")] == '\0';
}

/* A patch, punched by hand in hex: the address in columns 7-12, the ID in 14-16, and from column 17
 * half words parted by commas. */
static bool read_patch(Reader *reader)
{
    uint32_t address;
    uint32_t id;
    bool is_hex = read_hex(reader->card + 6, 6, &address) && read_hex(reader->card + 13, 3, &id);
    for (unsigned at = DECK_DATA; is_hex && at + 4 < DECK_SEQUENCE; at += 5, address += 2) {
        uint32_t value;
        is_hex = read_hex(reader->card + at, 4, &value);
        if (is_hex &&
            !put_text(reader, id, (Extent){address, 2}, (const uint8_t[]){value >> 8, value})) {
            return false;
        }
        if (reader->card[at + 4] == EBCDIC_BLANK) {
            break;
        }
    }
    return is_hex ||
           refuse(reader, "a REP card needs an address, an ID and half words, all in hex");
}

static bool read_relocation(Reader *reader, const uint8_t *ids, const uint8_t *item)
{
    Relocation relocation = {.address = load_be24(item + 1),
                             .length = ((item[0] & RLD_LENGTH) >> 2) + 1,
                             .subtract = item[0] & RLD_SUBTRACT};
    if (item[0] & RLD_OTHER_TYPES) {
        return refuse(reader, "the relocation flags %02X are not those of an A or V constant",
                      item[0]);
    }
    if (!find_section(reader, load_be16(ids), &relocation.target) ||
        !find_place(reader, load_be16(ids + 2), (Extent){relocation.address, relocation.length},
                    &relocation.section)) {
        return false;
    }
    ARRAY_APPEND(&reader->module.relocations, relocation);
    return true;
}

static bool read_relocations(Reader *reader)
{
    const uint8_t *data = reader->card + DECK_DATA;
    const uint8_t *ids = NULL;
    unsigned count;
    bool is_sound = read_count(reader, DECK_DATA_SIZE, &count);
    for (unsigned at = 0; is_sound && at < count; at += 4) {
        if (ids == NULL) {
            ids = data + at;
            at += 4;
        }
        is_sound = at + 4 <= count ? read_relocation(reader, ids, data + at)
                                   : refuse(reader, "its last relocation is cut short");
        ids = data[at] & RLD_SAME_IDS ? ids : NULL;
    }
    return is_sound;
}

static void set_entry_by_name(Module *module, const char *name)
{
    module->entry_section = add_external(module, name, false);
    module->entry = 0;
}

static bool read_end(Reader *reader)
{
    const uint16_t id = load_be16(reader->card + DECK_ID);
    if (id != 0 && id != DECK_BLANK_ID) {
        reader->module.entry = load_be24(reader->card + DECK_ADDRESS);
        return find_section(reader, id, &reader->module.entry_section);
    }
    if (reader->card[DECK_DATA] > EBCDIC_BLANK) {
        set_entry_by_name(&reader->module, field_at(reader->card + DECK_DATA, ESD_NAME_SIZE).text);
    }
    return true;
}

static bool read_contents(Reader *reader)
{
    static const struct {
        const char *kind;
        bool (*read)(Reader *reader);
    } KINDS[] = {{"TXT", read_text},
                 {"RLD", read_relocations},
                 {"ESD", read_labels},
                 {"REP", read_patch},
                 {"END", read_end}};
    for (size_t i = 0; i < COUNT_OF(KINDS); i++) {
        if (is_kind(reader->card, KINDS[i].kind)) {
            return KINDS[i].read(reader);
        }
    }
    return is_kind(reader->card, "SYM") ||
           ebcdic_trimmed_length(reader->card, DECK_SEQUENCE) == 0 ||
           refuse(reader,
                  "it stands within a module, but is no ESD, TXT, RLD, REP, SYM or END card");
}

/* The dictionary goes first, since an item may be used before the card that defines it. */
static bool read_module(Reader *reader, const uint8_t *first)
{
    for (reader->card = first; reader->card < reader->end_card; reader->card += CARD_COLUMNS) {
        if (is_kind(reader->card, "ESD") && !read_sections(reader)) {
            return false;
        }
    }
    for (reader->card = first; reader->card <= reader->end_card; reader->card += CARD_COLUMNS) {
        if (!read_contents(reader)) {
            return false;
        }
    }
    for (size_t i = 0; i < reader->module.sections.count; i++) {
        section_tidy_text(&reader->module.sections.items[i]);
    }
    return true;
}

static bool find_end_card(Reader *reader, const uint8_t *end)
{
    for (reader->end_card = reader->card; reader->end_card < end;
         reader->end_card += CARD_COLUMNS) {
        if (is_kind(reader->end_card, "END")) {
            return true;
        }
    }
    return refuse(reader, "the module that starts here has no END card");
}

/* Of the cards between modules, only the linkage editor's ENTRY statement means anything here. */
static void read_statement(const uint8_t *card, Field *entry)
{
    const Field statement = field_at(card, DECK_SEQUENCE - 1);
    char verb[ESD_NAME_SIZE];
    Field operand;
    if (card[0] == EBCDIC_BLANK && sscanf(statement.text, "%7s %72s", verb, operand.text) == 2 &&
        strcmp(verb, "ENTRY") == 0) {
        *entry = operand;
    }
}

static bool read_modules(Reader *reader, size_t length, CodePage code_page, Modules *modules)
{
    const uint8_t *end = reader->bytes + length;
    const size_t first = modules->count;
    Field entry = {""};
    while (reader->card < end) {
        if (reader->card[0] != DECK_MARK) {
            read_statement(reader->card, &entry);
            reader->card += CARD_COLUMNS;
            continue;
        }
        reader->module = module_new(reader->name, code_page);
        if (!find_end_card(reader, end) || !read_module(reader, reader->card)) {
            module_free(&reader->module);
            return false;
        }
        ARRAY_APPEND(modules, reader->module);
    }
    if (entry.text[0] != '\0' && modules->count > first) {
        set_entry_by_name(&modules->items[first], entry.text);
    }
    return true;
}

static void name_after_section(Module *module)
{
    const int32_t first = module_first_code(module);
    char *name = format_string("%s(%s)", module->name,
                               first == NO_SECTION ? "" : module->sections.items[first].name);
    free(module->name);
    module->name = name;
}

bool object_deck_read(const char *name, const uint8_t *bytes, size_t length, CodePage code_page,
                      Modules *modules, Error *error)
{
    Reader reader = {.name = name, .bytes = bytes, .error = error, .card = bytes};
    if (length % CARD_COLUMNS != 0) {
        reader.card += length;
        return refuse(&reader, "the object deck is cut short: this card has %zu of its %d bytes",
                      length % CARD_COLUMNS, CARD_COLUMNS);
    }
    reader.meanings = allocate(UINT16_MAX + 1, sizeof(Meaning));
    const size_t first = modules->count;
    const bool is_sound = read_modules(&reader, length, code_page, modules);
    for (size_t i = first; modules->count > first + 1 && i < modules->count; i++) {
        name_after_section(&modules->items[i]);
    }
    free(reader.meanings);
    return is_sound;
}
