#include "frontend/monitor/past/timeline.h"

#include <sys/param.h>

/* A checkpoint is due after either, which is a few milliseconds of the host's time. */
enum {
    CHECKPOINT_CYCLES = 1 << 26,
    CHECKPOINT_INSTRUCTIONS = 1 << 23,
};

/* Whoever goes back is likely to go back again, so a long replay leaves a checkpoint this many
 * instructions short of its end. */
enum {
    FOOTHOLD = 1 << 16
};

static void lose_past(Timeline *timeline, const char *reason)
{
    timeline->lost = true;
    error_set(&timeline->loss, "cannot go back beyond this point: %s", reason);
}

static HostResult serve(void *context, HostRequest *request)
{
    Timeline *timeline = context;
    if (host_consumes_input(request->operation)) {
        InputLog *log =
            request->operation == HOST_READ_CARD ? &timeline->cards : &timeline->typed_lines;
        return input_log_serve(log, timeline->host, request, timeline_now(timeline).cycles,
                               timeline->replaying);
    }
    if (timeline->replaying && host_produces_output(request->operation)) {
        return HOST_DONE;
    }
    const HostResult result = timeline->host.serve(timeline->host.context, request);
    if (result == HOST_FAILED) {
        lose_past(timeline, "a write failed, and might not fail again");
    }
    return result;
}

static void begin_past(Timeline *timeline)
{
    checkpoints_open(&timeline->checkpoints, timeline->io);
    timeline_alter(timeline);
}

void timeline_open(Timeline *timeline, Io *io)
{
    *timeline = (Timeline){.io = io, .host = io->host};
    io->host = (Host){timeline, serve};
    begin_past(timeline);
}

void timeline_close(Timeline *timeline)
{
    timeline->io->host = timeline->host;
    checkpoints_close(&timeline->checkpoints);
    journal_close(&timeline->journal);
    input_log_restart(&timeline->cards, 0);
    input_log_restart(&timeline->typed_lines, 0);
}

void timeline_restart(Timeline *timeline)
{
    checkpoints_close(&timeline->checkpoints);
    begin_past(timeline);
}

void timeline_alter(Timeline *timeline)
{
    timeline->frontier = timeline_now(timeline);
    checkpoints_drop_from(&timeline->checkpoints, timeline->frontier);
    checkpoints_take(&timeline->checkpoints, true, timeline->journal.position);
}

static void note_failure(Timeline *timeline, bool *failed, const Error *failure)
{
    if (*failed) {
        *failed = false;
        lose_past(timeline, failure->message);
    }
}

static void limit_to(Moment now, Moment bound, uint64_t *cycle_limit, uint64_t *instruction_limit)
{
    if (now.cycles < bound.cycles) {
        *cycle_limit = MIN(*cycle_limit, bound.cycles);
    } else {
        *instruction_limit = MIN(*instruction_limit, bound.instructions);
    }
}

/* An idle wait needs no checkpoints, however long it is. */
static Moment next_checkpoint_due(const Cpu *cpu, Moment last)
{
    Moment due = {last.cycles + CHECKPOINT_CYCLES, last.instructions + CHECKPOINT_INSTRUCTIONS};
    if (cpu->state.psw.wait && cpu->state.instructions == last.instructions &&
        cpu->state.clock.scheduled >> EVENT_FIRST_CHANNEL == 0) {
        due.cycles = NEVER;
    }
    return due;
}

/* Replays no further than the next checkpoint, where the operator may have made a change. */
static StopReason replay(Timeline *timeline, const Checkpoint *next, uint64_t cycle_limit,
                         uint64_t instruction_limit)
{
    Cpu *cpu = timeline->io->cpu;
    const Moment from = moment_of(cpu);
    const Moment bound = next != NULL ? next->moment : timeline->frontier;
    limit_to(from, bound, &cycle_limit, &instruction_limit);
    const CcwObserver tracer = timeline->io->observer;
    timeline->io->observer = (CcwObserver){0};
    timeline->replaying = true;
    const StopReason reason = cpu_run(cpu, cycle_limit, instruction_limit);
    timeline->replaying = false;
    timeline->io->observer = tracer;

    const Moment now = moment_of(cpu);
    if (moment_before(bound, now) || (reason == STOP_WAIT && !moment_before(from, now))) {
        lose_past(timeline, "the replay went another way; has a tape or disc been changed?");
    } else if (next != NULL && next->altered && !moment_before(now, bound)) {
        checkpoints_load(&timeline->checkpoints, next);
        return reason == STOP_WAIT ? STOP_CYCLE_LIMIT : reason;
    }
    return reason;
}

