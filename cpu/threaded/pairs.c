/* Handlers that run two instructions. That saves a jump, and gives the host's branch prediction
 * more to go on. */
#include "cpu/threaded/perform.h"

/* clang-format off */

/* The first's shape and mnemonic, then the second's. */
#define PAIRS(WITH) \
    /* A test and its branch. */ \
    WITH(NO_INDEX, C,   NO_INDEX, BC) WITH(NO_INDEX, CH,  NO_INDEX, BC) \
    WITH(NO_INDEX, CL,  NO_INDEX, BC) WITH(ANY,      CR,  NO_INDEX, BC) \
    WITH(ANY,      CLR, NO_INDEX, BC) WITH(ANY,      LTR, NO_INDEX, BC) \
    WITH(ANY,      CLI, NO_INDEX, BC) WITH(ANY,      TM,  NO_INDEX, BC) \
    WITH(SHORT,    CLC, NO_INDEX, BC) \
    /* The end of a loop over an array. */ \
    WITH(NO_INDEX, ST,  ANY, BXLE)    WITH(ANY,      ST,  ANY, BXLE) \
    WITH(ANY,      STC, ANY, BXLE)    WITH(ANY,      MVI, ANY, BXLE)

#define SECOND_HALF(r1, shape, mnemonic) \
    INLINE HANDLER(then_##mnemonic##_##r1) PERFORM(shape, mnemonic, r1, dispatch)
PERFORMER(NO_INDEX, BC) ALL_TO_15(SECOND_HALF, NO_INDEX, BC)
PERFORMER(ANY, BXLE)    ALL_TO_15(SECOND_HALF, ANY, BXLE)

/* clang-format on */

#define PAIR_NAME(r1, shape1, first, shape2, second) handle_##first##_##shape1##_##second##_##r1
#define PAIR_HANDLER(r1, shape1, first, shape2, second)          \
    static HANDLER(PAIR_NAME(r1, shape1, first, shape2, second)) \
        PERFORM(shape1, first, NO_VARIANT, then_##second##_##r1)
#define PAIR_HANDLERS(shape1, first, ...) \
    PERFORMER(shape1, first) ALL_TO_15(PAIR_HANDLER, shape1, first, __VA_ARGS__)
    PAIRS(PAIR_HANDLERS)

    /* Masks that differ only in a code that cannot arise are alike. Codes 2 and 3 are cheapest to
     * test together. */
    static unsigned cheapest_mask(unsigned mask, unsigned codes)
{
    const unsigned high = mask & codes & 3;
    return (mask & 12) | (high != 0 ? 3 : 0);
}

Handler *pair_handler(const Slot *first, const Slot *second)
{
#define PAIR_ENTRY(r1, ...) [r1] = PAIR_NAME(r1, __VA_ARGS__),
#define PAIR_ROW(shape1, first, shape2, second) \
    {{OP_##first, OP_##second},                 \
     {SHAPE_##shape1, SHAPE_##shape2},          \
     {ALL_TO_15(PAIR_ENTRY, shape1, first, shape2, second)}},
    static const struct {
        Operation operations[2];
        Shape shapes[2];
        Handler *by_r1[16];
    } pairs[] = {PAIRS(PAIR_ROW)};

    const Instruction *row = &INSTRUCTIONS[first->operation];
    for (size_t at = 0; at < sizeof pairs / sizeof *pairs; at++) {
        if (pairs[at].operations[0] == first->operation &&
            pairs[at].operations[1] == second->operation && has_shape(first, pairs[at].shapes[0]) &&
            has_shape(second, pairs[at].shapes[1])) {
            return pairs[at]
                .by_r1[second->operation == OP_BC ? cheapest_mask(second->r1, row->codes)
                                                  : second->r1];
        }
    }
    return NULL;
}
