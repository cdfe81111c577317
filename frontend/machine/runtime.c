#include "frontend/machine/runtime.h"

#include <stdlib.h>
#include <string.h>

#include "devices/media/ckd.h"
#include "devices/media/tape.h"
#include "frontend/machine/program_file.h"
#include "frontend/machine/xpl_program.h"
#include "frontend/options/options.h"
#include "roms/roms.h"

/* Of the option's values, and of the ROMs. */
static const char *const NAMES[] = {[RUNTIME_XPL] = "xpl", [RUNTIME_SPITBOL] = "spitbol"};

/* The codes are those in the ROMs. */
static const struct {
    Runtime runtime;
    uint32_t code;
    const char *cause;
} ABENDS[] = {
    {RUNTIME_XPL, 1, ": the XPL program called EXIT"},
    {RUNTIME_XPL, 2, ": the XPL monitor has no such service, input or output"},
    {RUNTIME_XPL, 3, ": the XPL program reads input 2; give it --library FILE (XCOM's is XPLLIBR)"},
    {RUNTIME_XPL, 4, ": the XPL program read on past the end of an input"},
    {RUNTIME_XPL, 5, ": the XPL program asked for a file's record that is not there"},
    {RUNTIME_XPL, 6, ": a tape block is too long for a string, or a record for a track"},
    {RUNTIME_SPITBOL, 1, ": SPITBOL gave up, at &ABEND or at an exception that it did not expect"},
    {RUNTIME_SPITBOL, 2, ": SPITBOL has too little storage; --storage gives more"},
};

bool option_take_runtime(void *setting, const char *value, Error *error)
{
    size_t choice = 0;
    const bool known =
        option_choose(value, NAMES + RUNTIME_XPL, COUNT_OF(NAMES) - RUNTIME_XPL, &choice, error);
    *(Runtime *)setting = (Runtime)(RUNTIME_XPL + choice);
    return known;
}

bool runtime_of_file(const char *path, Runtime *runtime, Error *error)
{
    ImageFile file;
    TapeFormat format;
    if (!image_file_peek(&file, path)) {
        return true;
    }
    const bool is_xpl = xpl_program_recognise(&file);
    const bool is_medium = !is_xpl && (ckd_recognise(&file) || tape_recognise(&file, &format));
    image_file_close(&file);
    if (is_medium) {
        return error_set(error,
                         "%s: it is a tape or disc, not a program; attach it and use --ipl, or "
                         "take a program off it with 'u90 media extract'",
                         path);
    }
    if (is_xpl && *runtime == RUNTIME_SPITBOL) {
        return error_set(error, "%s: it is an XPL program; try --runtime xpl", path);
    }
    *runtime = is_xpl ? RUNTIME_XPL : *runtime;
    return true;
}

static bool has_entry(const Modules *modules, const char *name)
{
    for (size_t i = 0; i < modules->count; i++) {
        const Module *module = &modules->items[i];
        for (size_t s = 0; s < module->symbols.count; s++) {
            if (module->symbols.items[s].is_entry &&
                strcmp(module->symbols.items[s].name, name) == 0) {
                return true;
            }
        }
    }
    return false;
}

bool runtime_remove_osint(Modules *modules)
{
    return modules->count > 1 && has_entry(modules, "SYSSTART") && modules_remove(modules, "OSINT");
}

bool runtime_link(Runtime runtime, const Modules *modules, Module *program)
{
    Module system = *rom_module(NAMES[runtime]);
    system.code_page = modules->items[0].code_page;
    Modules borrowed = {0};
    ARRAY_APPEND(&borrowed, system);
    for (size_t i = 0; i < modules->count; i++) {
        ARRAY_APPEND(&borrowed, modules->items[i]);
    }
    /* A deck that SPITBOL writes has a section at the top of the storage in which it was made. */
    const bool linked = program_link(&borrowed, &(LinkOptions){.pack = true}, program);
    free(borrowed.items);
    if (linked) {
        free(program->name);
        program->name = copy_string(modules->items[0].name);
    }
    return linked;
}

const char *runtime_abend_cause(Runtime runtime, uint32_t code)
{
    for (size_t i = 0; i < COUNT_OF(ABENDS); i++) {
        if (ABENDS[i].runtime == runtime && ABENDS[i].code == code) {
            return ABENDS[i].cause;
        }
    }
    return "";
}
