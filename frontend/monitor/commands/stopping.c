/* Commands that set and manage breakpoints, watchpoints and catchpoints. */
#include <inttypes.h>
#include <stdlib.h>
#include <strings.h>

#include "frontend/monitor/commands/table.h"
#include "frontend/monitor/view.h"
#include "mem/nearest.h"
#include "mem/text_builder.h"

enum {
    ALL_INTERRUPTIONS = (1 << INTERRUPTION_COUNT) - 1,
    IO_INTERRUPTIONS = ALL_INTERRUPTIONS & -(1 << INTERRUPTION_SELECTOR_1),
};

static const struct {
    const char *name;
    PointKind kind;
    uint32_t interruptions;
} EVENTS[] = {
    {"interruption", POINT_INTERRUPTION, ALL_INTERRUPTIONS},
    {"io", POINT_INTERRUPTION, IO_INTERRUPTIONS},
    {"sio", POINT_SIO, 0},
    {"hpr", POINT_HPR, 0},
    {"cycle", POINT_CYCLE, 0},
};

static void print_point(const Monitor *monitor, const Point *point)
{
    Sentence words = point_title(point);
    sentence_add(&words, " ");
    point_describe(point, monitor->machine, &words);
    if (point->hits > 0) {
        sentence_add(&words, "; hit %" PRIu64 " time%s", point->hits, plural(point->hits));
    }
    monitor_say(monitor, "%s%s\n", words.text, point->enabled ? "" : "; disabled");
}

/* What follows any kind of point: [count N] [if CONDITION]. */
static bool add_point(Monitor *monitor, const char *text, Point point, Error *error)
{
    point.count = 1;
    if (take_keyword(&text, "count") &&
        !expression_count(monitor->machine, &text, &point.count, error)) {
        return false;
    }
    const bool conditional = take_keyword(&text, "if");
    if (!(conditional ? expression_check(monitor->machine, text, error)
                      : expect_end(text, error))) {
        return false;
    }
    point.condition = conditional ? copy_string(text) : NULL;
    print_point(monitor, points_add(&monitor->points, point));
    return true;
}

static bool do_points(Monitor *monitor, const char *text, Error *error)
{
    if (!expect_end(text, error)) {
        return false;
    }
    for (size_t i = 0; i < monitor->points.list.count; i++) {
        print_point(monitor, &monitor->points.list.items[i]);
    }
    monitor_say(monitor, "%s", monitor->points.list.count == 0 ? "none is set\n" : "");
    return true;
}

static bool do_break(Monitor *monitor, const char *text, Error *error)
{
    Field place;
    if (*text == '\0') {
        return do_points(monitor, text, error);
    }
    if (!expression_field(monitor->machine, &text, &place, error)) {
        return false;
    }
    if (place.address % 2 != 0) {
        return error_set(error, "no instruction can begin at %s, which is odd",
                         view_address(monitor->machine, place.address).text);
    }
    return add_point(monitor, text,
                     (Point){.kind = POINT_BREAK, .address = place.address, .length = 2}, error);
}

bool take_watched_field(const Monitor *monitor, const char **text, Point *point, Error *error)
{
    Field field;
    if (!expression_field(monitor->machine, text, &field, error)) {
        return false;
    }
    uint64_t length = field.shape.type != 0 ? shape_size(field.shape) : sizeof(uint32_t);
    if (**text != '\0' && !at_keyword(*text, "if") && !at_keyword(*text, "count") &&
        !expression_count(monitor->machine, text, &length, error)) {
        return false;
    }
    point->address = field.address;
    point->length = length > 0 ? (uint32_t)length : 1;
    return field_check(monitor->machine, field.address, length, error);
}

/* Alone, such a word is the name of the field. */
static unsigned take_accesses(const char **text)
{
    static const char *const WORDS[] = {NULL, "read", "write", "access"};
    for (unsigned accesses = 1; accesses < COUNT_OF(WORDS); accesses++) {
        const char *after = *text;
        if (take_keyword(&after, WORDS[accesses]) && !at_keyword(after, "if") &&
            (is_name_character(*after) || *after == '(' || *after == ':')) {
            *text = after;
            return accesses;
        }
    }
    return ACCESS_WRITE;
}

static bool do_watch(Monitor *monitor, const char *text, Error *error)
{
    Point point = {.kind = POINT_WATCH, .accesses = take_accesses(&text)};
    return take_watched_field(monitor, &text, &point, error) &&
           add_point(monitor, text, point, error);
}

