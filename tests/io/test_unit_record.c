/* The console, the reader, the printer and the punch, with their files. */
#include "tests/io/bench.h"

static void put_out(uint16_t device, uint8_t command, const char *text)
{
    put_text(DATA, text);
    RUN(device, 0x0C00, {command, DATA, 0, strlen(text)});
}

BENCH_TEST(the_printer_spaces_skips_and_overprints)
{
    put_out(0x002, 0x09, " ONE  ");
    put_out(0x002, 0x19, "THREE");
    put_out(0x002, 0x01, "   ");
    put_out(0x002, 0x01, "BOLD ");
    put_out(0x002, 0x01, "   ");
    put_out(0x002, 0x09, "____");
    put_out(0x002, 0x17, "IGNORED");
    put_out(0x002, 0xB9, "LAST");
    put_out(0x002, 0x89, "TOP");
    put_out(0x002, 0xBF, "IGNORED");
    expect_file("paper", " ONE\nTHREE\n\n\nBOLD\r____\n\n\nLAST\fTOP\n\n\n\n\n\n\n\n\n\f");
}

BENCH_TEST(the_printer_has_132_positions)
{
    put_hex(DATA + 131, "C1C2");
    RUN(0x002, 0x0C40, {0x09, DATA, 0, 133});
    ck_assert_uint_eq(residual_count(), 1);
    char *line = format_string("%132s\n", "A");
    expect_file("paper", line);
    free(line);
}

BENCH_TEST(control_codes_print_as_blanks)
{
    put_hex(DATA, "C127250D0C07C22700");
    RUN(0x002, 0x0C00, {0x09, DATA, 0, 9});
    RUN(0x000, 0x0C00, {0x09, DATA, 0, 9});
    expect_file("paper", "A     B\nA     B\n");
}

BENCH_TEST(a_loaded_carriage_tape_sets_the_skips_and_the_overflow_line)
{
    put_hex(INPUT, "070009000C00");
    RUN(0x002, 0x0200, {0xCF, 0, 0, 1});
    ck_assert_uint_eq(sense_of(0x002), 0x8000);
    RUN(0x002, 0x0C00, {0x63, INPUT, CC, 6}, {0xCF, 0, CC, 1}, {0x0F, 0, 0, 1});
    RUN(0x002, 0x0D00, {0x17, 0, 0, 1});
    RUN(0x002, 0x0C00, {0xCF, 0, 0, 1});
    expect_file("paper", "\n\n"
                         "\n"
                         "\n\n"
                         "\n\n\n");
}

BENCH_TEST(printer_and_console_lines_stay_whole_on_one_stream)
{
    put_out(0x000, 0x01, "TWO ");
    put_out(0x002, 0x09, "FIRST");
    put_out(0x000, 0x09, "PARTS ");
    put_out(0x002, 0x01, "UNSPACED");
    put_out(0x000, 0x09, "NOTE");
    put_out(0x002, 0x17, "-");
    put_out(0x002, 0x09, "END");
    expect_file("paper", "FIRST\nTWO PARTS\nUNSPACED\nNOTE\n\nEND\n");
}

BENCH_TEST(the_console_prompts_and_reads)
{
    attach(0x000, "log", ATTACH_WRITABLE);
    feed(0x000, "Ada\n\nTOO LONG\n");
    put_out(0x000, 0x01, "NAME? ");
    expect_file("log", "NAME?");
    RUN(0x000, 0x0C00, {0x0A, INPUT, SLI, 20});
    EXPECT_HEX(INPUT, "C1848100");
    ck_assert_uint_eq(residual_count(), 17);
    ck_assert_uint_eq(microseconds_now() / 10000, 33); /* ten characters at 30 a second */
    RUN(0x000, 0x0C40, {0x0A, INPUT, 0, 20});
    ck_assert_uint_eq(residual_count(), 20);
    RUN(0x000, 0x0C40, {0x0A, INPUT, 0, 3});
    RUN(0x000, 0x0D00, {0x0A, INPUT, 0, 3});
    expect_file("log", "NAME?\n");
}

static void collect(void *context, uint16_t device, const char *text, size_t length)
{
    ck_assert_uint_eq(device, 0x000);
    strncat(context, text, length);
}

BENCH_TEST(the_console_waits_for_the_keyboard_while_the_machine_runs)
{
    char window[32] = "";
    Error error;
    file_host_use_keyboard(bench.files);
    file_host_show_paper(bench.files, (PaperWindow){window, collect});
    put_out(0x000, 0x01, "? ");
    PROGRAM({0x0A, INPUT, SLI, 20});
    EXPECT(OP_SIO, 0x000, 0, NO_ISW);
    pass_microseconds(120000);
    EXPECT(OP_TIO, 0x000, 2, NO_ISW);
    ck_assert(!file_host_type_line(bench.files, "€", &error));
    ck_assert(file_host_type_line(bench.files, "GO", &error));
    settle();
    EXPECT(OP_TIO, 0x000, 1, "00000C00");
    EXPECT_HEX(INPUT, "C7D600");
    ck_assert_str_eq(window, "? GO\n");
}

