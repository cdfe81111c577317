/* The command line of one command: its options as tables, which also give its --help.
 *
 *     static bool take_output(void *settings, const char *value, Error *error) { ... }
 *     static const Option OPTIONS[] = {
 *         {"output", 'o', "FILE", "write the object to FILE", take_output, 0},
 *         {"strict", 0, NULL, "accept the OS/4 language alone", OPTION_FLAG(Settings, strict)},
 *     };
 *     const OptionGroup group = {"Options", OPTIONS, COUNT_OF(OPTIONS), &settings};
 *     int status;
 *     if (!options_parse(&USAGE, &group, 1, argc, argv, &operands, &status)) { return status; }
 *
 * Options and operands mix in any order. A value follows as the next word, after `=`, or directly
 * behind a letter. `--` ends the options, and `-` is an operand. Values point into argv. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "frontend/options/exit_status.h"
#include "mem/allocate.h"
#include "mem/error.h"

typedef ARRAY(const char *) Words;

typedef struct {
    const char *name;  /* without its dashes */
    char letter;       /* or 0 */
    const char *value; /* what the help calls its value; NULL if it takes none */
    const char *help;
    /* Is given the group's settings plus `offset`. An error need not name the option. */
    bool (*take)(void *setting, const char *value, Error *error);
    size_t offset;
} Option;

bool option_take_flag(void *setting, const char *value, Error *error);      /* bool */
bool option_take_text(void *setting, const char *value, Error *error);      /* const char * */
bool option_take_word(void *setting, const char *value, Error *error);      /* Words; it repeats */
bool option_take_count(void *setting, const char *value, Error *error);     /* uint64_t, decimal */
bool option_take_address(void *setting, const char *value, Error *error);   /* uint32_t, hex */
bool option_take_code_page(void *setting, const char *value, Error *error); /* CodePage */

/* The last two fields of an Option that sets one field of its group's settings. */
#define OPTION_FLAG(Settings, field) option_take_flag, offsetof(Settings, field)
#define OPTION_TEXT(Settings, field) option_take_text, offsetof(Settings, field)
#define OPTION_WORDS(Settings, field) option_take_word, offsetof(Settings, field)
#define OPTION_COUNT(Settings, field) option_take_count, offsetof(Settings, field)
#define OPTION_ADDRESS(Settings, field) option_take_address, offsetof(Settings, field)
#define OPTION_CODE_PAGE(Settings, field) option_take_code_page, offsetof(Settings, field)

/* Which of `names` the value is, in either case. The error lists them. */
bool option_choose(const char *value, const char *const *names, size_t count, size_t *choice,
                   Error *error);

typedef struct {
    const char *heading;
    const Option *options;
    size_t count;
    void *settings;
} OptionGroup;

typedef struct {
    const char *command;  /* "run", "media list" */
    const char *operands; /* "PROGRAM..." */
    const char *about;    /* before the options; whole lines */
    const char *notes;    /* after them; may be NULL */
} Usage;

/* False if the command is over, with `status`: the help or a complaint has been printed. The caller
 * frees `operands->items` either way. */
bool options_parse(const Usage *usage, const OptionGroup *groups, size_t group_count, int argc,
                   char **argv, Words *operands, int *status);

/* These print on standard error and give STATUS_BAD_INPUT. The first also points to --help. */
int usage_error(const Usage *usage, const char *format, ...) __attribute__((format(printf, 2, 3)));
int report_error(const Error *error);
