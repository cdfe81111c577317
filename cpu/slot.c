#include "cpu/slot.h"

#include "cpu/costs.h"
#include "cpu/lengths.h"

static uint8_t address_register(unsigned number)
{
    return number == 0 ? ZERO_REGISTER : number;
}

static uint16_t displacement_at(const uint8_t *halfword)
{
    return (halfword[0] & 0xF) << 8 | halfword[1];
}

void slot_decode(Slot *slot, const Instruction *row, const uint8_t *bytes, const Timing *timing)
{
    const Format format = row->format;
    const unsigned length = instruction_length(row->opcode);
    const bool whole_byte = format == FORMAT_I || format == FORMAT_SI || format == FORMAT_SS1;
    slot->operation = row->operation;
    slot->length = length;
    slot->r1 = whole_byte ? bytes[1] : bytes[1] >> 4;
    slot->r2 = format == FORMAT_RX ? address_register(bytes[1] & 0xF) : bytes[1] & 0xF;
    slot->displacement = 0;
    if (length > 2) {
        slot->base = address_register(bytes[length - 2] >> 4);
        slot->displacement = displacement_at(bytes + length - 2);
    }
    if (length > 4) {
        slot->first.base = address_register(bytes[2] >> 4);
        slot->first.displacement = displacement_at(bytes + 2);
    }
    slot->cost = fixed_cost(timing, row, slot);
}

static bool register_is_valid(Role role, unsigned number)
{
    return role == ROLE_PAIR ? number % 2 == 0
                             : role != ROLE_FLOAT || (number % 2 == 0 && number <= 6);
}

Refusal slot_refusal(const Slot *slot, const Instruction *row, const CpuConfig *config, Mode mode,
                     bool problem_state)
{
    if (row == NULL || (row->flags & ONLY_9400)) {
        return (Refusal){EXCEPTION_OPERATION, CAUSE_PLAIN, 0};
    }
    if (((row->flags & NEEDS_FLOAT) && !config->floating_point) ||
        ((row->flags & NEEDS_DIRECT) && !config->direct_control)) {
        return (Refusal){EXCEPTION_OPERATION, CAUSE_FEATURE, 0};
    }
    if ((row->flags & NOT_IN_IBM_MODE) && mode == MODE_IBM) {
        return (Refusal){EXCEPTION_OPERATION, CAUSE_MODE, 0};
    }
    if ((row->flags & IS_PRIVILEGED) && problem_state) {
        return (Refusal){EXCEPTION_PRIVILEGED_OPERATION, CAUSE_PLAIN, 0};
    }
    if (!register_is_valid(row->roles[0], slot->r1)) {
        return (Refusal){EXCEPTION_SPECIFICATION, CAUSE_REGISTER, 1};
    }
    if (!register_is_valid(row->roles[1], slot->r2)) {
        return (Refusal){EXCEPTION_SPECIFICATION, CAUSE_REGISTER, 2};
    }
    const uint32_t length1 = scans_for_sign(row->operation, mode) ? 16 : slot->r1 + 1U;
    if (row->term == TERM_PRODUCT && !product_lengths_valid(length1, slot->r2 + 1U)) {
        return (Refusal){EXCEPTION_SPECIFICATION, CAUSE_LENGTHS, 0};
    }
    return (Refusal){EXCEPTION_NONE, CAUSE_PLAIN, 0};
}
