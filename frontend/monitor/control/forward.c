#include "frontend/monitor/control/forward.h"

#include <sys/param.h>

#include "devices/inspect.h"
#include "frontend/monitor/control/backward.h"
#include "frontend/monitor/control/hit_words.h"
#include "frontend/monitor/view.h"

typedef enum {
    VERDICT_GO_ON,
    VERDICT_POINT,
    VERDICT_MACHINE, /* it has stopped of itself */
    VERDICT_GOAL,
} Verdict;

/* How a slice ended. */
typedef struct {
    Verdict verdict;
    StopReason reason;
    Point *point;
    Error condition; /* what was wrong with the point's */
} Slice;

void forward_start(Monitor *monitor, Motion motion)
{
    calls_free(&monitor->motion.calls);
    monitor->motion = motion;
    points_forget_pending(&monitor->points);
    monitor_begin_change(monitor);
}

void forward_resume(Monitor *monitor)
{
    if (monitor->suspended != GOAL_NONE && !monitor_is_running(monitor)) {
        monitor->motion.goal = monitor->suspended;
        monitor_begin_change(monitor);
    }
}

static bool goal_is_reached(const Monitor *monitor, bool moved)
{
    const Motion *motion = &monitor->motion;
    const Machine *machine = monitor->machine;
    switch (motion->goal) {
    case GOAL_PLACE:
        return moved && machine->cpu.state.psw.address == motion->place &&
               stride_at_step(machine, true);
    case GOAL_RETURN:
        return motion->calls.escaped && stride_at_step(machine, motion->into);
    case GOAL_STEPS:
    case GOAL_STEPS_OVER_CALLS:
        return motion->steps == 0 && motion->calls.stack.count == 0 &&
               stride_at_step(machine, motion->into);
    default:
        return false;
    }
}

static Stride stride_to_goal(Monitor *monitor, Moment bound)
{
    Motion *motion = &monitor->motion;
    if (motion->goal == GOAL_RUN || motion->goal == GOAL_PLACE) {
        return stride_freely(monitor, bound);
    }
    if (motion->goal == GOAL_RETURN || motion->calls.stack.count > 0) {
        return calls_run(monitor, &motion->calls, bound, motion->into);
    }
    const Stride stride = motion->goal == GOAL_STEPS
                              ? stride_steps(monitor, bound, motion->into, MAX(motion->steps, 1))
                              : calls_step(monitor, &motion->calls, bound, motion->into);
    motion->steps -= stride.steps;
    return stride;
}

/* What the supervisor or its channels do to the program's storage is told when the call is over. */
static bool is_held_back(const Monitor *monitor, const Point *point)
{
    const Machine *machine = monitor->machine;
    return point->pending != 0 && !monitor->motion.into && view_is_inside(machine) &&
           point->address >= machine_origin(machine);
}

static Stride take_stride(Monitor *monitor, Moment bound)
{
    bound = points_bound(&monitor->points, &monitor->machine->cpu, bound);
    for (size_t i = 0; i < monitor->points.list.count; i++) {
        if (is_held_back(monitor, &monitor->points.list.items[i])) {
            return stride_steps(monitor, bound, false, 1);
        }
    }
    return stride_to_goal(monitor, bound);
}

/* Every point that is met counts its hit, though only the first that stops is reported. */
static void count_hits(Monitor *monitor, const Stride *stride, Slice *slice)
{
    const Machine *machine = monitor->machine;
    for (size_t i = 0; i < monitor->points.list.count; i++) {
        Point *point = &monitor->points.list.items[i];
        if (!point_is_met(point, &machine->cpu, stride) || is_held_back(monitor, point)) {
            continue;
        }
        Error error;
        const bool stops = point_condition_holds(point, machine, &error) &&
                           (error.message[0] != '\0' || ++point->hits >= point->count);
        if (stops && slice->point == NULL) {
            slice->point = point;
            slice->condition = error;
        } else {
            point_rewatch(point, &machine->storage);
        }
    }
}

/* Once there are catchpoints for HPR, they decide. */
static bool machine_stops(const Monitor *monitor, StopReason reason)
{
    for (size_t i = 0; reason == STOP_HALT && i < monitor->points.list.count; i++) {
        if (monitor->points.list.items[i].kind == POINT_HPR) {
            return false;
        }
    }
    return reason == STOP_HALT || reason == STOP_WAIT ||
           (reason == STOP_EXCEPTION && !monitor->machine->options->program.ignore_exceptions);
}

static void arm(Monitor *monitor, bool armed)
{
    Cpu *cpu = &monitor->machine->cpu;
    calls_disarm(&monitor->motion.calls, cpu);
    points_arm(&monitor->points, cpu, armed);
    if (monitor->motion.goal == GOAL_PLACE) {
        cpu_set_breakpoint(cpu, monitor->motion.place, armed);
    }
}

static void run_slice(Monitor *monitor, Moment bound, Slice *slice)
{
    arm(monitor, true);
    slice->verdict = goal_is_reached(monitor, false) ? VERDICT_GOAL : VERDICT_GO_ON;
    while (slice->verdict == VERDICT_GO_ON && stride_short_of(monitor, bound)) {
        const Stride stride = take_stride(monitor, bound);
        slice->reason = stride.reason;
        count_hits(monitor, &stride, slice);
        if (machine_stops(monitor, stride.reason)) {
            slice->verdict = VERDICT_MACHINE;
        } else if (slice->point != NULL) {
            slice->verdict = VERDICT_POINT;
        } else if (goal_is_reached(monitor, true)) {
            slice->verdict = VERDICT_GOAL;
        }
    }
    arm(monitor, false);
}