static bool find_event(const char *name, Point *point, Error *error)
{
    Nearest nearest = nearest_to(name);
    for (size_t i = 0; i < COUNT_OF(EVENTS); i++) {
        if (strcasecmp(name, EVENTS[i].name) == 0) {
            *point = (Point){.kind = EVENTS[i].kind, .interruptions = EVENTS[i].interruptions};
            return true;
        }
        nearest_consider(&nearest, EVENTS[i].name);
    }
    for (unsigned i = 0; i < INTERRUPTION_COUNT; i++) {
        if (strcasecmp(name, INTERRUPTION_CLASSES[i].name) == 0) {
            *point = (Point){.kind = POINT_INTERRUPTION, .interruptions = 1U << i};
            return true;
        }
        nearest_consider(&nearest, INTERRUPTION_CLASSES[i].name);
    }
    return refuse_unknown("event", name, nearest.name, error);
}

static bool do_catch(Monitor *monitor, const char *text, Error *error)
{
    char *name = take_word(&text);
    Point point = {0};
    const bool known = name != NULL ? find_event(name, &point, error)
                                    : error_set(error, "the event is missing; see 'help catch'");
    free(name);
    return known &&
           (point.kind != POINT_CYCLE ||
            expression_count(monitor->machine, &text, &point.cycle, error)) &&
           add_point(monitor, text, point, error);
}

typedef void (*PointAction)(Points *points, Point *point);

static bool act_on_numbers(Monitor *monitor, const char *text, PointAction act, Error *error)
{
    while (*text != '\0') {
        uint64_t number;
        if (!expression_count(monitor->machine, &text, &number, error)) {
            return false;
        }
        Point *point = points_find(&monitor->points, number);
        if (point == NULL) {
            return error_set(
                error, "no breakpoint, watchpoint or catchpoint has the number %" PRIu64, number);
        }
        if (act != NULL) {
            act(&monitor->points, point);
        }
        take_sign(&text, ",");
    }
    return true;
}

/* On all, if none is named; on none, if a number is wrong. */
static bool act_on_points(Monitor *monitor, const char *text, PointAction act, Error *error)
{
    Points *points = &monitor->points;
    if (take_keyword(&text, "all") || *text == '\0') {
        for (size_t i = *text == '\0' ? points->list.count : 0; i > 0; i--) {
            act(points, &points->list.items[i - 1]);
        }
        return expect_end(text, error);
    }
    return act_on_numbers(monitor, text, NULL, error) && act_on_numbers(monitor, text, act, error);
}

static void enable(Points *points __attribute__((unused)), Point *point)
{
    point->enabled = true;
}

static void disable(Points *points __attribute__((unused)), Point *point)
{
    point->enabled = false;
    point->pending = 0;
}

static bool do_enable(Monitor *monitor, const char *text, Error *error)
{
    return act_on_points(monitor, text, enable, error);
}

static bool do_disable(Monitor *monitor, const char *text, Error *error)
{
    return act_on_points(monitor, text, disable, error);
}

static bool do_delete(Monitor *monitor, const char *text, Error *error)
{
    return act_on_points(monitor, text, points_delete, error);
}

#define CLAUSES_HELP                                                                \
    "With 'if', a hit counts only while the condition holds. With 'count N', the\n" \
    "machine stops from the Nth hit on.\n"

static const MonitorCommand COMMANDS[] = {
    {"break", "b", "PLACE [count N] [if CONDITION]", "stop before an instruction",
     "A PLACE is an expression, FILE:LINE or :LINE.\n" CLAUSES_HELP, do_break},
    {"watch", "w", "[read|write|access] FIELD [LENGTH] [count N] [if CONDITION]",
     "stop after a field is written or read, by a channel too",
     "It watches writes unless told otherwise. The LENGTH is the field's own, or 4.\n" CLAUSES_HELP,
     do_watch},
    {"catch", NULL, "EVENT [count N] [if CONDITION]",
     "stop at an interruption, SIO, HPR or a cycle",
     "An EVENT is sio, hpr, 'cycle N', interruption (any), io (any channel's), or a class:\n"
     "program, svc, external, timer, read_direct, multiplexer, selector1 to selector4.\n"
     "HPR always stops, until there is a catchpoint for it; then that decides.\n" CLAUSES_HELP,
     do_catch},
    {"points", NULL, "", "list the breakpoints, watchpoints and catchpoints", NULL, do_points},
    {"enable", NULL, "[N]...", "enable those with these numbers, or all", NULL, do_enable},
    {"disable", NULL, "[N]...", "disable them", NULL, do_disable},
    {"delete", "d", "[N]...", "delete them", NULL, do_delete},
};

const CommandGroup STOPPING_COMMANDS = {"Stopping", COMMANDS, COUNT_OF(COMMANDS)};
