/* A whole panel on SDL's dummy driver, for what xdotool cannot do or see. */
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "frontend/panel/controls.h"
#include "frontend/panel/input.h"
#include "frontend/panel/scene/scene.h"
#include "mem/bytes.h"
#include "mem/host_file.h"
#include "roms/roms.h"
#include "tests/support/unit.h"

typedef struct {
    MachineOptions options;
    Script script;
    Panel *panel;
    const CpuState *state;
} Desk;

static Panel *open_demonstration(Desk *desk)
{
    Error error;
    setenv("SDL_VIDEODRIVER", "dummy", true);
    setenv("DBUS_SESSION_BUS_ADDRESS", "disabled:", true);
    *desk = (Desk){.options = machine_default_options()};
    desk->options.program.built_in = rom_module("demo");
    desk->panel = panel_open(&desk->options, &desk->script, &error);
    ck_assert_msg(desk->panel != NULL, "%s", error.message);
    desk->state = &desk->panel->machine->cpu.state;
    panel_order(desk->panel, "attach printer /dev/null");
    panel_order(desk->panel, "attach console /dev/null");
    return desk->panel;
}

static void close_desk(Desk *desk)
{
    Error error;
    ck_assert(panel_close(desk->panel, &error));
}

static void press(Panel *panel, ControlId control)
{
    CONTROLS[control].action.perform(panel, CONTROLS[control].action.argument);
    while (monitor_is_running(panel->monitor)) {
        pacer_run(&panel->pacer);
    }
}

static void drop_bytes(Panel *panel, const void *bytes, size_t length)
{
    char path[] = "/tmp/u90 \"dropped\" XXXXXX";
    Error error;
    close(mkstemp(path));
    ck_assert(host_file_write(path, bytes, length, &error));
    input_handle(panel, &(SDL_Event){.drop = {SDL_DROPFILE, .file = SDL_strdup(path)}});
    while (monitor_is_running(panel->monitor)) {
        pacer_run(&panel->pacer);
    }
    unlink(path);
}

static void drop(Panel *panel, const char *text)
{
    drop_bytes(panel, text, strlen(text));
}

static bool holds(const Roll *roll, const char *text)
{
    for (uint64_t line = roll_first(roll); line < roll_end(roll); line++) {
        if (strstr(roll_line_text(roll_line(roll, line)), text) != NULL) {
            return true;
        }
    }
    return false;
}

TEST(dropped_source_is_loaded_and_dropped_cards_are_read)
{
    Desk desk;
    Panel *panel = open_demonstration(&desk);
    drop(panel, " USING *,15\n XREAD CARD\n XPRNT CARD\n BR 14\nCARD DS CL80\n END\n");
    drop(panel, "THE END OF THE DECK\n");
    press(panel, CONTROL_RUN);
    ck_assert(holds(&panel->printer, "THE END OF THE DECK"));
    close_desk(&desk);
}

TEST(a_dropped_programs_errors_are_shown_in_the_window)
{
    Desk desk;
    Panel *panel = open_demonstration(&desk);
    drop(panel, " USING *,15\n L 1,NOWHERE\n END\n");
    ck_assert(holds(&panel->log, ":2:") && holds(&panel->log, "NOWHERE"));
    ck_assert_str_ne(panel->complaint.message, "");
    press(panel, CONTROL_STEP);
    ck_assert_uint_eq(desk.state->general[PROBLEM_REGISTERS][7], 0x8000);
    close_desk(&desk);
}

TEST(a_dropped_boot_deck_loads_itself)
{
    /* A PSW, and a CCW that reads the second card to 400. */
    const uint8_t deck[160] = {
        [6] = 0x04, [8] = 0x02, [10] = 0x04, [15] = 80, [80] = 0x99, 0x77, 0x01, 0x23};
    Desk desk;
    Panel *panel = open_demonstration(&desk);
    drop_bytes(panel, deck, sizeof deck);
    press(panel, CONTROL_RUN);
    ck_assert_uint_eq(desk.state->halt_address, 0x123);
    ck_assert_uint_eq(desk.state->halt_code, 0x77);
    close_desk(&desk);
}

static void alter(Panel *panel, Selection selection, uint32_t address, uint32_t data)
{
    panel->switches = (Switches){selection, address, data};
    press(panel, CONTROL_ALTER);
    panel->switches.data = 0;
    press(panel, CONTROL_DISPLAY);
    ck_assert_uint_eq(panel->switches.data, data);
}

