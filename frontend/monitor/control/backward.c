#include "frontend/monitor/control/backward.h"

#include <sys/param.h>

#include "frontend/monitor/control/hit_words.h"
#include "frontend/monitor/view.h"

/* In instructions. */
enum {
    FIRST_STRETCH = 1 << 12,
    LONGEST_STRETCH = 1 << 23,
    STRETCH_GROWTH = 8,
};

/* Replays from the present to `end`. If it finds what is sought, it goes there. */
typedef bool (*Scan)(Monitor *monitor, Moment end, void *search);

static bool search_back(Monitor *monitor, Scan scan, void *search)
{
    Timeline *timeline = &monitor->timeline;
    Moment end = timeline_now(timeline);
    uint64_t stretch = FIRST_STRETCH;
    while (moment_before(timeline_start(timeline), end) && !monitor_is_interrupted(monitor) &&
           timeline_seek_instruction(timeline, end.instructions - MIN(stretch, end.instructions))) {
        const Moment begin = timeline_now(timeline);
        if (scan(monitor, end, search)) {
            return !timeline->lost;
        }
        end = begin;
        stretch = MIN(stretch * STRETCH_GROWTH, LONGEST_STRETCH);
    }
    timeline_seek(timeline, end);
    return false;
}

typedef struct {
    Counter counter;
    uint64_t left;
    bool into;
} Countdown;

static uint64_t count_up_to(Monitor *monitor, const Countdown *countdown, Moment end, uint64_t most)
{
    uint64_t count = 0;
    while (count < most && stride_short_of(monitor, end)) {
        count += countdown->counter(monitor, end, countdown->into, most - count).steps;
    }
    return count;
}

static bool scan_for_count(Monitor *monitor, Moment end, void *search)
{
    Countdown *countdown = search;
    const Moment begin = timeline_now(&monitor->timeline);
    const uint64_t count = count_up_to(monitor, countdown, end, NEVER);
    if (count < countdown->left) {
        countdown->left -= count;
        return false;
    }
    timeline_seek(&monitor->timeline, begin);
    count_up_to(monitor, countdown, end, count - countdown->left);
    while (!stride_at_step(monitor->machine, countdown->into) && stride_short_of(monitor, end)) {
        stride_steps(monitor, end, countdown->into, 1);
    }
    return true;
}

bool backward_count(Monitor *monitor, Counter counter, uint64_t count, bool into)
{
    return search_back(monitor, scan_for_count, &(Countdown){counter, count, into});
}

bool backward_steps(Monitor *monitor, uint64_t count, bool into)
{
    return backward_count(monitor, stride_steps, count, into);
}

typedef struct {
    Points *points;
    Moment origin;
    const Point *point; /* the latest that was hit */
    Moment moment;
    Access access;
    Sentence *words;
    bool wording; /* words are made only for the hit that is the answer */
} Hunt;

/* Being stopped at a point already is no reason to stay. A watchpoint's hit lies before the step's
 * end, and so before any other of the same step. */
static bool is_later_hit(const Hunt *hunt, const Point *point, Moment now)
{
    if (point->kind != POINT_WATCH) {
        return moment_before(now, hunt->origin);
    }
    return hunt->point == NULL || moment_before(hunt->moment, now);
}

static void make_words(const Machine *machine, const Point *point, Sentence *words)
{
    if (point->kind != POINT_WATCH) {
        *words = hit_words(machine, point);
        return;
    }
    *words = (Sentence){""};
    if (point->number != 0) {
        sentence_add(words, "%s: ", point_title(point).text);
    }
    hit_add_effect(machine, point, words);
}

static void note_hits(const Machine *machine, const Stride *stride, Hunt *hunt)
{
    const Moment now = moment_of(&machine->cpu);
    for (size_t i = 0; i < hunt->points->list.count; i++) {
        Point *point = &hunt->points->list.items[i];
        Error error;
        if (!point_is_met(point, &machine->cpu, stride)) {
            continue;
        }
        if (hunt->wording) {
            if (point == hunt->point && !moment_before(now, hunt->moment)) {
                make_words(machine, point, hunt->words);
            }
        } else if (is_later_hit(hunt, point, now) &&
                   point_condition_holds(point, machine, &error)) {
            hunt->point = point;
            hunt->moment = now;
            hunt->access = point->pending;
        }
        point_rewatch(point, &machine->storage);
    }
}

static void replay_with_points(Monitor *monitor, Moment end, Hunt *hunt)
{
    Machine *machine = monitor->machine;
    points_forget_pending(hunt->points);
    points_arm(hunt->points, &machine->cpu, true);
    while (stride_short_of(monitor, end)) {
        const Stride stride =
            stride_freely(monitor, points_bound(hunt->points, &machine->cpu, end));
        note_hits(machine, &stride, hunt);
    }
    points_arm(hunt->points, &machine->cpu, false);
}

static bool scan_for_points(Monitor *monitor, Moment end, void *search)
{
    Hunt *hunt = search;
    const Moment begin = timeline_now(&monitor->timeline);
    replay_with_points(monitor, end, hunt);
    if (hunt->point == NULL) {
        return false;
    }
    hunt->wording = true;
    timeline_seek(&monitor->timeline, begin);
    replay_with_points(monitor, hunt->moment, hunt);
    return true;
}

bool backward_to_point(Monitor *monitor, Points *points, Sentence *words)
{
    const Machine *machine = monitor->machine;
    Hunt hunt = {.points = points, .origin = timeline_now(&monitor->timeline), .words = words};
    if (!search_back(monitor, scan_for_points, &hunt)) {
        return false;
    }
    if (hunt.point->kind == POINT_WATCH &&
        backward_steps(monitor, 1, hunt.point->address < machine_origin(machine))) {
        hit_add_cause(machine, hunt.point, hunt.access, words);
    }
    return true;
}
