/* The whole machine, on any code and any channel program. */
#include <stdlib.h>
#include <string.h>
#include <zlib.h>

#include "asm/object/elf_file.h"
#include "cpu/low_storage.h"
#include "frontend/machine/outcome.h"
#include "mem/bytes.h"
#include "tests/fuzz/bench.h"
#include "tests/fuzz/targets.h"

enum {
    LONGEST_IMAGE = 16 * 1024,
    CYCLE_LIMIT = 1000000,
    INSTRUCTION_LIMIT = 2000,
    STOP_LIMIT = 16,
    CCWS = 0x1000,
    ORDER_LIMIT = 32,
};

/* The first byte of the input to `code`. */
enum {
    SUPERVISED = 0x01,
    UNALIGNED = 0x02,
    WITHOUT_FEATURES = 0x04,
    SMALLER_MODEL = 0x08,
    MODE_SHIFT = 4,
};

static const char *image_as_program(Input image)
{
    Module module = module_from_image("code", CODE_PAGE_UNIVAC, image.bytes, image.length, 0);
    ByteArray file = {0};
    Error error;
    REQUIRE_BECAUSE(elf_file_write(&module, &file, &error), error.message);
    const char *path = scratch_store("code.elf", file.items, file.count);
    free(file.items);
    module_free(&module);
    return path;
}

static MachineOptions options_for_code(unsigned switches, Input image)
{
    MachineOptions options = bench_options();
    options.cpu.unaligned = switches & UNALIGNED;
    options.cpu.floating_point = options.cpu.direct_control = !(switches & WITHOUT_FEATURES);
    options.cpu.model = switches & SMALLER_MODEL ? MODEL_90_60 : MODEL_90_70;
    if (switches & SUPERVISED) {
        options.program.mode = (Mode)((switches >> MODE_SHIFT) % 3);
        ARRAY_APPEND(&options.program.paths, image_as_program(image));
    }
    return options;
}

/* It goes on after each stop, as the RUN switch would have it. */
static void run_and_tell(Machine *machine)
{
    StopReason reason = STOP_HALT;
    for (unsigned stops = 0;
         stops < STOP_LIMIT && (reason == STOP_HALT || reason == STOP_EXCEPTION); stops++) {
        reason = cpu_run(&machine->cpu, CYCLE_LIMIT, INSTRUCTION_LIMIT);
        const Outcome outcome = machine_outcome(machine, reason);
        require_plain_text(outcome.words.text, strlen(outcome.words.text));
    }
    file_host_flush(machine->files);
}

typedef struct {
    CpuState cpu;
    uLong storage_checksum;
} Ended;

static Ended run_code(unsigned switches, Input image, bool threaded)
{
    MachineOptions options = options_for_code(switches, image);
    Machine *machine = bench_open(&options);
    REQUIRE(machine != NULL);
    machine->cpu.threaded = threaded;
    if (!(switches & SUPERVISED)) {
        storage_deposit(&machine->storage, 0, image.bytes, image.length);
        cpu_load_psw(&machine->cpu, load_be64(machine->storage.bytes));
    }
    run_and_tell(machine);
    const Ended ended = {machine->cpu.state, crc32(0, machine->storage.bytes, BENCH_STORAGE)};
    machine_close(machine);
    machine_options_free(&options);
    return ended;
}

/* The two interpreters must agree. */
void fuzz_code(const uint8_t *bytes, size_t length)
{
    if (length < 2) {
        return;
    }
    const Input image = input_take(&(Input){bytes + 1, length - 1}, LONGEST_IMAGE);
    const Ended fast = run_code(bytes[0], image, true), slow = run_code(bytes[0], image, false);
    REQUIRE(psw_pack(&fast.cpu.psw) == psw_pack(&slow.cpu.psw));
    REQUIRE(fast.cpu.instructions == slow.cpu.instructions);
    REQUIRE(fast.cpu.clock.now == slow.cpu.clock.now);
    REQUIRE(memcmp(fast.cpu.general, slow.cpu.general, sizeof fast.cpu.general) == 0);
    REQUIRE(memcmp(fast.cpu.floating, slow.cpu.floating, sizeof fast.cpu.floating) == 0);
    REQUIRE(fast.storage_checksum == slow.storage_checksum);
}

/* Two bytes name a device, and then one each an instruction, a CCW and how long to wait. Every new
 * PSW is a wait, so only the channels work. */
static void give_order(Machine *machine, Input *orders)
{
    static const Operation OPERATIONS[] = {OP_SIO, OP_TIO, OP_HIO, OP_TCH, OP_SCHR, OP_LCHR};
    static const uint64_t WAIT = UINT64_C(0x0002000000000000);
    static const uint64_t ALL_CHANNELS = UINT64_C(0x0790000000000000);
    Cpu *cpu = &machine->cpu;
    const uint16_t device = input_number(orders, 2) & 0x7FF;
    const unsigned choice = input_number(orders, 1);
    storage_write_word(&machine->storage, LOW_CAW,
                       (choice & 0x40) << 22 | (CCWS + 8 * input_number(orders, 1)));
    REQUIRE(cpu->port.execute(cpu->port.channels, OPERATIONS[choice % 8 % COUNT_OF(OPERATIONS)],
                              device) <= 3);
    for (uint8_t psw[8] = {0, 2}, i = 0; i < 8; i++) {
        storage_deposit(&machine->storage, 0x108 + 0x10 * i, psw, sizeof psw);
    }
    cpu_load_psw(cpu, choice & 0x80 ? WAIT : WAIT | ALL_CHANNELS);
    const uint64_t until = cpu->state.clock.now + (1U << input_number(orders, 1) % 20);
    cpu_run(cpu, until < CYCLE_LIMIT ? until : CYCLE_LIMIT, INSTRUCTION_LIMIT);
}

/* A piece of orders, and then the CCWs and their data. */
void fuzz_channel(const uint8_t *bytes, size_t length)
{
    const MachineOptions options = bench_options();
    Machine *machine = bench_open(&options);
    Input input = {bytes, length};
    Input orders = input_piece(&input);
    const Input image = input_take(&input, LONGEST_IMAGE);
    storage_deposit(&machine->storage, CCWS, image.bytes, image.length);
    for (unsigned i = 0; i < ORDER_LIMIT && orders.length > 0; i++) {
        give_order(machine, &orders);
    }
    file_host_flush(machine->files);
    machine_close(machine);
}
