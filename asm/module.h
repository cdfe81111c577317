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
    NO_SECTION = -1,
    DOUBLE_WORD = 8, /* bytes; sections move by multiples of it */
};

static inline uint32_t next_double_word(uint32_t address)
{
    return (address + DOUBLE_WORD - 1) & -(uint32_t)DOUBLE_WORD;
}

typedef struct {
    uint32_t address, length;
} Extent;

typedef struct {
    char *name; /* empty for an unnamed section or blank common */
    SectionKind kind;
    uint32_t address, length;
    uint8_t *bytes;     /* `length` of them, zero where nothing was assembled; NULL if no text */
    ARRAY(Extent) text; /* where something was, in rising order */
    uint32_t alignment; /* it moves by multiples of this, if that is more than a double word */
    bool is_weak;       /* an external that is zero if no module defines it */
} Section;

typedef struct {
    char *name;
    int32_t section; /* NO_SECTION if it is absolute */
    uint32_t value;
    uint32_t length; /* the length attribute */
    uint32_t count;  /* how many such items its DC or DS holds; otherwise 1 */
    char type;       /* that of its DC or DS; I an instruction, W a CCW, J a section, U other */
    bool is_entry;   /* other modules may refer to it */
} Symbol;

/* An address constant. It holds its value as assembled; when `target` moves or is resolved, the
 * same distance is added or subtracted. */
typedef struct {
    int32_t section, target;
    uint32_t address;
    uint8_t length; /* 1 to 4 */
    bool subtract;
    bool is_displacement; /* only the low 12 bits of the half word; from GNU objects */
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

/* A base register, and the stretch of one section over which a USING held. */
typedef struct {
    int32_t section;
    uint32_t address, length;
    uint8_t base_register;
    int32_t base_section; /* NO_SECTION if the base is absolute */
    uint32_t base;
} Using;

typedef struct {
    char *name; /* the file that it came from, for messages */
    CodePage code_page;
    ARRAY(Section) sections;
    ARRAY(Symbol) symbols;
    ARRAY(Relocation) relocations;
    ARRAY(SourceFile) files;
    ARRAY(SourceLine) lines;
    ARRAY(Using) usings;
    ByteArray punched;     /* 80-byte cards from PUNCH and REPRO, which go in front of a deck */
    int32_t entry_section; /* NO_SECTION if END named no entry */
    uint32_t entry;
    bool is_fixed; /* its relocations are not known, so it cannot be moved */
} Module;

typedef ARRAY(Module) Modules;

enum {
    MODULE_ADDRESS_LIMIT = 1 << 24
};

/* An empty module. */
Module module_new(const char *name, CodePage code_page);
void module_free(Module *module);
void modules_free(Modules *modules);
/* Drops the first module that has a control section of that name, in either case, if there is one.
 */
bool modules_remove(Modules *modules, const char *section_name);

/* A flat image as a fixed module of one section, entered at its first byte. */
Module module_from_image(const char *name, CodePage code_page, const uint8_t *bytes, size_t length,
                         uint32_t address);

/* Whether it takes up storage. */
static inline bool section_is_loaded(const Section *section)
{
    return section->kind == SECTION_CONTROL || section->kind == SECTION_COMMON;
}

static inline uint32_t section_end(const Section *section)
{
    return section->address + section->length;
}

static inline bool section_holds(const Section *section, uint32_t address, uint32_t length)
{
    return address >= section->address &&
           (uint64_t)address + length <= (uint64_t)section->address + section->length;
}

/* Whether its name is one that other modules may refer to. ELF's own, such as .text, are not. */
static inline bool section_is_public(const Section *section)
{
    return section_is_loaded(section) && section->name[0] != '\0' && section->name[0] != '.';
}

/* Whether it is an entry point besides those that the names of sections make. */
bool symbol_is_public(const Module *module, const Symbol *symbol);

/* The bytes that the symbol's DC or DS takes; 0 for any other symbol. */
uint64_t symbol_data_size(const Symbol *symbol);

/* A number of 1 to 4 bytes that the section holds. */
uint32_t section_load(const Section *section, uint32_t address, unsigned length);
void section_store(Section *section, uint32_t address, unsigned length, uint32_t value);

/* Stores bytes that the section holds. After the last, section_tidy_text puts `text` in order. */
void section_put_text(Section *section, uint32_t address, const uint8_t *bytes, uint32_t length);
void section_tidy_text(Section *section);

/* From the lowest address of any control section to the highest; with `commons`, of those too. */
Extent module_extent(const Module *module, bool commons);
/* What lies in module_extent(module, false), zero where nothing was assembled. The caller frees it.
 */
uint8_t *module_image(const Module *module);
/* The first control section that is not empty, or NO_SECTION. */
int32_t module_first_code(const Module *module);
/* The entry that END named, or else the start of that section. */
uint32_t module_entry(const Module *module);

/* By section, address and length, so that those of one constant compare equal. */
int relocation_compare(const void *a, const void *b);
/* A copy in that order, for the caller to free. */
Relocation *module_sorted_relocations(const Module *module);
