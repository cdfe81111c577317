#include "frontend/panel/controls.h"

#include <stdlib.h>

#include "frontend/monitor/view.h"
#include "frontend/panel/model/dropped_file.h"

/* The controls that are just a monitor command. */
static const char *const COMMAND_OF[] = {
    [CONTROL_RUN] = "run",     [CONTROL_BACK] = "back",
    [CONTROL_RESET] = "reset", [CONTROL_INTERRUPT] = "interrupt",
    [CONTROL_QUIT] = "quit",
};

static void give_command(Panel *panel, uint32_t control)
{
    panel_order(panel, "%s", COMMAND_OF[control]);
}

/* In real time a supervisor call could outlast the next press. */
static void step(Panel *panel, uint32_t unused __attribute__((unused)))
{
    panel_order(panel, "step");
    panel->pacer.hurried = true;
}

static void stop(Panel *panel, uint32_t unused __attribute__((unused)))
{
    monitor_interrupt(panel->monitor);
    panel_settle(panel);
}

static void load(Panel *panel, uint32_t unused __attribute__((unused)))
{
    if (panel->load_unit == LOAD_UNIT_PROGRAM) {
        panel_order(panel, "load");
    } else {
        panel_order(panel, "ipl %03X", UNITS[panel->load_unit].address);
    }
}

/* The reader, the first drive of each kind, and any other drive that has a medium. */
static bool is_load_unit(const Panel *panel, unsigned unit)
{
    return unit == LOAD_UNIT_PROGRAM || unit == READER_UNIT || unit == FIRST_DISC_UNIT ||
           unit == FIRST_TAPE_UNIT ||
           (unit > FIRST_DISC_UNIT && panel->machine->io.state.devices[unit].mount != MOUNT_NONE);
}

/* The wheels and the knob take 1 to turn forward, and -1 to turn back. */
static unsigned turned(unsigned position, uint32_t by, unsigned positions)
{
    return (position + positions + by) % positions;
}

static void turn_load_unit(Panel *panel, uint32_t by)
{
    do {
        panel->load_unit = turned(panel->load_unit, by, LOAD_UNIT_PROGRAM + 1);
    } while (!is_load_unit(panel, panel->load_unit));
}

static void turn_select(Panel *panel, uint32_t by)
{
    panel->switches.selection = turned(panel->switches.selection, by, SELECT_COUNT);
}

void action_set_speed(Panel *panel, uint32_t speed)
{
    panel_order(panel, "speed %s", SPEED_NAMES[speed]);
}

static void turn_speed(Panel *panel, uint32_t by)
{
    action_set_speed(panel, turned(panel->pacer.speed, by, SPEED_COUNT));
}

void action_flip_address(Panel *panel, uint32_t bit)
{
    panel->switches.address ^= UINT32_C(1) << bit;
}

void action_flip_data(Panel *panel, uint32_t bit)
{
    panel->switches.data ^= UINT32_C(1) << bit;
}

static uint32_t switched_address(const Panel *panel)
{
    return machine_absolute_address(panel->machine, panel->switches.address);
}

static void show_switched_storage(Panel *panel)
{
    if (panel->switches.selection == SELECT_STORAGE) {
        panel->storage_held = true;
        panel_show_storage(panel, switched_address(panel));
    }
}

static void display(Panel *panel, uint32_t unused __attribute__((unused)))
{
    Switches *switches = &panel->switches;
    const SwitchWords name = switches_name(switches, panel->machine);
    Error error;
    if (!switches_read(switches, panel->machine, &switches->data)) {
        error_set(&error, "the word at %s is beyond the end of storage", name.text);
        panel_complain(panel, &error);
        return;
    }
    panel_say(panel, INK_PLAIN, "%s holds %08X", name.text, switches->data);
    show_switched_storage(panel);
}

static void alter(Panel *panel, uint32_t unused __attribute__((unused)))
{
    panel_order(panel, "%s", switches_deposit(&panel->switches, panel->machine).text);
    if (panel->complaint.message[0] == '\0') {
        show_switched_storage(panel);
    }
}

