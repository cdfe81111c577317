/* Commands that act on the whole machine. After each of them but `save`, the past begins anew. */
#include <stdlib.h>
#include <string.h>

#include "frontend/monitor/commands/table.h"
#include "frontend/monitor/control/forward.h"
#include "frontend/monitor/snapshot/snapshot.h"

static bool begin_anew(Monitor *monitor)
{
    monitor_forget_past(monitor);
    monitor_begin_change(monitor);
    monitor_stop(monitor, PAUSE_READY, &(Sentence){""});
    return true;
}

static bool do_reset(Monitor *monitor, const char *text, Error *error)
{
    if (!expect_end(text, error)) {
        return false;
    }
    machine_reset(monitor->machine);
    return begin_anew(monitor);
}

static bool do_ipl(Monitor *monitor, const char *text, Error *error)
{
    uint16_t device;
    if (!take_device(&text, &device, error) || !expect_end(text, error) ||
        !machine_ipl(monitor->machine, device, error)) {
        return false;
    }
    monitor_forget_past(monitor);
    forward_start(monitor, (Motion){.goal = GOAL_STEPS});
    return true;
}

static bool load_words(Machine *machine, const Words *words, Error *error)
{
    ProgramOptions options = machine->options->program;
    Words paths = {0};
    for (size_t i = 0; i < words->count; i++) {
        if (strcmp(words->items[i], "--bare") == 0) {
            options.bare = true;
        } else {
            ARRAY_APPEND(&paths, words->items[i]);
        }
    }
    options.paths = paths.count > 0 ? paths : options.paths;
    const bool loaded = program_is_named(&options) ? machine_load(machine, &options, error)
                                                   : error_set(error, "the program is missing");
    free(paths.items);
    return loaded;
}

static bool load(Machine *machine, const char *text, Error *error)
{
    Words words = {0};
    for (char *word = take_word(&text); word != NULL; word = take_word(&text)) {
        ARRAY_APPEND(&words, word);
    }
    const bool loaded = load_words(machine, &words, error);
    for (size_t i = 0; i < words.count; i++) {
        free((char *)words.items[i]);
    }
    free(words.items);
    return loaded;
}

static bool do_load(Monitor *monitor, const char *text, Error *error)
{
    char *operands = copy_string(*text == '\0' && monitor->loaded != NULL ? monitor->loaded : text);
    if (!load(monitor->machine, operands, error)) {
        free(operands);
        return false;
    }
    free(monitor->loaded);
    monitor->loaded = operands;
    machine_run_to_entry(monitor->machine);
    points_free(&monitor->points);
    return begin_anew(monitor);
}

static bool do_save(Monitor *monitor, const char *text, Error *error)
{
    char *path = take_last_word(text, "the file", error);
    const bool saved =
        path != NULL && snapshot_save(monitor->machine, &monitor->timeline, path, error);
    free(path);
    return saved;
}

static bool do_restore(Monitor *monitor, const char *text, Error *error)
{
    char *path = take_last_word(text, "the file", error);
    const bool restored =
        path != NULL && snapshot_restore(monitor->machine, &monitor->timeline, path, error);
    free(path);
    return restored && begin_anew(monitor);
}

static const MonitorCommand COMMANDS[] = {
    {"load", NULL, "[--bare] [PROGRAM]...", "load a program, or the same one again",
     "Storage and the registers are cleared, and every breakpoint is deleted. The media\n"
     "stay where they are.\n",
     do_load},
    {"ipl", NULL, "DEVICE", "load from a device, and stop at the first instruction", NULL, do_ipl},
    {"reset", NULL, "", "press the RESET switch", NULL, do_reset},
    {"save", NULL, "FILE", "write a snapshot of the whole machine", NULL, do_save},
    {"restore", NULL, "FILE", "bring a snapshot back",
     "Its tapes and discs must be attached, and either be as they were or have been\n"
     "changed only by this process.\n",
     do_restore},
};

const CommandGroup MACHINE_COMMANDS = {"The whole machine", COMMANDS, COUNT_OF(COMMANDS)};
