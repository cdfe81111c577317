/* From a file's text to Lines: columns, fields and continuation (2.2), and the directives that
 * change how the next cards are read, ICTL, ISEQ and REPRO. */
#pragma once

#include "asm/common/state.h"

typedef struct {
    Assembler *as;
    InputFile *file;
    const char *next; /* the next card */
    uint32_t number;  /* of the last card read */

    unsigned begin, end, resume;            /* ICTL's columns; `resume` is 0 for no continuation */
    unsigned sequence_first, sequence_last; /* ISEQ's; 0 when it is off */
    bool has_format, has_had_wide_comment;

    ByteArray card, following; /* with their tabs expanded */
    ByteArray operand, sequence;
} CardReader;

CardReader cards_open(Assembler *as, InputFile *file);
/* False at the end of the file. */
bool cards_read_line(CardReader *reader, Line *line);
void cards_close(CardReader *reader);

/* Gives the line a flaw, unless it has one as bad already. */
void line_flaw(Assembler *as, Line *line, Flaw flaw, const char *format, ...)
    __attribute__((format(printf, 4, 5)));
