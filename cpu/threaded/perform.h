/* How a handler is made from a row of the table: gather the operands, call the meaning, pay, and go
 * on through the next slot. Anything unusual is passed on before it has changed a thing. */
#pragma once

#include "cpu/semantics/problem.h"
#include "cpu/threaded/gather.h"
#include "cpu/threaded/jump.h"

/* The compiler sees into this copy of the table, and so makes from one description of addressing
 * the code that each row needs. */
static const Instruction ROWS[OP_COUNT] = {
#define INSTRUCTION(mnemonic, code, form, role1, role2, bytes, flags, sets, ...) \
    {.operation = OP_##mnemonic,                                                 \
     .opcode = (code),                                                           \
     .format = FORMAT_##form,                                                    \
     .roles = {ROLE_##role1, ROLE_##role2},                                      \
     .size = (bytes),                                                            \
     .codes = CC_##sets},
#include "cpu/instructions.def"
};

/* meaning_A and so on: each row's meaning, by its mnemonic. */
#define CONTROL(...)
#define INSTRUCTION(mnemonic, opcode, format, role1, role2, size, flags, codes, exceptions, \
                    cycles, term, term_cycles, section, meaning, name)                      \
    INLINE Outcome meaning_##mnemonic(Execution *x, const Operands *o)                      \
    {                                                                                       \
        return meaning(x, o);                                                               \
    }
#include "cpu/instructions.def"

/* A sanitizer's checks are too bulky to be copied into every handler. */
#ifdef SHARED_PERFORMERS
#define COPIED static __attribute__((noinline, unused))
#else
#define COPIED INLINE
#endif

/* Makes perform_A_ANY and so on. `r1` is a constant, or UNKNOWN_R1. `key` gets a branch address
 * without its displacement or offset. */
#define PERFORMER(shape, mnemonic)                                                          \
    COPIED Outcome perform_##mnemonic##_##shape(Execution *x, const Context *in,            \
                                                const Slot *decoded, int r1, uint32_t *key) \
    {                                                                                       \
        const Instruction *row = &ROWS[OP_##mnemonic];                                      \
        Slot fields = *decoded;                                                             \
        fields.r1 = r1 != UNKNOWN_R1 && r1_picks_handler(row) ? r1 : fields.r1;             \
        Operands o;                                                                         \
        if (UNLIKELY(!gather(x, in, &fields, row, SHAPE_##shape, &o))) {                    \
            return OUTCOME_REFUSED;                                                         \
        }                                                                                   \
        *key = o.value - (row->format == FORMAT_RR ? 0 : fields.displacement);              \
        return meaning_##mnemonic(x, &o);                                                   \
    }

/* Hides a value's origin from the compiler. */
#define OPAQUE(value) __asm__("" : "+r"(value))

/* The compiler is not to learn from this that the two are the same. */
INLINE bool differ(const Slot *first, const Slot *second)
{
    uintptr_t difference = (uintptr_t)first ^ (uintptr_t)second;
    OPAQUE(difference);
    return difference != 0;
}

/* Each slot waits for the load that finds it. A loop mostly goes where the last loop on that
 * register went, and taking that on a predicted comparison lets the host start the next turn at
 * once. */
INLINE Slot *branch_target(Slot **loops, Slot *target, Operation operation, int r1)
{
    if ((operation != OP_BCT && operation != OP_BXLE) || r1 == UNKNOWN_R1) {
        return target;
    }
    Slot *guess = loops[r1];
    if (UNLIKELY(differ(guess, target))) {
        guess = loops[r1] = target;
    }
    return guess;
}

/* What a slot's cost has in it for the branch that its instruction may not take. */
INLINE Cost prepaid(const Execution *x, const Instruction *row)
{
    return row->roles[1] == ROLE_BRANCH ? x->costs->term[row->operation] : 0;
}

/* Runs the instruction in `slot`, and leaves `slot` at the one behind it; or returns. */
#define RUN(shape, mnemonic, r1)                                                             \
    {                                                                                        \
        Execution x = execution_in(context, condition);                                      \
        uint32_t key = 0;                                                                    \
        const Outcome outcome = perform_##mnemonic##_##shape(&x, context, slot, r1, &key);   \
        if (UNLIKELY(outcome == OUTCOME_REFUSED)) {                                          \
            GO(SHAPE_##shape == SHAPE_CAREFUL ? handle_general : handle_refused);            \
        }                                                                                    \
        if (ROWS[OP_##mnemonic].codes != 0) {                                                \
            condition = x.condition;                                                         \
        }                                                                                    \
        budget -= x.charged - prepaid(&x, &ROWS[OP_##mnemonic]);                             \
        if (UNLIKELY(outcome == OUTCOME_RAISED)) {                                           \
            context->cpu->state.exception = x.exception;                                     \
            GO(handle_raised);                                                               \
        }                                                                                    \
        OPAQUE(budget);                                                                      \
        if (outcome == OUTCOME_BRANCH) {                                                     \
            key += context->branch_offset;                                                   \
            if (UNLIKELY((budget -= slot->cost) < 0) || UNLIKELY(key != slot->target_key)) { \
                context->key = key;                                                          \
                GO(handle_branch);                                                           \
            }                                                                                \
            slot = branch_target(context->loops, slot->target, OP_##mnemonic, r1);           \
            OPAQUE(slot);                                                                    \
            GO(slot->handler);                                                               \
        }                                                                                    \
        if (UNLIKELY((budget -= slot->cost) < 0)) {                                          \
            GO(handle_slice_end);                                                            \
        }                                                                                    \
        slot += instruction_length(ROWS[OP_##mnemonic].opcode) / 2;                          \
        OPAQUE(slot);                                                                        \
    }

/* Makes handle_A_ANY_0 to handle_A_ANY_15 and so on, and their entries in a table. */
#define R1_HANDLER(r1, shape, mnemonic)                \
    static HANDLER(handle_##mnemonic##_##shape##_##r1) \
    {                                                  \
        RUN(shape, mnemonic, r1)                       \
        GO(slot->handler);                             \
    }
#define R1_ENTRY(r1, shape, mnemonic) [OP_##mnemonic][r1] = handle_##mnemonic##_##shape##_##r1,

#define ROW_HANDLERS(shape, mnemonic, role1) \
    PERFORMER(shape, mnemonic) EACH_##role1(R1_HANDLER, shape, mnemonic)
#define ROW_ENTRIES(shape, mnemonic, role1) EACH_##role1(R1_ENTRY, shape, mnemonic)
