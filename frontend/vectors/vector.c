/* The keys of a vector. */
#include "frontend/vectors/vector.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "asm/assembler.h"
#include "frontend/options/options.h"
#include "mem/nearest.h"

typedef struct {
    Vector *vector;
    const ReadOptions *options;
    Error *error;
} Reader;

bool prefix_error(Error *error, const char *format, ...)
{
    Error prefix;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(prefix.message, sizeof prefix.message, format, arguments);
    va_end(arguments);
    const Error cause = *error;
    return error_set(error, "%s%s", prefix.message, cause.message);
}

bool refuse_key(const char *key, const char *nearest, Error *error)
{
    return nearest == NULL
               ? error_set(error, "unknown key \"%.60s\"", key)
               : error_set(error, "unknown key \"%.60s\"; did you mean \"%s\"?", key, nearest);
}

static bool expect_string(const Reader *reader, const json_t *json)
{
    return json_is_string(json) || error_set(reader->error, "must be a string");
}

static bool read_text(const Reader *reader, const json_t *json, char **text)
{
    if (!expect_string(reader, json)) {
        return false;
    }
    *text = copy_string(json_string_value(json));
    return true;
}

static bool read_name(const Reader *reader, json_t *json)
{
    return read_text(reader, json, &reader->vector->name);
}

static bool read_source(const Reader *reader, json_t *json)
{
    return read_text(reader, json, &reader->vector->source);
}

static bool read_choice(const Reader *reader, const json_t *json, const char *const *names,
                        size_t count, size_t *choice)
{
    return expect_string(reader, json) &&
           option_choose(json_string_value(json), names, count, choice, reader->error);
}

/* A list of names, or just one. */
static bool read_set(const Reader *reader, const json_t *json, const char *const *names,
                     size_t count, uint32_t *set)
{
    const bool list = json_is_array(json);
    for (size_t i = 0; i < (list ? json_array_size(json) : 1); i++) {
        size_t choice = 0;
        if (!read_choice(reader, list ? json_array_get(json, i) : json, names, count, &choice)) {
            return false;
        }
        *set |= 1U << choice;
    }
    return true;
}

static bool read_model(const Reader *reader, json_t *json)
{
    const char *const names[] = {MODELS[0].name, MODELS[1].name};
    size_t choice = 0;
    const bool good = read_choice(reader, json, names, COUNT_OF(names), &choice);
    reader->vector->equipment.model = (Model)choice;
    return good;
}

static bool read_without(const Reader *reader, json_t *json)
{
    static const char *const names[] = {"float", "direct"};
    uint32_t set = 0;
    const bool good = read_set(reader, json, names, COUNT_OF(names), &set);
    reader->vector->equipment.without_float = set & 1;
    reader->vector->equipment.without_direct = set & 2;
    return good;
}

static bool read_unaligned(const Reader *reader, json_t *json)
{
    reader->vector->equipment.unaligned = json_is_true(json);
    return json_is_boolean(json) || error_set(reader->error, "must be true or false");
}

static bool read_pending(const Reader *reader, json_t *json)
{
    const char *names[INTERRUPTION_COUNT];
    for (size_t i = 0; i < INTERRUPTION_COUNT; i++) {
        names[i] = INTERRUPTION_CLASSES[i].name;
    }
    return read_set(reader, json, names, INTERRUPTION_COUNT, &reader->vector->pending);
}

static bool read_steps(const Reader *reader, json_t *json)
{
    uint64_t steps;
    const bool is_sound = read_count(json, VECTOR_STEP_LIMIT, &steps);
    reader->vector->steps = (uint32_t)steps;
    return is_sound ||
           error_set(reader->error, "must be a whole number from 0 to %d, the step limit",
                     VECTOR_STEP_LIMIT);
}

static uint32_t storage_size(const Vector *vector)
{
    return MODELS[vector->equipment.model].default_storage;
}

static bool read_initial(const Reader *reader, json_t *json)
{
    return partial_state_read(&reader->vector->initial, json, storage_size(reader->vector),
                              reader->error);
}

static bool read_final(const Reader *reader, json_t *json)
{
    return partial_state_read(&reader->vector->final, json, storage_size(reader->vector),
                              reader->error);
}

