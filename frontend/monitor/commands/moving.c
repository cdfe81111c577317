/* Commands that move the machine, forward or back. */
#include <string.h>

#include "frontend/monitor/commands/table.h"
#include "frontend/monitor/control/backward.h"
#include "frontend/monitor/control/forward.h"
#include "frontend/monitor/view.h"

/* Inside the supervisor, its instructions are the steps. */
static bool take_steps(const Monitor *monitor, const char *text, Motion *motion, Error *error)
{
    motion->into = take_keyword(&text, "into") || view_is_inside(monitor->machine);
    motion->steps = strcmp(text, "0") != 0;
    return motion->steps == 0 || take_last_count(monitor, text, &motion->steps, error);
}

static bool start(Monitor *monitor, Motion motion)
{
    forward_start(monitor, motion);
    return true;
}

/* To come to the end of a wait is a step too. */
static bool start_steps(Monitor *monitor, Goal goal, const char *text, Error *error)
{
    Motion motion = {.goal = goal};
    if (!take_steps(monitor, text, &motion, error)) {
        return false;
    }
    if (motion.steps == 0) {
        return true;
    }
    motion.steps -= monitor->machine->cpu.state.psw.wait;
    return start(monitor, motion);
}

static bool do_run(Monitor *monitor, const char *text, Error *error)
{
    return expect_end(text, error) && start(monitor, (Motion){.goal = GOAL_RUN});
}

static bool do_step(Monitor *monitor, const char *text, Error *error)
{
    return start_steps(monitor, GOAL_STEPS, text, error);
}

static bool do_next(Monitor *monitor, const char *text, Error *error)
{
    return start_steps(monitor, GOAL_STEPS_OVER_CALLS, text, error);
}

static bool do_finish(Monitor *monitor, const char *text, Error *error)
{
    const Goal goal = view_is_inside(monitor->machine) ? GOAL_STEPS : GOAL_RETURN;
    return expect_end(text, error) && start(monitor, (Motion){.goal = goal});
}

static bool do_until(Monitor *monitor, const char *text, Error *error)
{
    Field place;
    return expression_field(monitor->machine, &text, &place, error) && expect_end(text, error) &&
           start(monitor, (Motion){.goal = GOAL_PLACE, .place = place.address});
}

static void begin_going_back(Monitor *monitor)
{
    monitor->motion.goal = GOAL_NONE;
    monitor_begin_change(monitor);
}

static bool arrive(Monitor *monitor, bool found, PauseKind kind, const Sentence *words)
{
    if (found) {
        monitor_stop(monitor, kind, words);
    } else if (moment_before(timeline_start(&monitor->timeline),
                             timeline_now(&monitor->timeline))) {
        monitor_stop(monitor, PAUSE_INTERRUPTED, &(Sentence){"interrupted on the way back"});
    } else {
        monitor_stop(monitor, PAUSE_STEP, &(Sentence){"this is as far back as the record goes"});
    }
    return true;
}

static bool do_back(Monitor *monitor, const char *text, Error *error)
{
    Motion motion;
    if (!take_steps(monitor, text, &motion, error)) {
        return false;
    }
    if (motion.steps == 0) {
        return true;
    }
    begin_going_back(monitor);
    return arrive(monitor, backward_steps(monitor, motion.steps, motion.into), PAUSE_STEP,
                  &(Sentence){""});
}

static bool reverse_to(Monitor *monitor, Points *points)
{
    Sentence words = {""};
    begin_going_back(monitor);
    return arrive(monitor, backward_to_point(monitor, points, &words), PAUSE_POINT, &words);
}

static bool do_reverse(Monitor *monitor, const char *text, Error *error)
{
    if (*text == '\0') {
        return reverse_to(monitor, &monitor->points);
    }
    Point store = {.kind = POINT_WATCH, .accesses = ACCESS_WRITE};
    if (!take_watched_field(monitor, &text, &store, error) || !expect_end(text, error)) {
        return false;
    }
    Points alone = {0};
    points_add(&alone, store);
    alone.list.items[0].number = 0;
    reverse_to(monitor, &alone);
    points_free(&alone);
    return true;
}

static bool do_restart(Monitor *monitor, const char *text, Error *error)
{
    if (!expect_end(text, error)) {
        return false;
    }
    begin_going_back(monitor);
    timeline_seek(&monitor->timeline, timeline_start(&monitor->timeline));
    return arrive(monitor, true, PAUSE_READY, &(Sentence){""});
}

static const MonitorCommand COMMANDS[] = {
    {"run", "c", "", "go on until something stops the machine",
     "After HPR it goes on with the next instruction.\n", do_run},
    {"step", "s", "[into] [N]", "do one instruction, or N",
     "A supervisor call or a wait is part of its instruction's step. With 'into', the\n"
     "supervisor's instructions are steps too. An empty line repeats it.\n",
     do_step},
    {"next", "n", "[N]", "step, but over subroutine calls", NULL, do_next},
    {"finish", NULL, "", "run until this subroutine returns",
     "In the supervisor, it runs until the program goes on.\n", do_finish},
    {"until", "u", "PLACE", "run as far as a place", NULL, do_until},
    {"back", NULL, "[into] [N]", "undo one step, or N",
     "Going forward again reads the same cards and prints nothing twice. Altering the\n"
     "machine discards that future.\n",
     do_back},
    {"reverse", NULL, "[FIELD [LENGTH]]",
     "run backwards to a breakpoint, or to a store into a field",
     "Alone, it goes to where a breakpoint, watchpoint or catchpoint was last met. With\n"
     "a FIELD, it goes to just before the last store into it.\n",
     do_reverse},
    {"restart", NULL, "", "go all the way back", NULL, do_restart},
};

const CommandGroup MOVING_COMMANDS = {"Moving", COMMANDS, COUNT_OF(COMMANDS)};
