/* SVC and LPSW, the two ends of a supervisor call. They work on the machine's own PSW, so each ends
 * the slice. */
#include "cpu/semantics/control.h"
#include "cpu/threaded/perform.h"

#define SWITCH_STATUS(mnemonic, meaning)                                                  \
    Execution x = execution_in(context, condition);                                       \
    Operands o;                                                                           \
    if (UNLIKELY(!gather(&x, context, slot, &ROWS[OP_##mnemonic], SHAPE_CAREFUL, &o))) {  \
        GO(handle_general);                                                               \
    }                                                                                     \
    context->psw.length_code = slot->length / 2;                                          \
    context_store(context, slot->address + slot->length, budget - slot->cost - x.charged, \
                  condition);                                                             \
    meaning(&x, &o)

HANDLER(handle_supervisor_call)
{
    SWITCH_STATUS(SVC, supervisor_call);
    return THREADED_SLICE_ENDED;
}

HANDLER(handle_load_psw)
{
    SWITCH_STATUS(LPSW, load_program_status_word);
    return inhibits_interruptions(slot) ? THREADED_INHIBITS : THREADED_SLICE_ENDED;
}
