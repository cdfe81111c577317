/* SVC and LPSW, the two ends of a supervisor call. They work on the machine's own PSW, so each ends
 * the slice. */
#include "cpu/semantics/control.h"
#include "cpu/threaded/perform.h"

/* Pays for the instruction and gives the machine its state back, before the meaning. */
INLINE ThreadedEnd switch_status(Slot *slot, Context *context, Cost budget, Condition condition,
                                 Operation operation, Meaning *meaning)
{
    Execution x = execution_in(context, condition);
    Operands o;
    if (UNLIKELY(!gather(&x, context, slot, &ROWS[operation], SHAPE_CAREFUL, &o))) {
        GO(handle_general);
    }
    context->psw.length_code = slot->length / 2;
    context_store(context, slot->address + slot->length, budget - slot->cost - x.charged,
                  condition);
    meaning(&x, &o);
    return inhibits_interruptions(slot) ? THREADED_INHIBITS : THREADED_SLICE_ENDED;
}

HANDLER(handle_supervisor_call)
{
    return switch_status(slot, context, budget, condition, OP_SVC, supervisor_call);
}

HANDLER(handle_load_psw)
{
    return switch_status(slot, context, budget, condition, OP_LPSW, load_program_status_word);
}
