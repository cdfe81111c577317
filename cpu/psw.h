/* The program status word, by field. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

typedef enum {
    MODE_NATIVE,
    MODE_9400,
    MODE_IBM,
    MODE_INVALID, /* a specification exception at the next instruction */
} Mode;

/* PSW bits 36-39. */
typedef enum {
    MASK_FIXED_OVERFLOW = 8,
    MASK_DECIMAL_OVERFLOW = 4,
    MASK_EXPONENT_UNDERFLOW = 2,
    MASK_SIGNIFICANCE = 1,
} ProgramMask;

typedef struct {
    uint16_t system_mask; /* bits 0-12, placed as in SSM's halfword: bit 0 is 0x8000 */
    bool problem_registers;
    bool wait;
    bool problem_state;
    bool ascii;
    Mode mode;
    bool bit_19; /* meant to be zero; it is carried along and has no effect */
    uint8_t key;
    uint8_t interruption_code;
    uint8_t length_code;
    uint8_t condition_code;
    uint8_t program_mask;
    uint32_t address; /* always absolute */
} Psw;

enum {
    SYSTEM_MASK_BITS = 0xFFF8
};

static inline Psw psw_unpack(uint64_t bits)
{
    return (Psw){
        .system_mask = (bits >> 48) & SYSTEM_MASK_BITS,
        .problem_registers = (bits >> 50) & 1,
        .wait = (bits >> 49) & 1,
        .problem_state = (bits >> 48) & 1,
        .ascii = (bits >> 47) & 1,
        .mode = (Mode)((bits >> 45) & 3),
        .bit_19 = (bits >> 44) & 1,
        .key = (bits >> 40) & 0xF,
        .interruption_code = (bits >> 32) & 0xFF,
        .length_code = (bits >> 30) & 3,
        .condition_code = (bits >> 28) & 3,
        .program_mask = (bits >> 24) & 0xF,
        .address = bits & 0xFFFFFF,
    };
}

static inline uint64_t psw_pack(const Psw *psw)
{
    return (uint64_t)psw->system_mask << 48 | (uint64_t)psw->problem_registers << 50 |
           (uint64_t)psw->wait << 49 | (uint64_t)psw->problem_state << 48 |
           (uint64_t)psw->ascii << 47 | (uint64_t)psw->mode << 45 | (uint64_t)psw->bit_19 << 44 |
           (uint64_t)psw->key << 40 | (uint64_t)psw->interruption_code << 32 |
           (uint64_t)psw->length_code << 30 | (uint64_t)psw->condition_code << 28 |
           (uint64_t)psw->program_mask << 24 | psw->address;
}
