#include "frontend/objects/object_file.h"

#include <stdlib.h>
#include <string.h>

#include "asm/object/boot_deck.h"
#include "asm/object/elf_file.h"
#include "asm/object/object_deck.h"
#include "cpu/instruction.h"
#include "cpu/low_storage.h"
#include "frontend/machine/program.h"
#include "frontend/machine/program_file.h"
#include "frontend/options/options.h"
#include "mem/host_file.h"
#include "mem/storage.h"
#include "roms/roms.h"

static const char *const FORMAT_NAMES[] = {
    [OBJECT_ELF] = "elf", [OBJECT_DECK] = "deck", [OBJECT_IPL] = "ipl", [OBJECT_BIN] = "bin"};

bool option_take_object_format(void *setting, const char *value, Error *error)
{
    size_t choice;
    if (!option_choose(value, FORMAT_NAMES, COUNT_OF(FORMAT_NAMES), &choice, error)) {
        return false;
    }
    *(ObjectFormat *)setting = (ObjectFormat)choice;
    return true;
}

const char *object_format_name(ObjectFormat format)
{
    return FORMAT_NAMES[format];
}

/* What a program's instructions have to do with the supervisor. */
typedef struct {
    bool calls, is_privileged;
} Conduct;

/* Gives the instruction's length, or that of a half word if there is none. */
static unsigned note_instruction(Conduct *conduct, const Section *section, uint32_t address)
{
    const uint8_t opcode =
        section_holds(section, address, 1) ? section_load(section, address, 1) : 0;
    const Instruction *instruction = instruction_by_opcode(opcode, MODE_NATIVE);
    if (instruction == NULL) {
        return 2;
    }
    conduct->calls |= instruction->operation == OP_SVC;
    conduct->is_privileged |=
        (instruction->flags & IS_PRIVILEGED) && instruction->operation != OP_HPR;
    return instruction_length(opcode);
}

static Conduct conduct_of_lines(const Module *program)
{
    Conduct conduct = {0};
    for (size_t i = 0; i < program->lines.count; i++) {
        const SourceLine *line = &program->lines.items[i];
        if (line->is_instruction && line->section != NO_SECTION) {
            note_instruction(&conduct, &program->sections.items[line->section], line->address);
        }
    }
    return conduct;
}

bool program_is_privileged(const Module *program)
{
    return conduct_of_lines(program).is_privileged;
}

/* A deck has no lines, so the rest of the entry's section is then read as though it were code. */
static void guess_from_entry(Conduct *conduct, const Module *program)
{
    const int32_t index =
        program->entry_section != NO_SECTION ? program->entry_section : module_first_code(program);
    for (size_t i = 0; i < program->lines.count; i++) {
        if (program->lines.items[i].section == index) {
            return;
        }
    }
    const Section *section = index != NO_SECTION ? &program->sections.items[index] : NULL;
    for (uint32_t at = module_entry(program); section != NULL && at < section_end(section);) {
        at += note_instruction(conduct, section, at);
    }
}

/* Whether it makes supervisor calls that it cannot be serving itself: a program that did would
 * need privileged instructions, or would fill the fixed low storage with something else than code.
 */
static bool needs_supervisor(const Module *program)
{
    Conduct conduct = conduct_of_lines(program);
    guess_from_entry(&conduct, program);
    return conduct.calls && !conduct.is_privileged &&
           (module_extent(program, false).address >= LOW_STORAGE_END ||
            program->entry < LOW_STORAGE_END);
}

static bool encode_boot_deck(const Module *linked, ByteArray *bytes, Error *error)
{
    const Program program = {.module = *linked, .supervised = needs_supervisor(linked)};
    StorageImage image;
    if (!program_image(&program, &(ProgramOptions){0}, STORAGE_LARGEST, &image, error)) {
        return false;
    }
    const bool is_written =
        boot_deck_write(&image.module, image.psw, rom_module("loader"), bytes, error);
    module_free(&image.module);
    return is_written;
}

static bool encode(const Module *module, ObjectFormat format, ByteArray *bytes, Error *error)
{
    switch (format) {
    case OBJECT_ELF:
        return elf_file_write(module, bytes, error);
    case OBJECT_DECK:
        return object_deck_write(module, bytes, error);
    case OBJECT_IPL:
        return encode_boot_deck(module, bytes, error);
    case OBJECT_BIN:
        break;
    }
    bytes->items = module_image(module);
    bytes->count = module_extent(module, false).length;
    return true;
}

static bool write_as_it_is(const char *path, const Module *module, ObjectFormat format)
{
    ByteArray bytes = {0};
    Error error;
    const bool is_written = encode(module, format, &bytes, &error) &&
                            host_file_write(path, bytes.items, bytes.count, &error);
    free(bytes.items);
    if (!is_written) {
        report_error(&error);
    }
    return is_written;
}

bool object_file_write(const char *path, const Module *module, ObjectFormat format)
{
    if (format == OBJECT_ELF || format == OBJECT_DECK) {
        return write_as_it_is(path, module, format);
    }
    Module only_read = *module;
    Module program;
    if (!program_link(&(Modules){.items = &only_read, .count = 1}, NULL, &program)) {
        return false;
    }
    const bool is_written = write_as_it_is(path, &program, format);
    module_free(&program);
    return is_written;
}
