#include "frontend/monitor/language/field.h"

#include <ctype.h>
#include <stdlib.h>
#include <strings.h>
#include <sys/param.h>

#include "frontend/monitor/language/words.h"
#include "frontend/monitor/view.h"
#include "mem/bytes.h"
#include "mem/hex.h"
#include "mem/nearest.h"

enum {
    LONGEST_NUMBER = 16, /* bytes */
    LONGEST_SHOWN = 256,
};

static const struct {
    const char *word;
    char type;
    uint32_t length;
} TYPES[] = {
    {"hex", 'X', 0},     {"characters", 'C', 0},  {"char", 'C', 0},  {"packed", 'P', 0},
    {"zoned", 'Z', 0},   {"binary", 'B', 0},      {"word", 'F', 4},  {"half", 'H', 2},
    {"address", 'A', 4}, {"short", 'E', 4},       {"float", 'E', 4}, {"long", 'D', 8},
    {"double", 'D', 8},  {"instruction", 'I', 2}, {"ccw", 'W', 8},
};

Shape shape_of_symbol(const Machine *machine, const Symbol *symbol, uint32_t address)
{
    const Home home = view_home(machine, address);
    const SourceLine *line = module_line_at(home.index, home.address);
    if (line != NULL && line->is_instruction && line->address == home.address) {
        return (Shape){'I', line->length, 1};
    }
    if (symbol->type == 'J' || symbol->length == 0 ||
        (symbol->type == 'U' && symbol->length == 1)) {
        return (Shape){0};
    }
    return (Shape){symbol->type, symbol->length, MAX(symbol->count, 1)};
}

static bool parse_length(const char *text, uint32_t *length)
{
    if (toupper((unsigned char)text[0]) != 'L' || !isdigit((unsigned char)text[1])) {
        return false;
    }
    char *end;
    const unsigned long number = strtoul(text + 1, &end, 10);
    *length = (uint32_t)number;
    return *end == '\0' && number > 0 && number <= STORAGE_LARGEST;
}

bool shape_parse(const char *text, Shape *shape, Error *error)
{
    Nearest nearest = nearest_to(text);
    for (size_t i = 0; i < COUNT_OF(TYPES); i++) {
        *shape = (Shape){TYPES[i].type, TYPES[i].length, 1};
        if (strcasecmp(text, TYPES[i].word) == 0 ||
            (toupper((unsigned char)text[0]) == shape->type &&
             (text[1] == '\0' || parse_length(text + 1, &shape->length)))) {
            return true;
        }
        nearest_consider(&nearest, TYPES[i].word);
    }
    return refuse_unknown("type", text, nearest.name, error);
}

bool field_check(const Machine *machine, uint32_t address, uint64_t length, Error *error)
{
    if (address >= machine->storage.size) {
        return error_set(error, "%s is beyond the end of storage",
                         view_address(machine, address).text);
    }
    return length <= machine->storage.size - address ||
           error_set(error, "the field at %s runs past the end of storage",
                     view_address(machine, address).text);
}

/* Each step is exact. ldexpl would make every start of u90 load the maths library. */
long double real_from_bits(uint64_t bits)
{
    long double size = (long double)(bits << 8 >> 8) * 0x1p-312L; /* 14 digits, and 16 to the -64 */
    for (unsigned characteristic = bits >> 56 & 0x7F; characteristic > 0; characteristic--) {
        size *= 16;
    }
    return bits >> 63 ? -size : size;
}

static Natural bits_of(const uint8_t *bytes, uint32_t length)
{
    Natural bits = 0;
    for (uint32_t i = 0; i < length; i++) {
        bits = bits << 8 | bytes[i];
    }
    return bits;
}

/* Zones are not checked, since PACK does not check them either. */
static bool read_decimal(const uint8_t *bytes, uint32_t length, bool packed, Value *value)
{
    const uint32_t digits = packed ? 2 * length - 1 : length;
    const unsigned sign = packed ? bytes[length - 1] & 0xF : bytes[length - 1] >> 4;
    Integer number = 0;
    for (uint32_t i = 0; i < digits; i++) {
        const unsigned digit = (packed ? bytes[i / 2] >> (i % 2 == 0 ? 4 : 0) : bytes[i]) & 0xF;
        if (digit > 9) {
            return false;
        }
        number = number * 10 + digit;
    }
    *value = value_number(sign == 0xB || sign == 0xD ? -number : number);
    return sign > 9;
}

