/* Directives that define a symbol, move the location counter or make bytes
 * (11.9, 12.2, 12.3, 12.7). */
#include "asm/generator/directives.h"

#include "asm/generator/addresses.h"
#include "asm/generator/constants.h"
#include "asm/generator/literals.h"
#include "asm/generator/sections.h"
#include "asm/generator/state.h"
#include "asm/listing/listing.h"
#include "mem/bytes.h"
#include "mem/host_text.h"
#include "mem/utf8.h"

static const SymbolKind OTHER = {'U', 1};

/* Returns how many there are, or 0 if that is wrong. */
static size_t split_operands(Assembler *as, Span *operands, size_t least, size_t most,
                             const char *form)
{
    const Fields *fields = as->statement->fields;
    const size_t count = items_split(span_of(fields->operand), operands, most);
    if (count < least || count > most) {
        source_error(as, 'E', fields->operand, "%s is written %s", as->statement->operation->name,
                     form);
        return 0;
    }
    return count;
}

static uint32_t absolute_or_zero(Assembler *as, Span text, Range range)
{
    int64_t number;
    return evaluate_absolute(as, text, IN_OPERAND, range, &number) ? (uint32_t)number : 0;
}

void ccw_directive(Assembler *as)
{
    location_align(as, DOUBLE_WORD, true);
    const Value here = location_take(as, DOUBLE_WORD);
    symbol_define_label(as, &here, (SymbolKind){'W', 1});
    uint8_t bytes[DOUBLE_WORD] = {0};
    Span operands[4];
    if (as->is_final_pass && split_operands(as, operands, 4, 4, "code,address,flags,count") > 0) {
        bytes[0] = (uint8_t)absolute_or_zero(as, operands[0], (Range){"a command code", 0, 255});
        constant_encode_address(as, operands[1], bytes, 1, 3);
        bytes[4] = (uint8_t)absolute_or_zero(as, operands[2], (Range){"the flags", 0, 255});
        store_be16(bytes + 6,
                   (uint16_t)absolute_or_zero(as, operands[3], (Range){"a count", 0, 65535}));
    }
    section_emit(as, bytes, sizeof bytes);
}

static bool read_cnop(Assembler *as, int64_t *byte, int64_t *boundary)
{
    Span operands[2];
    if (split_operands(as, operands, 2, 2, "byte,boundary") == 0 ||
        !evaluate_absolute(as, operands[0], IN_LAYOUT, (Range){"the byte", 0, 6}, byte) ||
        !evaluate_absolute(as, operands[1], IN_LAYOUT, (Range){"the boundary", 4, 8}, boundary)) {
        return false;
    }
    return (*boundary % 4 == 0 && *byte % 2 == 0 && *byte < *boundary) ||
           source_error(as, 'E', operands[0].text, "CNOP takes 0,4 or 2,4, or 0, 2, 4 or 6 and 8");
}

void cnop_directive(Assembler *as)
{
    static const uint8_t nopr[] = {0x07, 0x00};
    location_align(as, 2, true);
    const Value here = location_take(as, 1);
    if (symbol_define_label(as, &here, (SymbolKind){'I', 1}) != NULL) {
        extension_used(as, 'N', as->statement->fields->label, "a label on CNOP");
    }
    int64_t byte;
    int64_t boundary;
    if (read_cnop(as, &byte, &boundary)) {
        while (location_now(as) % boundary != byte && !as->has_stopped) {
            section_emit(as, nopr, sizeof nopr);
        }
    }
}

/* An omitted one keeps its default. */
static void read_attribute(Assembler *as, Span text, Range range, int64_t *attribute)
{
    if (text.length > 0) {
        evaluate_absolute(as, text, IN_LAYOUT, range, attribute);
    }
}

static void read_equ_attributes(Assembler *as, const Span *operands, Value *value, SymbolKind *kind)
{
    int64_t length = value->length;
    int64_t type = -1;
    const int64_t longest = is_strict(as) ? OS4_LENGTH_ATTRIBUTE : LOCATION_LIMIT;
    read_attribute(as, operands[1], (Range){"a length attribute", 0, longest}, &length);
    read_attribute(as, operands[2], (Range){"a type attribute", 0, 255}, &type);
    value->length = (uint32_t)length;
    if (type >= 0) {
        extension_used(as, 'E', operands[2].text, "a type in EQU");
        const uint32_t letter = ebcdic_to_unicode(as->options->code_page, (uint8_t)type);
        *kind = letter >= 'A' && letter <= 'Z' ? (SymbolKind){(char)letter, 1} : *kind;
    }
}

