/* Which of the threaded interpreter's handlers runs an instruction. */
#pragma once

#include "cpu/decode_cache.h"
#include "cpu/gather.h"

/* The interpreter's labels. A shape that has no handler of its own is NULL. */
typedef struct {
    const void *by_shape[OP_COUNT][SHAPE_COUNT];
    const void *by_mask[16]; /* BC with one register */
    const void *general;
    const void *by_mode; /* for the opcode that is AI or TS */
    const void *after_subject;
} Handlers;

/* Decodes the instruction at an address into its slot, which may lie just past the end of storage.
 */
void handlers_fill_slot(const Handlers *handlers, Cpu *cpu, uint32_t address);

/* Decodes the subject of an EX, whose bytes are the top six of `bytes`. */
void handlers_fill_subject(const Handlers *handlers, const Cpu *cpu, Subject *subject,
                           uint64_t bytes);
