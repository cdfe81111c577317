/* The commands that -e and -x give, in the order of the command line. */
#pragma once

#include "frontend/monitor/monitor.h"
#include "frontend/options/options.h"
#include "mem/host_text.h"

typedef struct {
    const char *text;
    bool is_path;
    TextReader *reader; /* of a path, once it is open */
} ScriptPart;

/* Zero is an empty one. */
typedef struct {
    ARRAY(ScriptPart) parts;
    size_t next;
} Script;

OptionGroup script_option_group(Script *script);
void script_add_file(Script *script, const char *path);
bool script_reads_standard_input(const Script *script);

/* Opens its files, and names them in the options, so that no output overwrites one. */
bool script_open(Script *script, MachineOptions *options, Error *error);
/* A line from -e has a NULL `file`. */
TextResult script_next(Script *script, TextLine *line, Error *error);
/* Tells on standard error why a line failed, and gives the exit status for that. */
ExitStatus script_complain(const TextLine *line, CommandResult result, const char *message);
void script_free(Script *script);
