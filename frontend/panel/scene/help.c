/* The list of keys. */
#include "frontend/panel/scene/parts.h"

static const struct {
    const char *key, *words;
} OTHER_KEYS[] = {
    {"Esc", "Close an enlarged view; or stop the machine"},
    {"Tab", "Complete a command; or move the typing to the next place"},
    {"Enter", "On an empty command line, repeat the last step"},
    {"↑ ↓", "Recall earlier lines"},
    {"Ctrl+V", "Paste"},
    {"PgUp PgDn", "Scroll the program, or the view that is enlarged"},
    {"Wheel", "Scroll the view under the pointer"},
    {"Click", "On a line, set an address stop; on a register or a word, display it"},
    {"Drop", "Load a program or a deck, or mount a tape or a disc"},
};

static void draw_entry(const Canvas *canvas, Box box, unsigned index, const char *key,
                       const char *legend, const char *words)
{
    const unsigned rows = (CONTROL_COUNT + COUNT_OF(OTHER_KEYS) + 1) / 2;
    const float x = box.x + (index < rows ? 0 : box.width / 2);
    const float y = box.y + (index % rows + 0.5F) * box.height / rows;
    text_draw(canvas, (Pen){FACE_BOLD, 12, AMBER, ALIGN_RIGHT, 0}, x + 84, y, key);
    text_draw(canvas, TITLE_PEN, x + 100, y, legend);
    text_draw(canvas, (Pen){FACE_PLAIN, 13, LEGEND, ALIGN_LEFT, 0}, x + 214, y, words);
}

void draw_help(const Scene *scene, Box box)
{
    box = box_inset(box, 12);
    for (unsigned i = 0; i < CONTROL_COUNT; i++) {
        draw_entry(scene->fixed, box, i, CONTROLS[i].key, CONTROLS[i].legend, CONTROLS[i].hint);
    }
    for (unsigned i = 0; i < COUNT_OF(OTHER_KEYS); i++) {
        draw_entry(scene->fixed, box, CONTROL_COUNT + i, OTHER_KEYS[i].key, "",
                   OTHER_KEYS[i].words);
    }
}
