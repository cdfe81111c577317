/* The lines of a trace, which `history` shows too. Each begins with a cycle count. */
#pragma once

#include "cpu/disassembler.h"
#include "frontend/monitor/monitor.h"

/* What must be noted before an instruction is done. */
typedef struct {
    CpuState before;
    Disassembly disassembly;
    Extent stored[2];
} TracedStep;

void trace_begin_step(const Machine *machine, TracedStep *step);
/* Just after the step: its cycle, address, symbol, instruction and changes. */
void trace_instruction(const Machine *machine, const TracedStep *step, FILE *output);
/* Just after the step: its exception and the interruptions that it took. */
void trace_interruptions(const Machine *machine, bool had_instruction, FILE *output);

typedef struct {
    uint64_t cycle;
    uint16_t device;
    uint32_t address;
    uint8_t bytes[8];
} TracedCcw;

void trace_ccw(const Machine *machine, const TracedCcw *ccw, FILE *output);
