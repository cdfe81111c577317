/* ELF32 for S/390, big-endian, through libelf.
 *
 * The standard parts are for other tools, and all that there is of a file that those tools made.
 * Our own files add a note, with the format's version and the code page, and a section that
 * describes the module exactly (module_record.h). */
#pragma once

#include "asm/module.h"
#include "mem/error.h"

#define ELF_NOTE_OWNER "u90"
#define ELF_NOTE_SECTION ".note.u90"
#define ELF_RECORD_SECTION ".u90.module"
#define ELF_BLANK_COMMON "$COMMON"

enum {
    ELF_FORMAT_VERSION = 1,
    ELF_NAME_LIMIT = 1024,
    ELF_NOTE_DATA_SIZE = 8, /* a word for the version, and one for the code page */
};

bool elf_file_is_recognised(const uint8_t *bytes, size_t length);
bool elf_file_read(const char *name, const uint8_t *bytes, size_t length, CodePage code_page,
                   Module *module, Error *error);
/* Sets `file`, for the caller to free. */
bool elf_file_write(const Module *module, ByteArray *file, Error *error);
