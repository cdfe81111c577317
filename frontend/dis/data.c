#include "frontend/dis/data.h"

#include <stdio.h>
#include <string.h>

#include "mem/bytes.h"
#include "mem/hex.h"

enum {
    HEX_BYTES = 8,
    SHORTEST_STRING = 4,
    LONGEST_STRING = 48,
    SHORTEST_REPEAT = 9,
    LONGEST_FIELD = 256,
};

typedef struct {
    const Survey *survey;
    uint32_t address;
    const uint8_t *bytes;
    const Symbol *field; /* whose DC or DS this is, or NULL */
} Place;

/* Whether a statement that began at the place may take in the byte at `offset`. */
static bool continues(const Place *place, uint32_t offset)
{
    const uint8_t first = *survey_mark(place->survey, place->address);
    const uint8_t mark = *survey_mark(place->survey, place->address + offset);
    return offset == 0 ||
           (place->address + offset < place->survey->end && !((first ^ mark) & MARK_TEXT) &&
            !(mark & (MARK_TAKEN | MARK_SYMBOL | MARK_TARGET)));
}

static uint32_t room(const Place *place, uint64_t wanted)
{
    uint32_t length = 0;
    while (length < wanted && continues(place, length)) {
        length++;
    }
    return length;
}

/* Only characters with one code in both pages are written as such, so that the source needs no
 * --codepage. The two that would have to be doubled are left out too. */
static char plain_character(uint8_t code)
{
    const uint32_t character = ebcdic_to_unicode(CODE_PAGE_UNIVAC, code);
    const bool is_plain = character == ebcdic_to_unicode(CODE_PAGE_037, code) &&
                          character != '\'' && character != '&';
    return (char)(is_plain ? character : 0);
}

static uint32_t string_length(const Place *place, uint32_t from)
{
    uint32_t end = from;
    while (end - from < LONGEST_STRING && continues(place, end) &&
           plain_character(place->bytes[end]) != 0) {
        end++;
    }
    return end - from;
}

static uint32_t repeat_length(const Place *place, uint32_t from, uint32_t limit)
{
    uint32_t end = from;
    while (end - from < limit && continues(place, end) && place->bytes[end] == place->bytes[from]) {
        end++;
    }
    return end - from;
}

/* The length that a type implies, which is also its boundary; 0 if it has none. */
static uint32_t implied_length(char type)
{
    return type == 'D' ? 8 : strchr("FEAV", type) != NULL ? 4 : strchr("HYS", type) != NULL ? 2 : 0;
}

static bool is_natural(const Place *place)
{
    const uint32_t length = implied_length(place->field->type);
    return length != 0 && length == place->field->length && place->address % length == 0;
}

static DataStatement reserve(const Place *place)
{
    DataStatement statement = {.operation = "DS"};
    const Symbol *field = place->field;
    if (field == NULL || room(place, symbol_data_size(field)) < symbol_data_size(field) ||
        field->length > LONGEST_FIELD) {
        statement.length = room(place, UINT32_MAX);
        snprintf(statement.operand, sizeof statement.operand, "%uX", statement.length);
        return statement;
    }
    char count[12] = "";
    if (field->count > 1) {
        snprintf(count, sizeof count, "%u", field->count);
    }
    if (is_natural(place) && strchr("DEFHA", field->type) != NULL) {
        snprintf(statement.operand, sizeof statement.operand, "%s%c", count, field->type);
    } else {
        const bool keeps_type =
            field->type == 'C' || (strchr("PZ", field->type) != NULL && field->length <= 16);
        snprintf(statement.operand, sizeof statement.operand, "%s%cL%u", count,
                 keeps_type ? field->type : 'X', field->length);
    }
    statement.length = field->length * field->count;
    return statement;
}

static bool as_integer(const Place *place, DataStatement *statement)
{
    const char type = place->field->type;
    if ((type != 'F' && type != 'H') || !is_natural(place)) {
        return false;
    }
    const int32_t value =
        type == 'F' ? (int32_t)load_be32(place->bytes) : (int16_t)load_be16(place->bytes);
    snprintf(statement->operand, sizeof statement->operand, "%c'%d'", type, value);
    return true;
}

