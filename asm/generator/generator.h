/* The generator gives statements their locations and makes their bytes. Every pass runs the same
 * code, so that none can disagree about the layout; only the final pass evaluates operands, keeps
 * bytes and reports errors. */
#pragma once

#include "asm/common/state.h"

void generator_open(Assembler *as);
void generator_close(Assembler *as);

/* The first pass, for the statement in hand. */
void generator_take(Assembler *as);
/* The other passes, which complete the module. */
void generator_finish(Assembler *as);

/* Of the last START, CSECT, DSECT or COM. */
const char *generator_section_name(const Assembler *as);
