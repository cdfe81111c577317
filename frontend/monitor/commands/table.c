#include "frontend/monitor/commands/table.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "frontend/monitor/language/names.h"
#include "mem/nearest.h"
#include "mem/utf8.h"

static bool do_help(Monitor *monitor, const char *text, Error *error);

static bool do_echo(Monitor *monitor, const char *text, Error *error __attribute__((unused)))
{
    char *printable = utf8_printable(text, strlen(text));
    monitor_say(monitor, "%s\n", printable);
    free(printable);
    return true;
}

static bool do_quit(Monitor *monitor, const char *text, Error *error)
{
    if (!expect_end(text, error)) {
        return false;
    }
    monitor->result = COMMAND_QUIT;
    return true;
}

static const MonitorCommand COMMANDS[] = {
    {"echo", NULL, "TEXT", "show TEXT", NULL, do_echo},
    {"help", "?", "[COMMAND]", "list the commands, or describe one", NULL, do_help},
    {"quit", "q", "", "leave the monitor", NULL, do_quit},
};

static const CommandGroup OWN_COMMANDS = {"The monitor", COMMANDS, COUNT_OF(COMMANDS)};

static const CommandGroup *const GROUPS[] = {
    &MOVING_COMMANDS,   &STOPPING_COMMANDS, &STORAGE_COMMANDS, &PROCESSOR_COMMANDS, &PAST_COMMANDS,
    &ALTERING_COMMANDS, &DEVICE_COMMANDS,   &MACHINE_COMMANDS, &OWN_COMMANDS,
};

static const struct {
    const char *spelling, *name;
} OTHER_SPELLINGS[] = {
    {"continue", "run"}, {"go", "run"},         {"exit", "quit"},
    {"h", "help"},       {"registers", "regs"}, {"disassemble", "dis"},
};

static const char EXPRESSION_HELP[] =
    "  31  0x1F  01F  X'1F'  B'101'  C'A'  1.5   a leading zero makes a number hex\n"
    "  LOOP  L'TOTAL  *                          a symbol's address; its length; ia\n"
    "  r0..r15  ia  cc  cycles                   these win over a symbol; symbol(CC) is that\n"
    "  p0..p15  s0..s15  f0..f6  psw  relocation these lose to one; %p1 is the register\n"
    "  instructions  exception  halt_address  halt_code\n"
    "  psw.system_mask .registers .wait .problem .ascii .mode .key .code .ilc .program_mask\n"
    "  [TOTAL]                                   what a field holds, as its DC declared it\n"
    "  byte(A) half(A) word(A) short(A) long(A)  or as asked; so are bytes(A,N), packed(A,N)\n"
    "                                            and zoned(A,N)\n"
    "  supervisor.DISPATCH                       a symbol of the supervisor\n"
    "  @0A0  absolute(LOOP)  real(f0)            absolute addresses; a register as a number\n"
    "  - ~ !    * / % & << >>    + - | ^    == != < <= > >=    &&    ||      tightest first\n"
    "A PLACE is an expression, FILE:LINE or :LINE.\n";

/* The face's comes last. */
static CommandGroup group_at(const Monitor *monitor, size_t index)
{
    return index < COUNT_OF(GROUPS)
               ? *GROUPS[index]
               : (CommandGroup){"Here only", monitor->face.commands, monitor->face.command_count};
}

/* NULL after the last. */
static const MonitorCommand *command_at(const Monitor *monitor, size_t index)
{
    for (size_t i = 0; i <= COUNT_OF(GROUPS); i++) {
        const CommandGroup group = group_at(monitor, i);
        if (index < group.count) {
            return &group.commands[index];
        }
        index -= group.count;
    }
    return NULL;
}

static const MonitorCommand *find_command(const Monitor *monitor, const char *name, Error *error)
{
    for (size_t i = 0; i < COUNT_OF(OTHER_SPELLINGS); i++) {
        name = strcasecmp(name, OTHER_SPELLINGS[i].spelling) == 0 ? OTHER_SPELLINGS[i].name : name;
    }
    Nearest nearest = nearest_to(name);
    const char *longer = NULL;
    const MonitorCommand *command;
    for (size_t i = 0; (command = command_at(monitor, i)) != NULL; i++) {
        if (strcasecmp(name, command->name) == 0 ||
            (command->alias != NULL && strcasecmp(name, command->alias) == 0)) {
            return command;
        }
        nearest_consider(&nearest, command->name);
        if (longer == NULL && (strcasestr(command->name, name) == command->name ||
                               strcasestr(name, command->name) == name)) {
            longer = command->name;
        }
    }
    refuse_unknown("command", name, nearest.name != NULL ? nearest.name : longer, error);
    return NULL;
}

