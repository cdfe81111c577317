/* Which outcomes of each instruction some vectors reach. An outcome is that the instruction
 * completes, a condition code that it can set, or an exception that it can raise. The condition
 * codes of the I/O instructions depend on the devices, and are not counted. */
#pragma once

#include <stdio.h>

#include "cpu/cpu.h"

typedef struct {
    uint32_t exceptions[OP_COUNT]; /* sets of 1 << Exception; EXCEPTION_NONE is completion */
    uint8_t codes[OP_COUNT];       /* sets of 1 << condition code */
} Coverage;

/* After a step that began this instruction; NULL is an opcode that has none. */
void coverage_note(Coverage *coverage, const Instruction *instruction, const Cpu *cpu);
void coverage_add(Coverage *total, const Coverage *part);

/* As TAP comments: a line for each instruction, then the total. */
void coverage_print(const Coverage *coverage, FILE *stream);
