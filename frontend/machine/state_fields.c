#include "frontend/machine/state_fields.h"

#include <inttypes.h>

/* clang-format off */
#define WORD(key) {key, 8, UINT32_MAX}
#define DOUBLEWORD(key) {key, 16, UINT64_MAX}
#define REGISTER_SET(letter)                                                  \
    WORD(letter "0"), WORD(letter "1"), WORD(letter "2"), WORD(letter "3"),   \
    WORD(letter "4"), WORD(letter "5"), WORD(letter "6"), WORD(letter "7"),   \
    WORD(letter "8"), WORD(letter "9"), WORD(letter "10"), WORD(letter "11"), \
    WORD(letter "12"), WORD(letter "13"), WORD(letter "14"), WORD(letter "15")

const StateFieldFacts STATE_FIELDS[STATE_FIELD_COUNT] = {
    DOUBLEWORD("psw"),
    {"ia", 6, ADDRESS_MASK},
    {"cc", 0, 3},
    REGISTER_SET("r"),
    REGISTER_SET("p"),
    DOUBLEWORD("f0"), DOUBLEWORD("f2"), DOUBLEWORD("f4"), DOUBLEWORD("f6"),
    WORD("relocation"),
    {"exception", 0, EXCEPTION_COUNT - 1},
    {"cycles", 0, INT64_MAX},
    {"instructions", 0, INT64_MAX},
    {"halt_address", 6, ADDRESS_MASK},
    {"halt_code", 2, UINT8_MAX},
};
/* clang-format on */

uint64_t state_field_get(const CpuState *state, StateField field)
{
    switch (field) {
    case STATE_PSW:
        return psw_pack(&state->psw);
    case STATE_IA:
        return state->psw.address;
    case STATE_CC:
        return state->psw.condition_code;
    case STATE_RELOCATION:
        return state->relocation;
    case STATE_EXCEPTION:
        return state->exception;
    case STATE_CYCLES:
        return state->clock.now;
    case STATE_INSTRUCTIONS:
        return state->instructions;
    case STATE_HALT_ADDRESS:
        return state->halt_address;
    case STATE_HALT_CODE:
        return state->halt_code;
    default:
        return field >= STATE_F0 ? state->floating[field - STATE_F0]
                                 : state->general[field >= STATE_P0][(field - STATE_R0) % 16];
    }
}

static void set_register(CpuState *state, StateField field, uint64_t value)
{
    if (field >= STATE_F0) {
        state->floating[field - STATE_F0] = value;
    } else {
        state->general[field >= STATE_P0][(field - STATE_R0) % 16] = (uint32_t)value;
    }
}

void state_field_set(CpuState *state, StateField field, uint64_t value)
{
    switch (field) {
    case STATE_PSW:
        state->psw = psw_unpack(value);
        break;
    case STATE_IA:
        state->psw.address = (uint32_t)value;
        break;
    case STATE_CC:
        state->psw.condition_code = (uint8_t)value;
        break;
    case STATE_RELOCATION:
        state->relocation = (uint32_t)value;
        break;
    case STATE_EXCEPTION:
        state->exception = (Exception)value;
        break;
    case STATE_CYCLES:
        state->clock.now = value;
        break;
    case STATE_INSTRUCTIONS:
        state->instructions = value;
        break;
    case STATE_HALT_ADDRESS:
        state->halt_address = (uint32_t)value;
        break;
    case STATE_HALT_CODE:
        state->halt_code = (uint8_t)value;
        break;
    default:
        set_register(state, field, value);
    }
}

void state_field_put(json_t *object, StateField field, uint64_t value)
{
    const StateFieldFacts *facts = &STATE_FIELDS[field];
    json_object_set_new(object, facts->key,
                        facts->digits == 0 ? json_integer((json_int_t)value)
                                           : json_sprintf("%0*" PRIX64, (int)facts->digits, value));
}

json_t *state_fields_to_json(const CpuState *state)
{
    json_t *object = json_object();
    const StateField end = state->halt == HALT_NONE ? STATE_HALT_ADDRESS : STATE_FIELD_COUNT;
    for (StateField field = 0; field < end; field++) {
        if (field != STATE_EXCEPTION || state->exception != EXCEPTION_NONE) {
            state_field_put(object, field, state_field_get(state, field));
        }
    }
    return object;
}
