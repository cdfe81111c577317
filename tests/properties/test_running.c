/* How a run is cut up, watched or placed changes neither its result nor its cycle count. */
#include <string.h>

#include "cpu/low_storage.h"
#include "tests/properties/program.h"
#include "tests/properties/seeds.h"
#include "tests/support/unit.h"

enum {
    RUN_LENGTH = 4000, /* instructions */
    SHORT_LENGTH = 1500,
    NOISE_LENGTH = 200,
    CYCLE_LIMIT = 20000000, /* for a program that has put itself into a wait */
    ALL_RELATIVE = RELOCATION_RI | RELOCATION_RD | RELOCATION_RO,
};

/* Moves the machine on by some amount, but not beyond the instruction count `end`. */
typedef StopReason Advance(Rig *rig, Random *random, uint64_t end);

static StopReason by_running(Rig *rig, Random *random, uint64_t end)
{
    (void)random;
    return cpu_run(&rig->cpu, CYCLE_LIMIT, end);
}

static StopReason by_stepping(Rig *rig, Random *random, uint64_t end)
{
    (void)random;
    (void)end;
    return cpu_step(&rig->cpu, CYCLE_LIMIT);
}

static StopReason by_slices(Rig *rig, Random *random, uint64_t end)
{
    const CpuState *state = &rig->cpu.state;
    const uint64_t size = 1 + random_below(random, 1 << random_below(random, 10));
    const uint64_t cycles = state->clock.now + 8 * size - 7,
                   instructions = state->instructions + size;
    return random_one_in(random, 2)
               ? cpu_run(&rig->cpu, cycles < CYCLE_LIMIT ? cycles : CYCLE_LIMIT, end)
               : cpu_run(&rig->cpu, CYCLE_LIMIT, instructions < end ? instructions : end);
}

/* It keeps nothing decoded and has no fast paths, so it is the judge of self-modifying code. */
static StopReason by_the_general_interpreter(Rig *rig, Random *random, uint64_t end)
{
    rig->cpu.threaded = false;
    return by_running(rig, random, end);
}

static StopReason by_watching(Rig *rig, Random *random, uint64_t end)
{
    if (!rig->storage.reads_watched) {
        storage_watch(&rig->storage, 0, PROGRAM_STORAGE, ACCESS_READ | ACCESS_WRITE);
    }
    return by_running(rig, random, end);
}

static StopReason by_breakpoints(Rig *rig, Random *random, uint64_t end)
{
    const uint32_t near = (rig->cpu.state.psw.address & ~1U) + 2 * random_below(random, 32) - 16;
    cpu_set_breakpoint(&rig->cpu, near, random_one_in(random, 2));
    rig->cpu.stop_on_interruptions = random_below(random, 1 << INTERRUPTION_COUNT);
    return by_slices(rig, random, end);
}

static const struct {
    const char *how;
    Advance *advance;
} WAYS[] = {
    {"stepped", by_stepping},
    {"in slices", by_slices},
    {"by the general interpreter", by_the_general_interpreter},
    {"watched", by_watching},
    {"with breakpoints", by_breakpoints},
};

static Rig *finish(Rig *rig, Advance *advance, Random random, uint64_t end)
{
    const CpuState *state = &rig->cpu.state;
    while (state->instructions < end && state->clock.now < CYCLE_LIMIT &&
           advance(rig, &random, end) != STOP_WAIT) {
    }
    return rig;
}

static uint32_t random_offset(Random *random)
{
    return 0x1000 * random_below(random, (PROGRAM_STORAGE - PROGRAM_END) / 0x1000 + 1);
}

/* The handlers run under key 0, which therefore is never relocated. */
static Placement random_placement(Random *random)
{
    const uint8_t key = random_below(random, 3);
    const bool relocated = key != 0 && !random_one_in(random, 4);
    const uint32_t relocation = relocated ? ALL_RELATIVE | random_offset(random) : 0;
    return (Placement){relocation, key, random_one_in(random, 2)};
}

static void assert_every_way_agrees(Rig *(*make)(Random random), uint64_t length, int seed)
{
    const Random random = random_for_case(length, seed);
    Rig *run = finish(make(random), by_running, random, length);
    for (size_t way = 0; way < COUNT_OF(WAYS); way++) {
        Rig *other = finish(make(random), WAYS[way].advance, random, length);
        assert_same_machines(run, other, WAYS[way].how, seed);
        rig_close(other);
    }
    rig_close(run);
}

