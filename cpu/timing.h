/* The timing model: every cost, as data. It is a model, exact and repeatable, and was not measured
 * on hardware. docs/timing.md gives the formula. */
#pragma once

#include <stdint.h>
#include <stdio.h>

#include "cpu/instruction.h"
#include "mem/error.h"

enum {
    TIMING_LARGEST_COST = 10000
};

typedef struct {
    uint16_t cycles;
    uint16_t term_cycles;
} InstructionCost;

typedef struct {
    uint16_t storage_request; /* four bytes, for the processor or a channel */
    uint16_t iacw;            /* besides its storage request */
    uint16_t interruption;    /* besides its storage requests */
    InstructionCost instructions[OP_COUNT];
} Timing;

Timing timing_default(void);

/* Writes the table in the form that timing_read takes. */
void timing_print(const Timing *timing, FILE *file);
/* Replaces the costs that the file names, and leaves the others. */
bool timing_read(Timing *timing, const char *path, Error *error);
