/* Breakpoints, watchpoints and catchpoints. They live in the processor only while they are armed,
 * so that a replay that has no use for them runs at full speed. */
#pragma once

#include "frontend/monitor/control/stride.h"

/* Zero is an empty set. */
typedef struct {
    ARRAY(Point) list;
    unsigned last_number;
} Points;

void points_free(Points *points);
/* Numbers and enables the point, and takes over its condition. */
const Point *points_add(Points *points, Point point);
/* NULL if there is none. */
Point *points_find(const Points *points, uint64_t number);
void points_delete(Points *points, Point *point);

void points_arm(Points *points, Cpu *cpu, bool armed);
/* The processor knows nothing of catchpoints at a cycle: this gives the next, if it comes sooner.
 */
Moment points_bound(const Points *points, const Cpu *cpu, Moment bound);
void points_forget_pending(Points *points);

/* Whether the stride met an enabled point, whatever its condition. For a watchpoint this sets
 * `pending`, which stays until point_rewatch. */
bool point_is_met(Point *point, const Cpu *cpu, const Stride *stride);
void point_rewatch(Point *point, const Storage *storage);
/* True also if the condition cannot be evaluated; the error's message is empty otherwise. */
bool point_condition_holds(const Point *point, const Machine *machine, Error *error);

/* "breakpoint 1", "watchpoint 2" or "catchpoint 3". */
Sentence point_title(const Point *point);
/* Adds what it stops on, with its count and condition. */
void point_describe(const Point *point, const Machine *machine, Sentence *sentence);
/* Adds the names of a set of interruption classes. */
void describe_interruptions(uint32_t classes, Sentence *sentence);
