/* Opening and closing the monitor, and the record of its last stop. */
#include <stdarg.h>
#include <stdlib.h>

#include "frontend/machine/report.h"
#include "frontend/monitor/control/forward.h"
#include "frontend/monitor/session.h"
#include "frontend/monitor/show/changes.h"
#include "frontend/monitor/show/stop.h"
#include "frontend/monitor/view.h"

enum {
    CHANGED_EXTENT_LIMIT = 4096
};

static void observe_media(Monitor *monitor)
{
    Journal *journal = &monitor->timeline.journal;
    for (unsigned unit = 0; unit < UNIT_COUNT; unit++) {
        ImageFile *image = file_host_image(monitor->machine->files, UNITS[unit].address);
        if (image != journal->images[unit] || (image != NULL && image->observer != journal)) {
            journal_observe(journal, unit, image);
        }
    }
}

void monitor_forget_past(Monitor *monitor)
{
    observe_media(monitor);
    timeline_restart(&monitor->timeline);
}

Monitor *monitor_open(Machine *machine, const MonitorFace *face, Error *error)
{
    Observer *observer;
    if (!observer_open(machine, &observer, error)) {
        return NULL;
    }
    Monitor *monitor = allocate(1, sizeof *monitor);
    monitor->machine = machine;
    monitor->face = *face;
    machine_run_to_entry(machine);
    timeline_open(&monitor->timeline, &machine->io);
    monitor->timeline.observer = observer;
    observe_media(monitor);
    monitor->outcome = machine_interrupted(machine);
    if (machine->io.state.loading) {
        forward_start(monitor, (Motion){.goal = GOAL_STEPS});
    }
    return monitor;
}

bool monitor_close(Monitor *monitor, Error *error)
{
    if (monitor_is_running(monitor)) {
        monitor->outcome = machine_interrupted(monitor->machine);
    }
    bool written = observer_close(monitor->timeline.observer, error);
    written &= machine_report(monitor->machine, &monitor->outcome, error);
    timeline_close(&monitor->timeline);
    points_free(&monitor->points);
    calls_free(&monitor->motion.calls);
    free(monitor->loaded);
    free(monitor->changes.storage.items);
    free(monitor->repeat);
    free(monitor);
    return written;
}

void *monitor_face_context(const Monitor *monitor)
{
    return monitor->face.context;
}

void monitor_say(const Monitor *monitor, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vfprintf(monitor->face.output, format, arguments);
    va_end(arguments);
}

bool monitor_is_interrupted(const Monitor *monitor)
{
    return monitor->face.interrupted != NULL && monitor->face.interrupted(monitor->face.context);
}

void monitor_begin_change(Monitor *monitor)
{
    monitor->before = view_state(monitor->machine);
    checkpoints_mark(&monitor->timeline.checkpoints);
}

static bool add_extent(void *context, Extent extent)
{
    Changes *changes = context;
    ARRAY_APPEND(&changes->storage, extent);
    return changes->storage.count < CHANGED_EXTENT_LIMIT;
}

void monitor_end_change(Monitor *monitor)
{
    const CpuState after = view_state(monitor->machine);
    changes_compare_registers(&monitor->changes, &monitor->before, &after);
    monitor->changes.storage.count = 0;
    checkpoints_compare(&monitor->timeline.checkpoints, add_extent, &monitor->changes);
}

void monitor_stop(Monitor *monitor, PauseKind kind, const Sentence *words)
{
    monitor->suspended = kind == PAUSE_INPUT ? monitor->motion.goal : GOAL_NONE;
    monitor->motion.goal = GOAL_NONE;
    monitor->pause = (Pause){.kind = kind, .words = *words};
    monitor->outcome = machine_interrupted(monitor->machine);
    monitor_end_change(monitor);
    file_host_flush(monitor->machine->files);
    if (monitor->timeline.lost) {
        monitor->timeline.lost = false;
        monitor_say(monitor, "%s\n", monitor->timeline.loss.message);
    }
    show_stop(monitor->machine, &monitor->pause, &monitor->changes, monitor->face.output);
}

bool monitor_is_running(const Monitor *monitor)
{
    return monitor->motion.goal != GOAL_NONE;
}

const Pause *monitor_pause(const Monitor *monitor)
{
    return &monitor->pause;
}

const Changes *monitor_changes(const Monitor *monitor)
{
    return &monitor->changes;
}

Psw monitor_psw(const Monitor *monitor)
{
    return view_psw(monitor->machine);
}

const Point *monitor_points(const Monitor *monitor, size_t *count)
{
    *count = monitor->points.list.count;
    return monitor->points.list.items;
}
