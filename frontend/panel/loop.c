#include "frontend/panel/loop.h"

#include <math.h>
#include <string.h>
#include <sys/param.h>

#include "frontend/machine/interrupt.h"
#include "frontend/panel/controls.h"
#include "frontend/panel/input.h"
#include "frontend/panel/scene/scene.h"

/* In seconds. */
static const double SHORTEST_FRAME = 1.0 / 60;
static const double FLAT_OUT_FRAME = 1.0 / 25;
static const double LONGEST_FRAME = 0.25;
static const double LONGEST_REST = 0.5;

/* Frames that nobody asked for come seldom enough to take no more of the host's time than this. */
static const double FLAT_OUT_SHARE = 0.08;
static const double PACED_SHARE = 0.25;

typedef struct {
    Panel *panel;
    Script *script; /* NULL once it is done */
    TextLine line;
    ExitStatus status;
    double drawn_at, drawing_time;
    uint64_t drawn_cycle;
} Loop;

static void fail_script(Loop *loop, CommandResult result, const char *message)
{
    loop->status = script_complain(&loop->line, result, message);
    loop->panel->quitting = true;
}

static void run_script_line(Loop *loop)
{
    Panel *panel = loop->panel;
    Error error;
    const TextResult read = script_next(loop->script, &loop->line, &error);
    if (read == TEXT_LINE) {
        const CommandResult result = panel_execute(panel, loop->line.text);
        if (result == COMMAND_WRONG || result == COMMAND_FALSE) {
            fail_script(loop, result, panel->complaint.message);
        }
    } else if (read == TEXT_FAILED) {
        loop->status = report_error(&error);
        panel->quitting = true;
    } else if (read == TEXT_END) {
        loop->script = NULL;
        panel->log_echoes = false;
    }
}

static void note_stop(Loop *loop)
{
    Panel *panel = loop->panel;
    const Pause *pause = monitor_pause(panel->monitor);
    panel_settle(panel);
    if (pause->trouble == TROUBLE_CLOSED_PIPE) {
        panel->quitting = true;
    } else if (pause->trouble == TROUBLE_BAD_INPUT && loop->script != NULL) {
        fail_script(loop, COMMAND_WRONG, pause->words.text);
    } else if (pause->kind == PAUSE_INPUT && panel->command_line.text[0] == '\0') {
        panel_set_focus(panel, FOCUS_TYPEWRITER);
    }
}

/* Returns the seconds until there is more to do. */
static double work(Loop *loop)
{
    Panel *panel = loop->panel;
    if (monitor_is_running(panel->monitor)) {
        const double rest = pacer_run(&panel->pacer);
        if (!monitor_is_running(panel->monitor)) {
            note_stop(loop);
        }
        return rest;
    }
    if (loop->script != NULL) {
        run_script_line(loop);
        return 0;
    }
    return LONGEST_REST;
}

static void set_title(const Panel *panel)
{
    const char *name = panel->machine->program.module.name;
    char title[256];
    snprintf(title, sizeof title, "%s%su90 panel", name, *name != '\0' ? " - " : "");
    if (strcmp(title, SDL_GetWindowTitle(panel->window.frame)) != 0) {
        SDL_SetWindowTitle(panel->window.frame, title);
    }
}

static void draw(Loop *loop)
{
    Panel *panel = loop->panel;
    const double start = host_seconds();
    scene_draw(panel);
    window_present(&panel->window);
    set_title(panel);
    panel->stale = false;
    loop->drawn_cycle = panel->machine->cpu.state.clock.now;
    loop->drawn_at = host_seconds();
    loop->drawing_time = (loop->drawn_at - start + 3 * loop->drawing_time) / 4;
}

/* The seconds until a frame is due, which may be negative or infinite. */
static double time_to_frame(const Loop *loop)
{
    const Panel *panel = loop->panel;
    const bool flat_out = panel->pacer.speed == SPEED_FULL;
    const bool amid_script = loop->script != NULL && !monitor_is_running(panel->monitor);
    double interval = INFINITY;
    if (panel->stale && !amid_script) {
        interval = SHORTEST_FRAME - loop->drawing_time;
    } else if (panel->stale || panel->machine->cpu.state.clock.now != loop->drawn_cycle) {
        interval = flat_out ? MAX(FLAT_OUT_FRAME, loop->drawing_time / FLAT_OUT_SHARE)
                            : MAX(SHORTEST_FRAME, loop->drawing_time / PACED_SHARE);
        interval = MIN(interval, LONGEST_FRAME);
    }
    return loop->drawn_at + interval - host_seconds();
}

/* A step must be taken before the key that asks for the next, so each press ends the round. */
static void take_events(Loop *loop, double patience)
{
    SDL_Event event;
    int got = patience > 0 ? SDL_WaitEventTimeout(&event, (int)ceil(patience * 1000))
                           : SDL_PollEvent(&event);
    for (; got; got = SDL_PollEvent(&event)) {
        input_handle(loop->panel, &event);
        if (event.type == SDL_KEYDOWN || event.type == SDL_MOUSEBUTTONDOWN) {
            return;
        }
    }
}

ExitStatus loop_run(Panel *panel, Script *script)
{
    Loop loop = {panel, script, .status = STATUS_OK};
    const volatile sig_atomic_t *interrupted = interrupt_flag();
    panel->log_echoes = true;
    while (!panel->quitting && !*interrupted) {
        const double rest = work(&loop);
        if (time_to_frame(&loop) <= 0) {
            draw(&loop);
        }
        const double to_frame = time_to_frame(&loop);
        take_events(&loop, MIN(rest, to_frame));
    }
    return *interrupted ? STATUS_INTERRUPTED : loop.status;
}
