/* The parts of the panel that need no machine. */
#include <stdlib.h>
#include <string.h>

#include "frontend/panel/model/lamps.h"
#include "frontend/panel/model/line_editor.h"
#include "frontend/panel/model/roll.h"
#include "tests/support/unit.h"

TEST(a_lamp_is_as_bright_as_its_share_of_the_cycles)
{
    Exposure exposure = {0};
    Lamps lamps;
    const Reading last = {{[WORD_PSW] = 0xC}};
    exposure_add(&exposure, &(Reading){{[WORD_PSW] = 0x6}}, 400);
    exposure_add(&exposure, &last, 100);
    lamps_develop(&lamps, &last, &exposure);
    ck_assert_mem_eq(lamps.levels[WORD_PSW], ((uint8_t[]){0, 204, 255, 51, 0}), 5);

    lamps_develop(&lamps, &last, &exposure);
    ck_assert_mem_eq(lamps.levels[WORD_PSW], ((uint8_t[]){0, 0, 255, 255, 0}), 5);
}

static void write_text(Roll *roll, const char *text)
{
    roll_write(roll, INK_PLAIN, text, strlen(text));
}

TEST(paper_has_overprints_and_pages)
{
    Roll *roll = allocate(1, sizeof *roll);
    write_text(roll, "TOTAL\r___\n\fé");
    ck_assert_uint_eq(roll_end(roll), 3);
    ck_assert_uint_eq(roll_line_columns(roll_line(roll, 0)), 5);
    ck_assert(!roll_line(roll, 1)->begins_page && roll_line(roll, 2)->begins_page);
    ck_assert_uint_eq(roll_line_columns(roll_line(roll, 2)), 1);
    roll_free(roll);
    free(roll);
}

TEST(a_roll_keeps_its_latest_lines_and_the_readers_place)
{
    Roll *roll = allocate(1, sizeof *roll);
    for (unsigned i = 0; i < ROLL_LINES + 10; i++) {
        write_text(roll, "OLD\n");
    }
    ck_assert_uint_eq(roll_first(roll), 11);
    roll_scroll(roll, -5);
    write_text(roll, "NEW\nNEW\n");
    ck_assert_uint_eq(roll_end(roll) - roll->back, ROLL_LINES + 5);
    roll_scroll(roll, -2 * ROLL_LINES);
    ck_assert_uint_eq(roll_end(roll) - roll->back, roll_first(roll) + 1);
    roll_free(roll);
    free(roll);
}

TEST(editing_goes_by_whole_characters)
{
    LineEditor editor = {0};
    editor_insert(&editor, "aéü\nignored");
    editor_edit(&editor, EDIT_LEFT);
    editor_edit(&editor, EDIT_BACKSPACE);
    editor_insert(&editor, "x");
    ck_assert_str_eq(editor_enter(&editor), "axü");
    editor_edit(&editor, EDIT_OLDER);
    editor_edit(&editor, EDIT_OLDER);
    editor_edit(&editor, EDIT_HOME);
    editor_edit(&editor, EDIT_DELETE);
    ck_assert_str_eq(editor.text, "xü");
    editor_edit(&editor, EDIT_NEWER);
    for (unsigned i = 0; i < EDITOR_LINE_SIZE; i++) {
        editor_insert(&editor, "é");
    }
    ck_assert_uint_eq(strlen(editor.text), EDITOR_LINE_SIZE - 2);
    editor_free(&editor);
}
