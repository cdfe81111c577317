/* The expander: conditional assembly and procedures, in OS/4's language and IBM's. It hands each
 * statement that is left to the generator. */
#pragma once

#include "asm/common/state.h"

/* `kept` takes the lines of library members, which statements point to, for the caller to free. */
typedef ARRAY(Lines) LineStore;

void expand_source(Assembler *as, const Lines *source, LineStore *kept);
