/* Along the top: the nameplate, the status and channel lamps, and the counters. And the line of
 * words above the desk. */
#include <inttypes.h>
#include <string.h>

#include "frontend/panel/scene/parts.h"

enum {
    STRIP_LEFT = 338,
    STRIP_TOP = 6,
    STRIP_HEIGHT = 40,
};

static const struct {
    const char *legend;
    Colour colour;
    const char *hint;
} STATUS_LAMPS[] = {
    [LAMP_RUN] = {"RUN", GREEN, "The machine is running"},
    [LAMP_WAIT] = {"WAIT", BLUE, "The processor is waiting for an interruption"},
    [LAMP_HPR] = {"HPR", AMBER, "A halt-and-proceed has halted the processor"},
    [LAMP_STOP] = {"STOP", IVORY, "The machine is stopped"},
    [LAMP_CHECK] = {"CHECK", RED, "A program exception, a failed load or a bad card stopped it"},
};

static const Pen CAPTION_PEN = {FACE_PLAIN, 8, FAINT_LEGEND, ALIGN_CENTRE, 1};

static void draw_nameplate(const Scene *scene)
{
    const Pen pen = {FACE_BOLD, 20, CABINET_INK, ALIGN_LEFT, 0};
    const char *model = MODELS[scene->panel->machine->cpu.config.model].name;
    float x = EDGE + 2;
    text_draw(scene->fixed, pen, x, 21, "SPERRY");
    x += text_width(scene->fixed, pen, "SPERRY") + 2;
    text_draw(scene->fixed, (Pen){FACE_PLAIN, 26, ACCENT, ALIGN_CENTRE, 0}, x + 11, 21, "✦");
    text_draw(scene->fixed, pen, x + 24, 21, "UNIVAC");
    text_draw(scene->fixed, (Pen){FACE_PLAIN, 28, ACCENT, ALIGN_RIGHT, 0}, STRIP_LEFT - 12, 19,
              model);
    const float width = STRIP_LEFT - 12 - EDGE;
    canvas_fill(scene->fixed, (Box){EDGE, 35, width, 5}, ACCENT);
    canvas_fill(scene->fixed, (Box){EDGE, 41, width, 3}, 0xE9952B);
    canvas_fill(scene->fixed, (Box){EDGE, 45, width, 1}, DESK);
}

static void draw_status_lamps(const Scene *scene, float left)
{
    for (StatusLamp lamp = 0; lamp < COUNT_OF(STATUS_LAMPS); lamp++) {
        const Box box = {left + lamp * 72, STRIP_TOP + 7, 66, STRIP_HEIGHT - 14};
        draw_legend_lamp(scene, box, STATUS_LAMPS[lamp].legend, 13, STATUS_LAMPS[lamp].colour,
                         lamp);
        scene_add_spot(scene, box, (Action){0}, STATUS_LAMPS[lamp].hint);
    }
}

static void draw_channel_lamps(const Scene *scene, float left)
{
    static const char *const NAMES[CHANNEL_COUNT] = {"MUX", "SEL 1", "SEL 2", "SEL 3", "SEL 4"};
    const float pitch = 44;
    text_draw(scene->fixed, CAPTION_PEN, left + pitch * 2.5F - 2, STRIP_TOP + 9, "CHANNELS");
    for (unsigned channel = 0; channel < CHANNEL_COUNT; channel++) {
        const Box box = {left + channel * pitch, STRIP_TOP + 17, pitch - 4, 17};
        draw_legend_lamp(scene, box, NAMES[channel], 9, AMBER, LAMP_CHANNEL + channel);
        scene_add_spot(scene, box, (Action){0}, "A device on this channel is at work");
    }
}

static void draw_counter(const Scene *scene, float left, float width, const char *caption,
                         const char *text)
{
    const Box box = {left, STRIP_TOP + 17, width, 17};
    const Pen pen = pen_fitted(scene->live, VALUE_PEN, strlen(text), width - 8);
    text_draw(scene->fixed, CAPTION_PEN, left + width / 2, STRIP_TOP + 9, caption);
    draw_recess(scene->fixed, box, 0x120E0A);
    text_draw(scene->live, pen_aligned(pen, ALIGN_RIGHT), box_right(box) - 5,
              box.y + box.height / 2, text);
    scene_add_spot(scene, box, (Action){0},
                   "Cycles and times come from a stated model, and were not measured on hardware");
}

static Sentence grouped_digits(uint64_t number)
{
    char digits[24];
    Sentence grouped = {""};
    const int count = snprintf(digits, sizeof digits, "%" PRIu64, number);
    for (int i = 0; i < count; i++) {
        sentence_add(&grouped, "%s%c", i > 0 && (count - i) % 3 == 0 ? "," : "", digits[i]);
    }
    return grouped;
}