static Rig *make_program(Random random)
{
    Program program;
    program_generate(&program, &random, random_one_in(&random, 2) ? PROGRAM_TAME : PROGRAM_WILD);
    return program_load(&program, random_placement(&random));
}

LOOP_TEST(a_program_ends_the_same_however_it_is_run, seeds(150))
{
    assert_every_way_agrees(make_program, RUN_LENGTH, _i);
}

static Rig *make_indirect_program(Random random)
{
    static const uint32_t flags[] = {RELOCATION_IO, RELOCATION_ID, RELOCATION_IO | RELOCATION_ID};
    Program program;
    program_generate(&program, &random, PROGRAM_INDIRECT);
    const uint32_t offset = random_offset(&random);
    return program_load(&program,
                        (Placement){ALL_RELATIVE | RANDOM_ITEM(&random, flags) | offset, 1, true});
}

LOOP_TEST(iacws_are_followed_alike_however_a_program_is_run, seeds(40))
{
    assert_every_way_agrees(make_indirect_program, SHORT_LENGTH, _i);
}

LOOP_TEST(keys_are_obeyed_however_a_program_is_run, seeds(60))
{
    assert_every_way_agrees(keyed_machine, SHORT_LENGTH, _i);
}

LOOP_TEST(the_timer_word_reads_the_same_however_a_program_is_run, seeds(40))
{
    assert_every_way_agrees(timed_machine, RUN_LENGTH, _i);
}

LOOP_TEST(code_under_two_offsets_branches_alike_however_it_is_run, seeds(6))
{
    assert_every_way_agrees(shared_code_machine, NOISE_LENGTH, _i);
}

/* The other tests look only at the end, and would miss a PSW that was wrong for one stop. */
LOOP_TEST(a_breakpoint_shows_the_machine_as_the_general_interpreter_has_it, seeds(60))
{
    Random random = random_for_case(5, _i);
    Rig *run = make_program(random), *judge = make_program(random);
    judge->cpu.threaded = false;
    const uint32_t origin = run->cpu.state.psw.address;
    for (uint64_t end = 0; end < RUN_LENGTH;) {
        end += RUN_LENGTH / 8;
        cpu_set_breakpoint(&run->cpu, origin + 2 * random_below(&random, 64), true);
        cpu_set_breakpoint(&run->cpu, run->cpu.state.psw.address & ~1U, true);
        for (StopReason reason = STOP_BREAKPOINT; reason == STOP_BREAKPOINT;) {
            reason = cpu_run(&run->cpu, CYCLE_LIMIT, end);
            if (reason == STOP_BREAKPOINT) {
                finish(judge, by_running, random, run->cpu.state.instructions);
                assert_same_machines(judge, run, "at a breakpoint", _i);
            }
        }
    }
    rig_close(run);
    rig_close(judge);
}

/* A wait skips many ticks at once, but a limit must not let it get ahead of the clock. */
LOOP_TEST(a_wait_in_slices_keeps_the_timer_at_the_clock, seeds(5))
{
    Random random = random_for_case(4, _i);
    Rig *rig = rig_open(PROGRAM_STORAGE, false);
    const uint32_t start = 100000;
    storage_write_word(&rig->storage, LOW_TIMER, start);
    rig->cpu.state.psw = (Psw){.system_mask = SYSTEM_MASK_BITS, .wait = true};
    for (uint64_t slice = 0, limit = 0; slice < 200; slice++) {
        limit += 1 + random_below(&random, 1 << random_below(&random, 18));
        cpu_run(&rig->cpu, limit, NEVER);
        ck_assert_uint_eq(rig->cpu.state.clock.now, limit);
        ck_assert_uint_eq(storage_read_word(&rig->storage, LOW_TIMER),
                          start - limit * 120 / 1000000);
    }
    rig_close(rig);
}

