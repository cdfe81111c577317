/* UP-7935 tables 10-2 to 10-7. Each row puts the machine in a state of table 10-1, gives one
 * instruction, and names the condition code and the ISW: channel, device and the two statuses. */
#include "tests/io/bench.h"

static void available(void)
{
    feed(0x001, "ONE\nTWO\n");
    attach(0x280, "a.aws", ATTACH_WRITABLE);
    attach(0x281, "b.aws", ATTACH_WRITABLE);
}

static void start(uint16_t device, Ccw ccw)
{
    PROGRAM(ccw);
    EXPECT(OP_SIO, device, 0, NO_ISW);
}

static void reader_working(void)
{
    start(0x001, (Ccw){0x02, INPUT, 0, 70});
}

/* With incorrect length, so that there is subchannel status too. */
static void reader_ended(void)
{
    reader_working();
    settle();
}

static void console_attention(void)
{
    io_press_attention(bench.io);
}

/* The channel offers the reader's status first, and the printer's waits in its subchannel. */
static void reader_and_printer_ended(void)
{
    start(0x002, (Ccw){0x09, DATA, 0, 140});
    reader_ended();
}

static void reader_ended_and_printer_working(void)
{
    reader_ended();
    start(0x002, (Ccw){0x09, DATA, 0, 1});
}

static void console_ended_then_attention(void)
{
    start(0x000, (Ccw){0x09, DATA, 0, 1});
    settle();
    console_attention();
}

static void set_printer_mode(const char *word)
{
    put_hex(0x180, word);
    EXPECT(OP_LCHR, 4 * 2 + 2, 0, NO_ISW);
}

/* A device on the multiplexer outlasts its subchannel only if LCHR takes that away. */
static void printer_cut_off(void)
{
    start(0x002, (Ccw){0x0F, DATA, 0, 1});
    set_printer_mode("00000000");
}

static void printer_terminated_early(void)
{
    start(0x002, (Ccw){0x0F, DATA, 0, 1});
    set_printer_mode("03000000");
}

static void tape_working(void)
{
    start(0x280, (Ccw){0x01, DATA, 0, 9000});
}

static void tape_ended(void)
{
    tape_working();
    settle();
}

static void tape_ended_with_check(void)
{
    start(0x280, (Ccw){0x01, BENCH_STORAGE, 0, 1});
    settle();
}

static void tape_moving(uint8_t command)
{
    RUN(0x280, 0x0C00, {0x01, DATA, CC, 9000}, {0x1F, 0, 0, 1});
    start(0x280, (Ccw){command, 0, 0, 1});
    pass_microseconds(100);
}

static void rewinding_with_channel_end_pending(void)
{
    tape_moving(0x07);
}

static void rewound_with_both_ends_pending(void)
{
    tape_moving(0x07);
    settle();
}

static void tape_rewinding(void)
{
    tape_moving(0x07);
    EXPECT(OP_TCH, 0x200, 1, "02800800");
}

static void tape_rewound(void)
{
    tape_rewinding();
    settle();
}

static void control_unit_working(void)
{
    tape_moving(0x2F);
    EXPECT(OP_TCH, 0x200, 1, "02800800");
}

static void waiting_to_chain(void)
{
    RUN(0x280, 0x0C00, {0x01, DATA, 0, 9000});
    PROGRAM({0x07, 0, CC, 1}, {NOP, 0, 0, 1});
    EXPECT(OP_SIO, 0x280, 0, NO_ISW);
    pass_microseconds(100);
}

typedef struct {
    const char *state;
    void (*prepare)(void);
    uint16_t address;
    unsigned code;
    const char *isw;
    unsigned code_again; /* of the same instruction, given again at once */
} Cell;

static void check_cell(Operation operation, const Cell *cell)
{
    available();
    if (cell->prepare != NULL) {
        cell->prepare();
    }
    PROGRAM({NOP, 0, 0, 1});
    const unsigned code = give(operation, cell->address);
    ck_assert_msg(code == cell->code && strcmp(hex_at(ISW, 4), cell->isw) == 0,
                  "%s at %03X: code %u, ISW %s", cell->state, cell->address, code, hex_at(ISW, 4));
    ck_assert_uint_eq(give(operation, cell->address), cell->code_again);
}

