/* The monitor's commands and expressions, and snapshots. */
#include "frontend/monitor/monitor.h"

#include <stdlib.h>
#include <string.h>
#include <zlib.h>

#include "asm/object/elf_file.h"
#include "mem/bytes.h"
#include "mem/host_file.h"
#include "mem/host_text.h"
#include "roms/roms.h"
#include "tests/fuzz/bench.h"
#include "tests/fuzz/targets.h"

enum {
    CYCLE_LIMIT = 100000,
    COMMAND_LIMIT = 16,
    /* A snapshot's header. */
    AT_CHECKSUM = 12,
    AT_PACKED_LENGTH = 16,
    AT_BODY_LENGTH = 20,
    HEADER_SIZE = 24,
    FROM_THE_END = 0x8000,
};

typedef struct {
    MachineOptions options;
    Machine *machine;
    Monitor *monitor;
    FILE *output;
    char *said;
    size_t said_length;
} Session;

static const char *subject(void)
{
    static const char *path;
    if (path == NULL) {
        const AssemblerOptions options = {.library = ROM_PROCEDURES};
        Assembly assembly = assemble_file(TEST_FOLDER "/subject.asm", &options);
        ByteArray file = {0};
        Error error;
        REQUIRE(assembly.diagnostics.errors == 0 &&
                elf_file_write(&assembly.module, &file, &error));
        path = scratch_store("subject.elf", file.items, file.count);
        free(file.items);
        assembly_free(&assembly);
    }
    return path;
}

static void session_open(Session *session)
{
    Error error;
    session->options = bench_options();
    session->options.max_cycles = CYCLE_LIMIT;
    ARRAY_APPEND(&session->options.program.paths, subject());
    session->machine = bench_open(&session->options);
    session->output = open_memstream(&session->said, &session->said_length);
    session->monitor =
        monitor_open(session->machine, &(MonitorFace){.output = session->output}, &error);
    REQUIRE_BECAUSE(session->monitor != NULL, error.message);
}

static void session_close(Session *session)
{
    Error error;
    REQUIRE_BECAUSE(monitor_close(session->monitor, &error), error.message);
    fclose(session->output);
    require_plain_text(session->said, session->said_length);
    free(session->said);
    machine_close(session->machine);
    machine_options_free(&session->options);
}

static bool obey(Session *session, const char *line)
{
    Error error = {0};
    const CommandResult result = monitor_execute(session->monitor, line, &error);
    REQUIRE_BECAUSE(result == COMMAND_DONE || error.message[0] != '\0', line);
    for (unsigned turn = 0; turn < 4 && monitor_is_running(session->monitor); turn++) {
        monitor_advance(session->monitor, CYCLE_LIMIT / 4);
    }
    if (monitor_is_running(session->monitor)) {
        monitor_interrupt(session->monitor);
    }
    return result == COMMAND_DONE;
}

static bool obey_with_file(Session *session, const char *command, const char *path)
{
    char *line = format_string("%s %s", command, path);
    const bool is_done = obey(session, line);
    free(line);
    return is_done;
}

/* Only commands that name no file, so that no input reaches beyond the scratch folder. */
static bool is_allowed(const char *line)
{
    static const char *const COMMANDS[] = {
        "assert",  "attention", "back", "backtrace", "break",     "catch",   "delete",  "deposit",
        "detach",  "devices",   "dis",  "disable",   "echo",      "enable",  "events",  "examine",
        "explain", "finish",    "help", "history",   "interrupt", "ipl",     "list",    "next",
        "points",  "print",     "psw",  "regs",      "reset",     "restart", "reverse", "run",
        "step",    "symbols",   "type", "until",     "watch",     "where",
    };
    const size_t length = strcspn(line, " ");
    for (size_t i = 0; i < COUNT_OF(COMMANDS); i++) {
        if (strlen(COMMANDS[i]) == length && strncmp(line, COMMANDS[i], length) == 0) {
            return true;
        }
    }
    return false;
}

