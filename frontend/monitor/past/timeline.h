/* The machine's past, and the way back into it.
 *
 * The machine is deterministic but for what the host answers, so any past moment is a checkpoint
 * and a replay away. The timeline stands between the devices and the host. Until the machine is
 * back at the `frontier`, input comes from logs and output is dropped. Tapes and discs are wound
 * back by the journal, and brought forward again by the replay's own writes. */
#pragma once

#include "frontend/monitor/observer.h"
#include "frontend/monitor/past/checkpoints.h"
#include "frontend/monitor/past/input_log.h"
#include "frontend/monitor/past/journal.h"

typedef struct {
    Io *io;
    Host host;          /* the real one */
    Observer *observer; /* of all that is not replayed; may be NULL */
    Checkpoints checkpoints;
    Journal journal;
    InputLog cards, typed_lines;
    Moment frontier; /* the latest moment reached */
    bool replaying;
    bool lost; /* the past had to be given up; whoever tells the user clears it */
    Error loss;
} Timeline;

/* The past begins here. The Timeline must not move while it is open. */
void timeline_open(Timeline *timeline, Io *io);
void timeline_close(Timeline *timeline);

/* Forgets past and future. What has been read ahead will still be read again. */
void timeline_restart(Timeline *timeline);
/* Call this after the operator has changed the machine. It discards the future. */
void timeline_alter(Timeline *timeline);

/* Like cpu_run, but it may give a limit as its reason before reaching it. */
StopReason timeline_run(Timeline *timeline, uint64_t cycle_limit, uint64_t instruction_limit);
/* The same, and not beyond a moment that lies ahead. */
StopReason timeline_run_towards(Timeline *timeline, Moment moment, uint64_t instruction_limit);

/* Each goes to a place between the start and the frontier, whatever stops lie on the way. They
 * fail only if the past is lost. */
bool timeline_seek(Timeline *timeline, Moment moment);
/* Back to where the count of instructions first was this, or to the start. */
bool timeline_seek_instruction(Timeline *timeline, uint64_t instructions);

static inline Moment timeline_now(const Timeline *timeline)
{
    return moment_of(timeline->io->cpu);
}

static inline Moment timeline_start(const Timeline *timeline)
{
    return timeline->checkpoints.list.items[0].moment;
}
