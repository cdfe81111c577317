/* What a handler has to hand, apart from its slot, the budget and the condition. */
#pragma once

#include "cpu/execution.h"
#include "cpu/threaded/window.h"

struct Context {
    /* Copies of the machine's state, at fixed distances from one host register. */
    uint32_t r[ZERO_REGISTER + 1];
    uint32_t branch_offset; /* what RI adds */
    Windows windows;
    uint64_t floating[4];
    Psw psw; /* but not its address or condition code; its length code only at a breakpoint */

    Slot *loops[16]; /* by r1: where the last BCT or BXLE went */
    uint32_t key;    /* for handle_branch: the address less the displacement */
    Slot *ex;        /* the EX whose subject is running */
    Cost allowance;  /* what the budget was at the start */
    Cpu *cpu;
    Slot *slots;
    VariableCosts costs;
    bool open[BLOCK_COUNT]; /* its slots are ready, and a branch may go there without a check */
};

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

/* Takes up the machine's state, and gives the budget for so many cycles. */
Cost context_load(Context *context, uint64_t cycles);

/* Gives it back, with `address` as that of the next instruction. */
void context_store(const Context *context, uint32_t address, Cost budget, Condition condition);
