/* Opening the panel, and its side of the conversation with the monitor. */
#include "frontend/panel/panel.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>
#include <unistd.h>

#include "frontend/machine/interrupt.h"
#include "frontend/panel/commands.h"
#include "frontend/panel/input.h"

enum {
    SHORT_REPLY = 7,       /* lines */
    LONG_REPLY = 29,       /* as many as the enlarged monitor is sure to show */
    STORAGE_ROWS_SEEN = 4, /* however small the window */
};

static ssize_t write_to_log(void *context, const char *text, size_t length)
{
    Panel *panel = context;
    roll_write(&panel->log, INK_PLAIN, text, length);
    if (panel->log_echoes) {
        fwrite(text, 1, length, stdout);
        fflush(stdout);
    }
    return (ssize_t)length;
}

static void show_paper(void *context, uint16_t device, const char *text, size_t length)
{
    Panel *panel = context;
    roll_write(device == PRINTER_ADDRESS ? &panel->printer : &panel->typewriter, INK_PLAIN, text,
               length);
}

static void warn(void *context, const char *message)
{
    Error warning;
    error_set(&warning, "%s", message);
    panel_complain(context, &warning);
    fprintf(stderr, "u90: %s\n", message);
}

static uint32_t first_data_address(const Machine *machine)
{
    const Module *module = &machine->program.module;
    for (size_t i = 0; i < module->symbols.count; i++) {
        const Symbol *symbol = &module->symbols.items[i];
        if (symbol->section != NO_SECTION && strchr("IJU", symbol->type) == NULL &&
            section_is_loaded(&module->sections.items[symbol->section])) {
            return machine_absolute_address(machine, symbol->value);
        }
    }
    return machine->cpu.state.psw.address;
}

static bool open_machine(Panel *panel, const MachineOptions *options, const Script *script,
                         Error *error)
{
    /* A reader that waited for a terminal would freeze the window. */
    const bool input_taken = isatty(STDIN_FILENO) || script_reads_standard_input(script);
    const FileHostOptions host = {.standard_input_taken = input_taken,
                                  .interrupted = interrupt_flag(),
                                  .warn = warn,
                                  .listener = panel};
    panel->machine = machine_open(options, host, error);
    if (panel->machine == NULL) {
        return false;
    }
    file_host_show_paper(panel->machine->files, (PaperWindow){panel, show_paper});
    file_host_use_keyboard(panel->machine->files);
    const MonitorFace face = {panel->log_stream, input_asks_to_stop, PANEL_COMMANDS,
                              PANEL_COMMAND_COUNT, .context = panel};
    panel->monitor = monitor_open(panel->machine, &face, error);
    return panel->monitor != NULL;
}

Panel *panel_open(const MachineOptions *options, const Script *script, Error *error)
{
    Panel *panel = allocate(1, sizeof *panel);
    panel->log_stream = fopencookie(panel, "w", (cookie_io_functions_t){.write = write_to_log});
    setvbuf(panel->log_stream, NULL, _IONBF, 0);
    if (!window_open(&panel->window, error) || !open_machine(panel, options, script, error)) {
        panel_close(panel, error);
        return NULL;
    }
    panel->pacer.machine = panel->machine;
    panel->pacer.monitor = panel->monitor;
    panel->pacer.speed = options->realtime ? SPEED_REAL : SPEED_FULL;
    pacer_start(&panel->pacer);
    if (!options->ipl || !unit_at(options->ipl_device, &panel->load_unit)) {
        panel->load_unit = LOAD_UNIT_PROGRAM;
    }
    panel_settle(panel);
    return panel;
}

bool panel_close(Panel *panel, Error *error)
{
    const bool reported = panel->monitor == NULL || monitor_close(panel->monitor, error);
    machine_close(panel->machine);
    window_close(&panel->window);
    fclose(panel->log_stream);
    editor_free(&panel->command_line);
    editor_free(&panel->console_line);
    listing_page_free(&panel->listing);
    roll_free(&panel->log);
    roll_free(&panel->typewriter);
    roll_free(&panel->printer);
    free(panel->spots.items);
    free(panel);
    return reported;
}