static void list_commands(const Monitor *monitor)
{
    for (size_t i = 0; i <= COUNT_OF(GROUPS); i++) {
        const CommandGroup group = group_at(monitor, i);
        for (size_t c = 0; c < group.count; c++) {
            const MonitorCommand *command = &group.commands[c];
            if (c == 0) {
                monitor_say(monitor, "%s\n", group.heading);
            }
            monitor_say(monitor, "  %-10s %-3s %s\n", command->name,
                        command->alias != NULL ? command->alias : "", command->summary);
        }
    }
    monitor_say(monitor, "'help COMMAND' tells more, and so does 'help expressions'.\n");
}

static bool do_help(Monitor *monitor, const char *text, Error *error)
{
    if (*text == '\0') {
        list_commands(monitor);
        return true;
    }
    if (at_keyword(text, "expressions")) {
        monitor_say(monitor, "%s", EXPRESSION_HELP);
        return true;
    }
    const MonitorCommand *command = find_command(monitor, text, error);
    if (command != NULL) {
        monitor_say(monitor, "%s%s%s\n%c%s.\n%s", command->name, *command->operands ? " " : "",
                    command->operands, toupper((unsigned char)command->summary[0]),
                    command->summary + 1, command->details != NULL ? command->details : "");
    }
    return command != NULL;
}

static bool is_repeatable(const MonitorCommand *command)
{
    return strcmp(command->name, "step") == 0 || strcmp(command->name, "next") == 0 ||
           strcmp(command->name, "back") == 0;
}

static bool execute(Monitor *monitor, const char *line, Error *error)
{
    const char *operands = line;
    char *name = take_word(&operands);
    const MonitorCommand *command = find_command(monitor, name, error);
    free(name);
    free(monitor->repeat);
    monitor->repeat = NULL;
    if (command == NULL || !command->perform(monitor, operands, error)) {
        return false;
    }
    monitor->repeat = is_repeatable(command) ? copy_string(line) : NULL;
    return true;
}

/* No blanks at the end, and plain ones for the no-break spaces of text that was copied from a web
 * page, unless they are quoted. */
static char *tidy_copy(const char *line)
{
    char *copy = allocate(strlen(line) + 1, 1);
    char *end = copy;
    for (bool is_quoted = false; *line != '\0'; line++) {
        const bool is_space = !is_quoted && strncmp(line, "\u00A0", 2) == 0;
        is_quoted ^= *line == '"';
        *end++ = is_space ? ' ' : *line;
        line += is_space;
    }
    while (end > copy && isspace((unsigned char)end[-1])) {
        *--end = '\0';
    }
    return copy;
}

CommandResult monitor_execute(Monitor *monitor, const char *line, Error *error)
{
    char *copy = tidy_copy(line);
    const char *command = copy;
    skip_blanks(&command);
    monitor->result = COMMAND_DONE;
    const bool done =
        *command == '\0' || *command == '#' || *command == '*' || execute(monitor, command, error);
    free(copy);
    return done ? monitor->result : COMMAND_WRONG;
}

const char *monitor_repeat(const Monitor *monitor)
{
    return monitor->repeat;
}

typedef struct {
    const char *prefix;
    void (*offer)(void *context, const char *word);
    void *context;
} Completion;

static void offer_if_fitting(void *context, const char *word)
{
    const Completion *completion = context;
    if (strncasecmp(word, completion->prefix, strlen(completion->prefix)) == 0) {
        completion->offer(completion->context, word);
    }
}

size_t monitor_complete(const Monitor *monitor, const char *line,
                        void (*offer)(void *context, const char *word), void *context)
{
    size_t start = strlen(line);
    while (start > 0 && is_name_character(line[start - 1])) {
        start--;
    }
    Completion completion = {line + start, offer, context};
    if (start > strspn(line, " \t") && !at_keyword(line, "help")) {
        name_offer_all(monitor->machine, offer_if_fitting, &completion);
        return start;
    }
    const MonitorCommand *command;
    for (size_t i = 0; (command = command_at(monitor, i)) != NULL; i++) {
        offer_if_fitting(&completion, command->name);
    }
    return start;
}

bool take_last_count(const Monitor *monitor, const char *text, uint64_t *count, Error *error)
{
    return (*text == '\0' || expression_count(monitor->machine, &text, count, error)) &&
           expect_end(text, error);
}

char *take_last_word(const char *text, const char *what, Error *error)
{
    skip_blanks(&text);
    if (*text == '\0') {
        error_set(error, "%s is missing", what);
        return NULL;
    }
    if (*text != '"' && *text != '\'') {
        return copy_string(text);
    }
    char *word = take_word(&text);
    if (!expect_end(text, error)) {
        free(word);
        return NULL;
    }
    return word;
}
