#include "cpu/threaded/decoder.h"

#include "cpu/cut_sum.h"
#include "cpu/threaded/handlers.h"
#include "cpu/threaded/shape.h"

Handler *own_handler(const Slot *slot)
{
    const Instruction *row = &INSTRUCTIONS[slot->operation];
    switch (row->operation) {
    case OP_EX:
        return handle_execute;
    case OP_SVC:
        return handle_supervisor_call;
    case OP_LPSW:
        return handle_load_psw;
    default:
        break;
    }
    Handler *const *variants = shape_of(slot, row) == SHAPE_ANY ? PLAIN_HANDLERS[row->operation]
                                                                : SHAPED_HANDLERS[row->operation];
    Handler *handler = variants[variant_of(slot, row)];
    return handler != NULL ? handler : handle_general;
}

/* Decodes an instruction. A slot outlives the PSW that it was decoded under, so it is judged by the
 * strictest mode; a privileged instruction's handler looks at the state itself. */
static Handler *decode(const Cpu *cpu, Slot *slot, const uint8_t *bytes)
{
    const Instruction *row = instruction_by_opcode(bytes[0], cpu->state.psw.mode);
    if (row == NULL) {
        return handle_general;
    }
    slot_decode(slot, row, bytes, &cpu->config.timing);
    if (slot_refusal(slot, row, &cpu->config, MODE_IBM, false).exception != EXCEPTION_NONE) {
        return handle_general;
    }
    /* A branch is priced as taken, which most are. */
    if (row->roles[1] == ROLE_BRANCH) {
        slot->cost += cpu->cache->context.costs.term[row->operation];
    }
    return bytes[0] == OPCODE_9400_AI ? handle_by_mode : own_handler(slot);
}

/* Whether the bytes are there for any key that has got as far as the instruction before. So the
 * way into a read-protected block is always through the general interpreter. */
static bool fetch_needs_no_check(const Storage *storage, uint32_t address, uint32_t length)
{
    if (!storage_holds(storage, address, length)) {
        return false;
    }
    const uint32_t block = (address + length - 1) / BLOCK_SIZE;
    return !(storage->keys[block] & KEY_READ_PROTECT) ||
           address >= block * BLOCK_SIZE + LONGEST_INSTRUCTION;
}

/* What has to run before the instruction's own handler, or in its place; if anything has. */
static Handler *stand_in(const Cpu *cpu, const Slot *slot, Handler *own)
{
    const uint32_t next = (slot->address + slot->length) & ADDRESS_MASK;
    if (own == handle_general || own == handle_by_mode) {
        return own;
    }
    if (cut_sum_is_watched(cpu, slot)) {
        return handle_watched_sum;
    }
    if (storage_marks(cpu->storage)[next] & MARK_BREAKPOINT) {
        return handle_before_breakpoint;
    }
    Handler *careful = CAREFUL_HANDLERS[slot->operation];
    return slot->needs_care && careful != NULL ? careful : NULL;
}

/* Returns whether the slot has its own handler, and so could share one. */
static bool fill_alone(Cpu *cpu, Slot *slot)
{
    Storage *storage = cpu->storage;
    const uint32_t address = slot->address;
    const uint32_t length = instruction_length(storage->bytes[address]);
    if ((storage_marks(storage)[address] & MARK_BREAKPOINT) ||
        (storage_marks_on(storage, address, LONGEST_INSTRUCTION) & MARK_TIMER) ||
        !fetch_needs_no_check(storage, address, length)) {
        slot->handler = handle_general;
        slot->span = 2;
        storage_mark(storage, address, slot->span, MARK_DECODED);
        return false;
    }
    if (slot->changes >= PATCHED_AFTER &&
        fetch_needs_no_check(storage, address, LONGEST_INSTRUCTION)) {
        /* Its bytes stay unmarked, so the next store into them costs nothing. */
        slot->handler = handle_patched;
        slot->span = 2;
        slot_forget_target(slot);
        return false;
    }
    Handler *own = decode(cpu, slot, storage->bytes + address);
    Handler *other = stand_in(cpu, slot, own);
    slot->handler = other != NULL ? other : own;
    slot->span = length;
    if (length < LONGEST_INSTRUCTION) {
        slot_forget_target(slot);
    }
    storage_mark(storage, address, length, MARK_DECODED);
    return other == NULL;
}

/* What lies behind may be data, so it is only looked at until it proves to make a pair. */
static void join_next(Cpu *cpu, Slot *slot)
{
    Slot *next = slot + slot->length / 2;
    if (!may_lead_pair(slot) || next->address / BLOCK_SIZE != slot->address / BLOCK_SIZE) {
        return;
    }
    Slot ahead = {0};
    if (decode(cpu, &ahead, cpu->storage->bytes + next->address) == handle_general) {
        return;
    }
    Handler *pair = pair_handler(slot, &ahead);
    if (pair != NULL && fill_alone(cpu, next)) {
        slot->handler = pair;
        slot->span += next->span;
    }
}

void decoder_fill_slot(Cpu *cpu, Slot *slot)
{
    if (slot->address >= cpu->storage->size) {
        slot->handler = handle_general;
        return;
    }
    decode_cache_prepare(cpu->cache, slot->address);
    if (fill_alone(cpu, slot)) {
        join_next(cpu, slot);
    }
}

void decoder_fill_recent(const Cpu *cpu, Recent *recent, uint64_t pattern)
{
    uint8_t instruction[sizeof pattern];
    store_le64(instruction, pattern);
    Slot *slot = &recent->slots[0];
    Handler *handler = decode(cpu, slot, instruction);
    slot->handler = handler == handle_by_mode ? handle_general : handler;
    /* These need to know where they lie. */
    const bool needs_place = slot->operation == OP_EX || slot->operation == OP_SVC ||
                             slot->operation == OP_LPSW ||
                             INSTRUCTIONS[slot->operation].roles[1] == ROLE_BRANCH;
    recent->as_subject = needs_place ? handle_general : slot->handler;
    for (size_t next = 1; next <= LONGEST_INSTRUCTION / 2; next++) {
        recent->slots[next].handler = handle_after_subject;
    }
    recent->pattern = pattern;
}
