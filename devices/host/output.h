/* A file or stream that lines go to. Devices that name the same file share one Output, so their
 * lines keep their order. Nothing is buffered. */
#pragma once

#include <stddef.h>
#include <stdint.h>

#include "mem/error.h"

typedef struct {
    char *path;
    int descriptor;
    unsigned users;
    bool own_file;    /* an ordinary file that we opened, and may cut back */
    bool pipe_closed; /* the last write failed because nobody reads */
    int open_line;    /* the device that has begun a line, or -1 */
    int broken_line;  /* the device whose line had to be ended for another's, or -1 */
} Output;

Output *output_standard(void);
Output *output_open(const char *path, bool append, Error *error);
bool output_is_file(const Output *output, const char *path);
Output *output_share(Output *output);
/* Takes NULL too. */
void output_release(Output *output);

/* A file of our own gets all of the bytes or none. */
bool output_write(Output *output, const void *bytes, size_t length, Error *error);
/* The same for text, which never joins a line that another device has begun. */
bool output_write_text(Output *output, uint16_t device, const char *text, size_t length,
                       Error *error);
