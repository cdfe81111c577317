/* The views whose text rolls upward: the monitor, the typewriter and the printer. */
#include <string.h>
#include <sys/param.h>

#include "frontend/panel/scene/parts.h"
#include "mem/utf8.h"

enum {
    MONITOR_COLUMNS = 60,
    TYPEWRITER_COLUMNS = 60,
    NARROWEST_PRINT = 64,
    WIDEST_PRINT = 132,
    BAR_LINES = 3,
    TRACTOR_WIDTH = 12,

    PAPER = 0xFAF8EF,
    PAPER_BAR = 0xD9EBD3,
    PAPER_INK = 0x22252E,
    TYPING_PAPER = 0xF1E7C8,
    FAINT_INK = 0x857C66,
};

static Colour colour_of_ink(const Grid *grid, Ink ink)
{
    return ink == INK_COMMAND ? IVORY : ink == INK_ERROR ? ERROR_INK : grid->pen.colour;
}

/* How many characters of the text go in one row: whole words, if that fills half of it. */
static unsigned row_length(const char *text, unsigned columns)
{
    unsigned words_end = 0;
    for (unsigned count = 0; count <= columns; count++) {
        if (*text == '\0') {
            return count;
        }
        words_end = utf8_next(&text) == ' ' ? count : words_end;
    }
    return words_end > columns / 2 ? words_end : columns;
}

/* Returns the rows that it takes, which a hidden canvas will tell without drawing them. */
static int draw_folded_line(const Grid *grid, const RollLine *line, int row)
{
    const Pen pen = pen_coloured(grid->pen, colour_of_ink(grid, line->ink));
    const char *text = roll_line_text(line);
    int rows = 0;
    do {
        text = text_draw_some(&grid->canvas, pen, grid->box.x, grid_y(grid, row + rows++), text,
                              row_length(text, MAX(grid->columns, 1)));
        text += strspn(text, " ");
    } while (*text != '\0');
    return rows;
}

/* Fills the rows above `row`, from the bottom. */
static void draw_folded(const Grid *grid, const Roll *roll, int row)
{
    Grid trial = *grid;
    trial.canvas.clip = (Area){0};
    for (uint64_t number = roll_end(roll) - roll->back; number > roll_first(roll) && row > 0;) {
        const RollLine *line = roll_line(roll, --number);
        row -= draw_folded_line(&trial, line, 0);
        draw_folded_line(grid, line, row);
    }
}

typedef struct {
    const LineEditor *editor;
    ControlId control;
    const char *invitation;
    Colour ink, faint_ink;
} Prompt;

/* The line slides left to keep its cursor in sight. */
static void draw_prompt(const Scene *scene, const Grid *grid, const Prompt *prompt)
{
    const Control *control = &CONTROLS[prompt->control];
    const bool focused = scene->panel->focus == control->action.argument;
    const char *text = prompt->editor->text;
    const unsigned row = grid->rows - 1;
    size_t cursor = 2 + utf8_count(text, prompt->editor->cursor);
    for (; cursor >= grid->columns && cursor > 2; cursor--) {
        utf8_next(&text);
    }
    grid_draw(grid, 0, row, focused ? prompt->ink : prompt->faint_ink, ">");
    grid_draw(grid, 2, row, prompt->ink, text);
    if (focused) {
        Box bar = grid_box(grid, cursor, row, *text == '\0' ? 1 : 0.25F);
        canvas_fill(&grid->canvas, bar, prompt->ink);
    }
    if (prompt->editor->text[0] == '\0') {
        char words[80];
        snprintf(words, sizeof words, "%s (%s)", prompt->invitation, control->key);
        grid_draw(grid, focused ? 4 : 2, row, prompt->faint_ink, words);
    }
}

static void draw_dialogue(const Scene *scene, Grid grid, const Roll *roll, const Prompt *prompt)
{
    scene_add_control(scene, grid.box, prompt->control);
    if (scene_is_live(scene)) {
        draw_folded(&grid, roll, (int)grid.rows - 1);
        draw_prompt(scene, &grid, prompt);
    }
}