/* clang-format off */
static const Cell HIO[] = {
    {"selector AAA",    NULL,                  0x280, 0, NO_ISW,     0},
    {"selector AAW",    tape_rewinding,        0x280, 0, NO_ISW,     0},
    {"selector AAI",    tape_rewound,          0x280, 0, NO_ISW,     0},
    {"selector AAN",    NULL,                  0x455, 0, NO_ISW,     0},
    {"selector WWX",    tape_working,          0x255, 2, "02800040", 0},
    {"selector WWX",    waiting_to_chain,      0x280, 2, "02800040", 0},
    {"selector IIX",    tape_ended_with_check, 0x255, 1, "02800C20", 0},
    {"NXX",             NULL,                  0x500, 3, NO_ISW,     3},
    {"multiplexer AAA", NULL,                  0x002, 1, "00020020", 1},
    {"multiplexer AWX", reader_working,        0x001, 1, "00010020", 1},
    {"multiplexer IIX", reader_ended,          0x001, 1, "00010020", 1},
};

static const Cell LCHR_AND_SCHR[] = {
    {"multiplexer AXX", NULL,         0x01F, 0, NO_ISW,     0},
    {"bits 24 and 25",  NULL,         0x0DF, 0, NO_ISW,     0},
    {"multiplexer IXX", reader_ended, 0x01F, 0, NO_ISW,     0},
    {"multiplexer ANX", NULL,         0x020, 3, NO_ISW,     3},
    {"NXX",             NULL,         0x700, 3, NO_ISW,     3},
    {"selector AXX",    NULL,         0x305, 1, "03000020", 1},
    {"selector IXX",    tape_ended,   0x205, 2, NO_ISW,     2},
    {"selector WXX",    tape_working, 0x205, 2, NO_ISW,     2},
};

static const Cell SIO[] = {
    {"multiplexer AAA",             NULL,                 0x001, 0, NO_ISW,     2},
    {"multiplexer AAA, another W",  reader_working,       0x002, 0, NO_ISW,     2},
    {"multiplexer IAA",             reader_ended,         0x002, 0, NO_ISW,     2},
    {"multiplexer AAI",             console_attention,    0x000, 1, "00009000", 0},
    {"multiplexer AAW",             printer_cut_off,      0x002, 1, "00025000", 1},
    {"multiplexer XXN",             NULL,                 0x004, 3, NO_ISW,     3},
    {"multiplexer XIX",             reader_ended,         0x001, 2, NO_ISW,     2},
    {"multiplexer XWX",             reader_working,       0x001, 2, NO_ISW,     2},
    {"selector AAA",                NULL,                 0x280, 0, NO_ISW,     2},
    {"selector AAA, another moves", tape_rewinding,       0x281, 0, NO_ISW,     2},
    {"selector AAA, another W",     tape_working,         0x100, 0, NO_ISW,     2},
    {"selector AAI, addressed",     tape_rewound,         0x280, 1, "02801400", 0},
    {"selector AAI, another",       tape_rewound,         0x281, 1, "02815000", 1},
    {"selector AAW, control unit",  control_unit_working, 0x281, 1, "02815000", 1},
    {"selector AAW, device",        tape_rewinding,       0x280, 1, "02801000", 1},
    {"selector XXN",                NULL,                 0x288, 3, NO_ISW,     3},
    {"selector IIX",                tape_ended,           0x281, 2, NO_ISW,     2},
    {"selector WWX",                tape_working,         0x281, 2, NO_ISW,     2},
    {"NXX",                         NULL,                 0x680, 3, NO_ISW,     3},
};

static const Cell TCH[] = {
    {"multiplexer AAA", NULL,                     0x0FF, 0, NO_ISW,     0},
    {"multiplexer AWX", reader_working,           0x001, 0, NO_ISW,     0},
    {"multiplexer IXX", reader_ended,             0x0FF, 1, "00010C40", 0},
    {"multiplexer IXX", reader_and_printer_ended, 0x002, 1, "00010C40", 1},
    {"selector AAA",    NULL,                     0x400, 0, NO_ISW,     0},
    {"selector AAI",    tape_rewound,             0x200, 0, NO_ISW,     0},
    {"selector IXX",    tape_ended_with_check,    0x200, 1, "02800C20", 0},
    {"selector WXX",    tape_working,             0x200, 2, NO_ISW,     2},
    {"selector WXX",    waiting_to_chain,         0x200, 2, NO_ISW,     2},
    {"NXX",             NULL,                     0x500, 3, NO_ISW,     3},
};

