/* The ways into a run of slots, and out of it. */
#include "cpu/threaded/threaded.h"

#include "cpu/general.h"
#include "cpu/threaded/decode_cache.h"
#include "cpu/threaded/handlers.h"

/* The slot at an address that the PSW's key may fetch from, or NULL. */
static Slot *slot_at(const Cpu *cpu, uint32_t address)
{
    DecodeCache *cache = cpu->cache;
    if (address % 2 != 0 || !cache->context.open[address / BLOCK_SIZE]) {
        if (address % 2 != 0 || addressing_check(cpu, address, 2, ACCESS_READ) != EXCEPTION_NONE) {
            return NULL;
        }
        decode_cache_prepare(cache, address);
    }
    return &cache->context.slots[address / 2];
}

ThreadedEnd threaded_run(Cpu *cpu, uint64_t cycles)
{
    Slot *slot = slot_at(cpu, cpu->state.psw.address);
    if (slot == NULL) {
        return THREADED_HANDS_OVER;
    }
    Context *context = &cpu->cache->context;
    const Cost budget = context_load(context, cycles);
    const Condition condition = condition_from_code(cpu->state.psw.condition_code);
    GO(slot->handler);
}

void threaded_finish(Cpu *cpu)
{
    context_give_back_registers(&cpu->cache->context);
    cpu->cache->context.windows.are_open = false;
}

/* Whether a branch may go straight there from now on, whatever the key. */
static bool may_remember(const Context *context, const Slot *branch, uint32_t address)
{
    const uint32_t block = address / BLOCK_SIZE;
    return address % 2 == 0 && (context->open[block] || block == branch->address / BLOCK_SIZE) &&
           !(storage_marks(context->cpu->storage)[address] & MARK_BREAKPOINT);
}

/* For a target that has to be checked each time, or is not reached in this slice. */
static NOT_INLINE ThreadedEnd branch_far(Slot *slot, Context *context, Cost budget,
                                         Condition condition, uint32_t address)
{
    context->psw.length_code = slot->length / 2;
    slot = budget >= 0 ? slot_at(context->cpu, address) : NULL;
    if (slot == NULL) {
        context_store(context, address, budget, condition);
        return budget >= 0 ? THREADED_HANDS_OVER : THREADED_SLICE_ENDED;
    }
    GO(slot->handler);
}

ThreadedEnd handle_branch(Slot *slot, Context *context, Cost budget, Condition condition,
                          uint32_t aim)
{
    const uint32_t address = (aim + context->branch_offset + slot->displacement) & ADDRESS_MASK;
    if (UNLIKELY(budget < 0 || !may_remember(context, slot, address))) {
        return branch_far(slot, context, budget, condition, address);
    }
    slot->aim = aim + context->branch_offset;
    slot->target = &context->slots[address / 2];
    slot = slot->target;
    GO(slot->handler);
}

HANDLER(handle_general)
{
    if (slot_is_subject(context, slot)) {
        slot = context->ex;
        budget += slot->cost - ONE_INSTRUCTION;
    }
    context_store(context, slot->address, budget, condition);
    return THREADED_HANDS_OVER;
}

HANDLER(handle_slice_end)
{
    slot = slot_is_subject(context, slot) ? context->ex : slot;
    context->psw.length_code = slot->length / 2;
    context_store(context, slot->address + slot->length, budget, condition);
    return THREADED_SLICE_ENDED;
}

HANDLER(handle_raised)
{
    Cpu *cpu = context->cpu;
    const bool is_subject = slot_is_subject(context, slot);
    const uint32_t address = (is_subject ? context->ex : slot)->address;
    uint8_t instruction[sizeof(uint64_t)];
    store_le64(instruction, is_subject ? ((const Recent *)slot)->pattern
                                       : load_le64(cpu->storage->bytes + address));
    general_note_raised(cpu, address, instruction, is_subject);
    budget -= slot->cost;
    GO(handle_slice_end);
}
