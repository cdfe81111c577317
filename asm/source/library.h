/* Where procedures and COPY members are looked for: a shelf for each -I folder, then the built-in
 * one. A member is a file, known by its name without the extension, in either case. Nothing is read
 * before it is wanted. */
#pragma once

#include "asm/common/state.h"

typedef struct {
    const char *path;
    const char *built_in_text; /* NULL for a file */
    InputFile *file;           /* once it has been read */
    bool has_been_searched;    /* for the procedures that it defines */
} Member;

typedef struct {
    const char *folder; /* NULL for the built-in shelf */
    bool is_open;
    ARRAY(Member *) members; /* in the order of their names */
    size_t members_searched;
    NameTable member_names;
    NameTable procedures; /* the expander's: what the searched members define */
} Shelf;

/* `source_path` is NULL if the source has no folder. */
void library_open(Assembler *as, const char *source_path);
void library_close(Assembler *as);

/* In the order of search; NULL after the last. */
Shelf *library_shelf(Assembler *as, size_t index);
/* NULL if it cannot be read. */
InputFile *library_read(Assembler *as, Member *member, Error *error);
/* Whether it is small enough to be read on the chance that it defines a procedure. */
bool library_member_is_small(const Member *member);

/* COPY also looks beside the source, before the built-in shelf. */
InputFile *library_copy_member(Assembler *as, const char *name, Error *error);
