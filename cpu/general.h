/* The general interpreter: one instruction, from fetch to exception, with no case left out. It
 * is the definition of the machine; the threaded interpreter is a short cut through it. */
#pragma once

#include "cpu/slot.h"

/* What the rest of the step must know of the instruction. */
typedef struct {
    bool inhibits_interruptions; /* LPSW with a secondary operation code of 1 */
    bool started_io;
} Executed;

Executed general_execute(Cpu *cpu);

/* Completes the record of state.exception, which the threaded interpreter raised after a result. */
void general_note_raised(Cpu *cpu, uint32_t address, const uint8_t *instruction, bool executed);
