/* The desk: switches, selector wheels, the speed knob and the buttons. */
#include <math.h>

#include "frontend/panel/scene/parts.h"

enum {
    UPPER = 12, /* the two rows, from the top of the desk */
    LOWER = 61,
    ROW_HEIGHT = 28,
    SWITCHES_RIGHT = 508,
    SWITCH_PITCH = 13,
    SWITCH_GAP = 4,
    BUTTON_WIDTH = 64,
    BUTTON_PITCH = 71,
    KEY_GREY = 0xD5D2C8,
};

/* A lever that is up for a one. */
static void draw_switch(const Scene *scene, Box slot, bool up, Colour colour)
{
    const float height = slot.height / 2 + 1;
    const Box lever = {slot.x + 1, up ? slot.y + 1 : box_bottom(slot) - height - 1, slot.width - 2,
                       height};
    const Colour face = colour_shade(colour, up ? 0.1F : -0.22F);
    canvas_rounded(scene->fixed, slot, 2, 0x0B0F14, 0x18212B);
    canvas_rounded(scene->live, lever, 2, colour_shade(face, 0.3F), colour_shade(face, -0.15F));
    canvas_fill(scene->live, (Box){lever.x + 1, lever.y + height / 2, lever.width - 2, 1},
                colour_shade(face, -0.4F));
}

static void draw_readout(const Scene *scene, Box box, ControlId id, uint32_t value, int digits)
{
    const bool focused = scene->panel->focus == CONTROLS[id].action.argument;
    const float x = box.x + box.width / 2;
    draw_recess(scene->fixed, box, 0x120E0A);
    draw_value(scene, (Pen){FACE_MONO_BOLD, 15, AMBER, ALIGN_CENTRE, 0}, x, box.y + box.height / 2,
               value, digits, false);
    if (focused) {
        canvas_fill(scene->live, (Box){box.x + 5, box_bottom(box) - 5, box.width - 10, 2}, IVORY);
    }
    text_draw(scene->fixed, LABEL_PEN, x, box_bottom(box) + 10, CONTROLS[id].key);
    scene_add_control(scene, box, id);
}

static void draw_switch_row(const Scene *scene, float y, ControlId id, uint32_t value,
                            unsigned bits, void (*flip)(Panel *panel, uint32_t bit))
{
    float x = SWITCHES_RIGHT;
    for (unsigned bit = 0; bit < bits; bit++) {
        x -= SWITCH_PITCH + (bit > 0 && bit % 4 == 0 ? SWITCH_GAP : 0);
        const Box slot = {x, y, SWITCH_PITCH - 1, ROW_HEIGHT};
        draw_switch(scene, slot, value >> bit & 1, bit / 4 % 2 == 0 ? IVORY : 0xF0703A);
        scene_add_spot(scene, slot, (Action){flip, bit}, "Click a switch to flip it: up is 1");
        text_draw(scene->fixed, (Pen){FACE_PLAIN, 8, 0xA9B6C4, ALIGN_CENTRE, 0}, x + 6,
                  y + ROW_HEIGHT + 8, (const char *const[]){"1", "2", "4", "8"}[bit % 4]);
    }
    text_draw(scene->fixed, pen_aligned(TITLE_PEN, ALIGN_RIGHT), x - 8, y + ROW_HEIGHT / 2.0F,
              CONTROLS[id].legend);
    draw_readout(scene, (Box){SWITCHES_RIGHT + 8, y, 86, ROW_HEIGHT}, id, value, (int)bits / 4);
}

/* Its left end turns it back, and the rest forward. */
static void draw_wheel(const Scene *scene, float x, float y, ControlId id, const char *position)
{
    const Control *control = &CONTROLS[id];
    const Box box = {x, y, BUTTON_PITCH + BUTTON_WIDTH, ROW_HEIGHT};
    const float middle = x + box.width / 2;
    const Pen pen = {FACE_BOLD, 11, CABINET_INK, ALIGN_CENTRE, 0};
    char caption[48];
    snprintf(caption, sizeof caption, "%s   %s", control->legend, control->key);
    draw_recess(scene->fixed, box, 0x161B21);
    canvas_rounded(scene->fixed, (Box){x + 17, y + 3, box.width - 34, ROW_HEIGHT - 6}, 2, 0xBDB6A2,
                   IVORY);
    text_draw(scene->fixed, pen_coloured(pen, LEGEND), x + 9, y + ROW_HEIGHT / 2.0F, "◀");
    text_draw(scene->fixed, pen_coloured(pen, LEGEND), box_right(box) - 8, y + ROW_HEIGHT / 2.0F,
              "▶");
    text_draw(scene->fixed, LABEL_PEN, middle, box_bottom(box) + 10, caption);
    text_draw(scene->live, pen, middle, y + ROW_HEIGHT / 2.0F, position);
    scene_add_control(scene, box, id);
    scene_add_spot(scene, (Box){x, y, 24, ROW_HEIGHT}, (Action){control->action.perform, -1U},
                   control->hint);
}

static Box button_box(float x, float y)
{
    return (Box){x, y, BUTTON_WIDTH, ROW_HEIGHT};
}

