#include "cpu/handlers.h"

#include "cpu/cut_sum.h"

static Shape shape_of(const Slot *slot, Format format)
{
    if (format == FORMAT_RX && slot->r2 == ZERO_REGISTER) {
        return SHAPE_NO_INDEX;
    }
    return format == FORMAT_SHIFT && slot->base == ZERO_REGISTER ? SHAPE_NO_BASE : SHAPE_ANY;
}

/* Decodes an instruction. A slot outlives the PSW that it was decoded under, so it is judged by
 * the strictest one. */
static const void *choose(const Handlers *handlers, const Cpu *cpu, Slot *slot,
                          const uint8_t *bytes)
{
    const Instruction *row = instruction_by_opcode(bytes[0], cpu->state.psw.mode);
    if (row == NULL) {
        return handlers->general;
    }
    slot_decode(slot, row, bytes, &cpu->config.timing);
    const Shape shape = shape_of(slot, row->format);
    const void *handler = handlers->by_shape[row->operation][shape];
    if (handler == NULL ||
        slot_refusal(slot, row, &cpu->config, MODE_IBM, true).exception != EXCEPTION_NONE) {
        return handlers->general;
    }
    if (bytes[0] == OPCODE_9400_AI) {
        return handlers->by_mode;
    }
    const void *own = handlers->by_r1[row->operation][shape][slot->r1 % 16];
    return own != NULL ? own : handler;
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

static void fill_alone(const Handlers *handlers, Cpu *cpu, Slot *slot, uint32_t address)
{
    Storage *storage = cpu->storage;
    const uint32_t length = instruction_length(storage->bytes[address]);
    const bool has_breakpoint = storage_marks(storage)[address] & MARK_BREAKPOINT;
    slot->span = 2;
    if (has_breakpoint || !fetch_needs_no_check(storage, address, length)) {
        slot->handler = handlers->general;
    } else if (slot->changes >= PATCHED_AFTER &&
               fetch_needs_no_check(storage, address, LONGEST_INSTRUCTION)) {
        /* Its bytes stay unmarked, so the next store into them costs nothing. */
        slot->handler = handlers->patched;
        slot_forget_target(slot, address);
        return;
    } else {
        slot->handler = choose(handlers, cpu, slot, storage->bytes + address);
        slot->span = length;
        if (length < LONGEST_INSTRUCTION) {
            slot_forget_target(slot, address);
        }
        if (slot->handler != handlers->general && cut_sum_is_watched(cpu, slot)) {
            slot->handler = handlers->watched_sum;
        }
    }
    storage_mark(storage, address, slot->span, MARK_DECODED);
}

/* The one handler, if there is any, for the instruction in a slot and the branch behind it. */
static const void *joint_handler(const Handlers *handlers, const Slot *slot, const uint8_t *branch)
{
    const Instruction *row = &INSTRUCTIONS[slot->operation];
    if (branch[0] == INSTRUCTIONS[OP_BXLE].opcode) {
        return handlers->with_bxle[row->operation];
    }
    const bool indexed =
        (branch[1] & 0xF) != 0 || (row->format == FORMAT_RX && slot->r2 != ZERO_REGISTER);
    if (branch[0] != INSTRUCTIONS[OP_BC].opcode || indexed) {
        return NULL;
    }
    /* What the mask says of a code that the instruction never sets makes no difference. */
    return handlers->with_branch[row->operation][branch[1] >> 4 & row->codes];
}

static bool is_as_decoded(const Handlers *handlers, const Slot *slot)
{
    return slot->handler != handlers->general && slot->handler != handlers->patched;
}

/* Sharing a handler saves a dispatch. */
static void join_branch(const Handlers *handlers, Cpu *cpu, Slot *slot, uint32_t address)
{
    const uint32_t next = address + slot->length;
    if (!is_as_decoded(handlers, slot) || next / BLOCK_SIZE != address / BLOCK_SIZE) {
        return;
    }
    const void *handler = joint_handler(handlers, slot, cpu->storage->bytes + next);
    if (handler == NULL) {
        return;
    }
    Slot *second = &cpu->cache->slots[next / 2];
    fill_alone(handlers, cpu, second, next);
    if (is_as_decoded(handlers, second)) {
        slot->handler = handler;
        slot->span += second->span;
    }
}

void handlers_fill_slot(const Handlers *handlers, Cpu *cpu, uint32_t address)
{
    Slot *slot = &cpu->cache->slots[address / 2];
    if (address >= cpu->storage->size) {
        slot->handler = handlers->general;
        return;
    }
    decode_cache_prepare(cpu->cache, address);
    fill_alone(handlers, cpu, slot, address);
    join_branch(handlers, cpu, slot, address);
}

void handlers_fill_recent(const Handlers *handlers, const Cpu *cpu, Recent *recent, uint64_t key)
{
    uint8_t instruction[sizeof key];
    store_be64(instruction, key);
    Slot *slot = &recent->slots[0];
    const void *handler = choose(handlers, cpu, slot, instruction);
    slot->handler = handler == handlers->by_mode ? handlers->general : handler;
    /* A branch needs to know where it lies. */
    const bool needs_place =
        slot->operation == OP_EX || INSTRUCTIONS[slot->operation].roles[1] == ROLE_BRANCH;
    recent->as_subject = needs_place ? handlers->general : slot->handler;
    for (size_t next = 1; next <= LONGEST_INSTRUCTION / 2; next++) {
        recent->slots[next].handler = handlers->after_subject;
    }
    recent->key = key;
}
