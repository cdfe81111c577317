#include "cpu/general.h"

#include "cpu/fields.h"
#include "cpu/semantics/control.h"
#include "cpu/semantics/problem.h"
#include "cpu/threaded/decode_cache.h"

/* An instruction on its way through. */
typedef struct {
    Execution x; /* first, so that EX can find the rest */
    uint32_t address;
    uint8_t bytes[LONGEST_INSTRUCTION];
    bool executed;
    Executed result;
} Current;

static Outcome perform(Current *current);

static Outcome refuse_fetch(Current *current, Exception exception, uint32_t address,
                            uint32_t length)
{
    const bool is_subject = current->bytes[0] != 0;
    current->x.cpu->state.fault = (Fault){.code = exception,
                                          .cause = is_subject ? CAUSE_PLAIN : CAUSE_FETCH,
                                          .operand = is_subject ? 2 : 0,
                                          .address = address,
                                          .length = length};
    return OUTCOME_REFUSED;
}

static Outcome fetch(Current *current, uint32_t address)
{
    const Cpu *cpu = current->x.cpu;
    const uint8_t *storage = cpu->storage->bytes;
    const unsigned length = instruction_length(storage[address]);
    const Exception exception = address % 2 != 0
                                    ? EXCEPTION_SPECIFICATION
                                    : addressing_check(cpu, address, length, ACCESS_READ);
    if (exception != EXCEPTION_NONE) {
        return refuse_fetch(current, exception, address, length);
    }
    for (unsigned at = 0; at < LONGEST_INSTRUCTION; at++) {
        current->bytes[at] = at < length ? storage[(address + at) & ADDRESS_MASK] : 0;
    }
    return OUTCOME_NEXT;
}

/* 8.13. EX and its subject count as one instruction. */
static Outcome execute_subject(Execution *x, const Operands *o)
{
    Current *current = (Current *)x;
    if (o->second.bytes[0] == INSTRUCTIONS[OP_EX].opcode) {
        return refuse(x, EXCEPTION_EXECUTE, CAUSE_PLAIN, 2);
    }
    if (fetch(current, field_address(x->cpu, o->second.bytes)) != OUTCOME_NEXT) {
        return OUTCOME_REFUSED;
    }
    current->bytes[1] |= o->r1 != 0 ? (uint8_t)x->r[o->r1] : 0;
    current->executed = true;
    charge(x, -ONE_INSTRUCTION);
    return perform(current);
}

/* A meaning names the operand at fault; where that lies is known here. */
static void place_fault(Cpu *cpu, const Operands *o)
{
    Fault *fault = &cpu->state.fault;
    const Field field = fault->operand == 1 ? o->first : o->second;
    if (fault->operand != 0 && fault->length == 0 && field.bytes != NULL) {
        fault->address = field_address(cpu, field.bytes);
        fault->length = has_open_end(o->row) ? (o->first.length + 1) / 2 : field.length;
    }
}

static Outcome perform_decoded(Current *current, const Instruction *row, Slot *slot)
{
    static Meaning *const meanings[OP_COUNT] = {
#define INSTRUCTION(mnemonic, opcode, format, role1, role2, size, flags, codes, exceptions, \
                    cycles, term, term_cycles, section, meaning, name)                      \
    meaning,
#include "cpu/instructions.def"
    };
    Execution *x = &current->x;
    CpuState *state = &x->cpu->state;
    const uint32_t index = row->format == FORMAT_RX ? x->r[slot->r2] : 0;
    Operands o = {0};
    operands_in_hand(x, slot, row, x->r[slot->base] + index + slot->displacement, &o);
    o.link =
        (state->psw.address - relocation_offset(state->relocation, RELOCATION_RI)) & ADDRESS_MASK;
    if (!fields_locate(x, slot, &o)) {
        return OUTCOME_REFUSED;
    }
    const Outcome outcome = meanings[row->operation](x, &o);
    if (outcome == OUTCOME_REFUSED) {
        if (row->operation != OP_EX || !current->executed) {
            place_fault(x->cpu, &o);
        }
        return outcome;
    }
    fields_commit(x->cpu, &o);
    current->result.inhibits_interruptions |= inhibits_interruptions(slot);
    current->result.started_io |= row->operation == OP_SIO;
    if (outcome == OUTCOME_BRANCH) {
        state->psw.address =
            (o.value + relocation_offset(state->relocation, RELOCATION_RI)) & ADDRESS_MASK;
        return OUTCOME_NEXT;
    }
    return outcome;
}

