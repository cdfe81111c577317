/* Instructions that IBM added after System/360, and that these machines lack. They are known only
 * so that messages can name them. */
#pragma once

#include <stdint.h>

typedef struct {
    const char *mnemonic;
    const char *architecture; /* "System/370", "ESA/390" */
    uint16_t code, mask;      /* of its first halfword */
} LaterInstruction;

/* NULL if there is none. */
const LaterInstruction *later_instruction_by_code(uint16_t first_halfword);
const LaterInstruction *later_instruction_by_mnemonic(const char *upper_case_mnemonic);