static bool as_packed(const Place *place, DataStatement *statement)
{
    const uint32_t length = place->field->length;
    char digits[2 * 16 + 1];
    if (place->field->type != 'P' || length > 16) {
        return false;
    }
    hex_format(place->bytes, length, digits);
    const size_t count = 2 * length - 1;
    const char sign = digits[count];
    digits[count] = '\0';
    const size_t zeros = strspn(digits, "0");
    if (strspn(digits, "0123456789") != count || (sign != 'C' && (sign != 'D' || zeros == count))) {
        return false;
    }
    snprintf(statement->operand, sizeof statement->operand, "PL%u'%s%s'", length,
             sign == 'D' ? "-" : "", digits + (zeros < count ? zeros : count - 1));
    return true;
}

static DataStatement as_string(const Place *place, uint32_t length)
{
    char text[LONGEST_STRING + 1] = "";
    for (uint32_t i = 0; i < length; i++) {
        text[i] = plain_character(place->bytes[i]);
    }
    DataStatement statement = {.operation = "DC", .length = length};
    snprintf(statement.operand, sizeof statement.operand, "C'%s'", text);
    return statement;
}

static DataStatement as_repeat(const Place *place, uint32_t count)
{
    DataStatement statement = {.operation = "DC", .length = count};
    if (place->bytes[0] == EBCDIC_BLANK) {
        snprintf(statement.operand, sizeof statement.operand, "%uC' '", count);
    } else {
        snprintf(statement.operand, sizeof statement.operand, "%uX'%02X'", count, place->bytes[0]);
    }
    return statement;
}

/* It stops short of whatever has a better form. */
static DataStatement as_hex(const Place *place)
{
    uint32_t length = 1;
    while (length < HEX_BYTES && continues(place, length) &&
           string_length(place, length) < SHORTEST_STRING &&
           repeat_length(place, length, SHORTEST_REPEAT) < SHORTEST_REPEAT) {
        length++;
    }
    char digits[2 * HEX_BYTES + 1];
    hex_format(place->bytes, length, digits);
    DataStatement statement = {.operation = "DC", .length = length};
    snprintf(statement.operand, sizeof statement.operand, "X'%s'", digits);
    return statement;
}

static DataStatement define(const Place *place)
{
    const Symbol *field = place->field;
    const uint32_t repeats = repeat_length(place, 0, UINT32_MAX);
    DataStatement number = {.operation = "DC", .length = field != NULL ? field->length : 0};
    if (field != NULL && (field->count == 1 || repeats < SHORTEST_REPEAT) &&
        room(place, field->length) == field->length &&
        (as_integer(place, &number) || as_packed(place, &number))) {
        return number;
    }
    if (repeats >= SHORTEST_REPEAT) {
        return as_repeat(place, repeats);
    }
    const uint32_t characters = string_length(place, 0);
    const bool is_string =
        characters >= (field != NULL && field->type == 'C' ? 1 : SHORTEST_STRING);
    return is_string ? as_string(place, characters) : as_hex(place);
}

DataStatement data_statement(const Survey *survey, uint32_t address)
{
    const bool is_text = *survey_mark(survey, address) & MARK_TEXT;
    const Symbol *label = labels_find(survey, address);
    const uint32_t offset = label != NULL ? address - label->value : 0;
    const bool starts_item = label != NULL && offset < symbol_data_size(label) &&
                             (is_text ? offset % label->length : offset) == 0;
    const Place place = {survey, address, survey_bytes(survey, address),
                         starts_item ? label : NULL};
    return is_text ? define(&place) : reserve(&place);
}

DataStatement data_address_constant(const Survey *survey, const Relocation *constant)
{
    const Section *target = &survey->program->sections.items[constant->target];
    const uint32_t value = section_load(&survey->program->sections.items[constant->section],
                                        constant->address, constant->length);
    char name[OPERAND_NAME_SIZE];
    if (target->kind == SECTION_CONTROL) {
        labels_name(survey, value, name);
    } else if (value == target->address) {
        snprintf(name, sizeof name, "%s", common_label(target));
    } else {
        snprintf(name, sizeof name, "%s%+d", common_label(target),
                 (int32_t)(value - target->address));
    }
    DataStatement statement = {.operation = "DC", .length = constant->length};
    if (constant->length % 2 == 0 && constant->address % constant->length == 0) {
        snprintf(statement.operand, sizeof statement.operand, "%c(%s)",
                 constant->length == 4 ? 'A' : 'Y', name);
    } else {
        snprintf(statement.operand, sizeof statement.operand, "AL%u(%s)", constant->length, name);
    }
    return statement;
}