static Outcome perform(Current *current)
{
    Execution *x = &current->x;
    const Cpu *cpu = x->cpu;
    const Instruction *row = instruction_by_opcode(current->bytes[0], cpu->state.psw.mode);
    Slot slot = {0};
    if (row != NULL) {
        slot_decode(&slot, row, current->bytes, &cpu->config.timing);
    } else {
        slot.cost = fetch_cost(&cpu->config.timing, instruction_length(current->bytes[0]));
    }
    charge(x, slot.cost);
    const Refusal refusal =
        slot_refusal(&slot, row, &cpu->config, cpu->state.psw.mode, cpu->state.psw.problem_state);
    if (refusal.exception != EXCEPTION_NONE) {
        return refuse(x, refusal.exception, refusal.cause, refusal.operand);
    }
    return perform_decoded(current, row, &slot);
}

/* An instruction that cannot be fetched leaves the PSW pointing at it (8.1), with no length. */
static Outcome fetch_and_perform(Current *current)
{
    Execution *x = &current->x;
    Psw *psw = &x->cpu->state.psw;
    const Outcome fetched = psw->mode == MODE_INVALID
                                ? refuse(x, EXCEPTION_SPECIFICATION, CAUSE_MODE, 0)
                                : fetch(current, current->address);
    if (fetched != OUTCOME_NEXT) {
        psw->length_code = 0;
        charge(x, fetch_cost(&x->cpu->config.timing, 2));
        return fetched;
    }
    const unsigned length = instruction_length(current->bytes[0]);
    psw->length_code = length / 2;
    psw->address = (current->address + length) & ADDRESS_MASK;
    return perform(current);
}

static void complete_fault(Cpu *cpu, uint32_t address, const uint8_t *instruction, bool executed)
{
    Fault *fault = &cpu->state.fault;
    fault->instruction_address = address;
    fault->relocation = cpu->state.relocation;
    fault->key = cpu->state.psw.key;
    fault->mode = cpu->state.psw.mode;
    fault->executed = executed;
    memcpy(fault->instruction, instruction, instruction_length(instruction[0]));
    cpu->state.exception = fault->code;
}

void general_note_raised(Cpu *cpu, uint32_t address, const uint8_t *instruction, bool executed)
{
    cpu->state.fault = (Fault){.code = cpu->state.exception};
    complete_fault(cpu, address, instruction, executed);
}

Executed general_execute(Cpu *cpu)
{
    CpuState *state = &cpu->state;
    Current current = {
        .x = {.cpu = cpu,
              .costs = &cpu->cache->context.costs,
              .psw = &state->psw,
              .r = cpu_registers(cpu),
              .floating = state->floating,
              .condition = condition_from_code(state->psw.condition_code)},
        .address = state->psw.address,
    };
    const Outcome outcome = fetch_and_perform(&current);
    state->psw.condition_code = condition_code(current.x.condition);
    state->clock.now += cost_cycles(current.x.charged);
    state->instructions++;
    if (outcome == OUTCOME_REFUSED) {
        complete_fault(cpu, current.address, current.bytes, current.executed);
    } else if (outcome == OUTCOME_RAISED) {
        state->exception = current.x.exception;
        general_note_raised(cpu, current.address, current.bytes, current.executed);
    }
    return current.result;
}
