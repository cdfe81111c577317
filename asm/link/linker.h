/* The linker: any number of modules in, one out.
 *
 * Sections are taken module by module. Each keeps the addresses of its listing if they lie beyond
 * all that is placed so far, as the first module's always do, and otherwise moves up behind that by
 * whole double words. Common blocks of one name become one, behind all the code. The entry is the
 * first that any module names, or else the start of the first. Names match exactly, or failing that
 * in the other case. The result keeps its symbols, lines and relocations, and can be linked again.
 */
#pragma once

#include <stdio.h>

#include "asm/module.h"

typedef struct {
    bool keep_unresolved; /* leave them as externals, for a later link */
    FILE *map;            /* or NULL */
    bool pack;            /* move sections down too, so that no gaps are left */
} LinkOptions;

/* `count` is at least 1, and `options` may be NULL. The modules are only read, so shallow copies
 * will do. On failure there is no program, and `problems` is a string to free, with a line for each
 * and no newline behind the last. */
bool link_modules(const Module *modules, size_t count, const LinkOptions *options, Module *program,
                  char **problems);