static void draw_counters(const Scene *scene, float left)
{
    const Panel *panel = scene->panel;
    const Clock *clock = &panel->machine->cpu.state.clock;
    const uint64_t microseconds = clock_nanoseconds(clock) / 1000;
    const uint64_t seconds = microseconds / 1000000;
    const double rate = monitor_is_running(panel->monitor) ? panel->pacer.rate : 0;
    char text[48];
    draw_counter(scene, left, 148, "MODEL CYCLES", grouped_digits(clock->now).text);
    snprintf(text, sizeof text, "%" PRIu64 ":%02u:%02u.%06u", seconds / 3600,
             (unsigned)(seconds / 60 % 60), (unsigned)(seconds % 60),
             (unsigned)(microseconds % 1000000));
    draw_counter(scene, left + 154, 132, "EMULATED TIME", text);
    snprintf(text, sizeof text, "%.*f", rate < 10 ? 2 : 0, rate);
    draw_counter(scene, left + 292, 82, "× REAL TIME", rate > 0 ? text : "-");
}

void draw_header(const Scene *scene)
{
    const Box strip = {STRIP_LEFT, STRIP_TOP, PANEL_WIDTH - EDGE - STRIP_LEFT, STRIP_HEIGHT};
    draw_nameplate(scene);
    canvas_rounded(scene->fixed, strip, 6, colour_shade(BOARD, 0.06F), BOARD);
    draw_status_lamps(scene, strip.x + 10);
    draw_channel_lamps(scene, strip.x + 390);
    draw_counters(scene, box_right(strip) - 384);
}

static const char *advice(const Panel *panel)
{
    static const char *const ADVICE[] = {
        [PAUSE_READY] = "Ready. Press STEP (F8) for one instruction or RUN (F5), or drop a program "
                        "or a deck on this window.",
        [PAUSE_STEP] = "What changed is shown dark on light. STEP (F8) goes on, and BACK (F7) "
                       "undoes an instruction.",
        [PAUSE_HALT] = "RUN (F5) or STEP (F8) goes on.",
        [PAUSE_END] = "LOAD (Ctrl+L) starts again, and BACK (F7) goes back.",
        [PAUSE_CHECK] = "",
        [PAUSE_INPUT] = "The console waits for a line: type it at the typewriter (Ctrl+T), and "
                        "press Enter.",
        [PAUSE_LIMIT] = "",
        [PAUSE_POINT] = "",
        [PAUSE_INTERRUPTED] = "",
    };
    return ADVICE[monitor_pause(panel->monitor)->kind];
}

static Sentence notice_words(const Panel *panel)
{
    const Pause *pause = monitor_pause(panel->monitor);
    Sentence words = {""};
    if (panel->hint != NULL) {
        sentence_add(&words, "%s.", panel->hint);
    } else if (panel->complaint.message[0] != '\0') {
        sentence_add(&words, "⚠ %s", panel->complaint.message);
    } else if (monitor_is_running(panel->monitor)) {
        sentence_add(&words, "Running. STOP (F6) stops the machine.");
    } else if (pause->words.text[0] != '\0' && pause->kind != PAUSE_INPUT) {
        sentence_add(&words, "%s.  %s", pause->words.text, advice(panel));
    } else {
        sentence_add(&words, "%s", advice(panel));
    }
    for (char *end = strchr(words.text, '\n'); end != NULL; end = strchr(end, '\n')) {
        *end = ' ';
    }
    return words;
}

void draw_notice(const Scene *scene, Box box)
{
    const Panel *panel = scene->panel;
    const float y = box.y + box.height / 2 + 1;
    const Box help = {box_right(box) - 70, box.y, 70, box.height};
    const Canvas room = canvas_within(scene->live, (Box){box.x, box.y, help.x - box.x, box.height});
    const bool complains = panel->hint == NULL && panel->complaint.message[0] != '\0';
    const Sentence words = notice_words(panel);
    Pen pen = {FACE_PLAIN, 13, complains ? 0xA82208 : CABINET_INK, ALIGN_LEFT, 0};
    while (pen.size > 10 && text_width(&room, pen, words.text) > help.x - box.x) {
        pen.size--;
    }
    text_draw(&room, pen, box.x + 2, y, words.text);
    text_draw(scene->fixed, (Pen){FACE_BOLD, 11, CABINET_INK, ALIGN_RIGHT, 0}, box_right(box) - 2,
              y, "HELP  F1");
    scene_add_control(scene, help, CONTROL_HELP);
}