void equ_directive(Assembler *as)
{
    if (*as->statement->fields->label == '\0') {
        source_error(as, 'N', NULL, "EQU needs a label, in column 1");
    }
    Span operands[3] = {0};
    Value value;
    SymbolKind kind = OTHER;
    const bool has_value = split_operands(as, operands, 1, 3, "value or value,length") > 0 &&
                           evaluate_operand(as, operands[0], IN_LAYOUT, &value);
    if (has_value) {
        read_equ_attributes(as, operands, &value, &kind);
        listing_note_address(as, 0, value.number);
    }
    symbol_define_label(as, has_value ? &value : NULL, kind);
}

static bool read_origin(Assembler *as, Span text, Value *origin)
{
    const int32_t section = section_current(as);
    if (text.length == 0 || span_is(text, ",")) {
        origin->number = as->generator->counter->highest;
        return true;
    }
    if (!evaluate_operand(as, text, IN_LAYOUT, origin)) {
        return false;
    }
    if (value_section(origin) != section) {
        return source_error(as, 'A', text.text, "ORG needs an address in the current section%s",
                            value_is_absolute(origin) ? ", such as its name plus a number" : "");
    }
    return origin->number >= section_at(as, section)->address ||
           source_error(as, 'L', text.text, "this lies before the start of the section");
}

/* The label gets the new location (12.3.6), where IBM's gives it the old. */
void org_directive(Assembler *as)
{
    Value origin = absolute_value(location_now(as));
    if (read_origin(as, span_of(as->statement->fields->operand), &origin)) {
        location_set(as, (uint64_t)origin.number);
    }
    const Value here = location_take(as, 1);
    symbol_define_label(as, &here, OTHER);
}

void ltorg_directive(Assembler *as)
{
    location_now(as);
    const bool can_hold = section_at(as, section_current(as))->kind == SECTION_CONTROL;
    if (can_hold) {
        location_align(as, DOUBLE_WORD, true);
    }
    const Value here = location_take(as, 1);
    symbol_define_label(as, &here, OTHER);
    if (can_hold) {
        literals_place(as);
    } else {
        source_error(as, 'I', NULL, "a dummy or common section cannot hold literals");
    }
}

void code_directive(Assembler *as)
{
    as->is_ascii = as->statement->operation->directive == DIRECTIVE_ASCII;
}

/* REPRO's card is as it stands, with nothing doubled. */
static void punch_text(Assembler *as, Span text, bool is_string)
{
    uint8_t card[CARD_COLUMNS];
    memset(card, EBCDIC_BLANK, sizeof card);
    const char *next = text.text;
    for (size_t column = 0; next < span_end(text); column++) {
        const char *at = next;
        const uint32_t character = is_string ? string_next(&next) : utf8_next(&next);
        if (column == sizeof card) {
            source_error(as, 'E', at, "a card holds only 80 characters");
            return;
        }
        if (!ebcdic_from_unicode(as->options->code_page, character, &card[column])) {
            source_error(as, 'E', at, "%s has no EBCDIC code", unicode_name(character).text);
        }
    }
    bytes_append(&as->module->punched, card, sizeof card);
    section_charge(as, sizeof card);
}

void punch_directive(Assembler *as)
{
    const Span operand = span_of(as->statement->fields->operand);
    if (as->statement->operation->directive == DIRECTIVE_REPRO) {
        punch_text(as, operand, false);
    } else if (span_is_string(operand)) {
        punch_text(as, span_inside(operand), true);
    } else {
        source_error(as, 'E', operand.text, "PUNCH takes a string in apostrophes");
    }
}

void push_directive(Assembler *as)
{
    const bool pushes = as->statement->operation->directive == DIRECTIVE_PUSH;
    const Span field = span_of(as->statement->fields->operand);
    Span what;
    for (Items operands = {field.text, span_end(field)}; items_next(&operands, &what);) {
        if (span_is(what, "PRINT")) {
            listing_note_push(as, pushes);
        } else if (!span_is(what, "USING")) {
            syntax_error(as, what.text, "USING or PRINT");
        } else if (pushes && as->generator->pushed_usings.count == PUSH_NESTING_LIMIT) {
            limit_error(as, 'Z', NULL, "more than %d levels of PUSH (the PUSH nesting limit)",
                        PUSH_NESTING_LIMIT);
        } else if (pushes) {
            usings_push(as);
        } else if (!usings_pop(as)) {
            source_error(as, 'S', what.text, "there has been no PUSH USING");
        }
    }
}
