/* The keys of the JSON state that hold one number each. --state writes them, and both halves of a
 * test vector are made of them. */
#pragma once

#include <jansson.h>

#include "cpu/cpu.h"

/* `ia` and `cc` follow `psw`, so that setting the fields in order lets them override it. */
typedef enum {
    STATE_PSW,
    STATE_IA,
    STATE_CC,
    STATE_R0,
    STATE_P0 = STATE_R0 + 16,
    STATE_F0 = STATE_P0 + 16,
    STATE_RELOCATION = STATE_F0 + 4,
    STATE_EXCEPTION,
    STATE_CYCLES,
    STATE_INSTRUCTIONS,
    STATE_HALT_ADDRESS,
    STATE_HALT_CODE,
    STATE_FIELD_COUNT,
} StateField;

typedef struct {
    const char *key;
    unsigned digits; /* of its hex string; 0 if it is a JSON number */
    uint64_t largest;
} StateFieldFacts;

extern const StateFieldFacts STATE_FIELDS[STATE_FIELD_COUNT];

uint64_t state_field_get(const CpuState *state, StateField field);
void state_field_set(CpuState *state, StateField field, uint64_t value);

/* Sets the field's key in a JSON object. */
void state_field_put(json_t *object, StateField field, uint64_t value);

/* A new object with every field, but `exception` only if there was one, and the halt's two only
 * after HPR. */
json_t *state_fields_to_json(const CpuState *state);
