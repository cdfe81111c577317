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

/* Makes perform_A_ANY and so on. `variant` is a constant: see shape.h. `key` gets a branch address
 * without its displacement or offset. */
#define PERFORMER(shape, mnemonic)                                                               \
    COPIED Outcome perform_##mnemonic##_##shape(Execution *x, const Context *in,                 \
                                                const Slot *decoded, int variant, uint32_t *key) \
    {                                                                                            \
        const Instruction *row = &ROWS[OP_##mnemonic];                                           \
        const Slot fields = fields_of_variant(decoded, row, SHAPE_##shape, variant);             \
        Operands o;                                                                              \
        if (UNLIKELY(!gather(x, in, &fields, row, SHAPE_##shape, &o))) {                         \
            return OUTCOME_REFUSED;                                                              \
        }                                                                                        \
        *key = o.value - (row->format == FORMAT_RR ? 0 : fields.displacement);                   \
        return meaning_##mnemonic(x, &o);                                                        \
    }

/* What a slot's cost has in it for the branch that its instruction may not take. */
INLINE Cost prepaid(const Execution *x, const Instruction *row)
{
    return row->roles[1] == ROLE_BRANCH ? x->costs->term[row->operation] : 0;
}

#define PAY(when_spent)                         \
    OPAQUE(budget);                             \
    if (UNLIKELY((budget -= slot->cost) < 0)) { \
        when_spent;                             \
    }

#define GO_TO_SLOT(next) \
    slot = (next);       \
    OPAQUE(slot);        \
    GO(slot->handler)

#define LOOK_UP_BRANCH(key) \
    context->key = (key);   \
    GO(handle_branch)

/* Follows a branch that is taken, for which the slot's cost is the whole price. */
#define BRANCH(mnemonic, variant, key)                                                    \
    OPAQUE(key);                                                                          \
    PAY(LOOK_UP_BRANCH(key))                                                              \
    const bool is_loop =                                                                  \
        (OP_##mnemonic == OP_BCT || OP_##mnemonic == OP_BXLE) && (variant) != NO_VARIANT; \
    Loop *loop = &context->loops[is_loop ? (variant) : 0];                                \
    if (is_loop && LIKELY(loop->tag == loop_tag(slot, key))) {                            \
        GO_TO_SLOT(loop->top);                                                            \
    }                                                                                     \
    if (UNLIKELY((key) + context->branch_offset != slot->target_key)) {                   \
        LOOK_UP_BRANCH(key);                                                              \
    }                                                                                     \
    if (is_loop) {                                                                        \
        *loop = (Loop){loop_tag(slot, key), slot->target};                                \
    }                                                                                     \
    GO_TO_SLOT(slot->target)

/* Runs the instruction in `slot`, and leaves `slot` at the one behind it; or leaves the handler. */
#define RUN(shape, mnemonic, variant)                                                           \
    {                                                                                           \
        Execution x = execution_in(context, condition);                                         \
        uint32_t key = 0;                                                                       \
        const Outcome outcome = perform_##mnemonic##_##shape(&x, context, slot, variant, &key); \
        if (UNLIKELY(outcome == OUTCOME_REFUSED)) {                                             \
            GO(SHAPE_##shape == SHAPE_CAREFUL ? handle_general : handle_refused);               \
        }                                                                                       \
        if (outcome == OUTCOME_BRANCH) {                                                        \
            BRANCH(mnemonic, variant, key);                                                     \
        }                                                                                       \
        if (ROWS[OP_##mnemonic].codes != 0) {                                                   \
            condition = x.condition;                                                            \
        }                                                                                       \
        budget -= x.charged - prepaid(&x, &ROWS[OP_##mnemonic]);                                \
        if (UNLIKELY(outcome == OUTCOME_RAISED)) {                                              \
            context->cpu->state.exception = x.exception;                                        \
            GO(handle_raised);                                                                  \
        }                                                                                       \
        PAY(GO(handle_slice_end))                                                               \
        slot += instruction_length(ROWS[OP_##mnemonic].opcode) / 2;                             \
        OPAQUE(slot);                                                                           \
        OPAQUE(budget);                                                                         \
    }

/* Make handle_A_ANY_0 to handle_A_ANY_15 and so on, and their entries in a table. */
#define VARIANT_HANDLER(variant, shape, mnemonic)           \
    static HANDLER(handle_##mnemonic##_##shape##_##variant) \
    {                                                       \
        RUN(shape, mnemonic, variant)                       \
        GO(slot->handler);                                  \
    }
#define VARIANT_ENTRY(variant, shape, mnemonic) \
    [OP_##mnemonic][variant] = handle_##mnemonic##_##shape##_##variant,

#define ROW_HANDLERS(shape, mnemonic, role1, role2) \
    PERFORMER(shape, mnemonic) VARIANTS_##role1(shape, role2)(VARIANT_HANDLER, shape, mnemonic)
#define ROW_ENTRIES(shape, mnemonic, role1, role2) \
    VARIANTS_##role1(shape, role2)(VARIANT_ENTRY, shape, mnemonic)
