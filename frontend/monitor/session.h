/* What the parts of the monitor share. Faces see none of it.
 *
 *   language/  expressions, and taking a line apart
 *   past/      checkpoints, input logs and the journal
 *   snapshot/  the machine in a file
 *   control/   moving the machine either way, and what stops it
 *   show/      what stops, traces and profiles look like
 *   commands/  the table of commands, and a file for each group of them */
#pragma once

#include "frontend/monitor/control/calls.h"
#include "frontend/monitor/control/points.h"
#include "frontend/monitor/monitor.h"
#include "frontend/monitor/past/timeline.h"

typedef enum {
    GOAL_NONE, /* the machine is stopped */
    GOAL_RUN,
    GOAL_PLACE,
    GOAL_STEPS,
    GOAL_STEPS_OVER_CALLS,
    GOAL_RETURN,
} Goal;

/* How far a command that moves forward has still to go. */
typedef struct {
    Goal goal;
    bool into; /* the supervisor's instructions are steps too */
    uint64_t steps;
    uint32_t place;
    Calls calls; /* made since it began */
} Motion;

struct Monitor {
    Machine *machine;
    MonitorFace face;
    Timeline timeline;
    Points points;

    Motion motion;
    Goal suspended; /* by PAUSE_INPUT */
    Pause pause;
    Outcome outcome; /* the pause as --state tells it */

    CpuState before; /* the last command that moved or altered the machine */
    Changes changes;

    CommandResult result; /* of the command under way, if it is neither done nor wrong */
    char *repeat;
    char *loaded; /* the operands of the last `load` */
};

void monitor_say(const Monitor *monitor, const char *format, ...)
    __attribute__((format(printf, 2, 3)));
bool monitor_is_interrupted(const Monitor *monitor);

/* These two bracket whatever changes the machine, to fill in `changes`. */
void monitor_begin_change(Monitor *monitor);
void monitor_end_change(Monitor *monitor);

/* Ends any motion, and the change, and reports the stop. */
void monitor_stop(Monitor *monitor, PauseKind kind, const Sentence *words);
/* The past begins here, with the media that are now attached. */
void monitor_forget_past(Monitor *monitor);
