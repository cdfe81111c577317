/* The run-time systems of vintage binaries. Each is a program in roms/, which is linked in front
 * of the binary and takes the place of the operating system that it was made for. */
#pragma once

#include "asm/module.h"
#include "mem/error.h"

typedef enum {
    RUNTIME_NONE,
    RUNTIME_XPL,
    RUNTIME_SPITBOL,
} Runtime;

/* The `take` of --runtime, for a Runtime. */
bool option_take_runtime(void *setting, const char *value, Error *error);

/* Sets `runtime` if the file's first bytes call for one. False if they call for another than was
 * named, or are those of a tape or disc. */
bool runtime_of_file(const char *path, Runtime *runtime, Error *error);
/* Drops SPITBOL's own interface to OS/360. False if these modules are not SPITBOL with that. */
bool runtime_remove_osint(Modules *modules);

/* Links the modules behind their run-time system. The linker's messages go to standard error. */
bool runtime_link(Runtime runtime, const Modules *modules, Module *program);

/* What a run-time system's ABEND means, to follow its description; empty if it is not one. */
const char *runtime_abend_cause(Runtime runtime, uint32_t code);