void action_display_storage(Panel *panel, uint32_t address)
{
    const uint32_t top = panel->storage_top;
    panel->switches.selection = SELECT_STORAGE;
    panel->switches.address = machine_program_address(panel->machine, address);
    display(panel, 0);
    panel->storage_top = top;
}

void action_display_register(Panel *panel, uint32_t choice)
{
    panel->switches.selection = choice / 16;
    panel->switches.address = choice % 16;
    display(panel, 0);
}

unsigned address_stop_at(const Panel *panel, uint32_t address)
{
    size_t count;
    const Point *points = monitor_points(panel->monitor, &count);
    for (size_t i = 0; i < count; i++) {
        if (points[i].kind == POINT_BREAK && points[i].address == address) {
            return points[i].number;
        }
    }
    return 0;
}

void action_toggle_stop(Panel *panel, uint32_t address)
{
    const unsigned number = address_stop_at(panel, address);
    if (number != 0) {
        panel_order(panel, "delete %u", number);
    } else {
        panel_order(panel, "break %s", view_address(panel->machine, address).text);
    }
}

static void toggle_address_stop(Panel *panel, uint32_t unused __attribute__((unused)))
{
    action_toggle_stop(panel, switched_address(panel));
}

void panel_set_focus(Panel *panel, uint32_t focus)
{
    const View home = focus == FOCUS_MONITOR ? VIEW_MONITOR : VIEW_TYPEWRITER;
    if (focus < FOCUS_ADDRESS && panel->enlarged != home) {
        panel->enlarged = VIEW_NONE;
    }
    panel->focus = focus;
    panel->digits_typed = 0;
}

static void toggle_source(Panel *panel, uint32_t unused __attribute__((unused)))
{
    panel->listing.disassembly = !panel->listing.disassembly;
    panel->listing.placed = false;
}

static void toggle_follow(Panel *panel, uint32_t unused __attribute__((unused)))
{
    panel->storage_held = !panel->storage_held;
    panel_settle(panel);
}

static void toggle_enlarged(Panel *panel, uint32_t view)
{
    panel->enlarged = panel->enlarged == view ? VIEW_NONE : view;
    panel->enlarged_for_reply = false;
    panel->listing.placed = false;
}

static void command_on_file(Panel *panel, const char *command, const char *path)
{
    ByteArray quoted = {0};
    for (const char *at = path; *at != '\0'; at++) {
        bytes_append(&quoted, *at == '"' ? "\"\"" : at, *at == '"' ? 2 : 1);
    }
    ARRAY_APPEND(&quoted, '\0');
    panel_order(panel, "%s \"%s\"", command, (const char *)quoted.items);
    free(quoted.items);
}

void panel_take_file(Panel *panel, const char *path)
{
    static const struct {
        const char *command;
        unsigned load_unit;
    } USES[] = {
        [DROPPED_PROGRAM] = {"load", LOAD_UNIT_PROGRAM},
        [DROPPED_BOOT_DECK] = {"attach reader", READER_UNIT},
        [DROPPED_DATA_DECK] = {"attach reader", READER_UNIT},
        [DROPPED_TAPE] = {"attach tape", FIRST_TAPE_UNIT},
        [DROPPED_DISC] = {"attach disc", FIRST_DISC_UNIT},
    };
    const DroppedKind kind = dropped_file_kind(path);
    command_on_file(panel, USES[kind].command, path);
    if (panel->complaint.message[0] != '\0') {
        return;
    }
    if (kind != DROPPED_DATA_DECK) {
        panel->load_unit = USES[kind].load_unit;
    }
    if (kind == DROPPED_BOOT_DECK) {
        load(panel, 0);
    }
}

