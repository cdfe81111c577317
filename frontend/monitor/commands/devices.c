/* Commands for the channels, the devices and their media. */
#include <inttypes.h>
#include <stdlib.h>

#include "devices/inspect.h"
#include "frontend/monitor/commands/table.h"
#include "frontend/monitor/control/forward.h"
#include "frontend/monitor/view.h"

static void print_operation(const Monitor *monitor, uint16_t address, const DeviceView *view)
{
    const Subchannel *subchannel = view->subchannel;
    if (subchannel != NULL) {
        monitor_say(monitor,
                    "      CCW at %s: %02X (%s), data %06X, flags %02X, count %u, key %X\n",
                    view_place(monitor->machine, view->ccw_address).text, subchannel->command,
                    io_command_name(address, subchannel->command), subchannel->data_address,
                    subchannel->flags, subchannel->count, subchannel->key);
    }
    const uint8_t channel_status = subchannel != NULL ? subchannel->status : 0;
    if (view->device_status != 0 || channel_status != 0) {
        monitor_say(monitor, "      status: %s\n",
                    io_status_words(view->device_status, channel_status).text);
    }
}

static void print_device(const Monitor *monitor, unsigned unit)
{
    const Machine *machine = monitor->machine;
    const uint16_t address = UNITS[unit].address;
    const DeviceView view = io_view_device(&machine->io, unit);
    const char *path = file_host_path(machine->files, address, false);
    monitor_say(monitor, "  %03X %-7s %s, %s", address, device_kind_name(UNITS[unit].kind),
                view.awaiting_input ? "awaiting input" : io_condition_name(view.condition),
                view.place);
    monitor_say(monitor, "%s%s\n", path != NULL ? ", file " : "", path != NULL ? path : "");
    print_operation(monitor, address, &view);
}

static bool do_devices(Monitor *monitor, const char *text, Error *error)
{
    const bool all = take_keyword(&text, "all");
    if (!expect_end(text, error)) {
        return false;
    }
    const Io *io = &monitor->machine->io;
    for (unsigned channel = 0; channel < CHANNEL_COUNT; channel++) {
        monitor_say(monitor, "channel %u, %s: %s\n", channel,
                    channel == MULTIPLEXER ? "multiplexer" : "selector",
                    io_condition_name(io_channel_condition(io, channel)));
        for (unsigned unit = 0; unit < UNIT_COUNT; unit++) {
            if (UNITS[unit].address >> 8 == channel &&
                (all || channel == MULTIPLEXER || io->state.devices[unit].mount != MOUNT_NONE)) {
                print_device(monitor, unit);
            }
        }
    }
    return true;
}

static void print_requests(const Monitor *monitor)
{
    const CpuState *state = &monitor->machine->cpu.state;
    for (unsigned i = 0; i < INTERRUPTION_COUNT; i++) {
        const InterruptionClass *class = &INTERRUPTION_CLASSES[i];
        if (state->requests >> i & 1) {
            monitor_say(monitor, "%s interruption pending, %s\n", class->name,
                        state->psw.system_mask & class->system_mask ? "admitted" : "masked");
        }
    }
}

static bool do_events(Monitor *monitor, const char *text, Error *error)
{
    if (!expect_end(text, error)) {
        return false;
    }
    const CpuState *state = &monitor->machine->cpu.state;
    const Clock *clock = &state->clock;
    monitor_say(monitor, "cycle %" PRIu64 ": now\n", clock->now);
    for (uint32_t left = clock->scheduled; left != 0;) {
        Event event = (Event)__builtin_ctz(left);
        const uint64_t due = clock_first_of(clock, left, &event);
        monitor_say(monitor, "cycle %" PRIu64 ": %s\n", due,
                    event == EVENT_TIMER ? "timer" : io_event_name(event).text);
        left &= ~(1U << event);
    }
    print_requests(monitor);
    return true;
}

bool take_device(const char **text, uint16_t *device, Error *error)
{
    const size_t length = name_length(*text);
    char *word = format_string("%.*s", (int)length, *text);
    const bool known = length > 0 ? device_address_parse(word, device, error)
                                  : error_set(error, "the device is missing");
    free(word);
    *text += length;
    skip_blanks(text);
    return known;
}

static void note_new_medium(Monitor *monitor, uint16_t device, bool is_input)
{
    if (device == READER_ADDRESS) {
        input_log_restart(&monitor->timeline.cards, 0);
    } else if (device == CONSOLE_ADDRESS && is_input) {
        input_log_restart(&monitor->timeline.typed_lines, 0);
    }
    monitor_forget_past(monitor);
}

static bool do_attach(Monitor *monitor, const char *text, Error *error)
{
    const bool read_only =
        take_keyword(&text, "ro") || take_sign(&text, "-r ") || take_sign(&text, "--ro ");
    Attachment attachment = {.mode = read_only ? ATTACH_READ_ONLY : ATTACH_WRITABLE};
    if (!take_device(&text, &attachment.device, error)) {
        return false;
    }
    take_sign(&text, "=");
    char *path = take_last_word(text, "the file", error);
    attachment.path = path;
    const bool attached = path != NULL && machine_attach(monitor->machine, attachment, error);
    free(path);
    if (attached) {
        note_new_medium(monitor, attachment.device, read_only);
    }
    return attached;
}

static bool do_detach(Monitor *monitor, const char *text, Error *error)
{
    uint16_t device;
    if (!take_device(&text, &device, error) || !expect_end(text, error)) {
        return false;
    }
    machine_detach(monitor->machine, device);
    note_new_medium(monitor, device, true);
    return true;
}

bool monitor_type(Monitor *monitor, const char *text, Error *error)
{
    if (!file_host_type_line(monitor->machine->files, text, error)) {
        return false;
    }
    file_host_use_keyboard(monitor->machine->files);
    forward_resume(monitor);
    return true;
}

static bool do_type(Monitor *monitor, const char *text, Error *error)
{
    char *line = *text == '"' ? take_last_word(text, "the text", error) : copy_string(text);
    const bool typed = line != NULL && monitor_type(monitor, line, error);
    free(line);
    return typed;
}

static bool do_attention(Monitor *monitor, const char *text, Error *error)
{
    if (!expect_end(text, error)) {
        return false;
    }
    io_press_attention(&monitor->machine->io);
    timeline_alter(&monitor->timeline);
    return true;
}

static const MonitorCommand COMMANDS[] = {
    {"devices", NULL, "[all]", "show the channels and devices, with each current CCW",
     "Empty drives are left out, but for 'all'.\n", do_devices},
    {"events", NULL, "", "show what is scheduled, and the pending interruptions", NULL, do_events},
    {"attach", NULL, "[ro] DEVICE FILE", "give a device a medium",
     "A DEVICE is console, reader, printer, punch, disc or tape, or an address. 'ro' is\n"
     "read-only; for the console, that is its keyboard. The past is forgotten.\n",
     do_attach},
    {"detach", NULL, "DEVICE", "take a device's medium away", "The past is forgotten.\n",
     do_detach},
    {"type", NULL, "TEXT", "type a line at the guest's console",
     "If the machine stopped to wait for it, it goes on. Double quotes keep outer blanks.\n",
     do_type},
    {"attention", NULL, "", "press the console's attention key", NULL, do_attention},
};

const CommandGroup DEVICE_COMMANDS = {"Devices", COMMANDS, COUNT_OF(COMMANDS)};
