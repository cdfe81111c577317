/* u90 debug */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "frontend/cli/commands.h"
#include "frontend/cli/machine_options.h"
#include "frontend/machine/interrupt.h"
#include "frontend/machine/pace.h"
#include "frontend/monitor/script.h"
#include "frontend/monitor/terminal.h"

static const Usage USAGE = {
    "debug",
    "[PROGRAM...]",
    "The monitor: a source-level debugger that can run backwards. The program starts\n"
    "stopped at its entry. Commands come from the terminal, where 'help' lists them;\n"
    "or from -e and -x, in their order, and then u90 exits when they are done.\n",
    "Exit status of -e and -x, wherever the guest stands:\n"
    "  0    every command was done\n"
    "  1    an assertion was false\n"
    "  2    a command, the command line or a file is wrong\n"
    "  130  Ctrl-C\n"
    "\n"
    "For example:\n"
    "  u90 debug payroll.asm --reader payroll.cards\n"
    "  u90 debug sum.asm -e 'break DONE' -e run -e \"assert r3 == X'1F'\"\n",
};

/* The cycles between looks at the world outside. */
enum {
    SLICE = 1 << 25,
};

typedef struct {
    Machine *machine;
    Monitor *monitor;
    volatile sig_atomic_t *interrupted;
} Debugger;

static bool is_interrupted(void *context)
{
    const Debugger *debugger = context;
    return *debugger->interrupted || ferror(stdout);
}

/* Gives the trouble that stopped the machine, if it moved and there was any. */
static Trouble run_until_stopped(Debugger *debugger)
{
    Monitor *monitor = debugger->monitor;
    const bool realtime = debugger->machine->options->realtime;
    const Clock *clock = &debugger->machine->cpu.state.clock;
    const Pace pace = pace_start(clock);
    const bool moves = monitor_is_running(monitor);
    while (monitor_is_running(monitor)) {
        monitor_advance(monitor, realtime ? PACE_SLICE : SLICE);
        if (realtime) {
            pace_wait(&pace, clock);
        }
        if (is_interrupted(debugger)) {
            fputs(isatty(STDOUT_FILENO) ? "\n" : "", stdout); /* past the terminal's ^C */
            monitor_interrupt(monitor);
        }
    }
    fflush(stdout);
    return moves ? monitor_pause(monitor)->trouble : TROUBLE_NONE;
}

/* False if the script is over, with `status`. */
static bool settle(Debugger *debugger, const TextLine *line, int *status)
{
    const Trouble trouble = run_until_stopped(debugger);
    *status = *debugger->interrupted ? STATUS_INTERRUPTED : STATUS_OK;
    if (trouble == TROUBLE_BAD_INPUT) {
        *status =
            script_complain(line, COMMAND_WRONG, monitor_pause(debugger->monitor)->words.text);
    }
    return trouble == TROUBLE_NONE && !is_interrupted(debugger);
}

static int run_script(Debugger *debugger, Script *script)
{
    TextLine line = {0};
    Error error;
    int status;
    while (settle(debugger, &line, &status)) {
        const TextResult read = script_next(script, &line, &error);
        if (read == TEXT_END || read == TEXT_FAILED) {
            return read == TEXT_END ? STATUS_OK : report_error(&error);
        }
        const CommandResult result =
            monitor_execute(debugger->monitor, read == TEXT_LINE ? line.text : "", &error);
        if (result == COMMAND_QUIT) {
            return STATUS_OK;
        }
        if (result != COMMAND_DONE && !*debugger->interrupted) {
            return script_complain(&line, result, error.message);
        }
    }
    return status;
}

/* False if the user has quit. */
static bool obey(Debugger *debugger, const char *line)
{
    const char *repeat = monitor_repeat(debugger->monitor);
    Error error;
    *debugger->interrupted = 0;
    const bool is_empty = line[strspn(line, " \t\n")] == '\0';
    const CommandResult result =
        monitor_execute(debugger->monitor, is_empty && repeat != NULL ? repeat : line, &error);
    if (result == COMMAND_WRONG || result == COMMAND_FALSE) {
        printf("%s\n", error.message);
    }
    run_until_stopped(debugger);
    *debugger->interrupted = 0;
    return result != COMMAND_QUIT && !ferror(stdout);
}

static int converse(Debugger *debugger)
{
    Error error;
    Terminal *terminal = terminal_open(debugger->monitor, &error);
    if (terminal == NULL) {
        return report_error(&error);
    }
    file_host_use_keyboard(debugger->machine->files);
    puts("The u90 monitor. 'help' lists its commands.");
    const char *line = monitor_is_running(debugger->monitor) ? "" : "where";
    while (line != NULL && obey(debugger, line)) {
        line = terminal_read(terminal);
        if (line == NULL) {
            putchar('\n');
            line = *debugger->interrupted ? "#" : NULL; /* Ctrl-C only abandons the line */
        }
    }
    terminal_close(terminal);
    return STATUS_OK;
}

static int debug_machine(Machine *machine, Script *script)
{
    Debugger debugger = {.machine = machine, .interrupted = interrupt_catch()};
    const MonitorFace face = {
        .output = stdout, .interrupted = is_interrupted, .context = &debugger};
    Error error;
    debugger.monitor = monitor_open(machine, &face, &error);
    if (debugger.monitor == NULL) {
        return report_error(&error);
    }
    const int status =
        script->parts.count > 0 ? run_script(&debugger, script) : converse(&debugger);
    fflush(stdout);
    return monitor_close(debugger.monitor, &error) ? status : report_error(&error);
}

static int debug_with(MachineOptions *options, Script *script)
{
    if (script->parts.count == 0 && !isatty(STDIN_FILENO)) {
        script_add_file(script, "-");
    }
    const FileHostOptions host = {
        .standard_input_taken = script->parts.count == 0 || script_reads_standard_input(script),
        .interrupted = interrupt_flag(),
    };
    Error error;
    Machine *machine =
        script_open(script, options, &error) ? machine_open(options, host, &error) : NULL;
    if (machine == NULL) {
        return report_error(&error);
    }
    const int status = debug_machine(machine, script);
    machine_close(machine);
    return status;
}

int debug_command(int argc, char **argv)
{
    Script script = {0};
    const OptionGroup group = script_option_group(&script);
    MachineOptions options;
    int status;
    if (machine_options_parse(&USAGE, &group, argc, argv, &options, &status)) {
        status = debug_with(&options, &script);
    }
    machine_options_free(&options);
    script_free(&script);
    return status;
}
