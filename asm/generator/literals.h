/* Literals and their pools (2.3.2, 11.5, 12.3.5). */
#pragma once

#include "asm/expression/expression.h"

/* In the first pass: enters those of the statement in hand in the coming pool. */
void literals_collect(Assembler *as);

/* These step over the literal at `*text`. The second gives only its length attribute. */
bool literal_use(Assembler *as, const char **text, Value *value);
bool literal_measure(Assembler *as, const char **text, Value *value);

bool literals_are_waiting(const Assembler *as);
/* At the location counter. Those that need the widest boundary go first, so that all have theirs.
 */
void literals_place(Assembler *as);