/* Mostly one that lets the machine go on. */
static uint64_t random_psw(Random *random)
{
    Psw psw = psw_unpack(random_bits(random));
    if (!random_one_in(random, 20)) {
        psw.wait = false;
        psw.mode %= MODE_INVALID;
        psw.address = random_one_in(random, 8) ? PROGRAM_STORAGE - 2 * random_below(random, 8)
                                               : psw.address % PROGRAM_STORAGE & ~1U;
        psw.key = random_one_in(random, 2) ? 0 : psw.key;
    }
    return psw_pack(&psw);
}

/* Storage, keys, registers and PSWs are all noise. */
static Rig *make_noise(Random random)
{
    Rig *rig = rig_open(PROGRAM_STORAGE, random_one_in(&random, 2));
    random_fill(&random, rig->storage.bytes, PROGRAM_STORAGE);
    for (uint32_t key = 0; key < 16; key++) {
        const uint32_t relocation =
            random_bits(&random) & (random_one_in(&random, 2) ? 0x1500F000 : 0xFF00FFFF);
        storage_write_word(&rig->storage, LOW_RELOCATION + 4 * key, relocation);
        storage_set_key(&rig->storage, random_below(&random, PROGRAM_STORAGE),
                        random_bits(&random));
    }
    for (unsigned number = 0; number < 32; number++) {
        const uint32_t word = random_bits(&random);
        rig->cpu.state.general[number / 16][number % 16] =
            random_one_in(&random, 8) ? word : word & 0xFF00FFFC;
    }
    for (Interruption kind = 0; kind < INTERRUPTION_COUNT; kind++) {
        rig_deposit_doubleword(rig, INTERRUPTION_CLASSES[kind].old_psw + 8, random_psw(&random));
    }
    storage_write_word(&rig->storage, LOW_TIMER, random_below(&random, 3));
    cpu_load_psw(&rig->cpu, random_psw(&random));
    return rig;
}

LOOP_TEST(noise_harms_nothing_and_ends_the_same_however_it_is_run, seeds(100))
{
    assert_every_way_agrees(make_noise, NOISE_LENGTH, _i);
}

LOOP_TEST(a_relocated_program_gives_the_result_of_an_unrelocated_one, seeds(60))
{
    Random random = random_for_case(1, _i);
    Program program;
    program_generate(&program, &random, PROGRAM_TAME);
    const uint32_t offset = random_offset(&random);
    Rig *plain =
        finish(program_load(&program, (Placement){0, 0, true}), by_running, random, RUN_LENGTH);
    Rig *moved = finish(program_load(&program, (Placement){ALL_RELATIVE | offset, 5, true}),
                        by_running, random, RUN_LENGTH);
    const CpuState *expected = &plain->cpu.state, *actual = &moved->cpu.state;
    ck_assert_uint_eq(actual->instructions, RUN_LENGTH);
    ck_assert_uint_eq(actual->clock.now, expected->clock.now);
    ck_assert_uint_eq(actual->psw.address - (actual->psw.problem_state ? offset : 0),
                      expected->psw.address);
    ck_assert_uint_eq(actual->psw.condition_code, expected->psw.condition_code);
    ck_assert_mem_eq(actual->general, expected->general, sizeof actual->general);
    ck_assert_mem_eq(actual->floating, expected->floating, sizeof actual->floating);
    ck_assert(memcmp(moved->storage.bytes + PROGRAM_CODE + offset,
                     plain->storage.bytes + PROGRAM_CODE, PROGRAM_SIZE) == 0);
    rig_close(plain);
    rig_close(moved);
}

/* The other tests prove little if the programs spend their time in the handlers. */
TEST(the_programs_mostly_run_their_own_code)
{
    unsigned own = 0, timer_interruptions = 0;
    for (int seed = 0; seed < 10; seed++) {
        Rig *rig = make_program(random_for_case(RUN_LENGTH, seed));
        for (unsigned step = 0; step < RUN_LENGTH; step++) {
            cpu_step(&rig->cpu, CYCLE_LIMIT);
            own += rig->cpu.state.psw.address >= PROGRAM_CODE &&
                   rig->cpu.state.exception == EXCEPTION_NONE;
            timer_interruptions += (rig->cpu.interruptions_taken & 1 << INTERRUPTION_TIMER) != 0;
        }
        rig_close(rig);
    }
    ck_assert_uint_gt(own, 10 * RUN_LENGTH / 2);
    ck_assert_uint_gt(timer_interruptions, 50);
}
