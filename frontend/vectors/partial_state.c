/* The two halves of a vector. */
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "frontend/vectors/vector.h"
#include "mem/hex.h"
#include "mem/nearest.h"

/* Blanks may group the digits. Gives how many there are, or 0 if it is not hex. */
static size_t count_hex_digits(const char *text)
{
    size_t digits = 0;
    for (; text != NULL && *text != '\0'; text++) {
        if (*text != ' ' && hex_digit_value(*text) < 0) {
            return 0;
        }
        digits += *text != ' ';
    }
    return digits;
}

static bool read_hex(const char *text, uint64_t largest, uint64_t *value, Error *error)
{
    if (count_hex_digits(text) == 0) {
        return error_set(error, "must be a string of hex digits, such as \"1F\"");
    }
    for (*value = 0; *text != '\0'; text++) {
        if (*text == ' ') {
            continue;
        }
        if (*value > largest >> 4) {
            return error_set(error, "must be at most %" PRIX64, largest);
        }
        *value = *value << 4 | hex_digit_value(*text);
    }
    return true;
}

bool read_count(const json_t *json, uint64_t largest, uint64_t *count)
{
    const double real = json_real_value(json);
    const bool is_whole =
        json_is_real(json) && real >= 0 && real < 0x1p53 && real == (double)(uint64_t)real;
    *count = is_whole ? (uint64_t)real : (uint64_t)json_integer_value(json);
    return (is_whole || json_is_integer(json)) && *count <= largest;
}

static bool read_value(const StateFieldFacts *facts, const json_t *json, uint64_t *value,
                       Error *error)
{
    if (facts->digits == 0) {
        return read_count(json, facts->largest, value) ||
               error_set(error, "must be a whole number from 0 to %" PRIu64, facts->largest);
    }
    const char *text = json_string_value(json);
    if (!read_hex(text, facts->largest, value, error)) {
        return false;
    }
    /* A short PSW or floating-point number could be meant for either end. */
    return facts->digits < 16 || count_hex_digits(text) == 16 || strcmp(text, "0") == 0 ||
           error_set(error, "must have 16 hex digits, not %zu", count_hex_digits(text));
}

static bool read_bytes(const char *text, ByteArray *bytes, Error *error)
{
    const size_t digits = count_hex_digits(text);
    if (digits == 0 || digits % 2 != 0) {
        return error_set(error, "must be a string of whole bytes in hex, such as \"1A12\"");
    }
    *bytes = (ByteArray){allocate(digits / 2, 1), digits / 2, digits / 2};
    for (size_t digit = 0; *text != '\0'; text++) {
        if (*text != ' ') {
            bytes->items[digit / 2] = bytes->items[digit / 2] << 4 | hex_digit_value(*text);
            digit++;
        }
    }
    return true;
}

static bool read_key_byte(const char *text, ByteArray *bytes, Error *error)
{
    uint64_t key = 0;
    if (!read_hex(text, UINT8_MAX, &key, error)) {
        return false;
    }
    ARRAY_APPEND(bytes, (uint8_t)key);
    return key % KEY_READ_PROTECT == 0 ||
           error_set(error, "must be a key byte: the key, then 0, or 8 for read protection");
}

typedef bool ContentsReader(const char *text, ByteArray *bytes, Error *error);

static bool read_contents(Contents *contents, const char *address, const json_t *json,
                          ContentsReader *reader, uint32_t storage_size, Error *error)
{
    uint64_t value = 0;
    if (!read_hex(address, ADDRESS_MASK, &value, error)) {
        return prefix_error(error, "the address ");
    }
    contents->address = (uint32_t)value;
    return reader(json_string_value(json), &contents->bytes, error) &&
           (value + contents->bytes.count <= storage_size ||
            error_set(error, "lies beyond storage, whose last address is %X", storage_size - 1));
}

static bool read_contents_list(ContentsList *list, json_t *json, ContentsReader *reader,
                               uint32_t storage_size, Error *error)
{
    if (!json_is_object(json)) {
        return error_set(error, "must be an object whose keys are hex addresses");
    }
    const char *address;
    json_t *value;
    json_object_foreach(json, address, value)
    {
        ARRAY_APPEND(list, (Contents){0});
        if (!read_contents(&list->items[list->count - 1], address, value, reader, storage_size,
                           error)) {
            return prefix_error(error, "\"%.60s\": ", address);
        }
    }
    return true;
}

static bool read_field(PartialState *state, StateField field, const json_t *json, Error *error)
{
    FieldValue named = {field, 0};
    if (!read_value(&STATE_FIELDS[field], json, &named.value, error)) {
        return false;
    }
    ARRAY_APPEND(&state->fields, named);
    if (field == STATE_PSW) {
        state->fields.items[state->fields.count - 1] = state->fields.items[0];
        state->fields.items[0] = named;
    }
    return true;
}

static bool refuse_state_key(const char *key, Error *error)
{
    if (strcmp(key, "stop") == 0 || strcmp(key, "return_code") == 0) {
        return error_set(error, "\"%s\" belongs to --state alone", key);
    }
    Nearest nearest = nearest_to(key);
    nearest_consider(&nearest, "storage");
    nearest_consider(&nearest, "keys");
    for (StateField field = 0; field < STATE_FIELD_COUNT; field++) {
        nearest_consider(&nearest, STATE_FIELDS[field].key);
    }
    return refuse_key(key, nearest.name, error);
}

static bool read_key(PartialState *state, const char *key, json_t *json, uint32_t storage_size,
                     Error *error)
{
    StateField field = 0;
    while (field < STATE_FIELD_COUNT && strcmp(key, STATE_FIELDS[field].key) != 0) {
        field++;
    }
    bool good;
    if (field < STATE_FIELD_COUNT) {
        good = read_field(state, field, json, error);
    } else if (strcmp(key, "storage") == 0) {
        good = read_contents_list(&state->storage, json, read_bytes, storage_size, error);
    } else if (strcmp(key, "keys") == 0) {
        good = read_contents_list(&state->keys, json, read_key_byte, storage_size, error);
    } else {
        return refuse_state_key(key, error);
    }
    return good || prefix_error(error, "\"%s\": ", key);
}

bool partial_state_read(PartialState *state, json_t *json, uint32_t storage_size, Error *error)
{
    if (!json_is_object(json)) {
        return error_set(error, "must be an object");
    }
    const char *key;
    json_t *value;
    json_object_foreach(json, key, value)
    {
        if (!read_key(state, key, value, storage_size, error)) {
            return false;
        }
    }
    return true;
}

void partial_state_apply(const PartialState *state, CpuState *target)
{
    for (size_t i = 0; i < state->fields.count; i++) {
        state_field_set(target, state->fields.items[i].field, state->fields.items[i].value);
    }
}

bool partial_state_names(const PartialState *state, StateField field)
{
    for (size_t i = 0; i < state->fields.count; i++) {
        if (state->fields.items[i].field == field) {
            return true;
        }
    }
    return false;
}

static void free_contents(ContentsList *list)
{
    for (size_t i = 0; i < list->count; i++) {
        free(list->items[i].bytes.items);
    }
    free(list->items);
}

void partial_state_free(PartialState *state)
{
    free(state->fields.items);
    free_contents(&state->storage);
    free_contents(&state->keys);
}
