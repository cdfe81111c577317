/* Source files, and all of a file's Lines: with COPY members in their places, and each DO, PROC and
 * MACRO paired with its end. */
#pragma once

#include "asm/common/state.h"

/* Takes over `text`, which is as host_text_read gives it. */
InputFile *source_add_file(Assembler *as, const char *path, char *text, bool is_built_in);
/* Its index in the module's files, where it is entered on first use. */
uint32_t source_file_number(Assembler *as, InputFile *file);
void source_free_files(Assembler *as);

/* The caller frees the items. Without `copies`, COPY is left undone. */
Lines source_read(Assembler *as, InputFile *file, bool copies);

/* DO WHILE=(...) and its like are calls of the structured DO, which ends in ENDDO. */
bool line_is_structured_do(const Line *line);
