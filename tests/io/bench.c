#include "tests/io/bench.h"

#include <glob.h>
#include <unistd.h>

#include "mem/hex.h"
#include "mem/host_file.h"

enum {
    LOOP = 0x400,
    SENSE_AREA = 0x500,
};

static const uint64_t WAIT_PSW = UINT64_C(0x0002000000000000);
static const uint64_t ALL_CHANNELS = UINT64_C(0x0790000000000000);

Bench bench;

static Cpu *cpu(void)
{
    return &bench.rig->cpu;
}

static void keep_warning(void *listener, const char *message)
{
    (void)listener;
    snprintf(bench.warning, sizeof bench.warning, "%s", message);
}

void bench_open(void)
{
    bench = (Bench){.folder = "/tmp/u90-io-XXXXXX"};
    ck_assert(mkdtemp(bench.folder) != NULL && chdir(bench.folder) == 0);
    bench.rig = rig_open(BENCH_STORAGE, false);
    bench.io = allocate(1, sizeof *bench.io);
    bench.files =
        file_host_open(&(FileHostOptions){.standard_input_taken = true, .warn = keep_warning});
    io_open(bench.io, cpu(), file_host_interface(bench.files));
    attach(0x000, "paper", ATTACH_WRITABLE);
    attach(0x002, "paper", ATTACH_WRITABLE);
    put_hex(LOOP, "47F00400");
    for (uint32_t old_psw = 0x100; old_psw <= 0x140; old_psw += 0x10) {
        rig_deposit_doubleword(bench.rig, old_psw + 8, WAIT_PSW | old_psw);
    }
    cpu()->stop_on_interruptions = UINT32_MAX;
}

void bench_close(void)
{
    file_host_close(bench.files);
    free(bench.io);
    rig_close(bench.rig);
    glob_t found;
    ck_assert_int_eq(glob("*", 0, NULL, &found), 0);
    for (size_t i = 0; i < found.gl_pathc; i++) {
        unlink(found.gl_pathv[i]);
    }
    globfree(&found);
    ck_assert(chdir("/") == 0 && rmdir(bench.folder) == 0);
}

void write_file(const char *path, const void *bytes, size_t length)
{
    Error error;
    ck_assert_msg(host_file_write(path, bytes, length, &error), "%s", error.message);
}

void expect_file(const char *path, const char *text)
{
    ByteArray bytes;
    Error error;
    ck_assert_msg(host_file_read(path, 1 << 20, &bytes, &error), "%s", error.message);
    ARRAY_APPEND(&bytes, 0);
    ck_assert_str_eq((char *)bytes.items, text);
    free(bytes.items);
}

void attach(uint16_t device, const char *path, AttachMode mode)
{
    Error error;
    ck_assert_msg(file_host_attach(bench.files, device, path, mode, &error), "%s", error.message);
    io_mount(bench.io, device, file_host_mount(bench.files, device));
}

void feed(uint16_t device, const char *text)
{
    const char *path = device == 0x001 ? "cards" : "keys";
    write_file(path, text, strlen(text));
    attach(device, path, ATTACH_READ_ONLY);
}

void put_hex(uint32_t address, const char *hex)
{
    for (; *hex != '\0'; hex += 2) {
        const uint8_t byte = strtoul((char[]){hex[0], hex[1], 0}, NULL, 16);
        storage_deposit(&bench.rig->storage, address++, &byte, 1);
    }
}

void put_text(uint32_t address, const char *text)
{
    uint8_t codes[256];
    ck_assert(ebcdic_from_text(CODE_PAGE_UNIVAC, text, codes, strlen(text)));
    storage_deposit(&bench.rig->storage, address, codes, strlen(text));
}

const char *hex_at(uint32_t address, size_t length)
{
    static char hex[512];
    hex_format(bench.rig->storage.bytes + address, length, hex);
    return hex;
}

void put_ccws(const Ccw *ccws, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        rig_deposit_doubleword(bench.rig, CCWS + 8 * i,
                               (uint64_t)ccws[i].command << 56 | (uint64_t)ccws[i].address << 32 |
                                   (uint64_t)ccws[i].flags << 24 | ccws[i].count);
    }
    put_hex(0xA0, "00001000");
}

unsigned give(Operation operation, uint16_t address)
{
    put_hex(ISW, NO_ISW);
    return cpu()->port.execute(cpu()->port.channels, operation, address);
}

static void loop_until(uint64_t cycle)
{
    cpu_load_psw(cpu(), LOOP);
    ck_assert_int_eq(cpu_run(cpu(), cycle, NEVER), STOP_CYCLE_LIMIT);
}

void pass_microseconds(uint64_t microseconds)
{
    const Clock *clock = &cpu()->state.clock;
    loop_until(clock->now + clock_cycles(clock, microseconds * 1000));
}

void settle(void)
{
    Clock *clock = &cpu()->state.clock;
    while (clock->scheduled != 0) {
        const uint64_t due = clock_first_of(clock, UINT32_MAX, NULL);
        clock->now = due > clock->now ? due : clock->now; /* the loop would only count to there */
        loop_until(clock->now + 1);
    }
}

uint64_t microseconds_now(void)
{
    return clock_nanoseconds(&cpu()->state.clock) / 1000;
}

unsigned await_interruption(void)
{
    cpu_load_psw(cpu(), WAIT_PSW | ALL_CHANNELS);
    cpu_run(cpu(), NEVER, NEVER);
    return cpu()->state.psw.address;
}

unsigned run(uint16_t device)
{
    const unsigned code = give(OP_SIO, device);
    ck_assert_uint_le(code, 1);
    if (code == 0) {
        settle();
        ck_assert_uint_eq(give(OP_TIO, device), 1);
    }
    return load_be16(bench.rig->storage.bytes + ISW + 2);
}

unsigned residual_count(void)
{
    return load_be32(bench.rig->storage.bytes + ISW + 8);
}

unsigned sense_of(uint16_t device)
{
    RUN(device, 0x0C00, {SENSE, SENSE_AREA, 0, 2});
    return load_be16(bench.rig->storage.bytes + SENSE_AREA);
}
