/* Why the machine stopped, in the user's terms. Nothing here changes it. */
#pragma once

#include "frontend/machine/sentence.h"
#include "frontend/options/exit_status.h"

/* The values of "stop" in the JSON state. */
typedef enum {
    ENDING_END,
    ENDING_HALT,
    ENDING_WAIT,
    ENDING_EXCEPTION,
    ENDING_LIMIT,
    ENDING_INTERRUPT,
} Ending;

const char *ending_name(Ending ending);

typedef struct {
    Ending ending;
    ExitStatus status;
    int32_t return_code; /* after ENDING_END */
    Sentence words;      /* one line without its newline; it opens with file:line where known */
} Outcome;

/* A stop that only a debugger asks for, such as a breakpoint, counts as ENDING_INTERRUPT. */
Outcome machine_outcome(const Machine *machine, StopReason reason);
/* The user has stopped it. */
Outcome machine_interrupted(const Machine *machine);

/* cpu.state.fault in words: "pay.asm:41: data exception in AP TOTAL,RATE at 0001A4 (CALC+C): ..."
 */
Sentence machine_describe_fault(const Machine *machine);
