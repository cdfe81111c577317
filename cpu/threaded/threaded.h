/* The threaded interpreter: a decoded slot for each instruction, whose handler jumps to the next
 * one's. docs/performance.md says why it is built as it is. */
#pragma once

#include "cpu/slot.h"

/* A slice is bounded so that the host's stack is too, even where the compiler makes no tail calls.
 */
enum {
#ifdef SHARED_PERFORMERS
    SLICE_INSTRUCTIONS = 1024
#else
    SLICE_INSTRUCTIONS = 16384
#endif
};

/* Runs instructions until they have taken at least `cycles`, which is not 0 and lets no more than
 * SLICE_INSTRUCTIONS begin. Only the last can change the interruptions or the PSW's first word, and
 * none the events or the keys. */
ThreadedEnd threaded_run(Cpu *cpu, uint64_t cycles);

/* From one slice to the next, the threaded interpreter keeps the registers and its windows. This
 * gives them up. It must come before anything else but an interruption touches the machine. */
void threaded_finish(Cpu *cpu);
