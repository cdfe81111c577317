/* What the operator can do. A control is an action with a name and a key. */
#pragma once

#include "frontend/panel/panel.h"

typedef enum {
    CONTROL_RUN,
    CONTROL_STOP,
    CONTROL_BACK,
    CONTROL_STEP,
    CONTROL_SPEED,
    CONTROL_RESET,
    CONTROL_LOAD,
    CONTROL_LOAD_UNIT,
    CONTROL_INTERRUPT,
    CONTROL_ADDRESS,
    CONTROL_DATA,
    CONTROL_SELECT,
    CONTROL_DISPLAY,
    CONTROL_ALTER,
    CONTROL_ADDRESS_STOP,
    CONTROL_COMMAND,
    CONTROL_TYPE,
    CONTROL_SOURCE,
    CONTROL_FOLLOW,
    CONTROL_LISTING, /* this and the next five enlarge a view, in the order of View */
    CONTROL_STORAGE,
    CONTROL_MONITOR,
    CONTROL_TYPEWRITER,
    CONTROL_PRINTER,
    CONTROL_HELP,
    CONTROL_QUIT,
    CONTROL_COUNT,
} ControlId;

typedef struct {
    const char *legend;
    const char *key; /* "F5" or "Ctrl+R": both what is shown and what is matched */
    Action action;
    const char *hint;
} Control;

extern const Control CONTROLS[CONTROL_COUNT];

/* Actions that only the mouse has. Addresses are absolute. */
void action_set_speed(Panel *panel, uint32_t speed);
void action_flip_address(Panel *panel, uint32_t bit);
void action_flip_data(Panel *panel, uint32_t bit);
void action_toggle_stop(Panel *panel, uint32_t address);
void action_display_storage(Panel *panel, uint32_t address);
/* Takes REGISTER_CHOICE. */
void action_display_register(Panel *panel, uint32_t choice);
#define REGISTER_CHOICE(selection, number) ((selection)*16 + (number))

/* The number of the breakpoint there, or 0. */
unsigned address_stop_at(const Panel *panel, uint32_t address);
void panel_set_focus(Panel *panel, uint32_t focus);
/* Loads a program or a deck, or mounts a tape or disc. */
void panel_take_file(Panel *panel, const char *path);
