#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "asm/link/link.h"
#include "mem/text_builder.h"

void link_problem(Link *link, const char *format, ...)
{
    char line[1024];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(line, sizeof line, format, arguments);
    va_end(arguments);
    text_printf(&link->problems, "%s\n", line);
    link->problem_count++;
}

static void copy_symbols(Link *link, size_t index)
{
    const Module *module = &link->modules[index];
    for (size_t i = 0; i < module->symbols.count; i++) {
        Symbol symbol = module->symbols.items[i];
        if (symbol.section == NO_SECTION ||
            module->sections.items[symbol.section].kind != SECTION_EXTERNAL) {
            const Placement placement = link_placement(link, index, symbol.section);
            symbol.name = copy_string(symbol.name);
            symbol.section = placement.section;
            symbol.value += placement.shift;
            ARRAY_APPEND(&link->program.symbols, symbol);
        }
    }
}

static void copy_source(Link *link, size_t index)
{
    const Module *module = &link->modules[index];
    for (size_t i = 0; i < module->lines.count; i++) {
        SourceLine line = module->lines.items[i];
        const Placement placement = link_placement(link, index, line.section);
        line.section = placement.section;
        line.address += placement.shift;
        line.file += (uint32_t)link->program.files.count;
        ARRAY_APPEND(&link->program.lines, line);
    }
    for (size_t i = 0; i < module->files.count; i++) {
        const SourceFile *file = &module->files.items[i];
        ARRAY_APPEND(
            &link->program.files,
            (SourceFile){copy_string(file->path), file->text ? copy_string(file->text) : NULL});
    }
}

static void copy_usings(Link *link, size_t index)
{
    const Module *module = &link->modules[index];
    for (size_t i = 0; i < module->usings.count; i++) {
        Using using = module->usings.items[i];
        const Placement code = link_placement(link, index, using.section);
        const Placement base = link_placement(link, index, using.base_section);
        using.section = code.section;
        using.address += code.shift;
        using.base_section = base.section;
        using.base += base.shift;
        ARRAY_APPEND(&link->program.usings, using);
    }
}

static void choose_entry(Link *link)
{
    Module *program = &link->program;
    for (size_t i = 0; i < link->count; i++) {
        const Module *module = &link->modules[i];
        if (module->entry_section != NO_SECTION) {
            const Placement placement = link->placements[i][module->entry_section];
            program->entry_section = placement.section;
            program->entry = module->entry + placement.shift;
            return;
        }
    }
    program->entry = module_entry(program);
    /* A partial link leaves the choice to the modules that will join it. */
    program->entry_section =
        link->options.keep_unresolved ? NO_SECTION : module_first_code(program);
}

static void join(Link *link)
{
    for (size_t i = 0; i < link->count; i++) {
        link_relocate(link, i);
        copy_symbols(link, i);
        copy_source(link, i);
        copy_usings(link, i);
        bytes_append(&link->program.punched, link->modules[i].punched.items,
                     link->modules[i].punched.count);
        link->program.is_fixed |= link->modules[i].is_fixed;
    }
    choose_entry(link);
}

static void run_stages(Link *link)
{
    link_place_sections(link);
    if (link->problem_count > 0) {
        return;
    }
    link_collect_definitions(link);
    link_place_commons(link);
    link_resolve_externals(link);
    if (link->problem_count == 0) {
        join(link);
    }
    if (link->problem_count == 0 && link->options.map != NULL) {
        link_print_map(link, link->options.map);
    }
}

bool link_modules(const Module *modules, size_t count, const LinkOptions *options, Module *program,
                  char **problems)
{
    Link link = {.modules = modules,
                 .count = count,
                 .options = options != NULL ? *options : (LinkOptions){0},
                 .placements = allocate(count, sizeof(Placement *)),
                 .program = module_new(modules[0].name, modules[0].code_page)};
    for (size_t i = 0; i < count; i++) {
        link.placements[i] = allocate(modules[i].sections.count, sizeof(Placement));
    }
    run_stages(&link);
    for (size_t i = 0; i < count; i++) {
        free(link.placements[i]);
    }
    free(link.placements);
    free(link.definitions.items);
    free(link.owners.items);
    if (link.problem_count > 0) {
        module_free(&link.program);
        link.problems.items[link.problems.count - 1] = '\0';
    }
    *program = link.program;
    *problems = (char *)link.problems.items;
    return link.problem_count == 0;
}
