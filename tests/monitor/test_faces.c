/* What a face such as the panel relies on, and what a script cannot see. */
#include <string.h>

#include "frontend/monitor/monitor.h"
#include "tests/support/unit.h"

typedef struct {
    MachineOptions options;
    Machine *machine;
    Monitor *monitor;
    FILE *output;
    unsigned pings;
} Face;

static bool do_ping(Monitor *monitor, const char *operands, Error *error)
{
    Face *face = monitor_face_context(monitor);
    face->pings++;
    return strcmp(operands, "a b") == 0 || error_set(error, "wrong operands");
}

static const MonitorCommand PING = {"ping", NULL, "", "count", NULL, do_ping};

static void face_open(Face *face)
{
    Error error;
    *face = (Face){.options = machine_default_options(), .output = fopen("/dev/null", "w")};
    ARRAY_APPEND(&face->options.program.paths, TEST_FOLDER "/fields.asm");
    face->machine =
        machine_open(&face->options, (FileHostOptions){.standard_input_taken = true}, &error);
    ck_assert_ptr_nonnull(face->machine);
    const MonitorFace hooks = {face->output, NULL, &PING, 1, .context = face};
    face->monitor = monitor_open(face->machine, &hooks, &error);
}

static void face_close(Face *face)
{
    Error error;
    ck_assert(monitor_close(face->monitor, &error));
    machine_close(face->machine);
    machine_options_free(&face->options);
    fclose(face->output);
}

/* Gives the number of slices that the command took. */
static unsigned obey(Face *face, const char *line, uint64_t slice)
{
    Error error;
    ck_assert_msg(monitor_execute(face->monitor, line, &error) == COMMAND_DONE, "%s", line);
    unsigned slices = 0;
    for (; monitor_is_running(face->monitor); slices++) {
        monitor_advance(face->monitor, slice);
    }
    return slices;
}

LOOP_TEST(the_size_of_slices_changes_nothing, 5)
{
    static const char *const COMMANDS[] = {"run", "step 33", "next 27", "until LEAF", "finish"};
    Face whole;
    Face sliced;
    face_open(&whole);
    face_open(&sliced);
    ck_assert_uint_eq(obey(&whole, COMMANDS[_i], NEVER), 1);
    ck_assert_uint_gt(obey(&sliced, COMMANDS[_i], 1), 20);
    ck_assert_uint_eq(sliced.machine->cpu.state.clock.now, whole.machine->cpu.state.clock.now);
    ck_assert_int_eq(monitor_pause(sliced.monitor)->kind, monitor_pause(whole.monitor)->kind);
    face_close(&whole);
    face_close(&sliced);
}

TEST(a_stop_tells_its_reason_its_changes_and_its_line)
{
    Face face;
    face_open(&face);
    obey(&face, "break LOOP", 0);
    obey(&face, "run", NEVER);
    ck_assert_int_eq(monitor_pause(face.monitor)->kind, PAUSE_POINT);

    ListingRow rows[6];
    ck_assert_uint_eq(
        monitor_listing(face.monitor, monitor_psw(face.monitor).address, true, rows, 6), 6);
    ck_assert(rows[2].is_next && rows[2].breakpoint == 1 && !rows[0].is_next);
    ck_assert_str_eq(rows[2].text, "LOOP     AR    3,4");

    obey(&face, "step 2", NEVER);
    const Changes *changes = monitor_changes(face.monitor);
    ck_assert_uint_eq(changes->general[PROBLEM_REGISTERS], 1 << 3);
    ck_assert_uint_eq(changes->storage.count, 1);
    face_close(&face);
}

TEST(a_wrong_command_says_why_and_changes_nothing)
{
    static const char *const CASES[][2] = {
        {"exammine", "did you mean 'examine'?"},
        {"break LOPP", "unknown symbol 'LOPP'; did you mean 'LOOP'?"},
        {"break LOOP if r4 == DISPATCH", "unknown symbol"},
        {"break 7", "odd"},
        {"break fields.asm:999", "no statement"},
        {"catch progam", "did you mean 'program'?"},
        {"delete 1", "number 1"},
        {"step -1", "not a count"},
        {"print 1A4", "hex begins with 0"},
        {"print 1/0", "division by zero"},
        {"print (1", "')' is missing"},
        {"print 1 +", "a value is missing"},
        {"print 1 2", "unexpected '2'"},
        {"print X'12", "closing quote"},
        {"print packed(NAME)", "is not packed decimal"},
        {"print word(0FDFFE)", "past the end of storage"},
        {"print 999999999999999999999999999999999999999999", "longer than 16 bytes"},
        {"deposit TOTAL 12345678", "7 digits"},
        {"deposit HALFW 70000", "2 bytes"},
        {"deposit cc 4", "2 bits"},
        {"deposit cycles 0", "cannot be altered"},
        {"deposit LOOP LR 3,99", "99"},
        {"deposit 0FDFFF F'1'", "past the end"},
    };
    Face face;
    Error error;
    face_open(&face);
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        ck_assert_int_eq(monitor_execute(face.monitor, CASES[i][0], &error), COMMAND_WRONG);
        ck_assert_msg(strstr(error.message, CASES[i][1]) != NULL, "%s", error.message);
    }
    char deep[5000] = "print ";
    memset(deep + strlen(deep), '(', 4000);
    ck_assert_int_eq(monitor_execute(face.monitor, deep, &error), COMMAND_WRONG);
    ck_assert_ptr_nonnull(strstr(error.message, "nesting limit"));

    size_t points;
    monitor_points(face.monitor, &points);
    ck_assert_uint_eq(points, 0);
    obey(&face, "assert ia == 0 && [TOTAL] == -12 && [HALFW] == -2 && half(LOOP) == 01A34", 0);
    face_close(&face);
}

TEST(a_face_adds_commands)
{
    Face face;
    Error error;
    face_open(&face);
    obey(&face, " PING  a b ", 0);
    ck_assert_uint_eq(face.pings, 1);
    ck_assert_int_eq(monitor_execute(face.monitor, "pnig", &error), COMMAND_WRONG);
    ck_assert_ptr_nonnull(strstr(error.message, "'ping'"));
    face_close(&face);
}

TEST(a_refused_snapshot_leaves_the_machine_and_its_past)
{
    Face face;
    Error error;
    face_open(&face);
    obey(&face, "until CALLER", NEVER);
    ck_assert_int_eq(monitor_execute(face.monitor, "restore " TEST_FOLDER "/fields.asm", &error),
                     COMMAND_WRONG);
    obey(&face, "assert ia == CALLER && [COUNT] == 15", 0);
    obey(&face, "back 4", 0);
    obey(&face, "assert ia == LOOP", 0);
    face_close(&face);
}
