/* The handlers for operands that are indirect, unaligned or outside the windows. They are apart so
 * that other programs pay nothing for these. */
#include "cpu/threaded/perform.h"

#define CONTROL(...)
#define INSTRUCTION(mnemonic, ...) \
    PERFORMER(CAREFUL, mnemonic)   \
    static HANDLER(handle_##mnemonic) PERFORM(CAREFUL, mnemonic, NO_VARIANT, dispatch)
#include "cpu/instructions.def"

Handler *const CAREFUL_HANDLERS[OP_COUNT] = {
#define CONTROL(...)
#define INSTRUCTION(mnemonic, opcode, format, role1, role2, ...) \
    [OP_##mnemonic] =                                            \
        ROLE_##role1 >= ROLE_ORIGIN || ROLE_##role2 >= ROLE_ORIGIN ? handle_##mnemonic : NULL,
#include "cpu/instructions.def"
};
