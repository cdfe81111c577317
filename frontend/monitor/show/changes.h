/* What a step or a command changed, as words such as "r3=0000001F cc=2 TOTAL=0000012C". */
#pragma once

#include "frontend/monitor/monitor.h"

/* Sets all but the storage. */
void changes_compare_registers(Changes *changes, const CpuState *before, const CpuState *after);

/* Each of these puts a blank before each word. Of the general registers, only one set is told. */
void changes_add_registers(const Changes *changes, const CpuState *state, RegisterSet set,
                           Sentence *words);
void changes_add_storage(const Machine *machine, Extent extent, Sentence *words);
/* The fields that hold the changed bytes, but not the supervisor's unless it is in view. */
void changes_add_fields(const Machine *machine, const Changes *changes, Sentence *words);