void panel_say(Panel *panel, Ink ink, const char *format, ...)
{
    char line[ROLL_LINE_LIMIT];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(line, sizeof line, format, arguments);
    va_end(arguments);
    roll_write(&panel->log, ink, line, strlen(line));
    roll_write(&panel->log, ink, "\n", 1);
    panel->log.back = 0;
    panel->stale = true;
}

void panel_complain(Panel *panel, const Error *error)
{
    panel->complaint = *error;
    panel_say(panel, INK_ERROR, "%s", error->message);
}

CommandResult panel_execute(Panel *panel, const char *line)
{
    const bool was_running = monitor_is_running(panel->monitor);
    const uint64_t cycles = panel->machine->cpu.state.clock.now;
    Error error;
    panel->complaint.message[0] = '\0';
    panel_say(panel, INK_COMMAND, "> %s", line);
    const CommandResult result = monitor_execute(panel->monitor, line, &error);
    if (result == COMMAND_WRONG || result == COMMAND_FALSE) {
        panel_complain(panel, &error);
    }
    if (!was_running || panel->machine->cpu.state.clock.now != cycles) {
        pacer_start(&panel->pacer);
    }
    panel->quitting |= result == COMMAND_QUIT;
    panel_settle(panel);
    return result;
}

/* The assembler and the linker report on standard error, which the C library lets us replace. */
static void execute_with_errors_logged(Panel *panel, const char *line)
{
    FILE *terminal = stderr;
    stderr = panel->log_stream;
    panel_execute(panel, line);
    stderr = terminal;
}

/* From its beginning, in a view that has room for it. */
static void show_reply(Panel *panel, uint64_t lines)
{
    if (panel->enlarged == VIEW_NONE || panel->enlarged_for_reply) {
        panel->enlarged_for_reply = lines > SHORT_REPLY;
        panel->enlarged = panel->enlarged_for_reply ? VIEW_MONITOR : VIEW_NONE;
    }
    if (lines > LONG_REPLY) {
        roll_scroll(&panel->log, LONG_REPLY - (int)MIN(lines, ROLL_LINES));
    }
}

Roll *panel_roll(Panel *panel, View view)
{
    return view == VIEW_MONITOR      ? &panel->log
           : view == VIEW_TYPEWRITER ? &panel->typewriter
           : view == VIEW_PRINTER    ? &panel->printer
                                     : NULL;
}

void panel_order(Panel *panel, const char *format, ...)
{
    char line[2 * EDITOR_LINE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(line, sizeof line, format, arguments);
    va_end(arguments);
    const uint64_t before = panel->log.current;
    execute_with_errors_logged(panel, line);
    show_reply(panel, monitor_repeat(panel->monitor) == NULL ? panel->log.current - before : 0);
}

void panel_show_storage(Panel *panel, uint32_t address)
{
    if (address - panel->storage_top >= STORAGE_ROWS_SEEN * STORAGE_ROW) {
        panel->storage_top = address - address % STORAGE_ROW;
    }
}

static void follow_stores(Panel *panel)
{
    const Changes *changes = monitor_changes(panel->monitor);
    for (size_t i = 0; i < changes->storage.count; i++) {
        const uint32_t address = changes->storage.items[i].address;
        if (address >= machine_origin(panel->machine)) {
            panel_show_storage(panel, address);
            return;
        }
    }
}

void panel_settle(Panel *panel)
{
    const PauseKind pause = monitor_pause(panel->monitor)->kind;
    panel->stale = true;
    if (monitor_is_running(panel->monitor) || panel->storage_held) {
        return;
    }
    if (pause == PAUSE_READY) {
        panel_show_storage(panel, first_data_address(panel->machine));
    }
    follow_stores(panel);
}

void panel_develop(Panel *panel)
{
    const Reading reading = reading_take(panel->machine, panel->monitor);
    if (!monitor_is_running(panel->monitor)) {
        memset(&panel->pacer.exposure, 0, sizeof panel->pacer.exposure);
    }
    lamps_develop(&panel->lamps, &reading, &panel->pacer.exposure);
}
