/* What is said when a point stops the machine. */
#pragma once

#include "frontend/monitor/monitor.h"

/* Just after the stride that met a point other than a watchpoint. */
Sentence hit_words(const Machine *machine, const Point *point);

/* Just after a watchpoint's hit: "TOTAL changes from 000C to 012C", or "TOTAL is read". */
void hit_add_effect(const Machine *machine, const Point *point, Sentence *sentence);
/* At the beginning of the step that makes the hit: ", by the instruction at 0001A4 (CALC+C)". */
void hit_add_cause(const Machine *machine, const Point *point, Access access, Sentence *sentence);
