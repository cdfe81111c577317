#include "frontend/panel/model/roll.h"

#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "mem/utf8.h"

void roll_free(Roll *roll)
{
    for (size_t i = 0; i < ROLL_LINES; i++) {
        free(roll->lines[i].text.items);
    }
}

static RollLine *current_line(Roll *roll)
{
    return &roll->lines[roll->current % ROLL_LINES];
}

/* A reader who has scrolled back keeps their place. */
static void advance(Roll *roll)
{
    roll->current++;
    current_line(roll)->text.count = 0;
    current_line(roll)->begins_page = false;
    roll_scroll(roll, roll->back > 0 ? -1 : 0);
}

static void write_byte(Roll *roll, Ink ink, char byte)
{
    const bool begins_character = (byte & 0xC0) != 0x80;
    if (current_line(roll)->text.count >= ROLL_LINE_LIMIT && begins_character) {
        advance(roll);
    }
    RollLine *line = current_line(roll);
    ARRAY_RESERVE(&line->text, line->text.count + 2);
    line->text.items[line->text.count++] = byte;
    line->text.items[line->text.count] = '\0';
    line->ink = ink;
}

void roll_write(Roll *roll, Ink ink, const char *text, size_t length)
{
    for (size_t i = 0; i < length; i++) {
        if (text[i] == '\n') {
            advance(roll);
        } else if (text[i] == '\f') {
            advance(roll);
            current_line(roll)->begins_page = true;
        } else {
            write_byte(roll, ink, text[i]);
        }
    }
}

uint64_t roll_first(const Roll *roll)
{
    return roll->current < ROLL_LINES ? 0 : roll->current + 1 - ROLL_LINES;
}

uint64_t roll_end(const Roll *roll)
{
    return roll->current + (roll_line(roll, roll->current)->text.count > 0);
}

const RollLine *roll_line(const Roll *roll, uint64_t number)
{
    return &roll->lines[number % ROLL_LINES];
}

unsigned roll_line_columns(const RollLine *line)
{
    size_t columns = 0;
    for (const char *text = roll_line_text(line); *text != '\0';) {
        const size_t length = strcspn(text, "\r");
        columns = MAX(columns, utf8_count(text, length));
        text += length + (text[length] == '\r');
    }
    return columns;
}

void roll_scroll(Roll *roll, int lines)
{
    const int64_t kept = (int64_t)(roll_end(roll) - roll_first(roll));
    roll->back = MAX(MIN((int64_t)roll->back - lines, kept - 1), 0);
}
