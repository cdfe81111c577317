#include "frontend/panel/model/line_editor.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void editor_free(LineEditor *editor)
{
    for (size_t i = 0; i < editor->history.count; i++) {
        free(editor->history.items[i]);
    }
    free(editor->history.items);
}

void editor_insert(LineEditor *editor, const char *text)
{
    size_t length = 0;
    while ((unsigned char)text[length] >= ' ') {
        length++;
    }
    if (strlen(editor->text) + length < sizeof editor->text) {
        char *at = editor->text + editor->cursor;
        memmove(at + length, at, strlen(at) + 1);
        memcpy(at, text, length);
        editor->cursor += length;
    }
}

/* Where the character before or after the cursor begins. */
static size_t neighbour(const LineEditor *editor, int direction)
{
    size_t at = editor->cursor;
    if (direction < 0 ? at == 0 : editor->text[at] == '\0') {
        return at;
    }
    do {
        at += direction;
    } while (at > 0 && (editor->text[at] & 0xC0) == 0x80);
    return at;
}

static void erase(LineEditor *editor, size_t from, size_t to)
{
    memmove(editor->text + from, editor->text + to, strlen(editor->text + to) + 1);
    editor->cursor = from;
}

static void recall(LineEditor *editor, size_t age)
{
    if (age <= editor->history.count) {
        const char *line = age == 0 ? "" : editor->history.items[editor->history.count - age];
        editor->cursor = snprintf(editor->text, sizeof editor->text, "%s", line);
        editor->recalled = age;
    }
}

void editor_edit(LineEditor *editor, Edit edit)
{
    switch (edit) {
    case EDIT_LEFT:
    case EDIT_RIGHT:
        editor->cursor = neighbour(editor, edit == EDIT_LEFT ? -1 : 1);
        break;
    case EDIT_HOME:
    case EDIT_END:
        editor->cursor = edit == EDIT_HOME ? 0 : strlen(editor->text);
        break;
    case EDIT_BACKSPACE:
        erase(editor, neighbour(editor, -1), editor->cursor);
        break;
    case EDIT_DELETE:
        erase(editor, editor->cursor, neighbour(editor, 1));
        break;
    case EDIT_OLDER:
        recall(editor, editor->recalled + 1);
        break;
    case EDIT_NEWER:
        recall(editor, editor->recalled > 0 ? editor->recalled - 1 : 0);
        break;
    }
}

const char *editor_enter(LineEditor *editor)
{
    const char *line = "";
    if (editor->text[0] != '\0') {
        ARRAY_APPEND(&editor->history, copy_string(editor->text));
        line = editor->history.items[editor->history.count - 1];
    }
    recall(editor, 0);
    return line;
}