/* A script, in which any other line is an expression to print. */
void fuzz_monitor(const uint8_t *bytes, size_t length)
{
    TextReader *reader = text_reader_from_bytes("script", bytes, length, CODE_PAGE_UNIVAC);
    Session session;
    TextLine line;
    Error error;
    session_open(&session);
    for (unsigned i = 0; i < COMMAND_LIMIT && text_reader_next(reader, &line, &error) == TEXT_LINE;
         i++) {
        char *command = format_string("%s%s", is_allowed(line.text) ? "" : "print ", line.text);
        obey(&session, command);
        free(command);
    }
    session_close(&session);
    text_reader_close(reader);
}

/* The header and the unpacked body of a snapshot taken while a card is being read. */
static const ByteArray *sound_snapshot(void)
{
    static ByteArray unpacked;
    if (unpacked.count == 0) {
        const char *path = scratch_path("sound.snap");
        Session session;
        ByteArray file;
        Error error;
        session_open(&session);
        REQUIRE(obey(&session, "catch sio") && obey(&session, "run"));
        REQUIRE(obey_with_file(&session, "save", path) &&
                host_file_read(path, 1 << 20, &file, &error));
        session_close(&session);
        uLongf size = load_be32(file.items + AT_BODY_LENGTH);
        bytes_append(&unpacked, file.items, HEADER_SIZE);
        ARRAY_RESERVE(&unpacked, HEADER_SIZE + size);
        REQUIRE(uncompress(unpacked.items + HEADER_SIZE, &size, file.items + HEADER_SIZE,
                           file.count - HEADER_SIZE) == Z_OK);
        unpacked.count += size;
        free(file.items);
    }
    return &unpacked;
}

/* Each patch is two bytes of place, one of length, and the new bytes. */
static void patch(ByteArray *snapshot, Input patches)
{
    while (patches.length > 0) {
        const size_t place = input_number(&patches, 2);
        const Input bytes = input_take(&patches, input_number(&patches, 1) % 16);
        const size_t at =
            place < FROM_THE_END ? place : snapshot->count - (place - FROM_THE_END) - bytes.length;
        memcpy(snapshot->items + at, bytes.bytes, bytes.length);
    }
}

/* With the right checksum, which no fuzzer could find. */
static const char *write_snapshot(const ByteArray *unpacked)
{
    uLongf packed = compressBound(unpacked->count);
    uint8_t *file = allocate(HEADER_SIZE + packed, 1);
    memcpy(file, unpacked->items, HEADER_SIZE);
    REQUIRE(compress2(file + HEADER_SIZE, &packed, unpacked->items + HEADER_SIZE,
                      unpacked->count - HEADER_SIZE, Z_NO_COMPRESSION) == Z_OK);
    store_be32(file + AT_PACKED_LENGTH, packed);
    store_be32(file + AT_CHECKSUM,
               crc32(0, file + AT_PACKED_LENGTH, HEADER_SIZE - AT_PACKED_LENGTH + packed));
    const char *path = scratch_store("patched.snap", file, HEADER_SIZE + packed);
    free(file);
    return path;
}

/* Patches to a sound snapshot, or else a file that begins as one. A machine that has taken it must
 * bear being looked at, run and wound back. */
void fuzz_snapshot(const uint8_t *bytes, size_t length)
{
    static const char *const COMMANDS[] = {"regs all", "devices all", "events",  "explain", "list",
                                           "step 3",   "run",         "history", "back"};
    ByteArray snapshot = {0};
    Session session;
    bytes_append(&snapshot, sound_snapshot()->items, sound_snapshot()->count);
    const bool is_file = length > 3 && memcmp(bytes, snapshot.items, 3) == 0;
    patch(&snapshot, (Input){bytes, is_file ? 0 : length});
    const char *path =
        is_file ? scratch_store("patched.snap", bytes, length) : write_snapshot(&snapshot);
    session_open(&session);
    const bool is_restored = obey_with_file(&session, "restore", path);
    REQUIRE(is_restored || length > 0);
    for (size_t i = 0; is_restored && i < COUNT_OF(COMMANDS); i++) {
        obey(&session, COMMANDS[i]);
    }
    session_close(&session);
    free(snapshot.items);
}
