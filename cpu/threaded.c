/* A handler is a label, made from an instruction's row: perform the instruction, pay for it, and
 * jump through the next slot. Anything unusual goes to `general` before it has changed a thing. */
#include "cpu/threaded.h"

#include "cpu/cut_sum.h"
#include "cpu/general.h"
#include "cpu/handler_lists.h"
#include "cpu/handlers.h"
#include "cpu/indirect.h"
#include "cpu/performers.h"

/* In a function this large, gcc may leave even the busiest variables on the stack. */
#if defined(__x86_64__) && !defined(__clang__)
#define IN_HOST(name) __asm__(name)
#else
#define IN_HOST(name)
#endif

#define DISPATCH() goto *(slot->handler) /* NOLINT(bugprone-macro-parentheses): a statement */

/* Hides a value's origin from the compiler. */
#define OPAQUE(value) __asm__("" : "+r"(value))

#define PAY(cost)               \
    budget -= (cost);           \
    if (UNLIKELY(budget < 0)) { \
        goto slice_ended;       \
    }

/* Moving first lets the host fuse the subtraction with its test. */
#define STEP_OVER(halfwords) \
    slot += (halfwords);     \
    OPAQUE(slot);            \
    PAY(x.charged + (slot - (halfwords))->cost)

/* Runs the instruction in `slot`. Only a branch that is taken leaves by itself. */
#define RUN(performer, mnemonic)                                      \
    x.costs = costs;                                                  \
    x.charged = 0;                                                    \
    x.condition = condition;                                          \
    outcome = perform_##performer(&x, &view, slot, &target);          \
    if (UNLIKELY(outcome == OUTCOME_REFUSED)) {                       \
        goto refused;                                                 \
    }                                                                 \
    condition = x.condition;                                          \
    length_code = instruction_length(ROWS[OP_##mnemonic].opcode) / 2; \
    if (UNLIKELY(outcome == OUTCOME_RAISED)) {                        \
        goto raised;                                                  \
    }                                                                 \
    if (outcome == OUTCOME_BRANCH) {                                  \
        if (UNLIKELY(target != slot->target.address)) {               \
            goto new_target;                                          \
        }                                                             \
        budget -= slot->cost;                                         \
        slot = branch_target(slot, OP_##mnemonic, &loop);             \
        PAY(x.charged)                                                \
        DISPATCH();                                                   \
    }                                                                 \
    STEP_OVER(instruction_length(ROWS[OP_##mnemonic].opcode) / 2)

/* The performers, labels and handlers for the lists of handler_lists.h. */
/* clang-format off */
#define SHAPE_LABEL(shape, mnemonic) [OP_##mnemonic][SHAPE_##shape] = &&mnemonic##_##shape,
#define SHAPE_HANDLER(shape, mnemonic) \
    mnemonic##_##shape: RUN(mnemonic##_##shape, mnemonic) DISPATCH();

#define R1_PERFORMER(mnemonic, shape, number) \
    PERFORMER(mnemonic##_##shape##_##number, mnemonic, shape, o.r1 = (number))
#define R1_LABEL(mnemonic, shape, number) \
    [OP_##mnemonic][SHAPE_##shape][number] = &&mnemonic##_##shape##_##number,
#define R1_HANDLER(mnemonic, shape, number) \
    mnemonic##_##shape##_##number: RUN(mnemonic##_##shape##_##number, mnemonic) DISPATCH();

#define PAIR_LABEL(mnemonic, shape, mask) [OP_##mnemonic][mask] = &&mnemonic##_BC_##mask,
#define PAIR_HANDLER(mnemonic, shape, mask) \
    mnemonic##_BC_##mask: RUN(mnemonic##_##shape, mnemonic) RUN(BC_NO_INDEX_##mask, BC) DISPATCH();

#define LOOP_END_LABEL(mnemonic) [OP_##mnemonic] = &&mnemonic##_BXLE,
#define LOOP_END_HANDLER(mnemonic) \
    mnemonic##_BXLE: RUN(mnemonic##_ANY, mnemonic) RUN(BXLE_ANY, BXLE) DISPATCH();

#define CONTROL(...)
#define INSTRUCTION(mnemonic, opcode, format, ...) SHAPES_##format(PERFORMER_OF_SHAPE, mnemonic)
#include "cpu/instructions.def"
BY_R1(R1_PERFORMER)

/* clang-format on */

enum {
    NOWHERE = STORAGE_LARGEST /* in no block */
};

/* Whether any key that reaches the branch may go to its target. */
INLINE bool target_is_open(const Cpu *cpu, uint32_t branch, uint32_t target)
{
    const uint32_t block = target / BLOCK_SIZE;
    return target % 2 == 0 && cpu->cache->ready[block] &&
           (!(cpu->storage->keys[block] & KEY_READ_PROTECT) || block == branch / BLOCK_SIZE);
}

/* The slot at an address that the PSW's key may fetch from, or NULL. */
static Slot *slot_at(const Cpu *cpu, uint32_t address)
{
    if (!target_is_open(cpu, NOWHERE, address)) {
        if (address % 2 != 0 || addressing_check(cpu, address, 2, ACCESS_READ) != EXCEPTION_NONE) {
            return NULL;
        }
        decode_cache_prepare(cpu->cache, address);
    }
    return &cpu->cache->slots[address / 2];
}

/* Each slot waits for the load that finds it. A loop's last branch mostly goes where the one before
 * went, and taking that on a predicted comparison lets the host start the next turn at once. */
INLINE Slot *branch_target(Slot *branch, Operation operation, Slot **loop)
{
    Slot *target = (Slot *)((char *)branch + branch->target.distance);
    if (operation != OP_BCT && operation != OP_BXLE) {
        return target;
    }
    Slot *seen = *loop;
    OPAQUE(seen);
    if (UNLIKELY(target != seen)) {
        *loop = target;
        OPAQUE(*loop);
    }
    return *loop;
}

/* The subject of the EX in a slot, or NULL if it is out of the window. */
INLINE Recent *find_subject(const Execution *x, const View *view, const Slot *slot,
                            const Handlers *handlers)
{
    const Window *window = &view->windows.origin;
    const uint32_t place =
        (x->r[slot->base] + x->r[slot->r2] + slot->displacement + window->bias) & ADDRESS_MASK;
    if (UNLIKELY(place % 2 != 0 || place + LONGEST_INSTRUCTION > window->direct_size)) {
        return NULL;
    }
    return recent_instruction(handlers, x->cpu, window->bytes + place,
                              slot->r1 != 0 ? x->r[slot->r1] & 0xFF : 0);
}

INLINE bool is_subject(const Cpu *cpu, const Slot *slot)
{
    return slot >= cpu->cache->recent->slots;
}

static void note_raised(Cpu *cpu, const Slot *slot, uint32_t address)
{
    uint8_t instruction[sizeof(uint64_t)];
    store_be64(instruction, is_subject(cpu, slot) ? ((const Recent *)slot)->key
                                                  : load_be64(cpu->storage->bytes + address));
    general_note_raised(cpu, address, instruction, is_subject(cpu, slot));
}

ThreadedEnd threaded_run(Cpu *cpu, uint64_t cycles)
{
    /* clang-format off */
    static const Handlers handlers = {
        .by_shape = {
#define CONTROL(...)
#define INSTRUCTION(mnemonic, opcode, format, ...) SHAPES_##format(SHAPE_LABEL, mnemonic)
#include "cpu/instructions.def"
            [OP_EX] = {&&execute, &&execute},
        },
        .by_r1 = {BY_R1(R1_LABEL)},
        .with_branch = {PAIRS(PAIR_LABEL)},
        .with_bxle = {LOOP_ENDS(LOOP_END_LABEL)},
        .general = &&general,
        .by_mode = &&by_mode,
        .patched = &&patched,
        .after_subject = &&after_subject,
        .watched_sum = &&watched_sum,
    };
    /* clang-format on */
    CpuState *state = &cpu->state;
    cpu->cache->undecoded = &&undecoded;
    View view;
    view.branch_offset = relocation_offset(state->relocation, RELOCATION_RI);
    view.unaligned = cpu->config.unaligned;
    view.slots = cpu->cache->slots;
    windows_open(&view.windows, &cpu->cache->open_runs, cpu);
    /* On the stack, the registers need no pointer of their own. */
    uint32_t registers[ZERO_REGISTER + 1];
    memcpy(registers, cpu_registers(cpu), sizeof registers);
    Execution x = {.cpu = cpu, .r = registers, .threaded = true};

    const Cost allowance = cost_of_cycles(cycles) - 1;
    register Slot *slot IN_HOST("rbx") = NULL;
    register Cost budget IN_HOST("r15") = allowance;
    register Condition condition IN_HOST("r14") = condition_from_code(state->psw.condition_code);
    register unsigned length_code IN_HOST("r13") = state->psw.length_code;
    register const VariableCosts *costs IN_HOST("r12") = &cpu->cache->costs;
    Slot *volatile ex = NULL; /* the EX whose subject is running; volatile keeps it on the stack */
    ThreadedEnd end = THREADED_SLICE_ENDED;
    uint32_t address = state->psw.address;
    uint32_t target = 0;
    Outcome outcome;
    Slot *loop = NULL;

enter:
    slot = slot_at(cpu, address);
    if (slot == NULL || budget < 0) {
        end = budget < 0 ? THREADED_SLICE_ENDED : THREADED_HANDS_OVER;
        goto leave;
    }
    DISPATCH();

#define CONTROL(...)
#define INSTRUCTION(mnemonic, opcode, format, ...) SHAPES_##format(SHAPE_HANDLER, mnemonic)
#include "cpu/instructions.def"
    BY_R1(R1_HANDLER)
    PAIRS(PAIR_HANDLER)
    LOOP_ENDS(LOOP_END_HANDLER)

new_target:
    budget -= x.charged + slot->cost;
    address = (target + slot->displacement) & ADDRESS_MASK;
    if (UNLIKELY(!target_is_open(cpu, slot_address(&view, slot), address))) {
        goto enter;
    }
    slot->target.address = target;
    slot->target.distance =
        (int32_t)(address - slot_address(&view, slot)) * (int32_t)(sizeof(Slot) / 2);
    slot = &cpu->cache->slots[address / 2];
    PAY(0)
    DISPATCH();

by_mode:
    if ((state->psw.mode == MODE_9400) == (slot->operation == OP_AI)) {
        goto *handlers.by_shape[slot->operation][SHAPE_ANY];
    }
undecoded:
    handlers_fill_slot(&handlers, cpu, slot_address(&view, slot));
    windows_follow_marks(&view.windows, cpu);
    DISPATCH();

watched_sum : {
    const uint32_t sum = registers[slot->base] + registers[slot->r2] + slot->displacement;
    if (UNLIKELY(cut_sum_is_likely(sum)) && cpu->cut_sum.sum == 0) {
        cpu->cut_sum = (CutSum){true, sum, slot_address(&view, slot)};
    }
    goto *handlers.by_shape[OP_LA][SHAPE_ANY];
}

patched : {
    address = slot_address(&view, slot);
    const Slot *now = recent_instruction(&handlers, cpu, cpu->storage->bytes + address, 0)->slots;
    slot_take_fields(slot, now, address);
    goto * now->handler;
}

execute : {
    Recent *subject = find_subject(&x, &view, slot, &handlers);
    if (UNLIKELY(subject == NULL)) {
        goto general;
    }
    ex = slot;
    budget -= slot->cost - ONE_INSTRUCTION;
    slot = subject->slots;
    goto * subject->as_subject;
}
after_subject:
    length_code = 2;
    slot = ex + 2;
    DISPATCH();

refused:
    if (state->relocation & (RELOCATION_IO | RELOCATION_ID)) {
        Execution aside = {.cpu = cpu, .costs = costs, .r = registers, .condition = condition};
        outcome = perform_indirect(&aside, &view, slot);
        if (outcome != OUTCOME_REFUSED) {
            x.charged = aside.charged;
            condition = aside.condition;
            length_code = slot->length / 2;
            if (outcome == OUTCOME_RAISED) {
                goto raised;
            }
            STEP_OVER(length_code)
            DISPATCH();
        }
    }
general:
    if (is_subject(cpu, slot)) {
        slot = ex;
        budget += slot->cost - ONE_INSTRUCTION;
    }
    address = slot_address(&view, slot);
    end = THREADED_HANDS_OVER;
    goto leave;

raised:
    budget -= x.charged + slot->cost;
    note_raised(cpu, slot, slot_address(&view, is_subject(cpu, slot) ? ex : slot));
    slot += length_code;
slice_ended:
    if (is_subject(cpu, slot)) {
        length_code = 2;
        slot = ex + 2;
    }
    address = slot_address(&view, slot);

leave:
    memcpy(cpu_registers(cpu), registers, sizeof registers);
    state->psw.address = address & ADDRESS_MASK;
    state->psw.length_code = length_code;
    state->psw.condition_code = condition_code(condition);
    state->clock.now += cost_cycles(allowance - budget);
    state->instructions += cost_instructions(allowance - budget);
    return end;
}
