/* The threaded interpreter: computed goto over decoded slots. docs/performance.md says why it is
 * built as it is. */
#pragma once

#include "cpu/cpu.h"

enum {
    LONGEST_SLICE = (1 << 24) - 1 /* in cycles; so few that the instructions fit in a Cost */
};

typedef enum {
    THREADED_SLICE_ENDED, /* the cycles are used up, or the last instruction raised an exception */
    THREADED_HANDS_OVER,  /* the next instruction is for the general interpreter */
} ThreadedEnd;

/* Runs instructions until they have taken at least `cycles`, from 1 to LONGEST_SLICE. None that
 * it runs can change the interruptions, the events, the keys or the PSW's first word. */
ThreadedEnd threaded_run(Cpu *cpu, uint64_t cycles);
