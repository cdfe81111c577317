#include "frontend/machine/sentence.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "mem/utf8.h"

void sentence_add(Sentence *sentence, const char *format, ...)
{
    const size_t used = strlen(sentence->text);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(sentence->text + used, sizeof sentence->text - used, format, arguments);
    va_end(arguments);
}

Sentence sentence_about(const Machine *machine, uint32_t address)
{
    const Module *module = &machine->program.module;
    const SourceLine *line =
        module_line_at(machine->program.index, machine_program_address(machine, address));
    const char *path = line != NULL ? module->files.items[line->file].path : module->name;
    char *name = utf8_printable(path, strlen(path));
    Sentence sentence = {""};
    if (line != NULL) {
        sentence_add(&sentence, "%s:%u: ", name, line->line);
    } else {
        sentence_add(&sentence, "%s: ", *name != '\0' ? name : "u90");
    }
    free(name);
    return sentence;
}

void sentence_add_address(Sentence *sentence, const Machine *machine, uint32_t address)
{
    const uint32_t own = machine_program_address(machine, address);
    const AddressName name = module_address_name(machine->program.index, own);
    sentence_add(sentence, "%06X", own);
    if (name.text[0] != '\0') {
        sentence_add(sentence, " (%s)", name.text);
    }
}
