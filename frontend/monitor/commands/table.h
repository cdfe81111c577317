/* The commands, a group in each file. Their rows are all that the monitor knows of them: dispatch,
 * help, completion and the suggestion for a mistyped name come from here. */
#pragma once

#include "frontend/monitor/language/expression.h"
#include "frontend/monitor/language/words.h"
#include "frontend/monitor/session.h"

typedef struct {
    const char *heading;
    const MonitorCommand *commands;
    size_t count;
} CommandGroup;

extern const CommandGroup MOVING_COMMANDS;
extern const CommandGroup STOPPING_COMMANDS;
extern const CommandGroup STORAGE_COMMANDS;
extern const CommandGroup PROCESSOR_COMMANDS;
extern const CommandGroup PAST_COMMANDS;
extern const CommandGroup ALTERING_COMMANDS;
extern const CommandGroup DEVICE_COMMANDS;
extern const CommandGroup MACHINE_COMMANDS;

/* A count that may be left out, and must end the line. */
bool take_last_count(const Monitor *monitor, const char *text, uint64_t *count, Error *error);
/* The rest of the line, with or without quotes, for the caller to free. `what` names it in a
 * complaint. */
char *take_last_word(const char *text, const char *what, Error *error);
/* FIELD [LENGTH], into a point's address and length. */
bool take_watched_field(const Monitor *monitor, const char **text, Point *point, Error *error);
bool take_device(const char **text, uint16_t *device, Error *error);
