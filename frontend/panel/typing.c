#include "frontend/panel/typing.h"

#include <stdlib.h>
#include <string.h>

#include "frontend/panel/controls.h"
#include "mem/hex.h"

static const struct {
    SDL_Keycode key;
    Edit edit;
} EDITS[] = {
    {SDLK_LEFT, EDIT_LEFT}, {SDLK_RIGHT, EDIT_RIGHT},         {SDLK_HOME, EDIT_HOME},
    {SDLK_END, EDIT_END},   {SDLK_BACKSPACE, EDIT_BACKSPACE}, {SDLK_DELETE, EDIT_DELETE},
    {SDLK_UP, EDIT_OLDER},  {SDLK_DOWN, EDIT_NEWER},
};

/* NULL if switches have the focus. */
static LineEditor *focused_line(Panel *panel)
{
    return panel->focus == FOCUS_MONITOR      ? &panel->command_line
           : panel->focus == FOCUS_TYPEWRITER ? &panel->console_line
                                              : NULL;
}

static uint32_t *focused_switches(Panel *panel)
{
    return panel->focus == FOCUS_ADDRESS ? &panel->switches.address : &panel->switches.data;
}

/* Digits enter from the right, and the first clears the rest. */
static void shift_in(Panel *panel, uint32_t digit)
{
    uint32_t *value = focused_switches(panel);
    *value = (panel->digits_typed++ > 0 ? *value << 4 : 0) | digit;
    panel->switches.address &= ADDRESS_MASK;
}

void typing_insert(Panel *panel, const char *text)
{
    LineEditor *line = focused_line(panel);
    if (line != NULL) {
        editor_insert(line, text);
    }
    for (; line == NULL && *text != '\0'; text++) {
        const int digit = hex_digit_value(*text);
        if (digit >= 0) {
            shift_in(panel, (uint32_t)digit);
        }
    }
}

static void enter_command(Panel *panel)
{
    const char *line = editor_enter(&panel->command_line);
    line = *line != '\0' ? line : monitor_repeat(panel->monitor);
    if (line != NULL) {
        panel_order(panel, "%s", line);
    }
}

static void enter_console_line(Panel *panel)
{
    const bool was_running = monitor_is_running(panel->monitor);
    Error error;
    if (!monitor_type(panel->monitor, panel->console_line.text, &error)) {
        panel_complain(panel, &error);
        return;
    }
    editor_enter(&panel->console_line);
    panel->typewriter.back = 0;
    if (!was_running) {
        pacer_start(&panel->pacer);
    }
}

static void enter(Panel *panel)
{
    panel->complaint.message[0] = '\0';
    panel->digits_typed = 0;
    if (panel->focus == FOCUS_MONITOR) {
        enter_command(panel);
    } else if (panel->focus == FOCUS_TYPEWRITER) {
        enter_console_line(panel);
    } else {
        const ControlId control = panel->focus == FOCUS_ADDRESS ? CONTROL_DISPLAY : CONTROL_ALTER;
        CONTROLS[control].action.perform(panel, 0);
    }
}

typedef struct {
    unsigned count;
    char common[EDITOR_LINE_SIZE]; /* what all the offers begin with */
    Sentence all;
} Offers;

static void take_offer(void *context, const char *word)
{
    Offers *offers = context;
    if (offers->count++ == 0) {
        snprintf(offers->common, sizeof offers->common, "%s", word);
    }
    size_t same = 0;
    while (word[same] != '\0' && tolower(word[same]) == tolower(offers->common[same])) {
        same++;
    }
    offers->common[same] = '\0';
    sentence_add(&offers->all, "%s  ", word);
}

static void complete(Panel *panel)
{
    LineEditor *line = &panel->command_line;
    Offers offers = {0};
    const size_t start = monitor_complete(panel->monitor, line->text, take_offer, &offers);
    if (offers.count > 0) {
        line->text[start] = '\0';
        line->cursor = start;
        editor_insert(line, offers.common);
        editor_insert(line, offers.count == 1 ? " " : "");
    }
    if (offers.count > 1) {
        panel_say(panel, INK_PLAIN, "%s", offers.all.text);
    }
}

static void paste(Panel *panel)
{
    char *text = SDL_GetClipboardText();
    typing_insert(panel, text);
    SDL_free(text);
}

static void edit(Panel *panel, SDL_Keycode key)
{
    LineEditor *line = focused_line(panel);
    if (line == NULL && key == SDLK_BACKSPACE) {
        *focused_switches(panel) >>= 4;
        panel->digits_typed++;
    }
    for (size_t i = 0; line != NULL && i < COUNT_OF(EDITS); i++) {
        if (EDITS[i].key == key) {
            editor_edit(line, EDITS[i].edit);
        }
    }
}

void typing_press_key(Panel *panel, SDL_Keysym key)
{
    const bool amid_command = panel->focus == FOCUS_MONITOR && panel->command_line.text[0] != '\0';
    if (key.sym == SDLK_RETURN || key.sym == SDLK_KP_ENTER) {
        enter(panel);
    } else if (key.sym == SDLK_TAB && amid_command) {
        complete(panel);
    } else if (key.sym == SDLK_TAB) {
        const unsigned by = key.mod & KMOD_SHIFT ? FOCUS_COUNT - 1 : 1;
        panel_set_focus(panel, (panel->focus + by) % FOCUS_COUNT);
    } else if (key.sym == SDLK_v && key.mod & KMOD_CTRL) {
        paste(panel);
    } else {
        edit(panel, key.sym);
    }
}