static Sentence watch_words(Monitor *monitor, const Point *point)
{
    Sentence words = point_title(point);
    sentence_add(&words, ": ");
    hit_add_effect(monitor->machine, point, &words);
    const Moment now = timeline_now(&monitor->timeline);
    if (backward_steps(monitor, 1, monitor->motion.into || view_is_inside(monitor->machine))) {
        hit_add_cause(monitor->machine, point, point->pending, &words);
    }
    timeline_seek(&monitor->timeline, now);
    return words;
}

static Sentence point_words(Monitor *monitor, const Slice *slice)
{
    Sentence words = slice->point->kind == POINT_WATCH ? watch_words(monitor, slice->point)
                                                       : hit_words(monitor->machine, slice->point);
    if (slice->condition.message[0] != '\0') {
        sentence_add(&words, "; its condition fails: %s", slice->condition.message);
    }
    return words;
}

static void stop_with_outcome(Monitor *monitor, const Outcome *outcome, const Sentence *words)
{
    static const PauseKind KINDS[] = {
        [ENDING_END] = PAUSE_END,     [ENDING_HALT] = PAUSE_HALT,
        [ENDING_WAIT] = PAUSE_END,    [ENDING_EXCEPTION] = PAUSE_CHECK,
        [ENDING_LIMIT] = PAUSE_LIMIT, [ENDING_INTERRUPT] = PAUSE_INTERRUPTED,
    };
    monitor_stop(monitor, KINDS[outcome->ending], words);
    monitor->outcome = *outcome;
}

static void stop_by_machine(Monitor *monitor, const Slice *slice, StopReason reason)
{
    const Outcome outcome = machine_outcome(monitor->machine, reason);
    Sentence words = {""};
    if (slice->point != NULL && slice->point->kind == POINT_HPR) {
        sentence_add(&words, "%s: ", point_title(slice->point).text);
    } else if (slice->point != NULL) {
        sentence_add(&words, "%s\n", point_words(monitor, slice).text);
    }
    sentence_add(&words, "%s", outcome.words.text);
    stop_with_outcome(monitor, &outcome, &words);
}

/* Only the operator can bring such a wait to an end. */
static bool awaits_typing(const Monitor *monitor)
{
    const Machine *machine = monitor->machine;
    bool awaits = machine->cpu.state.psw.wait && monitor->timeline.typed_lines.waiting;
    for (unsigned unit = 0; awaits && unit < UNIT_COUNT; unit++) {
        const DeviceView device = io_view_device(&machine->io, unit);
        awaits = UNITS[unit].kind == DEVICE_CONSOLE ? device.awaiting_input
                                                    : device.condition != IO_WORKING;
    }
    return awaits && !monitor_is_interrupted(monitor);
}

static void conclude(Monitor *monitor, const Slice *slice)
{
    const Machine *machine = monitor->machine;
    if (slice->verdict == VERDICT_MACHINE ||
        (slice->verdict == VERDICT_POINT && slice->point->kind == POINT_HPR)) {
        stop_by_machine(monitor, slice, slice->reason);
    } else if (slice->verdict == VERDICT_POINT) {
        const Sentence words = point_words(monitor, slice);
        monitor_stop(monitor, PAUSE_POINT, &words);
    } else if (slice->verdict == VERDICT_GOAL) {
        monitor_stop(monitor, PAUSE_STEP, &(Sentence){""});
    } else if (machine->cpu.state.clock.now >= machine->options->max_cycles) {
        stop_by_machine(monitor, slice, STOP_CYCLE_LIMIT);
    } else if (awaits_typing(monitor)) {
        monitor_stop(monitor, PAUSE_INPUT,
                     &(Sentence){"the console waits for a line; give it with: type TEXT"});
    } else if (monitor->timeline.lost) {
        monitor->timeline.lost = false;
        monitor_say(monitor, "%s\n", monitor->timeline.loss.message);
    }
}

static void stop_by_trouble(Monitor *monitor, Trouble trouble, const Error *error)
{
    Sentence words = {""};
    sentence_add(&words, "%s", trouble == TROUBLE_CLOSED_PIPE ? "" : error->message);
    monitor_stop(monitor, PAUSE_CHECK, &words);
    monitor->pause.trouble = trouble;
}

void monitor_advance(Monitor *monitor, uint64_t cycles)
{
    if (!monitor_is_running(monitor)) {
        return;
    }
    Machine *machine = monitor->machine;
    const uint64_t now = machine->cpu.state.clock.now;
    const uint64_t limit = MIN(now + MIN(MAX(cycles, 1), INT64_MAX), machine->options->max_cycles);
    Slice slice = {0};
    Error error;
    bool load_failed = false;
    monitor->timeline.typed_lines.waiting = false;
    if (machine->io.state.loading) {
        load_failed = machine_run_load(machine, limit, &error) == LOAD_FAILED;
        monitor_forget_past(monitor);
        monitor->before = view_state(machine);
    } else {
        run_slice(monitor, (Moment){limit, 0}, &slice);
    }
    Trouble trouble = file_host_take_trouble(machine->files, &error);
    if (trouble == TROUBLE_NONE) {
        trouble =
            load_failed ? TROUBLE_BAD_INPUT : observer_trouble(monitor->timeline.observer, &error);
    }
    if (trouble != TROUBLE_NONE) {
        stop_by_trouble(monitor, trouble, &error);
    } else {
        conclude(monitor, &slice);
    }
}

void monitor_interrupt(Monitor *monitor)
{
    if (monitor_is_running(monitor)) {
        const Outcome outcome = machine_interrupted(monitor->machine);
        stop_with_outcome(monitor, &outcome, &outcome.words);
    }
}
