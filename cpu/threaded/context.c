#include "cpu/threaded/context.h"

Cost context_load(Context *context, uint64_t cycles)
{
    Cpu *cpu = context->cpu;
    memcpy(context->r, cpu_registers(cpu), sizeof context->r);
    memcpy(context->floating, cpu->state.floating, sizeof context->floating);
    context->psw = cpu->state.psw;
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
    memcpy(cpu_registers(context->cpu), context->r, sizeof context->r);
    memcpy(state->floating, context->floating, sizeof context->floating);
    state->psw.address = address & ADDRESS_MASK;
    state->psw.length_code = context->psw.length_code;
    state->psw.condition_code = condition_code(condition);
    state->psw.program_mask = context->psw.program_mask;
    state->clock.now += cost_cycles(context->allowance - budget);
    state->instructions += cost_instructions(context->allowance - budget);
}
