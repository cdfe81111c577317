/* Commands that show how the machine came here. Nothing is recorded for them: they go back, and
 * watch the replay. */
#include <inttypes.h>
#include <sys/param.h>

#include "frontend/monitor/commands/table.h"
#include "frontend/monitor/control/backward.h"
#include "frontend/monitor/show/trace.h"
#include "frontend/monitor/view.h"

enum {
    HISTORY_DEFAULT = 16,
    LINES_BETWEEN_POLLS = 1000,
    INSTRUCTIONS_BETWEEN_POLLS = 1 << 20,
};

/* One step, which counts only if it branches. */
static Stride stride_branch(Monitor *monitor, Moment bound, bool into, uint64_t most)
{
    const Machine *machine = monitor->machine;
    uint8_t bytes[LONGEST_INSTRUCTION];
    const uint32_t address = machine->cpu.state.psw.address;
    view_fetch(machine, address, bytes);
    Stride stride = stride_steps(monitor, bound, into, MIN(most, 1));
    if (view_psw_after_step(machine).address == address + instruction_length(bytes[0])) {
        stride.steps = 0;
    }
    return stride;
}

static void replay_branch(Monitor *monitor, Moment end, bool into)
{
    const Machine *machine = monitor->machine;
    const uint32_t from = machine->cpu.state.psw.address;
    const Stride stride = stride_branch(monitor, end, into, 1);
    if (stride.steps > 0) {
        monitor_say(monitor, "%10" PRIu64 " %s -> %s\n", stride.from.cycles,
                    view_place(machine, from).text,
                    view_place(machine, view_psw_after_step(machine).address).text);
    }
}

static void replay_instruction(Monitor *monitor, Moment end, bool into)
{
    const Machine *machine = monitor->machine;
    TracedStep step;
    trace_begin_step(machine, &step);
    const bool stepped = stride_steps(monitor, end, into, 1).steps > 0;
    if (stepped) {
        trace_instruction(machine, &step, monitor->face.output);
    }
    if (stepped || into || !machine_is_supervised(machine)) {
        trace_interruptions(machine, stepped, monitor->face.output);
    }
}

static bool should_stop(const Monitor *monitor, uint64_t *next_poll, uint64_t interval)
{
    const uint64_t instructions = monitor->machine->cpu.state.instructions;
    if (instructions < *next_poll) {
        return false;
    }
    *next_poll = instructions + interval;
    return monitor_is_interrupted(monitor);
}

static bool do_history(Monitor *monitor, const char *text, Error *error)
{
    const bool into = take_keyword(&text, "into") || view_is_inside(monitor->machine);
    const bool branches = take_keyword(&text, "branches");
    uint64_t count = HISTORY_DEFAULT;
    if (!take_last_count(monitor, text, &count, error)) {
        return false;
    }
    const Moment now = timeline_now(&monitor->timeline);
    uint64_t next_poll = 0;
    backward_count(monitor, branches ? stride_branch : stride_steps, count, into);
    while (stride_short_of(monitor, now) &&
           !should_stop(monitor, &next_poll, LINES_BETWEEN_POLLS)) {
        (branches ? replay_branch : replay_instruction)(monitor, now, into);
    }
    timeline_seek(&monitor->timeline, now);
    return true;
}

static void print_frame(const Monitor *monitor, size_t depth, uint32_t address, const Call *call)
{
    const Machine *machine = monitor->machine;
    const Phrase line = view_line(machine, address);
    monitor_say(monitor, "#%zu %s%s%s", depth, view_place(machine, address).text,
                line.text[0] != '\0' ? ", " : "", line.text);
    if (call != NULL) {
        monitor_say(monitor, ", calling %s", view_label(machine, call->target, 0).text);
    }
    monitor_say(monitor, "\n");
}

static void print_calls(const Monitor *monitor, const Calls *calls)
{
    const Machine *machine = monitor->machine;
    size_t depth = 0;
    if (view_is_inside(machine)) {
        print_frame(monitor, depth++, machine->cpu.state.psw.address, NULL);
    }
    const CpuState state = view_state(machine);
    const bool faulted = view_is_parked(machine) && state.exception != EXCEPTION_NONE;
    print_frame(monitor, depth++,
                faulted ? state.fault.instruction_address : machine_program_psw(machine).address,
                NULL);
    for (size_t i = calls->stack.count; i > 0; i--) {
        const Call *call = &calls->stack.items[i - 1];
        print_frame(monitor, depth++, call->site, call);
    }
}

static bool do_backtrace(Monitor *monitor, const char *text, Error *error)
{
    if (!expect_end(text, error)) {
        return false;
    }
    Timeline *timeline = &monitor->timeline;
    const Moment now = timeline_now(timeline);
    Calls calls = {0};
    uint64_t next_poll = 0;
    calls_scan(&calls, monitor->machine, false);
    timeline_seek(timeline, timeline_start(timeline));
    while (stride_short_of(monitor, now) &&
           !should_stop(monitor, &next_poll, INSTRUCTIONS_BETWEEN_POLLS)) {
        calls_run(monitor, &calls, now, false);
    }
    calls_disarm(&calls, &monitor->machine->cpu);
    const bool complete = !stride_short_of(monitor, now);
    timeline_seek(timeline, now);
    if (complete) {
        print_calls(monitor, &calls);
    }
    calls_free(&calls);
    return complete || error_set(error, "interrupted");
}

static const MonitorCommand COMMANDS[] = {
    {"history", NULL, "[into] [branches] [N]", "show the last instructions, or the last branches",
     "Each line opens with its cycle. With 'into', the supervisor's are shown too.\n", do_history},
    {"backtrace", "bt", "", "show the subroutine calls that have not returned",
     "They are found by replaying the past, so they need no save areas, but calls made\n"
     "before the record begins are not known.\n",
     do_backtrace},
};

const CommandGroup PAST_COMMANDS = {"Looking back", COMMANDS, COUNT_OF(COMMANDS)};