BENCH_TEST(a_bad_line_stops_the_device_until_the_user_has_been_told)
{
    Error error;
    feed(0x000, "5 €\nOK\n");
    PROGRAM({0x0A, INPUT, SLI, 20});
    EXPECT(OP_SIO, 0x000, 0, NO_ISW);
    pass_microseconds(120000);
    EXPECT(OP_TIO, 0x000, 2, NO_ISW);
    ck_assert_int_eq(file_host_take_trouble(bench.files, &error), TROUBLE_BAD_INPUT);
    ck_assert_ptr_nonnull(strstr(error.message, "keys:1:3:"));
    settle();
    EXPECT(OP_TIO, 0x000, 1, "00000E00");
    ck_assert_uint_eq(sense_of(0x000), 0x0800);
    RUN(0x000, 0x0C00, {0x0A, INPUT, 0, 2});
    EXPECT_HEX(INPUT, "D6D2");
}

BENCH_TEST(the_reader_gives_column_images)
{
    feed(0x001, "A9\n"); /* rows 12 and 1; row 9 */
    RUN(0x001, 0x0C00, {0x06, INPUT, 0, 160});
    EXPECT_HEX(INPUT, "240000010000");
}

BENCH_TEST(stacked_decks_read_as_one)
{
    Error error;
    feed(0x001, "A\nB\n");
    write_file("more", "C\n", 2);
    ck_assert(file_host_stack_deck(bench.files, "-", &error));
    ck_assert(file_host_stack_deck(bench.files, "more", &error));
    RUN(0x001, 0x0D00, {0x02, INPUT, CC | SLI, 1}, {0x02, INPUT + 1, CC | SLI, 1},
        {0x02, INPUT + 2, CC | SLI, 1}, {0x02, INPUT + 3, SLI, 1});
    EXPECT_HEX(INPUT, "C1C2C300");
}

BENCH_TEST(the_punch_writes_text)
{
    attach(0x003, "out.txt", ATTACH_WRITABLE);
    put_out(0x003, 0x01, "A LONGER CARD");
    ck_assert_uint_eq(microseconds_now() / 1000, 240);
    put_hex(DATA, "2400");
    RUN(0x003, 0x0C00, {0x05, DATA, 0, 2});
    put_hex(DATA, "C100");
    RUN(0x003, 0x0E00, {0x01, DATA, 0, 2});
    ck_assert_uint_eq(sense_of(0x003), 0x1000);
    ck_assert_ptr_nonnull(strstr(bench.warning, "card 3: column 2"));
    expect_file("out.txt", "A LONGER CARD\nA\n");
}

BENCH_TEST(binary_cards_come_back_as_they_were_punched)
{
    attach(0x003, "out.ebc", ATTACH_WRITABLE);
    put_hex(DATA, "00FF0A");
    RUN(0x003, 0x0C00, {0x01, DATA, 0, 3});
    attach(0x001, "out.ebc", ATTACH_READ_ONLY);
    RUN(0x001, 0x0C00, {0x02, INPUT, 0, 80});
    EXPECT_HEX(INPUT, "00FF0A4040");
}

BENCH_TEST(a_laced_column_reads_only_as_an_image)
{
    attach(0x003, "out.col", ATTACH_WRITABLE);
    put_hex(DATA, "3F3F");
    RUN(0x003, 0x0C00, {0x05, DATA, CC, 2}, {0x05, DATA, 0, 2});
    attach(0x001, "out.col", ATTACH_READ_ONLY);
    RUN(0x001, 0x0E00, {0x06, INPUT, CC, 160}, {0x02, DATA, 0, 80});
    EXPECT_HEX(INPUT, "3F3F0000");
    ck_assert_uint_eq(sense_of(0x001), 0x0800);
}

BENCH_TEST(a_device_that_was_not_ready_says_when_it_is)
{
    RUN(0x003, 0x0200, {0x01, DATA, 0, 1});
    ck_assert_uint_eq(sense_of(0x003), 0x4000);
    attach(0x003, "out.txt", ATTACH_WRITABLE);
    ck_assert_uint_eq(await_interruption(), 0x100);
    EXPECT_HEX(0x190, "00030400");
}

BENCH_TEST(a_read_only_printer_leaves_its_file_alone)
{
    write_file("kept", "old", 3);
    attach(0x002, "kept", ATTACH_READ_ONLY);
    RUN(0x002, 0x0200, {0x09, DATA, 0, 1});
    expect_file("kept", "old");
    attach(0x002, "kept", ATTACH_APPEND);
    put_out(0x002, 0x09, "ER");
    expect_file("kept", "oldER\n");
}

BENCH_TEST(a_full_host_disc_is_an_equipment_check)
{
    attach(0x002, "/dev/full", ATTACH_WRITABLE);
    RUN(0x002, 0x0E00, {0x09, DATA, 0, 1});
    ck_assert_uint_eq(sense_of(0x002), 0x1000);
    ck_assert_ptr_nonnull(strstr(bench.warning, "/dev/full: cannot write"));
}
