/* A decoded instruction. */
#pragma once

#include <stdint.h>

#include "cpu/condition.h"
#include "cpu/cpu.h"

/* Cycles and instructions in one number, so that one subtraction counts both. */
typedef int64_t Cost;

enum {
    COST_SHIFT = 24,
    ONE_INSTRUCTION = 1,
};

static inline Cost cost_of_cycles(uint64_t cycles)
{
    return (Cost)(cycles << COST_SHIFT);
}

static inline uint64_t cost_cycles(Cost cost)
{
    return (uint64_t)cost >> COST_SHIFT;
}

static inline uint64_t cost_instructions(Cost cost)
{
    return (uint64_t)cost & ((UINT64_C(1) << COST_SHIFT) - 1);
}

typedef enum {
    THREADED_SLICE_ENDED, /* the last instruction has ended its step in the usual way */
    THREADED_INHIBITS,    /* it has, but no interruption may follow */
    THREADED_HANDS_OVER,  /* the next instruction is for the general interpreter */
} ThreadedEnd;

/* Runs the instruction in a slot, and those after it while the budget lasts: see threaded/. */
typedef struct Context Context;
#define HANDLER(name) \
    ThreadedEnd name(Slot *slot, Context *context, Cost budget, Condition condition)
typedef HANDLER(Handler);

/* Register 0 as a base or index is held as ZERO_REGISTER. */
struct Slot {
    Handler *handler;
    Cost cost;    /* all that is known before the instruction runs */
    uint8_t r1;   /* or the whole second byte: i2, or the one length less 1 */
    uint8_t r2;   /* or x2, r3, or the second length less 1 */
    uint8_t base; /* of the last operand, which is mostly the only one in storage */
    uint8_t operation;
    uint16_t displacement;
    uint8_t length;
    uint8_t span : 4;    /* how many bytes of storage the handler relies on */
    uint8_t changes : 3; /* how often a small store has emptied the slot */
    bool needs_care : 1;
    uint32_t address;
    union {
        struct { /* operand 1 in the SS format */
            uint16_t displacement;
            uint8_t base;
        } first;
        uint32_t aim; /* where a branch last went: the absolute address, less the displacement */
    };
    Slot *target; /* the slot there */
};

/* Any aim and target that agree will do. */
static inline void slot_forget_target(Slot *slot)
{
    slot->aim = slot->address - slot->displacement;
    slot->target = slot;
}

/* Takes on another instruction, but keeps the handler. */
static inline void slot_take_fields(Slot *slot, const Slot *from)
{
    const bool keeps_target =
        slot->length == from->length && slot->displacement == from->displacement;
    slot->cost = from->cost;
    slot->r1 = from->r1;
    slot->r2 = from->r2;
    slot->base = from->base;
    slot->operation = from->operation;
    slot->displacement = from->displacement;
    slot->length = from->length;
    if (from->length == LONGEST_INSTRUCTION) {
        slot->first = from->first;
    } else if (!keeps_target) {
        slot_forget_target(slot);
    }
}

/* Small enough to be returned in one host register. */
typedef struct {
    Exception exception : 8;
    FaultCause cause : 8;
    unsigned operand : 8;
} Refusal;

/* Fills in the fields and the cost. */
void slot_decode(Slot *slot, const Instruction *row, const uint8_t *bytes, const Timing *timing);

/* The exception, if any, that the instruction's own bits raise on this machine in this state.
 * `row` is NULL for an unassigned opcode. */
Refusal slot_refusal(const Slot *slot, const Instruction *row, const CpuConfig *config, Mode mode,
                     bool problem_state);

/* In the 9400-compatible mode MP and DP look for the end of operand 1 (5.4, 5.5). */
static inline bool scans_for_sign(Operation operation, Mode mode)
{
    return (operation == OP_MP || operation == OP_DP) && mode == MODE_9400;
}

/* LPSW with a secondary operation code of 1 (9.7). */
static inline bool inhibits_interruptions(const Slot *slot)
{
    return slot->operation == OP_LPSW && (slot->r1 & 1);
}

/* The lengths that MP and DP accept. */
static inline bool product_lengths_valid(uint32_t length1, uint32_t length2)
{
    return length2 <= 8 && length2 < length1;
}
