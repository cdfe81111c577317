/* A performer runs one kind of instruction from its slot: it gathers the operands, quickly or not
 * at all, and calls the meaning. They are made here from the rows of the table, as perform_A_ANY,
 * perform_A_NO_INDEX and so on. OUTCOME_REFUSED means only that the performer has changed
 * nothing, and leaves the instruction to the general interpreter. */
#pragma once

#include "cpu/gather.h"
#include "cpu/semantics/problem.h"

/* The compiler sees into this copy of the table, and so makes from one description of addressing
 * the code that each row needs. */
static const Instruction ROWS[OP_COUNT] = {
#define INSTRUCTION(mnemonic, code, form, role1, role2, bytes, ...) \
    {.operation = OP_##mnemonic,                                    \
     .opcode = (code),                                              \
     .format = FORMAT_##form,                                       \
     .roles = {ROLE_##role1, ROLE_##role2},                         \
     .size = (bytes)},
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

/* A compiler takes many minutes to put a sanitizer's checks into one huge function. */
#ifdef SEPARATE_PERFORMERS
#define PERFORMER_LINKAGE static __attribute__((noinline, unused))
#else
#define PERFORMER_LINKAGE INLINE
#endif

/* `refine` is an expression that tells the compiler more of the operands. `target` gets a branch
 * address without its displacement, as Slot.target keeps it. */
#define PERFORMER(name, mnemonic, shape, refine)                                               \
    PERFORMER_LINKAGE Outcome perform_##name(Execution *x, const View *view, const Slot *slot, \
                                             uint32_t *target)                                 \
    {                                                                                          \
        Operands o;                                                                            \
        if (UNLIKELY(!gather(x, view, slot, &ROWS[OP_##mnemonic], SHAPE_##shape, &o))) {       \
            return OUTCOME_REFUSED;                                                            \
        }                                                                                      \
        (refine);                                                                              \
        *target = o.value + view->branch_offset -                                              \
                  (ROWS[OP_##mnemonic].format == FORMAT_RR ? 0 : slot->displacement);          \
        return meaning_##mnemonic(x, &o);                                                      \
    }

#define PERFORMER_OF_SHAPE(shape, mnemonic) PERFORMER(mnemonic##_##shape, mnemonic, shape, (void)0)
