/* A handler is a label, made from an instruction's row: gather the operands, call the meaning,
 * pay, and jump through the next slot. Whatever is unusual goes to `general`, before anything has
 * changed. */
#include "cpu/threaded.h"

#include "cpu/general.h"
#include "cpu/handlers.h"
#include "cpu/semantics/problem.h"

#define FORM(mnemonic, opcode, format, role1, role2, size) \
    ((Form){OP_##mnemonic, opcode, FORMAT_##format, ROLE_##role1, ROLE_##role2, size})

#define PAY(cost)                                                              \
    if (UNLIKELY(__builtin_sub_overflow(budget, (uint64_t)(cost), &budget))) { \
        goto slice_ended;                                                      \
    }

/* Runs the instruction in `slot` and moves on to the next. `refine` is an expression that tells
 * the compiler more of the operands. */
#define PERFORM(form, shape, meaning, refine)                             \
    {                                                                     \
        Operands o;                                                       \
        if (UNLIKELY(!gather(&x, &view, slot, form, shape, &o))) {        \
            goto general;                                                 \
        }                                                                 \
        (refine);                                                         \
        x.charged = 0;                                                    \
        const Outcome outcome = meaning(&x, &o);                          \
        if (UNLIKELY(outcome == OUTCOME_REFUSED)) {                       \
            goto general;                                                 \
        }                                                                 \
        const unsigned halfwords = instruction_length((form).opcode) / 2; \
        length_code = halfwords;                                          \
        if (UNLIKELY(outcome == OUTCOME_RAISED)) {                        \
            budget -= x.charged + slot->cost;                             \
            goto raised;                                                  \
        }                                                                 \
        if (outcome == OUTCOME_BRANCH) {                                  \
            const Cost cost = x.charged + slot->cost;                     \
            target = o.value + view.branch_offset;                        \
            if (UNLIKELY(target != slot->target.address)) {               \
                budget -= cost;                                           \
                goto new_target;                                          \
            }                                                             \
            slot = (Slot *)((char *)slot + slot->target.distance);        \
            PAY(cost)                                                     \
            goto * slot->handler;                                         \
        }                                                                 \
        slot += halfwords;                                                \
        PAY(x.charged + (slot - halfwords)->cost)                         \
    }

#define HANDLER(label, form, shape, meaning, refine) \
    label:                                           \
    PERFORM(form, shape, meaning, refine) goto * slot->handler;

#define DISPATCH()                    \
    if (UNLIKELY((Cost)budget < 0)) { \
        goto slice_ended;             \
    }                                 \
    goto * slot->handler

/* The shapes that each format has handlers for: WITH(shape, ...) once for each. */
#define SHAPES_RR(WITH, ...) WITH(ANY, __VA_ARGS__)
#define SHAPES_R1 SHAPES_RR
#define SHAPES_RS SHAPES_RR
#define SHAPES_SI SHAPES_RR
#define SHAPES_S SHAPES_RR
#define SHAPES_SS1 SHAPES_RR
#define SHAPES_SS2 SHAPES_RR
#define SHAPES_RX(WITH, ...) WITH(ANY, __VA_ARGS__) WITH(ONE_REGISTER, __VA_ARGS__)
#define SHAPES_SHIFT(WITH, ...) WITH(ANY, __VA_ARGS__) WITH(NO_REGISTER, __VA_ARGS__)
#define SHAPE_LABEL(shape, mnemonic) [OP_##mnemonic][SHAPE_##shape] = &&mnemonic##_##shape,
#define SHAPE_HANDLER(shape, mnemonic, form, meaning) \
    HANDLER(mnemonic##_##shape, form, SHAPE_##shape, meaning, (void)0)

/* clang-format off */
#define MASKS(WITH) \
    WITH(0) WITH(1) WITH(2)  WITH(3)  WITH(4)  WITH(5)  WITH(6)  WITH(7) \
    WITH(8) WITH(9) WITH(10) WITH(11) WITH(12) WITH(13) WITH(14) WITH(15)
/* clang-format on */
#define MASK_LABEL(mask) &&BC_##mask,
#define MASK_HANDLER(mask)                                                      \
    HANDLER(BC_##mask, FORM(BC, 0x47, RX, MASK, BRANCH, 0), SHAPE_ONE_REGISTER, \
            branch_on_condition, o.r1 = (mask))

/* The slot at an address that the PSW's key may fetch from, or NULL. */
static Slot *slot_at(const Cpu *cpu, uint32_t address)
{
    if (address % 2 != 0 || addressing_check(cpu, address, 2, ACCESS_READ) != EXCEPTION_NONE) {
        return NULL;
    }
    decode_cache_prepare(cpu->cache, address);
    return &cpu->cache->slots[address / 2];
}

/* Whether any key that reaches the branch may go to its target. */
INLINE bool target_is_open(const Cpu *cpu, uint32_t branch, uint32_t target)
{
    const uint32_t block = target / BLOCK_SIZE;
    return target % 2 == 0 && cpu->cache->ready[block] &&
           (!(cpu->storage->keys[block] & KEY_READ_PROTECT) || block == branch / BLOCK_SIZE);
}

/* The decoded subject of the EX in a slot, or NULL. */
INLINE Subject *find_subject(const Execution *x, const View *view, const Slot *slot,
                             const Handlers *handlers)
{
    const Window *window = &view->windows.origin;
    const uint32_t place =
        (x->r[slot->base] + x->r[slot->r2] + slot->displacement + window->bias) & ADDRESS_MASK;
    if (UNLIKELY(place % 2 != 0 || place + LONGEST_INSTRUCTION > window->size)) {
        return NULL;
    }
    const uint64_t modifier = slot->r1 != 0 ? x->r[slot->r1] & 0xFF : 0;
    /* The low bit tells these bytes from those of an entry that was never filled. */
    const uint64_t bytes =
        (load_be64(window->bytes + place) & ~UINT64_C(0xFFFF)) | modifier << 48 | 1;
    Subject *subject = &x->cpu->cache->subjects[(place * 37 + modifier) % SUBJECT_COUNT];
    if (UNLIKELY(subject->bytes != bytes)) {
        handlers_fill_subject(handlers, x->cpu, subject, bytes);
    }
    return subject;
}

INLINE bool is_subject(const Cpu *cpu, const Slot *slot)
{
    return slot >= cpu->cache->subjects->slots;
}

static void note_raised(Cpu *cpu, const Slot *slot, uint32_t address)
{
    uint8_t instruction[sizeof(uint64_t)];
    store_be64(instruction, is_subject(cpu, slot) ? ((const Subject *)slot)->bytes
                                                  : load_be64(cpu->storage->bytes + address));
    general_note_raised(cpu, address, instruction, is_subject(cpu, slot));
}

ThreadedEnd threaded_run(Cpu *cpu, uint64_t cycles)
{
    static const Handlers handlers = {
        .by_shape =
            {
#define CONTROL(...)
#define INSTRUCTION(mnemonic, opcode, format, ...) SHAPES_##format(SHAPE_LABEL, mnemonic)
#include "cpu/instructions.def"
                [OP_EX] = {&&execute, &&execute},
            },
        .by_mask = {MASKS(MASK_LABEL)},
        .general = &&general,
        .by_mode = &&by_mode,
        .after_subject = &&after_subject,
    };
    CpuState *state = &cpu->state;
    cpu->cache->undecoded = &&undecoded;
    View view = {
        .branch_offset = relocation_offset(state->relocation, RELOCATION_RI),
        .boundaries = !cpu->config.unaligned,
        .slots = cpu->cache->slots,
    };
    windows_open(&view.windows, &cpu->cache->open_runs, cpu);
    /* On the stack, the registers need no pointer of their own. */
    uint32_t registers[ZERO_REGISTER + 1];
    memcpy(registers, cpu_registers(cpu), sizeof registers);
    const Cost allowance = cost_of_cycles(cycles) - 1;
    Execution x = {
        .cpu = cpu,
        .costs = &cpu->cache->costs,
        .r = registers,
        .condition = condition_from_code(state->psw.condition_code),
        .threaded = true,
    };
    uint64_t budget = allowance;
    ThreadedEnd end = THREADED_SLICE_ENDED;
    unsigned length_code = state->psw.length_code;
    Slot *ex = NULL; /* the EX whose subject is running */
    Slot *slot = NULL;
    uint32_t target = state->psw.address;

enter:
    slot = slot_at(cpu, target);
    if (slot == NULL) {
        end = (Cost)budget < 0 ? THREADED_SLICE_ENDED : THREADED_HANDS_OVER;
        goto leave;
    }
    DISPATCH();

#define CONTROL(...)
#define INSTRUCTION(mnemonic, opcode, format, role1, role2, size, flags, codes, exceptions,      \
                    cycles, term, term_cycles, section, meaning, name)                           \
    SHAPES_##format(SHAPE_HANDLER, mnemonic, FORM(mnemonic, opcode, format, role1, role2, size), \
                    meaning)
#include "cpu/instructions.def"

    MASKS(MASK_HANDLER)

new_target:
    if (!target_is_open(cpu, slot_address(&view, slot), target & ADDRESS_MASK)) {
        target &= ADDRESS_MASK;
        goto enter;
    }
    slot->target.address = target;
    slot->target.distance = (int32_t)((target & ADDRESS_MASK) - slot_address(&view, slot)) *
                            (int32_t)(sizeof(Slot) / 2);
    slot = &cpu->cache->slots[(target & ADDRESS_MASK) / 2];
    DISPATCH();

by_mode:
    if ((state->psw.mode == MODE_9400) == (slot->operation == OP_AI)) {
        goto *handlers.by_shape[slot->operation][SHAPE_ANY];
    }
undecoded:
    handlers_fill_slot(&handlers, cpu, slot_address(&view, slot));
    goto * slot->handler;

execute : {
    Subject *subject = find_subject(&x, &view, slot, &handlers);
    if (UNLIKELY(subject == NULL || budget < (uint64_t)slot->cost)) {
        goto general;
    }
    ex = slot;
    budget -= ex->cost - ONE_INSTRUCTION;
    slot = subject->slots;
    goto * slot->handler;
}
after_subject:
    length_code = 2;
    slot = ex + 2;
    goto * slot->handler;

raised:
    note_raised(cpu, slot, slot_address(&view, is_subject(cpu, slot) ? ex : slot));
    slot += length_code;
slice_ended:
    if (is_subject(cpu, slot)) {
        length_code = 2;
        slot = ex + 2;
    }
    target = slot_address(&view, slot);
    goto leave;

general:
    if (is_subject(cpu, slot)) {
        budget += ex->cost - ONE_INSTRUCTION;
        slot = ex;
    }
    target = slot_address(&view, slot);
    end = THREADED_HANDS_OVER;

leave:
    memcpy(cpu_registers(cpu), registers, sizeof registers);
    state->psw.address = target & ADDRESS_MASK;
    state->psw.length_code = length_code;
    state->psw.condition_code = condition_code(x.condition);
    state->clock.now += cost_cycles(allowance - (Cost)budget);
    state->instructions += cost_instructions(allowance - (Cost)budget);
    return end;
}
