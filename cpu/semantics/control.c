#include "cpu/semantics/control.h"

#include "cpu/low_storage.h"

enum {
    RELATIVE_PROGRAM = RELOCATION_RI | RELOCATION_RD | RELOCATION_RO
};

#define FLAG_BYTE UINT32_C(0xFF000000)

/* Changes the current relocation register, and the one in storage that it came from. */
static void set_relocation_flags(Cpu *cpu, uint32_t which, uint32_t flags)
{
    const uint32_t address = LOW_RELOCATION + 4 * cpu->state.psw.key;
    const uint32_t stored = load_be32(cpu->storage->bytes + address);
    cpu->state.relocation = (cpu->state.relocation & ~which) | (flags & which);
    storage_write_word(cpu->storage, address, (stored & ~which) | (flags & which));
}

Outcome branch_and_link_external(Execution *x, const Operands *o)
{
    Cpu *cpu = x->cpu;
    const uint32_t link = (cpu->state.relocation & FLAG_BYTE) | o->link;
    if (o->has_base) {
        /* Its operand is the end of a chain of IACWs, and `value` is the last of them. */
        set_relocation_flags(cpu, RELOCATION_RI, o->value & IACW_RELATIVE ? RELOCATION_RI : 0);
        cpu->state.psw.address = o->second.address;
        charge(x, x->costs->term[OP_BALE]);
    }
    x->r[o->r1] = link;
    return OUTCOME_NEXT;
}

Outcome branch_to_return_external(Execution *x, const Operands *o)
{
    CpuState *state = &x->cpu->state;
    const bool taken = condition_is_in(x->condition, o->r1);
    if (!taken && o->r1 != 0) {
        return OUTCOME_NEXT;
    }
    const uint32_t old_offset = relocation_offset(state->relocation, RELOCATION_RI);
    if ((state->relocation & RELOCATION_RI) && (o->value & RELATIVE_PROGRAM) != RELATIVE_PROGRAM) {
        return refuse(x, EXCEPTION_SPECIFICATION, CAUSE_PLAIN, 2);
    }
    set_relocation_flags(x->cpu, FLAG_BYTE, o->value);
    if (taken) {
        charge(x, x->costs->term[OP_BCRE]);
        return OUTCOME_BRANCH;
    }
    /* With a mask of 0 it goes on in sequence, in the relative program if it has just entered one.
     */
    const uint32_t new_offset = relocation_offset(state->relocation, RELOCATION_RI);
    state->psw.address = (state->psw.address - old_offset + new_offset) & ADDRESS_MASK;
    return OUTCOME_NEXT;
}

Outcome load_base_register(Execution *x, const Operands *o)
{
    const CpuState *state = &x->cpu->state;
    if (o->r2 != 0) {
        x->r[o->r2] = (state->psw.address - (state->relocation & RELOCATION_OFFSET)) & ADDRESS_MASK;
        set_relocation_flags(x->cpu, FLAG_BYTE, RELATIVE_PROGRAM);
    }
    return OUTCOME_NEXT;
}

Outcome halt_and_proceed(Execution *x, const Operands *o)
{
    CpuState *state = &x->cpu->state;
    state->halt = HALT_FINISHING;
    state->halt_address = o->value;
    state->halt_code = (uint8_t)o->r1;
    return OUTCOME_NEXT;
}

static Outcome check_block(const Execution *x, const Operands *o)
{
    if (o->value & 0xF) {
        return refuse(x, EXCEPTION_SPECIFICATION, CAUSE_PLAIN, 2);
    }
    if (!storage_holds(x->cpu->storage, o->value & ADDRESS_MASK, 1)) {
        refuse(x, EXCEPTION_ADDRESSING, CAUSE_PLAIN, 2);
        x->cpu->state.fault.address = o->value & ADDRESS_MASK;
        return OUTCOME_REFUSED;
    }
    return OUTCOME_NEXT;
}

Outcome insert_storage_key(Execution *x, const Operands *o)
{
    const Outcome outcome = check_block(x, o);
    if (outcome == OUTCOME_NEXT) {
        x->r[o->r1] = (x->r[o->r1] & 0xFFFFFF00) |
                      x->cpu->storage->keys[(o->value & ADDRESS_MASK) / BLOCK_SIZE];
    }
    return outcome;
}

Outcome set_storage_key(Execution *x, const Operands *o)
{
    const Outcome outcome = check_block(x, o);
    if (outcome == OUTCOME_NEXT) {
        storage_set_key(x->cpu->storage, o->value & ADDRESS_MASK, (uint8_t)x->r[o->r1]);
    }
    return outcome;
}

/* The interruption code and length code stay (9.7). Its i2 is looked at by the step. */
Outcome load_program_status_word(Execution *x, const Operands *o)
{
    CpuState *state = &x->cpu->state;
    const uint32_t offset = relocation_offset(state->relocation, RELOCATION_RI);
    /* Merged into the new PSW, as saving and restoring them stalls the host. */
    const uint64_t kept = psw_pack(&(Psw){.interruption_code = 0xFF, .length_code = 3});
    const uint64_t codes = psw_pack(&(Psw){.interruption_code = state->psw.interruption_code,
                                           .length_code = state->psw.length_code});
    cpu_load_psw(x->cpu, (load_be64(o->first.bytes) & ~kept) | codes);
    state->psw.address = (state->psw.address + offset) & ADDRESS_MASK;
    x->condition = condition_from_code(state->psw.condition_code);
    return OUTCOME_NEXT;
}

Outcome set_system_mask(Execution *x, const Operands *o)
{
    x->cpu->state.psw.system_mask = load_be16(o->first.bytes) & SYSTEM_MASK_BITS;
    return OUTCOME_NEXT;
}

Outcome supervisor_call(Execution *x, const Operands *o)
{
    x->cpu->state.svc_code = (uint8_t)o->r1;
    cpu_request(x->cpu, INTERRUPTION_SVC);
    return OUTCOME_NEXT;
}

Outcome read_direct(Execution *x, const Operands *o)
{
    o->first.bytes[0] = x->cpu->state.direct_in;
    return OUTCOME_NEXT;
}

Outcome write_direct(Execution *x, const Operands *o)
{
    x->cpu->state.direct_out = o->first.bytes[0];
    return OUTCOME_NEXT;
}

Outcome address_channel(Execution *x, const Operands *o)
{
    const ChannelPort *port = &x->cpu->port;
    const uint8_t code = port->execute != NULL
                             ? port->execute(port->channels, o->row->operation, o->value & 0x7FF)
                             : 3;
    x->condition = condition_from_code(code);
    return OUTCOME_NEXT;
}

/* The manual does not describe control storage, so nothing is loaded. Each of its two sections is
 * taken to be as large as its address allows (9.6). */
Outcome load_control_storage(Execution *x, const Operands *o)
{
    const uint32_t address = x->r[o->r2];
    const uint32_t section_size = address & 0x8000 ? 2048 : 512;
    return address % section_size + o->r1 < section_size
               ? OUTCOME_NEXT
               : refuse(x, EXCEPTION_ADDRESSING, CAUSE_PLAIN, 0);
}

/* DIAG works on a channel tester, which the manual does not describe. */
Outcome no_effect(Execution *x, const Operands *o)
{
    (void)x;
    (void)o;
    return OUTCOME_NEXT;
}
