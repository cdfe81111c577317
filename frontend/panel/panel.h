/* The console panel: a window on the monitor, in one thread. docs/panel.md is its manual.
 *
 *   model/   what needs no window: lamp levels, pacing, paper, the switches' meaning
 *   paint/   shapes and text on pixels
 *   scene/   where everything lies and how it looks
 *   here     the window, its events, and the controls, which give the monitor commands
 *
 * The whole scene is drawn afresh from a Panel for each frame, and leaves behind the Spots where
 * the mouse can act. */
#pragma once

#include "frontend/monitor/script.h"
#include "frontend/panel/model/line_editor.h"
#include "frontend/panel/model/listing_page.h"
#include "frontend/panel/model/pacer.h"
#include "frontend/panel/model/roll.h"
#include "frontend/panel/model/switches.h"
#include "frontend/panel/window.h"

typedef struct Panel Panel;

typedef enum {
    VIEW_NONE,
    VIEW_LISTING,
    VIEW_STORAGE,
    VIEW_MONITOR,
    VIEW_TYPEWRITER,
    VIEW_PRINTER,
    VIEW_HELP,
    VIEW_COUNT,
} View;

/* Where typing goes. */
typedef enum {
    FOCUS_MONITOR,
    FOCUS_TYPEWRITER,
    FOCUS_ADDRESS,
    FOCUS_DATA,
    FOCUS_COUNT,
} Focus;

typedef struct {
    void (*perform)(Panel *panel, uint32_t argument);
    uint32_t argument;
} Action;

/* Where the mouse can act. A later one lies over an earlier one. */
typedef struct {
    Box box;
    Action action; /* its `perform` may be NULL */
    const char *hint;
} Spot;

enum {
    STORAGE_ROW = 16,               /* bytes */
    LOAD_UNIT_PROGRAM = UNIT_COUNT, /* no device: LOAD loads the program again */
};

struct Panel {
    Machine *machine;
    Monitor *monitor;
    Window window;
    Pacer pacer;
    Lamps lamps;
    bool quitting;
    bool stale; /* the window needs drawing */

    Switches switches;
    unsigned load_unit;
    Focus focus;
    unsigned digits_typed; /* into the switches that have the focus */
    LineEditor command_line, console_line;

    View enlarged;
    bool enlarged_for_reply; /* and not by the user, so only until the next command */
    Box view_boxes[VIEW_COUNT];
    ListingPage listing;
    uint32_t storage_top; /* absolute */
    bool storage_held;    /* else the view follows stores */
    Roll log, typewriter, printer;

    FILE *log_stream;
    bool log_echoes; /* on standard output, for a script */
    Error complaint; /* of the latest action, if it failed */

    ARRAY(Spot) spots;
    const char *hint; /* of the spot under the pointer */
    Action pressed;   /* while its key or the mouse is down */
    bool key_was_control;
};

/* Opens the window on a machine made from the options, which must outlive the panel. */
Panel *panel_open(const MachineOptions *options, const Script *script, Error *error);
/* False if a report that the options ask for could not be written. */
bool panel_close(Panel *panel, Error *error);

/* Gives the monitor a line and logs it, with its reply or its error. */
CommandResult panel_execute(Panel *panel, const char *line);
/* The same for the user, who may not be looking: a long reply enlarges the monitor's view. */
void panel_order(Panel *panel, const char *format, ...) __attribute__((format(printf, 2, 3)));
void panel_complain(Panel *panel, const Error *error);
void panel_say(Panel *panel, Ink ink, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/* Call this when the machine has stopped or been altered. */
void panel_settle(Panel *panel);
/* Takes the lamps' levels for the next frame. */
void panel_develop(Panel *panel);
void panel_show_storage(Panel *panel, uint32_t address);
/* NULL for a view that has none. */
Roll *panel_roll(Panel *panel, View view);
