#include "cpu/costs.h"

#include "cpu/lengths.h"

/* Where an operand lies makes no difference. */
static uint32_t words(uint32_t bytes)
{
    return (bytes + 3) / 4;
}

static uint32_t operand_requests(const Instruction *row, const Slot *slot, unsigned operand)
{
    const Role role = row->roles[operand - 1];
    if (!role_is_storage(role) || row->term == TERM_EXAMINED || row->operation == OP_EX) {
        return 0;
    }
    if (operand == 2 && has_open_end(row)) {
        const uint32_t length = operand_length(row, slot, 1);
        return row->operation == OP_TR ? length : words((length + 1) / 2);
    }
    return words(operand_length(row, slot, operand)) * (role == ROLE_UPDATED ? 2 : 1);
}

static uint32_t term_units(const Instruction *row, const Slot *slot)
{
    const uint32_t length1 = slot->r1 + 1U;
    const uint32_t length2 = slot->r2 + 1U;
    switch (row->term) {
    case TERM_SHIFT:
        return slot->base == ZERO_REGISTER ? shift_steps(slot->displacement) : 0;
    case TERM_REGISTERS:
        return register_count(slot->r1, slot->r2);
    case TERM_BYTES:
        return length1;
    case TERM_DIGITS:
        return 2 * (length1 > length2 ? length1 : length2) - 1;
    case TERM_PRODUCT:
        return (2 * length2 - 1) * words(length1);
    default:
        return 0;
    }
}

Cost fetch_cost(const Timing *timing, unsigned length)
{
    return cost_of_cycles(words(length) * timing->storage_request) + ONE_INSTRUCTION;
}

Cost fixed_cost(const Timing *timing, const Instruction *row, const Slot *slot)
{
    const InstructionCost *cost = &timing->instructions[row->operation];
    const uint32_t requests = operand_requests(row, slot, 1) + operand_requests(row, slot, 2);
    return fetch_cost(timing, instruction_length(row->opcode)) +
           cost_of_cycles(cost->cycles + requests * timing->storage_request +
                          term_units(row, slot) * cost->term_cycles);
}

void variable_costs_prepare(VariableCosts *costs, const Timing *timing)
{
    const Cost request = cost_of_cycles(timing->storage_request);
    uint32_t fewest = UINT32_MAX;
    for (size_t operation = 0; operation < OP_COUNT; operation++) {
        const InstructionCost *cost = &timing->instructions[operation];
        costs->term[operation] = cost_of_cycles(cost->term_cycles);
        fewest = cost->cycles < fewest ? cost->cycles : fewest;
    }
    for (uint32_t bytes = 0; bytes <= LONGEST_OPERAND; bytes++) {
        costs->compared[bytes] = bytes * costs->term[OP_CLC] + 2 * words(bytes) * request;
        costs->tested[bytes] = bytes * costs->term[OP_TRT] + (words(bytes) + bytes) * request;
    }
    costs->iacw = cost_of_cycles(timing->iacw) + request;
    /* Two words of old PSW, two of new, and the relocation register. */
    costs->interruption_cycles = timing->interruption + 5 * timing->storage_request;
    costs->fewest_cycles = fewest + timing->storage_request;
}
