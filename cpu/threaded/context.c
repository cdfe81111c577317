#include "cpu/threaded/context.h"

void context_give_back_registers(Context *context)
{
    if (context->registers_of != NULL) {
        memcpy(context->registers_of, context->r, sizeof context->r);
        memcpy(context->cpu->state.floating, context->floating, sizeof context->floating);
        context->registers_of = NULL;
    }
}

static void take_registers(Context *context, uint32_t *set)
{
    context_give_back_registers(context);
    memcpy(context->r, set, sizeof context->r);
    memcpy(context->floating, context->cpu->state.floating, sizeof context->floating);
    context->registers_of = set;
}

/* The whole PSW at once would wait for the stores that have just made it. */
static void take_psw(Psw *copy, const Psw *psw)
{
    copy->problem_registers = psw->problem_registers;
    copy->problem_state = psw->problem_state;
    copy->ascii = psw->ascii;
    copy->mode = psw->mode;
    copy->length_code = psw->length_code;
    copy->program_mask = psw->program_mask;
}

Cost context_load(Context *context, uint64_t cycles)
{
    Cpu *cpu = context->cpu;
    if (context->registers_of != cpu_registers(cpu)) {
        take_registers(context, cpu_registers(cpu));
    }
    take_psw(&context->psw, &cpu->state.psw);
    const uint32_t branch_offset = relocation_offset(cpu->state.relocation, RELOCATION_RI);
    if (branch_offset != context->branch_offset) {
        context->branch_offset = branch_offset;
        context_forget_loops(context);
    }
    windows_open(&context->windows, cpu);
    context->allowance = cost_of_cycles(cycles) - 1;
    return context->allowance;
}

void context_store(const Context *context, uint32_t address, Cost budget, Condition condition)
{
    CpuState *state = &context->cpu->state;
    state->psw.address = address & ADDRESS_MASK;
    state->psw.length_code = context->psw.length_code;
    state->psw.condition_code = condition_code(condition);
    state->psw.program_mask = context->psw.program_mask;
    state->clock.now += cost_cycles(context->allowance - budget);
    state->instructions += cost_instructions(context->allowance - budget);
}
