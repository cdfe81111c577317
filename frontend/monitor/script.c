#include "frontend/monitor/script.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "mem/host_file.h"

void script_add_file(Script *script, const char *path)
{
    ARRAY_APPEND(&script->parts, (ScriptPart){.text = path, .is_path = true});
}

static bool take_command(void *setting, const char *value, Error *error __attribute__((unused)))
{
    Script *script = setting;
    ARRAY_APPEND(&script->parts, (ScriptPart){.text = value});
    return true;
}

static bool take_file(void *setting, const char *value, Error *error __attribute__((unused)))
{
    script_add_file(setting, value);
    return true;
}

OptionGroup script_option_group(Script *script)
{
    static const Option OPTIONS[] = {
        {"execute", 'e', "COMMAND", "do a monitor command", take_command, 0},
        {"script", 'x', "SCRIPT", "do the commands in a file", take_file, 0},
    };
    return (OptionGroup){"Commands", OPTIONS, COUNT_OF(OPTIONS), script};
}

bool script_reads_standard_input(const Script *script)
{
    for (size_t i = 0; i < script->parts.count; i++) {
        if (script->parts.items[i].is_path && host_file_is_standard(script->parts.items[i].text)) {
            return true;
        }
    }
    return false;
}

bool script_open(Script *script, MachineOptions *options, Error *error)
{
    for (size_t i = 0; i < script->parts.count; i++) {
        ScriptPart *part = &script->parts.items[i];
        if (!part->is_path) {
            continue;
        }
        part->reader = text_reader_open(part->text, options->program.code_page, error);
        if (part->reader == NULL) {
            return false;
        }
        ARRAY_APPEND(&options->scripts, part->text);
    }
    return true;
}

TextResult script_next(Script *script, TextLine *line, Error *error)
{
    for (; script->next < script->parts.count; script->next++) {
        const ScriptPart *part = &script->parts.items[script->next];
        if (!part->is_path) {
            *line = (TextLine){.text = part->text, .length = strlen(part->text)};
            script->next++;
            return TEXT_LINE;
        }
        const TextResult result = text_reader_next(part->reader, line, error);
        if (result != TEXT_END) {
            return result;
        }
    }
    return TEXT_END;
}

void script_free(Script *script)
{
    for (size_t i = 0; i < script->parts.count; i++) {
        text_reader_close(script->parts.items[i].reader);
    }
    free(script->parts.items);
}

ExitStatus script_complain(const TextLine *line, CommandResult result, const char *message)
{
    Error placed;
    if (line->file != NULL) {
        error_set(&placed, "%s:%u: %s", line->file, line->number, message);
    } else {
        error_set(&placed, "u90: %s", message);
    }
    fflush(stdout);
    fprintf(stderr, "%s\n", placed.message);
    return result == COMMAND_FALSE ? STATUS_FAILED : STATUS_BAD_INPUT;
}
