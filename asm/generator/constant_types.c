/* How each type of constant turns a value into bytes (11.7, 11.8). */
#include "asm/generator/constants.h"

#include "asm/generator/addresses.h"
#include "asm/generator/decimal.h"
#include "asm/generator/sections.h"
#include "asm/generator/state.h"
#include "mem/bytes.h"
#include "mem/hex.h"

enum {
    PLUS = 0xC,
    MINUS = 0xD,
    EBCDIC_ZONE = 0xF0,
    ASCII_ZONE = 0x30,
};

static void warn_truncated(Assembler *as, Span value, uint32_t length)
{
    source_warning(as, 'T', value.text, "this value is cut short to fit in %u byte%s", length,
                   plural(length));
}

/* ---- C ---- */

static uint32_t measure_characters(Span value)
{
    return (uint32_t)string_length(value);
}

static void encode_characters(Assembler *as, const Constant *constant, Span value, uint8_t *bytes,
                              uint32_t length)
{
    (void)constant;
    const uint8_t blank = as->is_ascii ? ' ' : EBCDIC_BLANK;
    memset(bytes, blank, length);
    bool is_cut = false;
    const char *next = value.text;
    for (uint32_t i = 0; next < span_end(value); i++) {
        uint8_t code;
        if (!string_next_code(as, &next, &code)) {
            return;
        }
        if (i < length) {
            bytes[i] = code;
        }
        is_cut |= i >= length && code != blank;
    }
    if (is_cut) {
        warn_truncated(as, value, length);
    }
}

/* ---- X, B, P and Z ---- */

/* Signs, points and blanks take no room. */
static uint32_t count_digits(Span value)
{
    uint32_t count = 0;
    for (size_t i = 0; i < value.length; i++) {
        count += !is_one_of(value.text[i], "+-. ");
    }
    return count;
}

static uint32_t measure_hexadecimal(Span value)
{
    return (count_digits(value) + 1) / 2;
}

static uint32_t measure_binary(Span value)
{
    return (count_digits(value) + 7) / 8;
}

static uint32_t measure_packed(Span value)
{
    return count_digits(value) / 2 + 1;
}

typedef struct {
    const char *name;
    int base;
    unsigned width, offset; /* of a digit, and of the last one from the right, in bits */
} DigitForm;

static bool check_digits(Assembler *as, Span value, DigitForm form)
{
    bool takes_point = form.base == 10;
    for (const char *next = value.text; next < span_end(value); next++) {
        const int digit = hex_digit_value(*next);
        if (*next == '.' && takes_point) {
            takes_point = false;
        } else if (*next != ' ' && (digit < 0 || digit >= form.base)) {
            return syntax_error(as, next, form.name);
        }
    }
    return count_digits(value) > 0 || syntax_error(as, span_end(value), form.name);
}

static void place_digits(Assembler *as, Span value, DigitForm form, uint8_t *bytes, uint32_t length)
{
    if (!check_digits(as, value, form)) {
        return;
    }
    bool is_cut = false;
    size_t bit = form.offset;
    for (size_t i = value.length; i-- > 0;) {
        const int digit = hex_digit_value(value.text[i]);
        if (digit >= 0 && bit / 8 < length) {
            bytes[length - 1 - bit / 8] |= (uint8_t)(digit << bit % 8);
        }
        is_cut |= digit > 0 && bit / 8 >= length;
        bit += digit >= 0 ? form.width : 0;
    }
    if (is_cut) {
        warn_truncated(as, value, length);
    }
}

static void encode_bits(Assembler *as, const Constant *constant, Span value, uint8_t *bytes,
                        uint32_t length)
{
    const DigitForm form = constant->type->letter == 'X'
                               ? (DigitForm){"a hexadecimal digit", 16, 4, 0}
                               : (DigitForm){"a binary digit", 2, 1, 0};
    place_digits(as, value, form, bytes, length);
}

static uint8_t take_sign(Span *value)
{
    const char first = *value->text;
    if (first == '+' || first == '-') {
        *value = (Span){value->text + 1, value->length - 1};
    }
    return first == '-' ? MINUS : PLUS;
}

static void encode_packed(Assembler *as, const Constant *constant, Span value, uint8_t *bytes,
                          uint32_t length)
{
    (void)constant;
    bytes[length - 1] = take_sign(&value);
    place_digits(as, value, (DigitForm){"a decimal digit", 10, 4, 4}, bytes, length);
}

static void encode_zoned(Assembler *as, const Constant *constant, Span value, uint8_t *bytes,
                         uint32_t length)
{
    (void)constant;
    memset(bytes, as->is_ascii ? ASCII_ZONE : EBCDIC_ZONE, length);
    bytes[length - 1] = (uint8_t)(take_sign(&value) << 4);
    place_digits(as, value, (DigitForm){"a decimal digit", 10, 8, 0}, bytes, length);
}

/* ---- H, F, E and D ---- */

static bool read_number(Assembler *as, const Constant *constant, Span value, Decimal *number)
{
    const char *end = decimal_read(value, number);
    if (value.length == 0 || end != span_end(value)) {
        return syntax_error(as, end, "a decimal number");
    }
    if (number->has_exponent) {
        extension_used(as, 'E', value.text, "exponents");
    }
    number->exponent += (int)constant->exponent;
    return true;
}