void draw_monitor(const Scene *scene, Box box)
{
    const Panel *panel = scene->panel;
    const Prompt prompt = {&panel->command_line, CONTROL_COMMAND, "a command, such as help", IVORY,
                           DIM_PHOSPHOR};
    draw_recess(scene->fixed, box, SCREEN);
    draw_dialogue(scene, grid_make(scene, box_inset(box, 4), MONITOR_COLUMNS, PHOSPHOR),
                  &panel->log, &prompt);
}

void draw_typewriter(const Scene *scene, Box box)
{
    const Panel *panel = scene->panel;
    const Prompt prompt = {&panel->console_line, CONTROL_TYPE, "a line for the program", 0xB3300F,
                           FAINT_INK};
    const Box inside = {box.x + 10, box.y + 2, box.width - 14, box.height - 4};
    canvas_rounded(scene->fixed, box, 3, colour_shade(TYPING_PAPER, -0.1F), TYPING_PAPER);
    draw_dialogue(scene, grid_make(scene, inside, TYPEWRITER_COLUMNS, PAPER_INK),
                  &panel->typewriter, &prompt);
}

/* The type is as large as the recent lines allow. */
static unsigned print_width(const Roll *roll, uint64_t end)
{
    const unsigned page = 66;
    unsigned widest = NARROWEST_PRINT;
    for (uint64_t number = end; number > roll_first(roll) && end - number < page; number--) {
        widest = MAX(widest, roll_line_columns(roll_line(roll, number - 1)));
    }
    return MIN(widest, WIDEST_PRINT);
}

/* The bars and the tractor holes move with the lines. */
static void draw_paper_line(const Canvas *paper, Box strip, uint64_t number)
{
    const unsigned phase = number % (2 * BAR_LINES);
    if (phase < BAR_LINES) {
        canvas_fill(
            paper,
            (Box){strip.x + TRACTOR_WIDTH, strip.y, strip.width - 2 * TRACTOR_WIDTH, strip.height},
            PAPER_BAR);
    }
    for (unsigned side = 0; phase % 2 == 0 && side < 2; side++) {
        const float x = strip.x + TRACTOR_WIDTH / 2.0F + side * (strip.width - TRACTOR_WIDTH);
        canvas_disc(paper, x, strip.y + strip.height / 2, 2.6F, BOARD, 0x4A4D52);
    }
}

static void draw_perforation(const Canvas *paper, Box strip)
{
    const int pitch = 6;
    for (int x = 0; x < strip.width; x += pitch) {
        canvas_fill(paper, (Box){strip.x + x, strip.y, pitch / 2.0F, 1}, FAINT_INK);
    }
}

void draw_printer(const Scene *scene, Box box)
{
    const Roll *roll = &scene->panel->printer;
    const Canvas paper = canvas_within(scene->live, box);
    const uint64_t end = roll_end(roll) - roll->back;
    const float margin = TRACTOR_WIDTH + 3;
    canvas_fill(scene->fixed, box, PAPER);
    Grid grid = grid_make(scene, (Box){box.x + margin, box.y, box.width - 2 * margin, box.height},
                          print_width(roll, end), PAPER_INK);
    const uint64_t top = end - MIN(grid.rows, end);
    for (unsigned row = 0; row <= grid.rows; row++) {
        const Box strip = {box.x, box.y + row * grid.line, box.width, grid.line};
        const uint64_t number = top + row;
        draw_paper_line(&paper, strip, number);
        if (number >= roll_first(roll) && number < end) {
            const RollLine *line = roll_line(roll, number);
            if (line->begins_page) {
                draw_perforation(&paper, strip);
            }
            grid_draw(&grid, 0, row, PAPER_INK, roll_line_text(line));
        }
    }
}
