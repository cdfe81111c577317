/* u90 run */
#include <poll.h>
#include <stdio.h>
#include <unistd.h>

#include "frontend/cli/commands.h"
#include "frontend/cli/machine_options.h"
#include "frontend/machine/cut_sum.h"
#include "frontend/machine/interrupt.h"
#include "frontend/machine/pace.h"
#include "frontend/machine/report.h"
#include "frontend/monitor/observer.h"

static const Usage USAGE = {
    "run",
    "PROGRAM...",
    "Assemble, link, load and run a program. A PROGRAM is source, ELF or an object\n"
    "deck; - is standard input. The reader and the console take lines from standard\n"
    "input, and the printer and the console write to standard output.\n",
    "Addresses are hex, and counts decimal. A DEVICE is console, reader, printer,\n"
    "punch, disc or tape, or its address: discs are 100-107, and tapes 280-287.\n"
    "\n"
    "Exit status:\n"
    "  0    return code 0; HPR or an endless wait with address 0\n"
    "  1    any other end of the guest\n"
    "  2    the command line or a file is wrong\n"
    "  3    --max-cycles ran out\n"
    "  130  Ctrl-C\n"
    "\n"
    "For example:\n"
    "  u90 run payroll.asm --reader payroll.cards --stats\n"
    "  u90 run --ipl tape --attach tape=system.aws\n",
};

/* The cycles between looks at the world outside: a few milliseconds of the host's time. */
enum {
    SLICE = 20000000,
};

typedef struct {
    Machine *machine;
    const volatile sig_atomic_t *interrupted;
    Observer *observer; /* for --trace and --profile; otherwise NULL */
    Pace pace;
    StopReason reason;
    Trouble trouble;
    Error error; /* of TROUBLE_BAD_INPUT */
} Run;

static void run_slice(Run *run, uint64_t cycle_limit)
{
    Machine *machine = run->machine;
    bool load_failed = false;
    if (machine->io.state.loading) {
        load_failed = machine_run_load(machine, cycle_limit, &run->error) == LOAD_FAILED;
        run->reason = STOP_CYCLE_LIMIT;
    } else {
        run->reason = observer_run(run->observer, &machine->cpu, cycle_limit, NEVER);
    }
    run->trouble = file_host_take_trouble(machine->files, &run->error);
    if (run->trouble == TROUBLE_NONE) {
        run->trouble =
            load_failed ? TROUBLE_BAD_INPUT : observer_trouble(run->observer, &run->error);
    }
}

static bool limit_reached(const Run *run)
{
    return run->machine->cpu.state.clock.now >= run->machine->options->max_cycles;
}

static bool guest_goes_on(const Run *run)
{
    return run->reason == STOP_CYCLE_LIMIT ||
           (run->reason == STOP_EXCEPTION && run->machine->options->program.ignore_exceptions);
}

static Outcome run_to_the_end(Run *run)
{
    const MachineOptions *options = run->machine->options;
    const Clock *clock = &run->machine->cpu.state.clock;
    const uint64_t slice = options->realtime ? PACE_SLICE : SLICE;
    while (!limit_reached(run)) {
        const uint64_t left = options->max_cycles - clock->now;
        run_slice(run, clock->now + (left < slice ? left : slice));
        if (options->realtime) {
            pace_wait(&run->pace, clock);
        }
        if (run->trouble != TROUBLE_NONE || (*run->interrupted && guest_goes_on(run))) {
            return machine_interrupted(run->machine);
        }
        if (!guest_goes_on(run)) {
            return machine_outcome(run->machine, run->reason);
        }
    }
    return machine_outcome(run->machine, STOP_CYCLE_LIMIT);
}

static int tell_outcome(const Run *run, const Outcome *outcome)
{
    if (run->trouble == TROUBLE_BAD_INPUT) {
        return report_error(&run->error);
    }
    if (run->trouble == TROUBLE_CLOSED_PIPE) {
        return STATUS_OK;
    }
    if (outcome->status != STATUS_OK) {
        fprintf(stderr, "%s\n", outcome->words.text);
    }
    return outcome->status;
}

static bool nobody_reads_the_output(void)
{
    struct pollfd output = {.fd = STDOUT_FILENO};
    return poll(&output, 1, 0) == 1 && (output.revents & POLLERR);
}

static int run_machine(Machine *machine, const volatile sig_atomic_t *interrupted)
{
    Run run = {machine, interrupted, .pace = pace_start(&machine->cpu.state.clock)};
    if (!observer_open(machine, &run.observer, &run.error)) {
        return report_error(&run.error);
    }
    cut_sum_watch(machine);
    const Outcome outcome = run_to_the_end(&run);
    file_host_flush(machine->files);
    cut_sum_report(machine);
    const int status = tell_outcome(&run, &outcome);
    bool written = observer_close(run.observer, &run.error);
    written &= machine_report(machine, &outcome, &run.error);
    return written || nobody_reads_the_output() ? status : report_error(&run.error);
}

static int run_with(const MachineOptions *options)
{
    if (options->program.paths.count == 0 && !options->ipl) {
        return usage_error(&USAGE, "name a PROGRAM, or a device to load from with --ipl");
    }
    Error error;
    const FileHostOptions host = {.interrupted = interrupt_flag()};
    Machine *machine = machine_open(options, host, &error);
    if (machine == NULL) {
        return report_error(&error);
    }
    const int status = run_machine(machine, interrupt_catch());
    machine_close(machine);
    return status;
}

int run_command(int argc, char **argv)
{
    MachineOptions options;
    int status;
    if (machine_options_parse(&USAGE, NULL, argc, argv, &options, &status)) {
        status = run_with(&options);
    }
    machine_options_free(&options);
    return status;
}