/* clang-format off */
const Control CONTROLS[CONTROL_COUNT] = {
    [CONTROL_RUN] = {"RUN", "F5", {give_command, CONTROL_RUN},
        "Run until an HPR, an address stop or the end"},
    [CONTROL_STOP] = {"STOP", "F6", {stop, 0}, "Stop the machine"},
    [CONTROL_BACK] = {"BACK", "F7", {give_command, CONTROL_BACK}, "Undo one instruction"},
    [CONTROL_STEP] = {"STEP", "F8", {step, 0},
        "Do one instruction, or one whole supervisor call"},
    [CONTROL_SPEED] = {"SPEED", "F10", {turn_speed, 1},
        "Four instructions a second, real time, or flat out"},
    [CONTROL_RESET] = {"RESET", "Ctrl+R", {give_command, CONTROL_RESET},
        "Clear the PSW and the channels; storage stays"},
    [CONTROL_LOAD] = {"LOAD", "Ctrl+L", {load, 0},
        "Load from the load unit, and stop at the first instruction"},
    [CONTROL_LOAD_UNIT] = {"LOAD UNIT", "Ctrl+U", {turn_load_unit, 1},
        "Choose what LOAD loads: the program again, or a device"},
    [CONTROL_INTERRUPT] = {"INTERRUPT", "Ctrl+I", {give_command, CONTROL_INTERRUPT},
        "Ask for an external interruption"},
    [CONTROL_ADDRESS] = {"ADDRESS", "Ctrl+A", {panel_set_focus, FOCUS_ADDRESS},
        "Type an address or a register's number, in hex; Enter displays"},
    [CONTROL_DATA] = {"DATA", "Ctrl+D", {panel_set_focus, FOCUS_DATA},
        "Type a word, in hex; Enter alters"},
    [CONTROL_SELECT] = {"SELECT", "F2", {turn_select, 1},
        "Choose storage, a set of registers or the PSW"},
    [CONTROL_DISPLAY] = {"DISPLAY", "F3", {display, 0},
        "Set the data switches from the selected word"},
    [CONTROL_ALTER] = {"ALTER", "F4", {alter, 0}, "Store the data switches in the selected word"},
    [CONTROL_ADDRESS_STOP] = {"ADDRESS STOP", "F9", {toggle_address_stop, 0},
        "Set or clear a stop at the address in the switches"},
    [CONTROL_COMMAND] = {"COMMAND", "Ctrl+M", {panel_set_focus, FOCUS_MONITOR},
        "Type a monitor command; 'help' lists them"},
    [CONTROL_TYPE] = {"TYPE", "Ctrl+T", {panel_set_focus, FOCUS_TYPEWRITER},
        "Type a line for the guest's console"},
    [CONTROL_SOURCE] = {"DISASSEMBLE", "Ctrl+S", {toggle_source, 0},
        "Change between source and disassembly"},
    [CONTROL_FOLLOW] = {"FOLLOW", "Ctrl+F", {toggle_follow, 0},
        "Let the storage view follow stores, or hold it still"},
    [CONTROL_LISTING] = {"PROGRAM", "Ctrl+1", {toggle_enlarged, VIEW_LISTING},
        "Enlarge the program, or put it back"},
    [CONTROL_STORAGE] = {"STORAGE", "Ctrl+2", {toggle_enlarged, VIEW_STORAGE},
        "Enlarge the storage view, or put it back"},
    [CONTROL_MONITOR] = {"MONITOR", "Ctrl+3", {toggle_enlarged, VIEW_MONITOR},
        "Enlarge the monitor, or put it back"},
    [CONTROL_TYPEWRITER] = {"TYPEWRITER", "Ctrl+4", {toggle_enlarged, VIEW_TYPEWRITER},
        "Enlarge the typewriter, or put it back"},
    [CONTROL_PRINTER] = {"PRINTER", "Ctrl+5", {toggle_enlarged, VIEW_PRINTER},
        "Enlarge the printer's paper, or put it back"},
    [CONTROL_HELP] = {"HELP", "F1", {toggle_enlarged, VIEW_HELP}, "List the keys"},
    [CONTROL_QUIT] = {"QUIT", "Ctrl+Q", {give_command, CONTROL_QUIT}, "Close the panel"},
};
/* clang-format on */
