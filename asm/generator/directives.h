/* What the generator does for each kind of statement. Each acts on the statement in hand. */
#pragma once

#include "asm/common/state.h"

void instruction_assemble(Assembler *as);

/* directives.c */
void ccw_directive(Assembler *as);
void cnop_directive(Assembler *as);
void equ_directive(Assembler *as);
void ltorg_directive(Assembler *as);
void code_directive(Assembler *as); /* ASCII and EBCDIC */
void org_directive(Assembler *as);
void punch_directive(Assembler *as); /* and REPRO */
void push_directive(Assembler *as);  /* and POP */

/* linkage.c */
void section_directive(Assembler *as); /* CSECT, DSECT and COM */
void start_directive(Assembler *as);
void entry_directive(Assembler *as);
void extrn_directive(Assembler *as);
void end_directive(Assembler *as);
/* The literals that no LTORG took go at the end of the first control section. */
void place_last_pool(Assembler *as);