TEST(the_switches_reach_every_selection)
{
    Desk desk;
    Panel *panel = open_demonstration(&desk);
    alter(panel, SELECT_STORAGE, 0x101, 0x01020304);
    ck_assert_uint_eq(load_be32(panel->machine->storage.bytes + 0x2101), 0x01020304);
    alter(panel, SELECT_SUPERVISOR, 0xA, 0x8000000A);
    alter(panel, SELECT_PROBLEM, 0xA, 0xB);
    ck_assert_uint_eq(desk.state->general[SUPERVISOR_REGISTERS][10], 0x8000000A);
    ck_assert_uint_eq(desk.state->general[PROBLEM_REGISTERS][10], 0xB);
    alter(panel, SELECT_FLOATING, 4, 0xC1100000);
    alter(panel, SELECT_FLOATING, 5, 0x12345678);
    ck_assert_uint_eq(desk.state->floating[2], 0xC110000012345678);
    alter(panel, SELECT_PSW_RIGHT, 0, 0x20002010);
    alter(panel, SELECT_PSW_LEFT, 0, 0x00040100);
    ck_assert_uint_eq(psw_pack(&desk.state->psw), 0x0004010020002010);
    alter(panel, SELECT_RELOCATION, 0, 0x11003000);
    ck_assert_uint_eq(desk.state->relocation, 0x11003000);
    close_desk(&desk);
}

TEST(the_address_stop_is_set_and_cleared_by_one_switch)
{
    Desk desk;
    Panel *panel = open_demonstration(&desk);
    panel->switches.address = 0xC;
    press(panel, CONTROL_ADDRESS_STOP);
    press(panel, CONTROL_RUN);
    ck_assert_uint_eq(desk.state->psw.address, 0x200C);
    press(panel, CONTROL_ADDRESS_STOP);
    press(panel, CONTROL_RUN);
    ck_assert_int_eq(desk.state->halt, HALT_HALTED);
    press(panel, CONTROL_INTERRUPT);
    ck_assert_uint_eq(desk.state->requests, 1U << INTERRUPTION_EXTERNAL);
    press(panel, CONTROL_RESET);
    ck_assert_uint_eq(psw_pack(&desk.state->psw) | desk.state->requests, 0);
    press(panel, CONTROL_LOAD);
    ck_assert_uint_eq(desk.state->psw.address, 0x2000);
    close_desk(&desk);
}

/* A busy host may make it late, so only being early is wrong. */
LOOP_TEST(a_paced_machine_is_never_ahead_of_the_host, 2)
{
    Desk desk;
    Panel *panel = open_demonstration(&desk);
    const CpuState before = *desk.state;
    const double start = host_seconds();
    action_set_speed(panel, _i == 0 ? SPEED_SLOW : SPEED_REAL);
    panel_order(panel, "run");
    for (int turn = 0; turn < 20; turn++) {
        pacer_run(&panel->pacer);
    }
    const double elapsed = host_seconds() - start;
    const uint64_t steps = desk.state->instructions - before.instructions;
    ck_assert_uint_gt(steps, 0);
    ck_assert_double_le((desk.state->clock.now - before.clock.now) * 120e-9, elapsed + 0.001);
    ck_assert(_i != 0 || steps <= 1 + 4 * elapsed);
    close_desk(&desk);
}

TEST(step_does_not_wait_for_a_device_in_real_time)
{
    Desk desk;
    Panel *panel = open_demonstration(&desk);
    press(panel, CONTROL_RUN);
    action_set_speed(panel, SPEED_SLOW);
    CONTROLS[CONTROL_STEP].action.perform(panel, 0);
    while (monitor_is_running(panel->monitor)) {
        ck_assert_double_eq(pacer_run(&panel->pacer), 0);
    }
    ck_assert(holds(&panel->typewriter, "TYPE FOUR LETTERS"));
    close_desk(&desk);
}

static bool listing_shows_next(const Panel *panel)
{
    for (size_t i = 0; i < panel->listing.rows.count; i++) {
        if (panel->listing.rows.items[i].is_next) {
            return true;
        }
    }
    return false;
}

LOOP_TEST(the_listing_scrolls_and_comes_back_for_a_step, 2)
{
    Desk desk;
    Panel *panel = open_demonstration(&desk);
    panel->listing.disassembly = _i == 1;
    scene_draw(panel);
    panel->listing.offset += 30;
    scene_draw(panel);
    ck_assert(!listing_shows_next(panel));
    for (int step = 0; step < 25; step++) {
        press(panel, CONTROL_STEP);
        listing_page_fill(&panel->listing, panel->monitor, desk.state->psw.address, 12);
        ck_assert(listing_shows_next(panel));
    }
    close_desk(&desk);
}

LOOP_TEST(every_view_can_be_drawn_in_a_window_of_any_shape, 3)
{
    Desk desk;
    Panel *panel = open_demonstration(&desk);
    press(panel, CONTROL_RUN);
    panel_order(panel, "window %s", (const char *[]){"683x350", "683x1200", "2000x350"}[_i]);
    for (View view = 0; view < VIEW_COUNT; view++) {
        panel->enlarged = view;
        scene_draw(panel);
        const Picture *picture = &panel->window.picture;
        ck_assert_uint_ne(picture->pixels[0], 0);
        ck_assert_uint_ne(picture->pixels[picture->width * picture->height - 1], 0);
    }
    close_desk(&desk);
}
