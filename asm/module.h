/* A module: what the assembler makes, the object formats hold and the linker joins. A linked
 * program is a module too, with no externals left.
 *
 * Addresses are those of the listing, not offsets into a section. A module owns all that it
 * points to, each piece from the heap. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "mem/allocate.h"
#include "mem/ebcdic.h"

typedef enum {
    SECTION_CONTROL,
    SECTION_COMMON,
    SECTION_DUMMY,    /* it gives its symbols a home, and is never loaded */
    SECTION_EXTERNAL, /* a name that another module must define; address and length are 0 */
} SectionKind;

enum {
    NO_SECTION = -1
};

typedef struct {
    uint32_t address, length;
} Extent;

typedef struct {
    char *name; /* empty for an unnamed section or blank common */
    SectionKind kind;
    uint32_t address, length;
    uint8_t
        *bytes; /* `length` of them, zero where nothing was assembled; NULL if there is no text */
    ARRAY(Extent) text; /* where something was, in rising order */
} Section;

typedef struct {
    char *name;
    int32_t section; /* NO_SECTION if it is absolute */
    uint32_t value;
    uint32_t length; /* the length attribute */
    uint32_t count;  /* how many such items its DC or DS holds; otherwise 1 */
    char
        type; /* the type letter of its DC or DS; I an instruction, W a CCW, J a section, U other */
    bool is_entry; /* other modules may refer to it */
} Symbol;

/* An address constant. It holds its value as assembled; when `target` moves or is resolved, the
 * same distance is added or subtracted. */
typedef struct {
    int32_t section, target;
    uint32_t address;
    uint8_t length; /* 1 to 4 */
    bool subtract;
} Relocation;

typedef struct {
    char *path;
    char *text; /* UTF-8, each line ended by a newline; NULL if it is not to hand */
} SourceFile;

/* Where a statement's bytes came from. A procedure's statements have the line of the outermost
 * call. */
typedef struct {
    int32_t section;
    uint32_t address, length;
    uint32_t file, line; /* an index into `files`; the first line is 1 */
    bool is_instruction;
} SourceLine;

typedef struct {
    char *name; /* the file that it came from, for messages */
    CodePage code_page;
    ARRAY(Section) sections;
    ARRAY(Symbol) symbols;
    ARRAY(Relocation) relocations;
    ARRAY(SourceFile) files;
    ARRAY(SourceLine) lines;
    ByteArray punched;     /* 80-byte cards from PUNCH and REPRO, which go in front of a deck */
    int32_t entry_section; /* NO_SECTION if END named no entry */
    uint32_t entry;
} Module;

/* An empty module. */
Module module_new(const char *name, CodePage code_page);
void module_free(Module *module);
