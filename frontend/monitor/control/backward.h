/* Moving backward. Each of these searches ever longer stretches of the past, latest first, by
 * replaying them. False means that the search ended at the start of the past, or was interrupted.
 */
#pragma once

#include "frontend/monitor/session.h"

/* Goes forward towards a moment, and counts at most so many things in its `steps`. */
typedef Stride (*Counter)(Monitor *monitor, Moment bound, bool into, uint64_t most);

/* Goes back to a moment from which there are that many things up to the present. */
bool backward_count(Monitor *monitor, Counter counter, uint64_t count, bool into);
/* To the beginning of the step that many ago. */
bool backward_steps(Monitor *monitor, uint64_t count, bool into);
/* To where one of the points last stopped, or would have; for a watchpoint, to the beginning of the
 * step that made the hit. Counts are ignored. Sets the words for the stop. */
bool backward_to_point(Monitor *monitor, Points *points, Sentence *words);
