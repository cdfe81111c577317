/* SVC and LPSW, the two ends of a supervisor call. They work on the machine's own PSW, so each ends
 * the slice. */
#include "cpu/semantics/control.h"
#include "cpu/threaded/perform.h"

/* Pays for the instruction and gives the machine its state back, ready for the meaning. False if
 * the instruction is for the general interpreter. */
INLINE bool prepare(const Slot *slot, Context *context, Cost budget, Execution *x,
                    Operation operation, Operands *o)
{
    if (UNLIKELY(!gather(x, context, slot, &ROWS[operation], SHAPE_CAREFUL, o))) {
        return false;
    }
    context->psw.length_code = slot->length / 2;
    context_store(context, slot->address + slot->length, budget - slot->cost - x->charged,
                  x->condition);
    return true;
}

HANDLER(handle_supervisor_call)
{
    Execution x = execution_in(context, condition);
    Operands o;
    if (!prepare(slot, context, budget, &x, OP_SVC, &o)) {
        GO(handle_general);
    }
    supervisor_call(&x, &o);
    return THREADED_SLICE_ENDED;
}

HANDLER(handle_load_psw)
{
    Execution x = execution_in(context, condition);
    Operands o;
    if (!prepare(slot, context, budget, &x, OP_LPSW, &o)) {
        GO(handle_general);
    }
    load_program_status_word(&x, &o);
    return inhibits_interruptions(slot) ? THREADED_INHIBITS : THREADED_SLICE_ENDED;
}
