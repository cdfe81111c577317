/* A machine on the test bench: a processor that loops, the channels, and files in a scratch folder,
 * which is the current one. Tests give the I/O instructions straight to the channels. */
#pragma once

#include "devices/host/file_host.h"
#include "devices/io.h"
#include "tests/support/rig.h"
#include "tests/support/unit.h"

enum {
    /* Places in storage. */
    ISW = 0x90,
    CCWS = 0x1000,
    DATA = 0x2000,
    INPUT = 0x4000,
    BENCH_STORAGE = 0x40000,

    /* CCW flags, and the commands that every device has. */
    CD = 0x80,
    CC = 0x40,
    SLI = 0x20,
    SKIP = 0x10,
    PCI = 0x08,
    NOP = 0x03,
    SENSE = 0x04,
    TIC = 0x08,
};

typedef struct {
    uint8_t command;
    uint32_t address;
    uint8_t flags;
    uint16_t count;
} Ccw;

typedef struct {
    Rig *rig;
    Io *io;
    FileHost *files;
    char folder[64];
    char warning[1024]; /* the latest */
} Bench;

extern Bench bench;

/* A test that runs on a fresh bench. */
#define BENCH_LOOP_TEST(name, count) \
    static void name##_run(int _i);  \
    LOOP_TEST(name, count)           \
    {                                \
        bench_open();                \
        name##_run(_i);              \
        bench_close();               \
    }                                \
    static void name##_run(int _i __attribute__((unused)))

#define BENCH_TEST(name) BENCH_LOOP_TEST(name, 1)

void bench_open(void);
void bench_close(void);

void write_file(const char *path, const void *bytes, size_t length);
void expect_file(const char *path, const char *text);
void attach(uint16_t device, const char *path, AttachMode mode);
/* Gives the reader or the console's keyboard this text. */
void feed(uint16_t device, const char *text);

void put_hex(uint32_t address, const char *hex);
void put_text(uint32_t address, const char *text);
/* Storage as upper-case hex; good until the next call. */
const char *hex_at(uint32_t address, size_t length);
#define EXPECT_HEX(address, hex) ck_assert_str_eq(hex_at(address, strlen(hex) / 2), hex)

/* Puts a channel program at CCWS, and a CAW for it with key 0. */
void put_ccws(const Ccw *ccws, size_t count);
#define PROGRAM(...) put_ccws((Ccw[]){__VA_ARGS__}, COUNT_OF(((Ccw[]){__VA_ARGS__})))

/* Fills the ISW with EE, and gives the instruction's condition code. */
unsigned give(Operation operation, uint16_t address);
#define NO_ISW "EEEEEEEE"
#define EXPECT(operation, address, code, isw)              \
    do {                                                   \
        ck_assert_uint_eq(give(operation, address), code); \
        EXPECT_HEX(ISW, isw);                              \
    } while (0)

/* These let time pass with interruptions masked. */
void pass_microseconds(uint64_t microseconds);
void settle(void);
uint64_t microseconds_now(void);
/* Waits with all channels enabled. Gives the interruption's old PSW address, or 0 if none comes. */
unsigned await_interruption(void);

/* Runs the program at CCWS to its end, and gives the device status and subchannel status. */
unsigned run(uint16_t device);
#define RUN(device, status, ...)                \
    do {                                        \
        PROGRAM(__VA_ARGS__);                   \
        ck_assert_uint_eq(run(device), status); \
    } while (0)

unsigned residual_count(void);
/* The first two sense bytes. */
unsigned sense_of(uint16_t device);
