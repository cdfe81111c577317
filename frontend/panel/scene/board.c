/* The board of lamps: the PSW and the registers. */
#include "frontend/panel/scene/parts.h"

enum {
    LEFT = EDGE + 14,
    RIGHT = PANEL_WIDTH - LEFT,
    PSW_Y = BOARD_TOP + 40,
    SECOND_Y = BOARD_TOP + 90,
    GENERAL_Y = BOARD_TOP + 133,
    FLOATING_Y = BOARD_TOP + 251,
    REGISTER_HEIGHT = 13,
    COLUMN_WIDTH = 331,
};

static const float LARGE_RADIUS = 5.2F;
static const float SMALL_RADIUS = 2.6F;

typedef struct {
    const char *name;
    unsigned first_bit, bits; /* as the manual numbers them, from the left */
    bool raised;              /* its name has no room beside its neighbours' */
    const char *hint;
} PswField;

static const PswField PSW_FIELDS[] = {
    {"SYSTEM MASK", 0, 13, false,
     "System mask: program, machine check, external, timer, read direct, selectors 1 to 4, "
     "communications, OSSF, multiplexer, status table"},
    {"REGS", 13, 1, false, "Lit when the problem registers are in use"},
    {"WAIT", 14, 1, true, "Lit in the wait state"},
    {"PROB", 15, 1, false, "Lit in the problem state, which has no privileged instructions"},
    {"ASCII", 16, 1, true, "Lit when decimal results get ASCII zones and signs"},
    {"MODE", 17, 2, false, "Mode: 0 native, 1 9400-compatible, 2 IBM native"},
    {"KEY", 20, 4, false, "The protection key, which also picks the relocation register"},
    {"INTERRUPTION CODE", 24, 8, false, "The interruption code"},
    {"ILC", 32, 2, false, "The instruction length code, in half words"},
    {"CC", 34, 2, false, "The condition code"},
    {"PROG MASK", 36, 4, false,
     "Program mask: fixed overflow, decimal overflow, exponent underflow, significance"},
    {"INSTRUCTION ADDRESS", 40, 24, false, "The absolute address of the next instruction"},
};

static const char DISPLAY_HINT[] = "Click to put this in the switches, ready to alter";

static uint64_t word_of(const Scene *scene, LampWord word)
{
    return scene->panel->lamps.reading.words[word];
}

static LampRow large_row(LampWord word, unsigned highest_bit, unsigned count, float x, float y,
                         const Glow *glow)
{
    return (LampRow){word, highest_bit, count, x, y, 17, 5, glow, LARGE_RADIUS};
}

static void add_display_spot(const Scene *scene, Box box, Selection selection, unsigned number,
                             const char *hint)
{
    scene_add_spot(scene, box,
                   (Action){action_display_register, REGISTER_CHOICE(selection, number)}, hint);
}

static void draw_field_name(const Canvas *canvas, const PswField *field, float left, float right)
{
    const float middle = (left + right) / 2;
    const float rule = PSW_Y - 11;
    canvas_fill(canvas, (Box){left, rule, right - left, 1}, FAINT_LEGEND);
    canvas_fill(canvas, (Box){left, rule, 1, 3}, FAINT_LEGEND);
    canvas_fill(canvas, (Box){right - 1, rule, 1, 3}, FAINT_LEGEND);
    if (field->raised) {
        canvas_fill(canvas, (Box){middle - 0.5F, rule - 11, 1, 11}, FAINT_LEGEND);
    }
    text_draw(canvas, LABEL_PEN, middle, rule - (field->raised ? 17 : 6), field->name);
}

static void draw_psw_field(const Scene *scene, const LampRow *row, const PswField *field)
{
    const float left = lamp_x(row, field->first_bit) - 7;
    const float right = lamp_x(row, field->first_bit + field->bits - 1) + 7;
    const unsigned shift = 64 - field->first_bit - field->bits;
    const uint64_t mask = ((UINT64_C(1) << field->bits) - 1) << shift;
    /* The system mask reads as the half word that SSM takes. */
    const uint64_t value =
        (word_of(scene, WORD_PSW) & mask) >> (field->first_bit == 0 ? 48 : shift);
    draw_field_name(scene->fixed, field, left, right);
    draw_value(scene, (Pen){FACE_MONO_BOLD, 11, AMBER, ALIGN_CENTRE, 0}, (left + right) / 2,
               PSW_Y + 16, value, (int)(field->bits + 3) / 4, (scene->changes->psw & mask) != 0);
    add_display_spot(scene, (Box){left, PSW_Y - 22, right - left, 44},
                     field->first_bit < 32 ? SELECT_PSW_LEFT : SELECT_PSW_RIGHT, 0, field->hint);
}

