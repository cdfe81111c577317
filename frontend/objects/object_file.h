/* What `u90 asm` and `u90 link` write, in each format. Problems go to standard error. */
#pragma once

#include "asm/module.h"
#include "mem/error.h"

typedef enum {
    OBJECT_ELF,
    OBJECT_DECK,
    OBJECT_IPL,
    OBJECT_BIN,
} ObjectFormat;

/* The `take` of a -f option, for an ObjectFormat. */
bool option_take_object_format(void *setting, const char *value, Error *error);
/* "elf", "deck", "ipl" or "bin", which is also the usual extension. */
const char *object_format_name(ObjectFormat format);

/* Whether its source lines show an instruction that the supervisor would refuse. */
bool program_is_privileged(const Module *program);

/* Whole or not at all. A self-loading deck or a flat image is linked first. */
bool object_file_write(const char *path, const Module *module, ObjectFormat format);
