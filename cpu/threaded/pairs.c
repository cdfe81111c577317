/* Handlers that run two instructions. That saves a jump, and gives the host's branch prediction
 * more to go on. */
#include "cpu/threaded/perform.h"

typedef struct {
    Operation operation;
    Shape shape;
} Member;

typedef struct {
    Member first, second;
    Handler *by_r1[VARIANT_COUNT]; /* of the second */
} Pair;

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

/* The values of r1 that a second can have. For BC, they are those that cheapest_mask gives. */
#define EACH_BC(WITH, ...) \
    WITH(0, __VA_ARGS__) WITH(3, __VA_ARGS__)  WITH(4, __VA_ARGS__)  WITH(7, __VA_ARGS__) \
    WITH(8, __VA_ARGS__) WITH(11, __VA_ARGS__) WITH(12, __VA_ARGS__) WITH(15, __VA_ARGS__)
#define EACH_BXLE ALL_TO_15

#define SECOND_HALF(r1, shape, mnemonic) \
    INLINE HANDLER(then_##mnemonic##_##r1) PERFORM(shape, mnemonic, r1, dispatch)
PERFORMER(NO_INDEX, BC) EACH_BC(SECOND_HALF, NO_INDEX, BC)
PERFORMER(ANY, BXLE)    EACH_BXLE(SECOND_HALF, ANY, BXLE)

#define PAIR_NAME(r1, shape1, first, shape2, second) handle_##first##_##shape1##_##second##_##r1
#define PAIR_HANDLER(r1, shape1, first, shape2, second) \
    static HANDLER(PAIR_NAME(r1, shape1, first, shape2, second)) \
        PERFORM(shape1, first, NO_VARIANT, then_##second##_##r1)
#define PAIR_HANDLERS(shape1, first, shape2, second) \
    PERFORMER(shape1, first) EACH_##second(PAIR_HANDLER, shape1, first, shape2, second)
PAIRS(PAIR_HANDLERS)

#define PAIR_ENTRY(r1, ...) [r1] = PAIR_NAME(r1, __VA_ARGS__),
#define PAIR_ROW(shape1, first, shape2, second) \
    {{OP_##first, SHAPE_##shape1}, {OP_##second, SHAPE_##shape2}, \
     {EACH_##second(PAIR_ENTRY, shape1, first, shape2, second)}},
static const Pair ALL_PAIRS[] = {PAIRS(PAIR_ROW)};

/* clang-format on */

static bool is_member(const Slot *slot, Member member)
{
    return slot->operation == member.operation &&
           (member.shape == SHAPE_ANY ||
            member.shape == shape_of(slot, &INSTRUCTIONS[slot->operation]));
}

bool may_lead_pair(const Slot *first)
{
#define LEADER(shape, mnemonic, ...) first->operation == OP_##mnemonic ||
    return PAIRS(LEADER) false;
}

/* Each test sets only one of codes 2 and 3, and the two are cheapest to look for together. */
static unsigned cheapest_mask(const Slot *test, unsigned mask)
{
    return (mask & 12) | (mask & INSTRUCTIONS[test->operation].codes & 3 ? 3 : 0);
}

Handler *pair_handler(const Slot *first, const Slot *second)
{
    for (const Pair *pair = ALL_PAIRS; pair < ALL_PAIRS + sizeof ALL_PAIRS / sizeof *pair; pair++) {
        if (is_member(first, pair->first) && is_member(second, pair->second)) {
            const bool has_mask = second->operation == OP_BC;
            return pair->by_r1[has_mask ? cheapest_mask(first, second->r1) : second->r1];
        }
    }
    return NULL;
}
