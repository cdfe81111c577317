#include "tests/objects/helpers.h"

#include <stdlib.h>

#include "asm/assembler.h"
#include "asm/link/linker.h"
#include "asm/object/object.h"

const char VARIED_SOURCE[] = "MAIN     START X'1000'\n"
                             "         ENTRY TOTAL\n"
                             "         EXTRN DATA\n"
                             "BEGIN    BALR  12,0\n"
                             "         USING *,12\n"
                             "LOOP     AP    TOTAL,RATE\n"
                             "         BCT   3,LOOP\n"
                             "         BR    14\n"
                             "TOTAL    DC    PL4'-12'\n"
                             "RATE     DC    PL2'5'\n"
                             "TABLE    DS    3F\n"
                             "LINKS    DC    V(SUB),A(DATA-4),A(FIELD),A(SECOND+2)\n"
                             "         DC    A(DATA-LOOP),Y(LOOP),X'80',AL3(TOTAL)\n"
                             "CHAIN    CCW   1,TITLE,0,9\n"
                             "SECOND   CSECT\n"
                             "TITLE    DC    C'IT''S DONE'\n"
                             "SHARED   COM\n"
                             "         DS    F\n"
                             "FIELD    DS    F\n"
                             "RECORD   DSECT\n"
                             "KEY      DS    CL6\n"
                             "SIZE     EQU   80\n"
                             "         END   BEGIN\n";

const char PARTNER_SOURCE[] = "SUB      START 0\n"
                              "         ENTRY DATA\n"
                              "         BR    14\n"
                              "DATA     DC    A(LAST),A(DATA)\n"
                              "SHARED   COM\n"
                              "         DS    9F\n"
                              "LAST     DS    F\n"
                              "         END\n";

Module assembled(const char *name, const char *source)
{
    Assembly assembly = assemble_text(name, source, strlen(source), &(AssemblerOptions){0});
    for (size_t i = 0; i < assembly.diagnostics.list.count; i++) {
        const Diagnostic *next = &assembly.diagnostics.list.items[i];
        ck_assert_msg(next->severity != SEVERITY_ERROR, "%s", next->report);
    }
    const Module module = assembly.module;
    assembly.module = (Module){0};
    assembly_free(&assembly);
    return module;
}

Module linked(const Module *modules, size_t count)
{
    Module program;
    char *problems;
    const bool is_linked = link_modules(modules, count, NULL, &program, &problems);
    ck_assert_msg(is_linked, "%s", problems);
    return program;
}

Module linked_sources(const char *const *sources)
{
    Modules modules = {0};
    for (size_t i = 0; sources[i] != NULL; i++) {
        ARRAY_APPEND(&modules, assembled((char[]){(char)('a' + i), '\0'}, sources[i]));
    }
    const Module program = linked(modules.items, modules.count);
    modules_free(&modules);
    return program;
}

Module read_object(const ByteArray *file)
{
    Modules modules = {0};
    Error error = {""};
    ck_assert(object_is_recognised(file->items, file->count));
    const bool is_read =
        object_read("f", file->items, file->count, CODE_PAGE_UNIVAC, &modules, &error);
    ck_assert_msg(is_read, "%s", error.message);
    ck_assert_uint_eq(modules.count, 1);
    const Module module = modules.items[0];
    free(modules.items);
    return module;
}

uint32_t word_at(const Module *program, uint32_t address)
{
    for (size_t i = 0; i < program->sections.count; i++) {
        const Section *section = &program->sections.items[i];
        if (section->kind == SECTION_CONTROL && section_holds(section, address, 4)) {
            return section_load(section, address, 4);
        }
    }
    ck_abort_msg("no section holds %06X", address);
}

void assert_same_image(const Module *actual, const Module *expected)
{
    const Extent extent = module_extent(expected, false);
    ck_assert_uint_eq(module_extent(actual, false).address, extent.address);
    ck_assert_uint_eq(module_extent(actual, false).length, extent.length);
    uint8_t *actual_image = module_image(actual);
    uint8_t *expected_image = module_image(expected);
    uint32_t same = 0;
    while (same < extent.length && actual_image[same] == expected_image[same]) {
        same++;
    }
    ck_assert_msg(same == extent.length, "they differ at %06X", extent.address + same);
    free(actual_image);
    free(expected_image);
}
