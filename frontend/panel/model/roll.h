/* A roll of paper: the latest lines of the printer, the typewriter or the monitor. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "mem/allocate.h"

enum {
    ROLL_LINES = 4096,
    ROLL_LINE_LIMIT = 2048, /* bytes, after which a line is broken */
};

typedef enum {
    INK_PLAIN,
    INK_COMMAND,
    INK_ERROR,
} Ink;

typedef struct {
    ByteArray text; /* UTF-8, without a NUL in its count; it keeps any carriage returns */
    Ink ink;
    bool begins_page;
} RollLine;

/* Zero is an empty roll. */
typedef struct {
    RollLine lines[ROLL_LINES];
    uint64_t current; /* the number of the line that is being written */
    uint64_t back;    /* how many lines the reader has scrolled back */
} Roll;

void roll_free(Roll *roll);
void roll_write(Roll *roll, Ink ink, const char *text, size_t length);

/* Lines are numbered from 0. Those from `roll_first` up to, not including, `roll_end` are kept. */
uint64_t roll_first(const Roll *roll);
uint64_t roll_end(const Roll *roll);
const RollLine *roll_line(const Roll *roll, uint64_t number);

static inline const char *roll_line_text(const RollLine *line)
{
    return line->text.count > 0 ? (const char *)line->text.items : "";
}

/* The columns that its longest printing takes. */
unsigned roll_line_columns(const RollLine *line);

/* Towards the end if `lines` is positive. */
void roll_scroll(Roll *roll, int lines);
