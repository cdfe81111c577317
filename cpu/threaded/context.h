/* What a handler has to hand, apart from its slot, the budget and the condition. */
#pragma once

#include "cpu/execution.h"
#include "cpu/threaded/window.h"

/* Where the last BCT or BXLE on a register went. A slot's own target can be loaded only once that
 * slot has been found, but this at any time, so the host can start the next turn at once. */
typedef struct {
    uint64_t tag; /* 0 for none */
    Slot *top;
} Loop;

INLINE uint64_t loop_tag(const Slot *branch, uint32_t aim)
{
    return (uintptr_t)branch ^ (uint64_t)aim << 32;
}

/* A decoded instruction that is looked up by its bytes and not by its address, so that no store
 * can make it stale: the subject of an EX, or one that is often patched. The slots behind the first
 * lead back to the instruction after the EX. */
typedef struct {
    Slot slots[1 + LONGEST_INSTRUCTION / 2];
    uint64_t pattern;
    Handler *as_subject; /* its handler under EX */
} Recent;

struct Context {
    /* Copies of the machine's state, at fixed distances from one host register. */
    uint32_t r[ZERO_REGISTER + 1];
    uint32_t branch_offset; /* what RI adds */
    Windows windows;
    uint64_t floating[4];
    Psw psw; /* what meanings look at; its length code is right only at a breakpoint */

    Loop loops[16];         /* by r1 */
    Slot *ex;               /* the EX whose subject is running */
    Cost allowance;         /* what the budget was at the start */
    uint32_t *registers_of; /* the set that `r` stands in for, or NULL */
    Cpu *cpu;
    Slot *slots;
    Recent *recent;
    VariableCosts costs;
    bool open[BLOCK_COUNT]; /* its slots are ready, and a branch may go there without a check */
};

/* The recent instructions lie above the slots of storage. */
static inline bool slot_is_subject(const Context *context, const Slot *slot)
{
    return slot >= context->recent->slots;
}

INLINE Execution execution_in(Context *context, Condition condition)
{
    return (Execution){.cpu = context->cpu,
                       .costs = &context->costs,
                       .psw = &context->psw,
                       .r = context->r,
                       .floating = context->floating,
                       .condition = condition,
                       .threaded = true};
}

/* To be called when the same slot and aim may come to mean another target. */
static inline void context_forget_loops(Context *context)
{
    for (size_t r1 = 0; r1 < 16; r1++) {
        context->loops[r1].tag = 0;
    }
}

/* Takes up the machine's state, and gives the budget for so many cycles. */
Cost context_load(Context *context, uint64_t cycles);

/* Gives it back, all but the registers, with `address` as that of the next instruction. */
void context_store(const Context *context, uint32_t address, Cost budget, Condition condition);

void context_give_back_registers(Context *context);
