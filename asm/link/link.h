/* What the linker's own files share. */
#pragma once

#include "asm/link/linker.h"

/* Where an input section went. For an external, where its definition is. */
typedef struct {
    int32_t section; /* of the program; NO_SECTION if it is absolute */
    int32_t shift;   /* added to every address in it */
} Placement;

/* A name that other modules may refer to. */
typedef struct {
    const char *name;
    size_t module;
    int32_t section; /* of that module */
    uint32_t value;
    bool is_section;
} Definition;

typedef ARRAY(Definition) Definitions;

typedef struct {
    const Module *modules;
    size_t count;
    LinkOptions options;
    Placement **placements;  /* by module, then section */
    Definitions definitions; /* sorted by name */
    Module program;
    ARRAY(size_t) owners; /* the module that each section of the program came from */
    uint32_t end;         /* of all that is placed */
    ByteArray problems;
    size_t problem_count;
} Link;

void link_problem(Link *link, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* NO_SECTION stays where it is. */
static inline Placement link_placement(const Link *link, size_t module, int32_t section)
{
    return section == NO_SECTION ? (Placement){NO_SECTION, 0} : link->placements[module][section];
}

/* Adds a copy of the module's section to the program, `shift` bytes further on. */
void link_add_section(Link *link, size_t module, int32_t section, int32_t shift);

/* The stages, in order. */
void link_place_sections(Link *link);
void link_collect_definitions(Link *link);
void link_place_commons(Link *link);
void link_resolve_externals(Link *link);
void link_relocate(Link *link, size_t module);
void link_print_map(const Link *link, FILE *stream);

/* Every section of a kind, as definitions, sorted. */
Definitions link_sections_by_name(const Link *link, SectionKind kind);
void link_sort_definitions(Definitions *definitions);
const Definition *link_find_definition(const Link *link, const char *name);