/* The manual drops a fraction (11.7.6). Scaling is IBM's, and rounds as IBM does. */
static void encode_fixed(Assembler *as, const Constant *constant, Span value, uint8_t *bytes,
                         uint32_t length)
{
    Decimal number;
    if (!read_number(as, constant, value, &number)) {
        return;
    }
    const bool rounds = number.has_exponent || constant->scale_text.text != NULL ||
                        constant->exponent_text.text != NULL;
    if (decimal_to_fixed(&number, (int)constant->scale, rounds, bytes, length)) {
        return;
    }
    if (constant->length > 0) {
        warn_truncated(as, value, length);
    } else {
        source_error(as, 'T', value.text, "%.*s does not fit in a %s word", SPAN(value),
                     length == 2 ? "half" : "full");
    }
}

static void encode_float(Assembler *as, const Constant *constant, Span value, uint8_t *bytes,
                         uint32_t length)
{
    Decimal number;
    if (read_number(as, constant, value, &number) &&
        !decimal_to_float(&number, (int)constant->scale, bytes, length)) {
        source_error(as, 'E', value.text,
                     "floating point reaches only from about 5.4E-79 to 7.2E75");
    }
}

/* ---- Y, A, V and S ---- */

static void place_address(Assembler *as, Span text, const Value *value, uint8_t *bytes,
                          uint32_t offset, uint32_t length)
{
    if (length == 1 && !value_is_absolute(value)) {
        source_error(as, 'E', text.text, "an address cannot be relocated in one byte");
        return;
    }
    const uint32_t moved = length < 4 ? length : 4; /* AL8 is relocated in its low word */
    const int64_t room = INT64_C(1) << 8 * moved;
    if (value->number >= room || value->number < -room / 2) {
        warn_truncated(as, text, length);
    }
    uint8_t whole[DOUBLE_WORD];
    store_be64(whole, (uint64_t)value->number);
    memcpy(bytes + offset, whole + sizeof whole - length, length);
    section_relocate(as, text.text, value, offset + length - moved, (uint8_t)moved);
}

void constant_encode_address(Assembler *as, Span text, uint8_t *bytes, uint32_t offset,
                             uint32_t length)
{
    Value value;
    if (evaluate_operand(as, text, IN_OPERAND, &value)) {
        place_address(as, text, &value, bytes, offset, length);
    }
}

static void encode_address(Assembler *as, const Constant *constant, Span text, uint8_t *bytes,
                           uint32_t length)
{
    const size_t relocations = as->module->relocations.count;
    if (length > 4 && length < DOUBLE_WORD) {
        source_error(as, 'E', constant->length_text.text, "an address is 1 to 4 bytes long, or 8");
    }
    constant_encode_address(as, text, bytes, 0, length);
    if (constant->type->letter == 'A' && length == 2 &&
        as->module->relocations.count > relocations) {
        extension_used(as, 'E', text.text, "a relocatable AL2 constant");
    }
}

/* What this section or module offers under that name needs no linker (11.8.4). */
static void encode_external(Assembler *as, const Constant *constant, Span name, uint8_t *bytes,
                            uint32_t length)
{
    (void)constant;
    if (!symbol_check(as, name)) {
        return;
    }
    const SymbolEntry *symbol = symbol_find(as, name);
    Value value = symbol != NULL ? symbol_value(symbol) : absolute_value(0);
    if (as->place != NULL || (symbol != NULL && (symbol->is_entry || symbol->type == 'J' ||
                                                 value_section(&value) == section_current(as)))) {
        constant_encode_address(as, name, bytes, 0, length);
        return;
    }
    const int32_t external = section_named(as, SECTION_EXTERNAL, symbol_name(as, name));
    if (external != NO_SECTION) {
        value = relocatable_value(external, 0);
        place_address(as, name, &value, bytes, 0, length);
    }
}

static void encode_base_displacement(Assembler *as, const Constant *constant, Span text,
                                     uint8_t *bytes, uint32_t length)
{
    (void)constant, (void)length;
    Address address;
    if (address_read(as, text, (AddressForm){.inner = INNER_NONE}, &address)) {
        store_be16(bytes, address.field);
    }
}

static const ConstantType TYPES[] = {
    {'C', 0, false, 1, LOCATION_LIMIT, measure_characters, encode_characters},
    {'X', 0, false, 1, LOCATION_LIMIT, measure_hexadecimal, encode_bits},
    {'B', 0, false, 1, LOCATION_LIMIT, measure_binary, encode_bits},
    {'P', 0, false, 1, 16, measure_packed, encode_packed},
    {'Z', 0, false, 1, 16, count_digits, encode_zoned},
    {'H', 2, false, 1, 8, NULL, encode_fixed},
    {'F', 4, false, 1, 8, NULL, encode_fixed},
    {'E', 4, false, 1, 8, NULL, encode_float},
    {'D', 8, false, 1, 8, NULL, encode_float},
    {'Y', 2, true, 1, 2, NULL, encode_address},
    {'A', 4, true, 1, 8, NULL, encode_address},
    {'S', 2, true, 2, 2, NULL, encode_base_displacement},
    {'V', 4, true, 3, 4, NULL, encode_external},
};

const ConstantType *constant_type(char letter)
{
    for (size_t i = 0; i < COUNT_OF(TYPES); i++) {
        if (TYPES[i].letter == letter) {
            return &TYPES[i];
        }
    }
    return NULL;
}
