#include "cpu/addressing.h"

#include "cpu/lengths.h"
#include "mem/bytes.h"

Exception addressing_check(const Cpu *cpu, uint32_t address, uint32_t length, Access access)
{
    const Storage *storage = cpu->storage;
    const uint8_t key = cpu->state.psw.key;
    const uint32_t wrapped =
        address + length > STORAGE_LARGEST ? address + length - STORAGE_LARGEST : 0;
    if (!storage_holds(storage, address, length - wrapped)) {
        return EXCEPTION_ADDRESSING;
    }
    const bool open =
        key == 0 || (storage_allows(storage, key, address, length - wrapped, access) &&
                     storage_allows(storage, key, 0, wrapped, access));
    return open ? EXCEPTION_NONE : EXCEPTION_PROTECTION;
}

/* Follows the chain that starts at result->address, and leaves its end there. */
static Exception follow_iacws(const Cpu *cpu, OperandAddress *result)
{
    while (result->iacw_count < IACW_CHAIN_LIMIT) {
        Iacw *iacw = &result->iacws[result->iacw_count++];
        *iacw = (Iacw){.address = result->address};
        const Exception exception = iacw->address % 4 != 0
                                        ? EXCEPTION_SPECIFICATION
                                        : addressing_check(cpu, iacw->address, 4, ACCESS_READ);
        if (exception != EXCEPTION_NONE) {
            return exception;
        }
        iacw->word = load_be32(cpu->storage->bytes + iacw->address);
        if (iacw->word & IACW_RESERVED) {
            return EXCEPTION_INDIRECT_SPECIFICATION;
        }
        result->offset = iacw_offset(iacw->word, cpu->state.relocation);
        result->address = (iacw->word + result->offset) & ADDRESS_MASK;
        if (!(iacw->word & IACW_INDIRECT)) {
            return EXCEPTION_NONE;
        }
    }
    return EXCEPTION_INDIRECT_ADDRESSING;
}

static uint32_t relative_flag(Role role)
{
    return role == ROLE_ADDRESS  ? 0
           : role == ROLE_BRANCH ? RELOCATION_RI
           : role == ROLE_ORIGIN ? RELOCATION_RO
                                 : RELOCATION_RD;
}

static bool is_indirect(const Cpu *cpu, const Slot *slot, Role role)
{
    if (slot->operation == OP_BALE) {
        return slot->base != ZERO_REGISTER;
    }
    return role_is_storage(role) &&
           (cpu->state.relocation & (role == ROLE_ORIGIN ? RELOCATION_IO : RELOCATION_ID));
}

bool addressing_resolve(const Cpu *cpu, const Slot *slot, unsigned operand, OperandAddress *result)
{
    const Instruction *row = &INSTRUCTIONS[slot->operation];
    const Role role = operand == 1 ? row->roles[0] : row->roles[1];
    if (role < ROLE_ADDRESS) {
        return false;
    }
    const uint32_t *r = cpu->state.general[cpu->state.psw.problem_registers];
    const bool first_of_two = operand == 1 && row_is_ss(row);
    const unsigned base = row->format == FORMAT_RR ? slot->r2
                          : first_of_two           ? slot->first.base
                                                   : slot->base;
    const unsigned index = row->format == FORMAT_RX ? slot->r2 : ZERO_REGISTER;
    result->role = role;
    result->base_register = base % ZERO_REGISTER;
    result->index_register = index % ZERO_REGISTER;
    result->base = r[base];
    result->index = r[index];
    result->displacement = row->format == FORMAT_RR ? 0
                           : first_of_two           ? slot->first.displacement
                                                    : slot->displacement;
    result->offset = relocation_offset(cpu->state.relocation, relative_flag(role));
    result->address = (result->base + result->displacement + result->offset) & ADDRESS_MASK;
    result->length = role_is_storage(role) && !(operand == 2 && has_open_end(row))
                         ? operand_length(row, slot, operand)
                         : 0;
    result->iacw_count = 0;
    result->exception = is_indirect(cpu, slot, role) ? follow_iacws(cpu, result) : EXCEPTION_NONE;
    result->address = (result->address + result->index) & ADDRESS_MASK;
    return true;
}

bool addressing_explain(const Cpu *cpu, const uint8_t instruction[LONGEST_INSTRUCTION],
                        unsigned operand, OperandAddress *result)
{
    const Instruction *row = instruction_by_opcode(instruction[0], cpu->state.psw.mode);
    *result = (OperandAddress){0};
    if (row == NULL) {
        return false;
    }
    Slot slot = {0};
    slot_decode(&slot, row, instruction, &cpu->config.timing);
    return addressing_resolve(cpu, &slot, operand, result);
}