static void draw_switch_controls(const Scene *scene, float x, float top)
{
    const Panel *panel = scene->panel;
    const Switches *switches = &panel->switches;
    const Box stop = button_box(x + 2 * BUTTON_PITCH, top + UPPER);
    draw_switch_row(scene, top + UPPER, CONTROL_ADDRESS, switches->address, 24,
                    action_flip_address);
    draw_switch_row(scene, top + LOWER, CONTROL_DATA, switches->data, 32, action_flip_data);
    draw_wheel(scene, x, top + UPPER, CONTROL_SELECT,
               switches->selection == SELECT_STORAGE
                   ? "STORAGE"
                   : switches_name(switches, panel->machine).text);
    draw_button(scene, button_box(x, top + LOWER), CONTROL_DISPLAY, KEY_GREY);
    draw_button(scene, button_box(x + BUTTON_PITCH, top + LOWER), CONTROL_ALTER, KEY_GREY);
    draw_button(scene, stop, CONTROL_ADDRESS_STOP, KEY_GREY);
    if (address_stop_at(panel, machine_absolute_address(panel->machine, switches->address)) != 0) {
        canvas_disc(scene->live, stop.x + 10, stop.y + 18, 4, colour_shade(RED, 0.2F), RED);
    }
}

static void draw_load_controls(const Scene *scene, float x, float top)
{
    const unsigned unit = scene->panel->load_unit;
    char name[24] = "PROGRAM";
    if (unit != LOAD_UNIT_PROGRAM) {
        snprintf(name, sizeof name, "%s %03X", device_kind_name(UNITS[unit].kind),
                 UNITS[unit].address);
    }
    draw_wheel(scene, x, top + UPPER, CONTROL_LOAD_UNIT, SDL_strupr(name));
    draw_button(scene, button_box(x, top + LOWER), CONTROL_RESET, KEY_GREY);
    draw_button(scene, button_box(x + BUTTON_PITCH, top + LOWER), CONTROL_LOAD, 0x7FB6E6);
}

static void draw_speed_knob(const Scene *scene, float x, float top)
{
    static const char *const LEGENDS[SPEED_COUNT] = {"SLOW", "REAL", "FULL"};
    const float y = top + 62;
    const float turn = 0.85F; /* radians between positions */
    canvas_disc(scene->fixed, x, y + 2, 23, 0x1A242F, 0x10161D);
    canvas_disc(scene->fixed, x, y, 21, 0xD9DCDF, 0x6E747B);
    canvas_disc(scene->fixed, x, y, 16, 0x3A3D42, 0x131416);
    text_draw(scene->fixed, LABEL_PEN, x, top + LOWER + ROW_HEIGHT + 10, "SPEED   F10");
    scene_add_control(scene, box_around(x, y, 23), CONTROL_SPEED);
    for (Speed speed = 0; speed < SPEED_COUNT; speed++) {
        const float across = sinf(turn * ((int)speed - 1));
        const float up = cosf(turn * ((int)speed - 1));
        const Box legend = {x + 40 * across - 17, y - 44 * up - 7, 34, 14};
        canvas_line(scene->fixed, x + 25 * across, y - 25 * up, x + 29 * across, y - 29 * up, 1.5F,
                    LEGEND);
        text_draw(scene->fixed, LABEL_PEN, legend.x + 17, legend.y + 7, LEGENDS[speed]);
        scene_add_spot(scene, legend, (Action){action_set_speed, speed},
                       CONTROLS[CONTROL_SPEED].hint);
        if (speed == scene->panel->pacer.speed) {
            canvas_line(scene->live, x + 3 * across, y - 3 * up, x + 19 * across, y - 19 * up, 3.5F,
                        0xFF7A3D);
        }
    }
}

static void draw_run_buttons(const Scene *scene, float x, float top)
{
    static const struct {
        ControlId control;
        Colour colour;
    } BUTTONS[] = {{CONTROL_RUN, 0x5DC269},
                   {CONTROL_STOP, 0xEE5A43},
                   {CONTROL_BACK, IVORY},
                   {CONTROL_STEP, 0xFFB43C}};
    for (size_t i = 0; i < COUNT_OF(BUTTONS); i++) {
        const Box box = {x + i * 66, top + UPPER + 13, 59, LOWER + ROW_HEIGHT - UPPER - 13};
        draw_button(scene, box, BUTTONS[i].control, BUTTONS[i].colour);
    }
}

void draw_desk(const Scene *scene, float top)
{
    const float beyond = scene->fixed->margin / scene->fixed->scale + 1;
    const float width = PANEL_WIDTH + 2 * beyond;
    canvas_rounded(scene->fixed, (Box){-beyond, top, width, DESK_HEIGHT + 1}, 0,
                   colour_shade(DESK, 0.06F), colour_shade(DESK, -0.25F));
    canvas_fill(scene->fixed, (Box){-beyond, top, width, 3}, ACCENT);
    draw_switch_controls(scene, 616, top);
    draw_button(scene, button_box(616 + 2 * BUTTON_PITCH, top + LOWER), CONTROL_INTERRUPT,
                KEY_GREY);
    draw_load_controls(scene, 840, top);
    draw_speed_knob(scene, 1036, top);
    draw_run_buttons(scene, PANEL_WIDTH - EDGE - 259, top);
}
