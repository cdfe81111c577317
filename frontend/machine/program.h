/* A program, from the files that name it to what it puts in storage. */
#pragma once

#include "asm/module.h"
#include "asm/module_index.h"
#include "cpu/psw.h"
#include "frontend/machine/runtime.h"
#include "frontend/options/options.h"

/* Zero is the default of each. */
typedef struct {
    Words paths;
    const Module *built_in; /* one of the ROMs, which is the program if there are no paths */
    Words include_folders;
    bool bare;
    bool is_image; /* a flat one, for `load_address` */
    uint32_t load_address;
    Runtime runtime; /* if none is named, the program may call for one */
    bool code_page_given;
    CodePage code_page;
    Mode mode;
    bool ignore_exceptions;
    bool unaligned; /* as the machine that it is for */
} ProgramOptions;

static inline bool program_is_named(const ProgramOptions *options)
{
    return options->paths.count > 0 || options->built_in != NULL;
}

typedef struct {
    Module module; /* linked, at the addresses of its listing */
    ModuleIndex *index;
    bool supervised;
    Runtime runtime;
} Program;

/* No program: an empty module, whose index knows nothing. */
Program program_none(CodePage code_page);
/* Reads, assembles and links. The assembler's and the linker's messages go to standard error. */
bool program_build(Program *program, const ProgramOptions *options, Error *error);
void program_free(Program *program);

typedef struct {
    Module module; /* its sections alone, at absolute addresses; the caller frees it */
    uint64_t psw;  /* that starts it */
} StorageImage;

/* The program, and the supervisor if it has one. With a `storage_size` of STORAGE_LARGEST it suits
 * any machine that it fits in. */
bool program_image(const Program *program, const ProgramOptions *options, uint32_t storage_size,
                   StorageImage *image, Error *error);