static void draw_psw(const Scene *scene, const Glow *glow)
{
    const LampRow row = large_row(WORD_PSW, 63, 64, LEFT, PSW_Y, glow);
    const float x = box_right(lamp_row_box(&row)) + 10;
    const uint64_t psw = word_of(scene, WORD_PSW);
    text_draw(scene->fixed, TITLE_PEN, LEFT, PSW_Y - 29, "PROGRAM STATUS WORD");
    draw_lamp_row(scene, &row);
    for (size_t i = 0; i < COUNT_OF(PSW_FIELDS); i++) {
        draw_psw_field(scene, &row, &PSW_FIELDS[i]);
    }
    draw_value(scene, VALUE_PEN, x, PSW_Y, psw >> 32, 8, false);
    draw_value(scene, VALUE_PEN, x + 73, PSW_Y, (uint32_t)psw, 8, false);
}

static void draw_titled_row(const Scene *scene, const LampRow *row, const char *title, int digits,
                            bool changed)
{
    text_draw(scene->fixed, TITLE_PEN, row->x, row->y - 16, title);
    draw_lamp_row(scene, row);
    draw_value(scene, VALUE_PEN, box_right(lamp_row_box(row)) + 10, row->y,
               word_of(scene, row->word), digits, changed);
}

static void draw_halt_registers(const Scene *scene, const Glow *glow)
{
    const LampRow address = large_row(WORD_STORAGE_ADDRESS, 23, 24, LEFT, SECOND_Y, glow);
    const LampRow code = large_row(WORD_OPERATION_CODE, 15, 16, LEFT + 531, SECOND_Y, glow);
    const bool halted = word_of(scene, WORD_STATUS) >> LAMP_HPR & 1;
    draw_titled_row(scene, &address, "STORAGE ADDRESS", 6, halted);
    draw_titled_row(scene, &code, "OPERATION CODE", 4, halted);
    scene_add_spot(scene, lamp_row_box(&address), (Action){0},
                   "After HPR, its operand address; otherwise that of the next instruction");
    scene_add_spot(scene, lamp_row_box(&code), (Action){0},
                   "After HPR, 99 and its immediate byte; otherwise the next instruction's first "
                   "two bytes");
}

static void draw_relocation(const Scene *scene, const Glow *glow)
{
    static const char *const FLAGS[] = {"RI", "ID", "RD", "IO", "RO"};
    const Pen pen = pen_coloured(LABEL_PEN, FAINT_LEGEND);
    const LampRow row = large_row(WORD_RELOCATION, 28, 17, RIGHT - 387, SECOND_Y, glow);
    draw_titled_row(scene, &row, "RELOCATION", 8, scene->changes->relocation);
    for (unsigned i = 0; i < COUNT_OF(FLAGS); i++) {
        text_draw(scene->fixed, LABEL_PEN, lamp_x(&row, i), SECOND_Y + 13, FLAGS[i]);
    }
    text_draw(scene->fixed, pen, (lamp_x(&row, 10) + lamp_x(&row, 11)) / 2, SECOND_Y + 13,
              "OFFSET");
    add_display_spot(scene, lamp_row_box(&row), SELECT_RELOCATION, 0,
                     "Relative instructions; indirect and relative destinations; indirect and "
                     "relative origins; and the offset, in 4K");
}

typedef struct {
    char name[8];
    LampWord word;
    unsigned bits;
    bool in_use, changed;
} Register;

