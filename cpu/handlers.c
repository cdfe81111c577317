#include "cpu/handlers.h"

static Shape shape_of(Slot *slot, Format format)
{
    if (format == FORMAT_RX && slot->base == ZERO_REGISTER) {
        slot->base = slot->r2;
        slot->r2 = ZERO_REGISTER;
    }
    if (format == FORMAT_RX && slot->r2 == ZERO_REGISTER) {
        return SHAPE_ONE_REGISTER;
    }
    return format == FORMAT_SHIFT && slot->base == ZERO_REGISTER ? SHAPE_NO_REGISTER : SHAPE_ANY;
}

/* A slot outlives the PSW that it was decoded under, so it takes the strictest one. */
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
    return row->operation == OP_BC && shape == SHAPE_ONE_REGISTER ? handlers->by_mask[slot->r1]
                                                                  : handler;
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

void handlers_fill_slot(const Handlers *handlers, Cpu *cpu, uint32_t address)
{
    Storage *storage = cpu->storage;
    Slot *slot = &cpu->cache->slots[address / 2];
    if (address >= storage->size) {
        slot->handler = handlers->general;
        return;
    }
    decode_cache_prepare(cpu->cache, address);
    const uint8_t *bytes = storage->bytes + address;
    const uint32_t length = instruction_length(bytes[0]);
    const bool plain = fetch_needs_no_check(storage, address, length) &&
                       !(storage_marks(storage)[address] & MARK_BREAKPOINT);
    slot->handler = plain ? choose(handlers, cpu, slot, bytes) : handlers->general;
    slot->span = plain ? length : 2;
    if (length < LONGEST_INSTRUCTION) {
        slot->target.address = address;
        slot->target.distance = 0;
    }
    storage_mark(storage, address, slot->span, MARK_DECODED);
}

void handlers_fill_subject(const Handlers *handlers, const Cpu *cpu, Subject *subject,
                           uint64_t bytes)
{
    uint8_t instruction[sizeof bytes];
    store_be64(instruction, bytes);
    Slot *slot = &subject->slots[0];
    const void *handler = choose(handlers, cpu, slot, instruction);
    /* A branch needs to know where it lies. */
    const bool moves =
        slot->operation == OP_EX || INSTRUCTIONS[slot->operation].roles[1] == ROLE_BRANCH;
    slot->handler = moves || handler == handlers->by_mode ? handlers->general : handler;
    for (size_t next = 1; next <= LONGEST_INSTRUCTION / 2; next++) {
        subject->slots[next].handler = handlers->after_subject;
    }
    subject->bytes = bytes;
}
