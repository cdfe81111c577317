/* A test vector: a state of the machine, some steps, and what they must change.
 * docs/vectors.md describes its JSON. */
#pragma once

#include <jansson.h>

#include "frontend/machine/state_fields.h"
#include "mem/allocate.h"
#include "mem/ebcdic.h"

enum {
    VECTOR_SIZE_LIMIT = 4 << 20, /* bytes of JSON; its tree can be forty times as large */
    VECTOR_STEP_LIMIT = 10000000,
    /* Two minutes of a 90/70's time. Only a wait or a channel program can make a step so long. */
    STEP_CYCLE_LIMIT = 1000000000,
};

typedef struct {
    StateField field;
    uint64_t value;
} FieldValue;

/* Bytes of storage, or the one key byte of the block that holds the address. */
typedef struct {
    uint32_t address;
    ByteArray bytes;
} Contents;

typedef ARRAY(Contents) ContentsList;

/* What `initial` or `final` names. */
typedef struct {
    ARRAY(FieldValue) fields; /* `psw` comes before the fields that override it */
    ContentsList storage, keys;
} PartialState;

typedef struct {
    Model model;
    bool without_float, without_direct, unaligned;
} Equipment;

typedef struct {
    const char *file;
    size_t number; /* in its file, from 1 */
    char *name;
    char *source; /* may be NULL */
    Equipment equipment;
    uint32_t steps;
    uint32_t pending; /* a set of 1 << Interruption */
    PartialState initial, final;
} Vector;

typedef struct {
    CodePage code_page; /* of `asm` */
    bool recording;     /* so `final` may be missing */
} ReadOptions;

/* Fills in a vector that has only its file and number. The error names the file, the vector and
 * the key. Either way the vector must be freed. */
bool vector_read(Vector *vector, json_t *json, const ReadOptions *options, Error *error);
void vector_free(Vector *vector);

/* Reads `initial` or `final`. The error starts with the key at fault. */
bool partial_state_read(PartialState *state, json_t *json, uint32_t storage_size, Error *error);
/* Sets the fields that it names; storage and keys are left to the caller. */
void partial_state_apply(const PartialState *state, CpuState *target);
bool partial_state_names(const PartialState *state, StateField field);
void partial_state_free(PartialState *state);

/* A whole number, which may be written as 3.0. */
bool read_count(const json_t *json, uint64_t largest, uint64_t *count);

/* For the two readers. Each sets the error and gives false. */
bool refuse_key(const char *key, const char *nearest, Error *error);
bool prefix_error(Error *error, const char *format, ...) __attribute__((format(printf, 2, 3)));