/* Returns where its lamps lie. */
static Box draw_register(const Scene *scene, const Register *shown, float x, float y,
                         const Glow *glow)
{
    const LampRow row = {shown->word, shown->bits - 1, shown->bits, x + 26, y + 0.5F, 6, 4,
                         glow,        SMALL_RADIUS};
    const Box box = lamp_row_box(&row);
    const Pen value = {FACE_MONO, 12, shown->in_use ? AMBER : 0xB98440, ALIGN_LEFT, 0};
    text_draw(scene->fixed, pen_aligned(LABEL_PEN, ALIGN_RIGHT), x + 20, y, shown->name);
    draw_lamp_row(scene, &row);
    draw_value(scene, value, box_right(box) + 8, y, word_of(scene, shown->word),
               (int)shown->bits / 4, shown->changed);
    return (Box){x, y - REGISTER_HEIGHT / 2.0F, box.width + 34 + shown->bits * 1.8F,
                 REGISTER_HEIGHT};
}

/* A title with a rule behind it. Returns where the title ends. */
static float draw_heading(const Scene *scene, float x, float y, float right, const char *title)
{
    const float end = x + text_width(scene->fixed, TITLE_PEN, title) + 8;
    text_draw(scene->fixed, TITLE_PEN, x, y, title);
    canvas_fill(scene->fixed, (Box){end, y, right - end, 1}, RULE);
    return end;
}

static void draw_general_set(const Scene *scene, RegisterSet set, float x, const Glow *glow)
{
    const bool problem = set == PROBLEM_REGISTERS;
    const bool in_use = word_of(scene, WORD_STATUS) >> (LAMP_SET + set) & 1;
    const float end = draw_heading(scene, x, GENERAL_Y - 16, x + 2 * COLUMN_WIDTH - 20,
                                   problem ? "PROBLEM REGISTERS" : "SUPERVISOR REGISTERS");
    draw_legend_lamp(scene, (Box){end, GENERAL_Y - 22, 50, 12}, "IN USE", 9, GREEN, LAMP_SET + set);
    /* What the supervisor does between the program's steps is not the user's concern. */
    const bool marked = in_use || problem || !machine_is_supervised(scene->panel->machine);
    for (unsigned number = 0; number < 16; number++) {
        Register shown = {"", WORD_GENERAL + 16 * set + number, 32, in_use,
                          marked && scene->changes->general[set] >> number & 1};
        snprintf(shown.name, sizeof shown.name, "%c%u", problem ? 'P' : 'S', number);
        const Box box = draw_register(scene, &shown, x + (number < 8 ? 0 : COLUMN_WIDTH),
                                      GENERAL_Y + number % 8 * REGISTER_HEIGHT, glow);
        add_display_spot(scene, box, problem ? SELECT_PROBLEM : SELECT_SUPERVISOR, number,
                         DISPLAY_HINT);
    }
}

static void draw_floating(const Scene *scene, const Glow *glow)
{
    draw_heading(scene, LEFT, FLOATING_Y - 13, RIGHT, "FLOATING-POINT REGISTERS");
    for (unsigned i = 0; i < 4; i++) {
        Register shown = {"", WORD_FLOATING + i, 64, true, scene->changes->floating >> i & 1};
        snprintf(shown.name, sizeof shown.name, "F%u", 2 * i);
        Box box = draw_register(scene, &shown, LEFT + (i < 2 ? 0 : 2 * COLUMN_WIDTH),
                                FLOATING_Y + i % 2 * REGISTER_HEIGHT, glow);
        add_display_spot(scene, box, SELECT_FLOATING, 2 * i + 1, DISPLAY_HINT);
        box.width = 248;
        add_display_spot(scene, box, SELECT_FLOATING, 2 * i, DISPLAY_HINT);
    }
}

void draw_board(const Scene *scene)
{
    const Glow large = glow_make(scene->live, LARGE_RADIUS, AMBER);
    const Glow small = glow_make(scene->live, SMALL_RADIUS, AMBER);
    canvas_rounded(scene->fixed, (Box){EDGE, BOARD_TOP, PANEL_WIDTH - 2 * EDGE, BOARD_HEIGHT}, 6,
                   colour_shade(BOARD, 0.05F), colour_shade(BOARD, -0.15F));
    draw_psw(scene, &large);
    draw_halt_registers(scene, &large);
    draw_relocation(scene, &large);
    draw_general_set(scene, PROBLEM_REGISTERS, LEFT, &small);
    draw_general_set(scene, SUPERVISOR_REGISTERS, LEFT + 2 * COLUMN_WIDTH, &small);
    draw_floating(scene, &small);
}