static const Cell TIO[] = {
    {"multiplexer AAA",            NULL,                               0x001, 0, NO_ISW,     0},
    {"multiplexer AAI",            console_attention,                  0x000, 1, "00008000", 0},
    {"multiplexer AAW",            printer_cut_off,                    0x002, 1, "00025000", 1},
    {"multiplexer XXN",            NULL,                               0x009, 3, NO_ISW,     3},
    {"multiplexer AIX, addressed", reader_and_printer_ended,           0x002, 1, "00020C40", 0},
    {"multiplexer AIX, busy",      printer_terminated_early,           0x002, 1, "00025000", 1},
    {"multiplexer AIX, another",   reader_and_printer_ended,           0x00A, 2, NO_ISW,     2},
    {"multiplexer IXX, addressed", reader_ended,                       0x001, 1, "00010C40", 0},
    {"multiplexer IXX, merged",    console_ended_then_attention,       0x000, 1, "00008C00", 0},
    {"multiplexer IAA",            reader_ended,                       0x002, 0, NO_ISW,     0},
    {"multiplexer IWX",            reader_ended_and_printer_working,   0x002, 2, NO_ISW,     2},
    {"multiplexer XWX",            reader_working,                     0x001, 2, NO_ISW,     2},
    {"selector AAA",               NULL,                               0x280, 0, NO_ISW,     0},
    {"selector AAI, addressed",    tape_rewound,                       0x280, 1, "02800400", 0},
    {"selector AAI, another",      tape_rewound,                       0x281, 1, "02815000", 1},
    {"selector AAW, control unit", control_unit_working,               0x280, 1, "02805000", 1},
    {"selector AAW, device",       tape_rewinding,                     0x280, 1, "02801000", 1},
    {"selector XXN",               NULL,                               0x300, 3, NO_ISW,     3},
    {"selector IIX, addressed",    tape_ended_with_check,              0x280, 1, "02800C20", 0},
    {"selector IIW, merged",       rewinding_with_channel_end_pending, 0x280, 1, "02801800", 1},
    {"selector III, merged",       rewound_with_both_ends_pending,     0x280, 1, "02800C00", 0},
    {"selector IIX, another",      tape_ended,                         0x281, 2, NO_ISW,     2},
    {"selector WXX",               tape_working,                       0x281, 2, NO_ISW,     2},
    {"NXX",                        NULL,                               0x780, 3, NO_ISW,     3},
};
/* clang-format on */

BENCH_LOOP_TEST(table_10_2_hio, COUNT_OF(HIO))
{
    check_cell(OP_HIO, &HIO[_i]);
}

BENCH_LOOP_TEST(table_10_3_lchr, COUNT_OF(LCHR_AND_SCHR))
{
    check_cell(OP_LCHR, &LCHR_AND_SCHR[_i]);
}

BENCH_LOOP_TEST(table_10_4_schr, COUNT_OF(LCHR_AND_SCHR))
{
    check_cell(OP_SCHR, &LCHR_AND_SCHR[_i]);
}

BENCH_LOOP_TEST(table_10_5_sio, COUNT_OF(SIO))
{
    check_cell(OP_SIO, &SIO[_i]);
}

BENCH_LOOP_TEST(table_10_6_tch, COUNT_OF(TCH))
{
    check_cell(OP_TCH, &TCH[_i]);
}

BENCH_LOOP_TEST(table_10_7_tio, COUNT_OF(TIO))
{
    check_cell(OP_TIO, &TIO[_i]);
}

BENCH_TEST(a_control_unit_that_turned_a_device_away_reports_its_end)
{
    available();
    control_unit_working();
    EXPECT(OP_TIO, 0x281, 1, "02815000");
    settle();
    EXPECT(OP_TIO, 0x280, 1, "02802400");
}

BENCH_TEST(status_that_an_instruction_takes_does_not_interrupt)
{
    available();
    reader_ended();
    tape_rewound();
    EXPECT(OP_TCH, 0x000, 1, "00010C40");
    EXPECT(OP_TIO, 0x280, 1, "02800400");
    ck_assert_uint_eq(await_interruption(), 0);
}

BENCH_TEST(stacked_status_interrupts_once_the_channel_is_free)
{
    available();
    tape_rewinding();
    start(0x281, (Ccw){0x01, DATA, 0, 20000});
    ck_assert_uint_eq(await_interruption(), 0x120);
    EXPECT_HEX(0x1B0, "02810C00");
    ck_assert_uint_eq(await_interruption(), 0x120);
    EXPECT_HEX(0x1B0, "028004000000000000000000");
    EXPECT_HEX(0x123, "80");
    ck_assert_uint_eq(await_interruption(), 0);
}

BENCH_TEST(selectors_interrupt_before_the_multiplexer)
{
    available();
    reader_ended();
    tape_ended();
    start(0x107, (Ccw){NOP, 0, 0, 1});
    settle();
    ck_assert_uint_eq(await_interruption(), 0x110);
    ck_assert_uint_eq(await_interruption(), 0x120);
    ck_assert_uint_eq(await_interruption(), 0x100);
    EXPECT_HEX(0x190, "00010C400000100800000000");
    EXPECT_HEX(0x1A0, "01070C000000100800000001");
    EXPECT_HEX(0x103, "01");
}
