#include "cpu/fields.h"

/* An operand that wraps round from the top of the address space is given a copy of low storage
 * to run on into, just above the top. */
enum {
    MIRROR_SIZE = 3 * LONGEST_OPERAND
};

static bool refuse_at(Cpu *cpu, Refusal refusal, uint32_t address, uint32_t length)
{
    cpu->state.fault = (Fault){.code = refusal.exception,
                               .cause = refusal.cause,
                               .operand = refusal.operand,
                               .address = address,
                               .length = length};
    return false;
}

static Access access_of(Role role)
{
    return role == ROLE_STORED    ? ACCESS_WRITE
           : role == ROLE_UPDATED ? ACCESS_READ | ACCESS_WRITE
                                  : ACCESS_READ;
}

bool open_end_reaches(Cpu *cpu, const uint8_t *byte)
{
    const uint32_t address = field_address(cpu, byte);
    const Exception exception = addressing_check(cpu, address, 1, ACCESS_READ);
    if (exception != EXCEPTION_NONE) {
        return refuse_at(cpu, (Refusal){exception, CAUSE_PLAIN, 2}, address, 1);
    }
    storage_touch(cpu->storage, address, 1, ACCESS_READ);
    return true;
}

/* Resolves an address, and reads and charges for its IACWs. */
static bool resolve(Execution *x, const Slot *slot, uint8_t operand, OperandAddress *found)
{
    addressing_resolve(x->cpu, slot, operand, found);
    charge(x, found->iacw_count * x->costs->iacw);
    if (found->exception != EXCEPTION_NONE) {
        return refuse_at(x->cpu, (Refusal){found->exception, CAUSE_IACW, operand},
                         found->iacws[found->iacw_count - 1].address, 4);
    }
    for (unsigned at = 0; at < found->iacw_count; at++) {
        storage_touch(x->cpu->storage, found->iacws[at].address, 4, ACCESS_READ);
    }
    return true;
}

/* In the 9400-compatible mode, the sign of operand 1 gives MP and DP their length and so their
 * cost. */
static bool scan_for_sign(Execution *x, Slot *slot, OperandAddress *found)
{
    Cpu *cpu = x->cpu;
    for (uint32_t length = 1; length <= 16; length++) {
        const Exception exception = addressing_check(cpu, found->address, length, ACCESS_READ);
        if (exception != EXCEPTION_NONE) {
            return refuse_at(cpu, (Refusal){exception, CAUSE_PLAIN, 1}, found->address, length);
        }
        if ((cpu->storage->bytes[(found->address + length - 1) & ADDRESS_MASK] & 0xF) > 9) {
            found->length = length;
            slot->r1 = (uint8_t)(length - 1);
            charge(x, fixed_cost(&cpu->config.timing, &INSTRUCTIONS[slot->operation], slot) -
                          slot->cost);
            return product_lengths_valid(length, slot->r2 + 1U) ||
                   refuse_at(cpu, (Refusal){EXCEPTION_SPECIFICATION, CAUSE_LENGTHS, 1},
                             found->address, length);
        }
    }
    return refuse_at(cpu, (Refusal){EXCEPTION_DATA, CAUSE_NO_SIGN, 1}, found->address, 16);
}

/* 7.33: relative if RD is on, or if the last IACW was relative. */
static uint32_t reported_address(const Cpu *cpu, const OperandAddress *found)
{
    return found->address -
           (found->offset | relocation_offset(cpu->state.relocation, RELOCATION_RD));
}

static bool locate(Execution *x, Slot *slot, const Instruction *row, uint8_t operand, Field *field)
{
    Cpu *cpu = x->cpu;
    OperandAddress found;
    if (!resolve(x, slot, operand, &found)) {
        return false;
    }
    if (operand == 1 && scans_for_sign(row->operation, cpu->state.psw.mode) &&
        !scan_for_sign(x, slot, &found)) {
        return false;
    }
    const bool must_align = row->size > 1 && (!cpu->config.unaligned || row->operation == OP_EX);
    if (must_align && (found.address & (row->size - 1)) != 0) {
        return refuse_at(cpu, (Refusal){EXCEPTION_SPECIFICATION, CAUSE_BOUNDARY, operand},
                         found.address, row->size);
    }
    const Exception exception =
        found.length == 0
            ? EXCEPTION_NONE
            : addressing_check(cpu, found.address, found.length, access_of(found.role));
    if (exception != EXCEPTION_NONE) {
        return refuse_at(cpu, (Refusal){exception, CAUSE_PLAIN, operand}, found.address,
                         found.length);
    }
    *field = (Field){cpu->storage->bytes + found.address, operand_length(row, slot, operand),
                     reported_address(cpu, &found)};
    return true;
}

static bool wraps(const Storage *storage, Field field)
{
    return field.bytes != NULL && field.bytes + field.length > storage->bytes + STORAGE_LARGEST;
}

static void move_into_mirror(const Storage *storage, Field *field)
{
    if (field->bytes != NULL && field->bytes + field->length <= storage->bytes + MIRROR_SIZE) {
        field->bytes += STORAGE_LARGEST;
    }
}

static bool locate_external_branch(Execution *x, const Slot *slot, Operands *o)
{
    OperandAddress found;
    if (!resolve(x, slot, 2, &found)) {
        return false;
    }
    o->value = found.iacws[found.iacw_count - 1].word;
    o->second.address = found.address;
    return true;
}

bool fields_locate(Execution *x, Slot *slot, Operands *o)
{
    const Storage *storage = x->cpu->storage;
    const Instruction *row = o->row;
    if (row->operation == OP_BALE) {
        return !o->has_base || locate_external_branch(x, slot, o);
    }
    if ((role_is_storage(row->roles[0]) && !locate(x, slot, row, 1, &o->first)) ||
        (role_is_storage(row->roles[1]) && !locate(x, slot, row, 2, &o->second))) {
        return false;
    }
    if (wraps(storage, o->first) || wraps(storage, o->second)) {
        memcpy(storage->bytes + STORAGE_LARGEST, storage->bytes, MIRROR_SIZE);
        move_into_mirror(storage, &o->first);
        move_into_mirror(storage, &o->second);
    }
    if (has_value_in_storage(row)) {
        o->value = field_value(o->second, row->size);
    }
    return true;
}

static void commit(Storage *storage, Field field, Access access)
{
    uint32_t address = (uint32_t)(field.bytes - storage->bytes);
    const uint32_t end = address + field.length;
    if (address < STORAGE_LARGEST) {
        storage_touch(storage, address, (end < STORAGE_LARGEST ? end : STORAGE_LARGEST) - address,
                      access);
        address = STORAGE_LARGEST;
    }
    if (end > address) {
        storage_touch(storage, address & ADDRESS_MASK, end - address, access);
        if (access & ACCESS_WRITE) {
            memcpy(storage->bytes + (address & ADDRESS_MASK), storage->bytes + address,
                   end - address);
        }
    }
}

void fields_commit(Cpu *cpu, const Operands *o)
{
    if (role_is_storage(o->row->roles[0])) {
        commit(cpu->storage, o->first, access_of(o->row->roles[0]));
    }
    if (role_is_storage(o->row->roles[1]) && !has_open_end(o->row)) {
        commit(cpu->storage, o->second, access_of(o->row->roles[1]));
    }
}