static bool read_number(const uint8_t *bytes, Shape shape, Value *value)
{
    const Natural bits = bits_of(bytes, shape.length);
    const unsigned spare = 8 * (LONGEST_NUMBER - shape.length);
    switch (shape.type) {
    case 'P':
    case 'Z':
        return read_decimal(bytes, shape.length, shape.type == 'P', value);
    case 'D':
    case 'E':
    case 'L':
        *value = (Value){VALUE_REAL, .real = real_from_bits((uint64_t)(bits << spare >> 64))};
        return true;
    case 'F':
    case 'H':
        *value = shape.length == 4 ? value_word((uint32_t)bits)
                                   : value_number((Integer)(bits << spare) >> spare);
        return true;
    default:
        *value = shape.length == 4 ? value_word((uint32_t)bits) : value_number((Integer)bits);
        return true;
    }
}

bool field_value(const Machine *machine, Field field, Value *value, Error *error)
{
    if (field.shape.length == 0 || field.shape.length > LONGEST_NUMBER) {
        return error_set(error, "a number has 1 to %d bytes, and the field at %s has %u",
                         LONGEST_NUMBER, view_place(machine, field.address).text,
                         field.shape.length);
    }
    return field_check(machine, field.address, field.shape.length, error) &&
           (read_number(machine->storage.bytes + field.address, field.shape, value) ||
            error_set(error, "the field at %s is not %s decimal",
                      view_place(machine, field.address).text,
                      field.shape.type == 'P' ? "packed" : "zoned"));
}

int print_hex(const uint8_t *bytes, size_t length, size_t most, FILE *output)
{
    hex_print(bytes, MIN(length, most), output);
    fputs(length > most ? ".." : "", output);
    return 2 * (int)MIN(length, most + 1);
}

void print_characters(const Machine *machine, const uint8_t *codes, size_t length, FILE *output)
{
    char *text = allocate(EBCDIC_TEXT_SIZE(length), 1);
    ebcdic_to_text(machine->code_page, codes, length, '.', text);
    fputs(text, output);
    free(text);
}

static void print_bits(const uint8_t *bytes, uint32_t length, FILE *output)
{
    fputs("  B'", output);
    for (uint32_t bit = 0; bit < 8 * length; bit++) {
        fputc(bytes[bit / 8] & (0x80 >> bit % 8) ? '1' : '0', output);
    }
    fputc('\'', output);
}

static void print_address(const Machine *machine, uint32_t address, FILE *output)
{
    const AddressName name = view_name(machine, machine_absolute_address(machine, address));
    if (address != 0 && name.text[0] != '\0') {
        fprintf(output, "  A(%s)", name.text);
    }
}

static void print_number(const uint8_t *bytes, Shape shape, FILE *output)
{
    Value value;
    if (!read_number(bytes, shape, &value)) {
        fprintf(output, "  not %s decimal", shape.type == 'P' ? "packed" : "zoned");
    } else if (shape.type == 'E') {
        fprintf(output, "  E'%.7Lg'", value.real);
    } else {
        fprintf(output, "  %c'%s'", shape.type, value_decimal(value).text);
    }
}

void field_print(const Machine *machine, Field field, FILE *output)
{
    const uint8_t *bytes = machine->storage.bytes + field.address;
    const uint32_t length = field.shape.length;
    const char type = field.shape.type;
    print_hex(bytes, length, type == 'C' ? 8 : LONGEST_NUMBER, output);
    if (type == 'C') {
        fputs("  C'", output);
        print_characters(machine, bytes, MIN(length, LONGEST_SHOWN), output);
        fputs(length > LONGEST_SHOWN ? "'.." : "'", output);
    } else if (type == 'W' && length == 8) {
        fprintf(output, "  CCW X'%02X',X'%06X',X'%02X',%u", bytes[0], load_be24(bytes + 1),
                bytes[4], load_be16(bytes + 6));
    } else if (type == 'B' && length <= LONGEST_NUMBER) {
        print_bits(bytes, length, output);
    } else if (type != 0 && strchr("AVY", type) != NULL && length <= 4) {
        print_address(machine, (uint32_t)bits_of(bytes, length), output);
    } else if (type != 0 && strchr("PZFHDEL", type) != NULL && length <= LONGEST_NUMBER) {
        print_number(bytes, field.shape, output);
    }
}
