#include "cpu/indirect.h"

#include "cpu/performers.h"

#define CONTROL(...)
#define INSTRUCTION(mnemonic, opcode, format, role1, role2, ...)                                 \
    PERFORMER_OF_SHAPE(INDIRECT, mnemonic)                                                       \
    static Outcome indirect_##mnemonic(Execution *x, const View *view, const Slot *slot)         \
    {                                                                                            \
        uint32_t target;                                                                         \
        x->threaded = true;                                                                      \
        const bool has_storage = role_is_storage(ROLE_##role1) || role_is_storage(ROLE_##role2); \
        return has_storage ? perform_##mnemonic##_INDIRECT(x, view, slot, &target)               \
                           : OUTCOME_REFUSED;                                                    \
    }
#include "cpu/instructions.def"

Outcome perform_indirect(Execution *x, const View *view, const Slot *slot)
{
    static Outcome (*const performers[OP_COUNT])(Execution *, const View *, const Slot *) = {
#define CONTROL(...)
#define INSTRUCTION(mnemonic, ...) [OP_##mnemonic] = indirect_##mnemonic,
#include "cpu/instructions.def"
    };
    return performers[slot->operation](x, view, slot);
}