static StopReason break_ground(Timeline *timeline, uint64_t cycle_limit, uint64_t instruction_limit)
{
    const StopReason reason =
        observer_run(timeline->observer, timeline->io->cpu, cycle_limit, instruction_limit);
    timeline->frontier = timeline_now(timeline);
    return reason;
}

static void take_checkpoint_if_due(Timeline *timeline, Moment due)
{
    Checkpoints *checkpoints = &timeline->checkpoints;
    const Moment now = timeline_now(timeline);
    if ((now.cycles >= due.cycles || now.instructions >= due.instructions) &&
        moment_before(checkpoints->list.items[checkpoints_up_to(checkpoints, now) - 1].moment,
                      now)) {
        checkpoints_take(checkpoints, false, timeline->journal.position);
    }
}

StopReason timeline_run(Timeline *timeline, uint64_t cycle_limit, uint64_t instruction_limit)
{
    const Checkpoints *checkpoints = &timeline->checkpoints;
    const Moment now = timeline_now(timeline);
    const size_t passed = checkpoints_up_to(checkpoints, now);
    const Checkpoint *last = &checkpoints->list.items[passed - 1];
    const Moment due = next_checkpoint_due(timeline->io->cpu, last->moment);
    cycle_limit = MIN(cycle_limit, MAX(due.cycles, now.cycles + 1));
    instruction_limit = MIN(instruction_limit, MAX(due.instructions, now.instructions + 1));

    const StopReason reason =
        moment_before(now, timeline->frontier)
            ? replay(timeline, passed < checkpoints->list.count ? last + 1 : NULL, cycle_limit,
                     instruction_limit)
            : break_ground(timeline, cycle_limit, instruction_limit);

    note_failure(timeline, &timeline->journal.failed, &timeline->journal.failure);
    note_failure(timeline, &timeline->cards.failed, &timeline->cards.failure);
    note_failure(timeline, &timeline->typed_lines.failed, &timeline->typed_lines.failure);
    if (timeline->lost) {
        timeline_restart(timeline);
    } else {
        take_checkpoint_if_due(timeline, due);
    }
    return reason;
}

StopReason timeline_run_towards(Timeline *timeline, Moment moment, uint64_t instruction_limit)
{
    uint64_t cycle_limit = NEVER;
    limit_to(timeline_now(timeline), moment, &cycle_limit, &instruction_limit);
    return timeline_run(timeline, cycle_limit, instruction_limit);
}

static void jump(Timeline *timeline, const Checkpoint *checkpoint)
{
    Error error;
    if (journal_wind_back(&timeline->journal, checkpoint->journal_position, &error)) {
        checkpoints_load(&timeline->checkpoints, checkpoint);
    } else {
        lose_past(timeline, error.message);
        timeline_restart(timeline);
    }
}

bool timeline_seek(Timeline *timeline, Moment moment)
{
    const Checkpoints *checkpoints = &timeline->checkpoints;
    const Moment now = timeline_now(timeline);
    const Checkpoint *nearest =
        &checkpoints->list.items[MAX(checkpoints_up_to(checkpoints, moment), 1) - 1];
    /* Only a replay can bring tapes and discs forward. */
    if (moment_before(moment, now) || (moment_before(now, nearest->moment) &&
                                       nearest->journal_position == timeline->journal.position)) {
        jump(timeline, nearest);
    }
    while (!timeline->lost && moment_before(timeline_now(timeline), moment)) {
        timeline_run_towards(timeline, moment, NEVER);
    }
    return !timeline->lost;
}

static bool replay_to_instruction(Timeline *timeline, uint64_t instructions)
{
    while (!timeline->lost && timeline_now(timeline).instructions < instructions) {
        timeline_run(timeline, NEVER, instructions);
    }
    return !timeline->lost;
}

bool timeline_seek_instruction(Timeline *timeline, uint64_t instructions)
{
    const Checkpoint *list = timeline->checkpoints.list.items;
    size_t index = checkpoints_up_to(&timeline->checkpoints, timeline_now(timeline)) - 1;
    while (index > 0 && list[index].moment.instructions >= instructions) {
        index--;
    }
    jump(timeline, &list[index]);
    if (timeline_now(timeline).instructions + 2 * FOOTHOLD < instructions &&
        replay_to_instruction(timeline, instructions - FOOTHOLD)) {
        take_checkpoint_if_due(timeline, timeline_now(timeline));
    }
    return replay_to_instruction(timeline, instructions);
}
