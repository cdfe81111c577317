/* A line that is being typed, and those that were typed before it. */
#pragma once

#include <stddef.h>

#include "mem/allocate.h"

enum {
    EDITOR_LINE_SIZE = 4096
};

/* Zero is an empty one. */
typedef struct {
    char text[EDITOR_LINE_SIZE]; /* UTF-8 */
    size_t cursor;               /* in bytes */
    ARRAY(char *) history;
    size_t recalled; /* how far back in the history `text` came from */
} LineEditor;

typedef enum {
    EDIT_LEFT,
    EDIT_RIGHT,
    EDIT_HOME,
    EDIT_END,
    EDIT_BACKSPACE,
    EDIT_DELETE,
    EDIT_OLDER,
    EDIT_NEWER,
} Edit;

void editor_free(LineEditor *editor);
/* Takes the text up to its first control character, or nothing if that does not fit. */
void editor_insert(LineEditor *editor, const char *text);
void editor_edit(LineEditor *editor, Edit edit);
/* Gives the line, which lasts as long as the editor, and begins a new one. */
const char *editor_enter(LineEditor *editor);