/* R0 to R15 are the only symbols, spelt as the keys of the registers are. */
static bool find_register(void *context, const char *name, KnownSymbol *symbol)
{
    (void)context;
    for (uint32_t number = 0; number < 16; number++) {
        if (strcasecmp(name, STATE_FIELDS[STATE_R0 + number].key) == 0) {
            *symbol = (KnownSymbol){.value = number, .length = 1};
            return true;
        }
    }
    return false;
}

static bool read_statement(const Reader *reader, json_t *json)
{
    PartialState *initial = &reader->vector->initial;
    CpuState state = {0};
    partial_state_apply(initial, &state);
    const StatementPlace place = {.address = state.psw.address,
                                  .code_page = reader->options->code_page,
                                  .find_symbol = find_register};
    ARRAY_APPEND(&initial->storage, (Contents){.address = place.address});
    ByteArray *bytes = &initial->storage.items[initial->storage.count - 1].bytes;
    return expect_string(reader, json) &&
           assemble_statement(json_string_value(json), &place, bytes, reader->error) &&
           (place.address + bytes->count <= storage_size(reader->vector) ||
            error_set(reader->error, "at %X it lies beyond storage", place.address));
}

/* In the order of reading: the model decides the size of storage, and `initial` where `asm` goes.
 */
static const struct {
    const char *key;
    bool (*read)(const Reader *reader, json_t *json);
} KEYS[] = {
    {"name", read_name},       {"source", read_source},       {"model", read_model},
    {"without", read_without}, {"unaligned", read_unaligned}, {"pending", read_pending},
    {"steps", read_steps},     {"initial", read_initial},     {"asm", read_statement},
    {"final", read_final},
};

static bool check_key(const char *key, Error *error)
{
    for (size_t i = 0; i < COUNT_OF(KEYS); i++) {
        if (strcmp(key, KEYS[i].key) == 0) {
            return true;
        }
    }
    Nearest nearest = nearest_to(key);
    for (size_t i = 0; i < COUNT_OF(KEYS); i++) {
        nearest_consider(&nearest, KEYS[i].key);
    }
    return refuse_key(key, nearest.name, error);
}

static bool check_keys(const Reader *reader, json_t *json)
{
    for (void *at = json_object_iter(json); at != NULL; at = json_object_iter_next(json, at)) {
        if (!check_key(json_object_iter_key(at), reader->error)) {
            return false;
        }
    }
    if (json_object_get(json, "initial") == NULL && json_object_get(json, "asm") == NULL) {
        return error_set(reader->error, "\"initial\" is missing");
    }
    return json_object_get(json, "final") != NULL || reader->options->recording ||
           error_set(reader->error, "\"final\" is missing; --record fills it in from a run");
}

static bool read_keys(const Reader *reader, json_t *json)
{
    if (!json_is_object(json)) {
        return error_set(reader->error, "must be an object");
    }
    for (size_t i = 0; i < COUNT_OF(KEYS); i++) {
        json_t *value = json_object_get(json, KEYS[i].key);
        if (value != NULL && !KEYS[i].read(reader, value)) {
            return prefix_error(reader->error, "\"%s\": ", KEYS[i].key);
        }
    }
    return check_keys(reader, json);
}

static bool place_error(const Vector *vector, Error *error)
{
    if (vector->name == NULL) {
        prefix_error(error, "%s: vector %zu: ", vector->file, vector->number);
    } else {
        prefix_error(error, "%s: vector %zu (%.200s): ", vector->file, vector->number,
                     vector->name);
    }
    return false;
}

bool vector_read(Vector *vector, json_t *json, const ReadOptions *options, Error *error)
{
    const Reader reader = {vector, options, error};
    vector->steps = 1;
    if (!read_keys(&reader, json)) {
        return place_error(vector, error);
    }
    if (vector->name == NULL) {
        const char *statement = json_string_value(json_object_get(json, "asm"));
        vector->name = statement != NULL ? copy_string(statement)
                                         : format_string("vector %zu", vector->number);
    }
    return true;
}

void vector_free(Vector *vector)
{
    free(vector->name);
    free(vector->source);
    partial_state_free(&vector->initial);
    partial_state_free(&vector->final);
}
