/* How a handler is made from a row of the table: gather the operands, call the meaning, pay, and go
 * on through the next slot. Anything unusual is passed on before it has changed a thing. */
#pragma once

#include "cpu/semantics/problem.h"
#include "cpu/threaded/gather.h"
#include "cpu/threaded/handlers.h"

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

/* Goes on at a slot. */
INLINE HANDLER(dispatch)
{
    OPAQUE(slot);
    GO(slot->handler);
}

/* Follows a branch that is taken, for which the slot's cost is the whole price.
 * `loop` is NULL unless the branch closes a loop. */
INLINE ThreadedEnd take_branch(Slot *slot, Context *context, Cost budget, Condition condition,
                               uint32_t aim, Loop *loop)
{
    budget -= slot->cost;
    if (UNLIKELY(budget < 0)) {
        return handle_branch(slot, context, budget, condition, aim);
    }
    if (loop != NULL && LIKELY(loop->tag == loop_tag(slot, aim))) {
        return dispatch(loop->top, context, budget, condition);
    }
    if (UNLIKELY(aim + context->branch_offset != slot->aim)) {
        return handle_branch(slot, context, budget, condition, aim);
    }
    if (loop != NULL) {
        *loop = (Loop){loop_tag(slot, aim), slot->target};
    }
    return dispatch(slot->target, context, budget, condition);
}

/* What is constant in one handler. */
typedef struct {
    const Instruction *row;
    Shape shape;
    int variant;
    Handler *next; /* for the slot behind: `dispatch`, or the second half of a pair */
} Form;

/* Pays for an instruction and goes on, as its outcome says. */
INLINE ThreadedEnd conclude(Slot *slot, Context *context, Cost budget, const Execution *x,
                            Outcome outcome, uint32_t aim, Form form)
{
    const Operation operation = form.row->operation;
    const Condition condition = x->condition;
    if (outcome == OUTCOME_BRANCH) {
        const bool is_loop = operation == OP_BCT || operation == OP_BXLE;
        return take_branch(slot, context, budget, condition, aim,
                           is_loop && form.variant != NO_VARIANT ? &context->loops[form.variant]
                                                                 : NULL);
    }
    /* A branch was priced as taken. */
    const Cost unspent = form.row->roles[1] == ROLE_BRANCH ? context->costs.term[operation] : 0;
    budget -= x->charged - unspent;
    if (UNLIKELY(outcome == OUTCOME_RAISED)) {
        context->cpu->state.exception = x->exception;
        GO(handle_raised);
    }
    OPAQUE(budget);
    budget -= slot->cost;
    if (UNLIKELY(budget < 0)) {
        GO(handle_slice_end);
    }
    slot += instruction_length(form.row->opcode) / 2;
    OPAQUE(slot);
    GO(form.next);
}

/* A sanitizer's checks are too bulky to be copied into every variant. */
#ifdef SHARED_PERFORMERS
#define PERFORMER_LINKAGE static __attribute__((noinline, unused))
#else
#define PERFORMER_LINKAGE INLINE
#endif

/* Makes perform_A_ANY and so on: a handler, but for its variant and what follows it. */
#define PERFORMER(promise, mnemonic)                                                               \
    PERFORMER_LINKAGE ThreadedEnd perform_##mnemonic##_##promise(Slot *slot, Context *context,     \
                                                                 Cost budget, Condition condition, \
                                                                 int variant, Handler *next)       \
    {                                                                                              \
        const Form form = {&ROWS[OP_##mnemonic], SHAPE_##promise, variant, next};                  \
        const Slot fields = fields_of_variant(slot, form.row, form.shape, variant);                \
        Execution x = execution_in(context, condition);                                            \
        Operands o;                                                                                \
        const Outcome outcome = gather(&x, context, &fields, form.row, form.shape, &o)             \
                                    ? meaning_##mnemonic(&x, &o)                                   \
                                    : OUTCOME_REFUSED;                                             \
        if (UNLIKELY(outcome == OUTCOME_REFUSED)) {                                                \
            GO(form.shape == SHAPE_CAREFUL ? handle_general : handle_refused);                     \
        }                                                                                          \
        const uint32_t aim = o.value - (form.row->format == FORMAT_RR ? 0 : fields.displacement);  \
        return conclude(slot, context, budget, &x, outcome, aim, form);                            \
    }

/* The body of a handler. */
#define PERFORM(shape, mnemonic, variant, next)                                               \
    {                                                                                         \
        return perform_##mnemonic##_##shape(slot, context, budget, condition, variant, next); \
    }

/* Make handle_A_ANY_0 to handle_A_ANY_15 and so on, and their entries in a table. */
#define VARIANT_HANDLER(variant, shape, mnemonic)           \
    static HANDLER(handle_##mnemonic##_##shape##_##variant) \
        PERFORM(shape, mnemonic, variant, dispatch)
#define VARIANT_ENTRY(variant, shape, mnemonic) \
    [OP_##mnemonic][variant] = handle_##mnemonic##_##shape##_##variant,

#define ROW_HANDLERS(shape, mnemonic, role1, role2) \
    PERFORMER(shape, mnemonic) VARIANTS_##role1(shape, role2)(VARIANT_HANDLER, shape, mnemonic)
#define ROW_ENTRIES(shape, mnemonic, role1, role2) \
    VARIANTS_##role1(shape, role2)(VARIANT_ENTRY, shape, mnemonic)
