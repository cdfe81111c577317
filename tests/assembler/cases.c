#include "tests/assembler/cases.h"

#include <ctype.h>
#include <stdlib.h>

#include "asm/common/syntax.h"

static Assembly assemble_string(const char *source, const AssemblerOptions *options)
{
    return assemble_text("t.asm", source, strlen(source), options);
}

static void check_code(const Case *wanted, const Module *module)
{
    ByteArray got = {0};
    ByteArray expected = {0};
    uint8_t *image = module_image(module);
    for (size_t i = 0; i < module_extent(module, false).length; i++) {
        text_printf(&got, "%02X", image[i]);
    }
    for (const char *next = wanted->code; *next != '\0'; next++) {
        bytes_append(&expected, next, *next != ' ');
    }
    ck_assert_msg(strcmp(text_string(&got), text_string(&expected)) == 0,
                  "%.1000s\ngives %.1000s\n  not %.1000s",
                  wanted->source,
                  text_string(&got),
                  text_string(&expected));
    free(image);
    free(got.items);
    free(expected.items);
}

void check_with(const Case *wanted, const AssemblerOptions *options)
{
    Assembly assembly = assemble_string(wanted->source, options);
    ByteArray flags = {0};
    ByteArray reports = {0};
    for (size_t i = 0; i < assembly.diagnostics.list.count; i++) {
        const Diagnostic *diagnostic = &assembly.diagnostics.list.items[i];
        text_printf(&flags,
                    "%c",
                    diagnostic->severity == SEVERITY_ERROR ? diagnostic->flag
                                                           : tolower(diagnostic->flag));
        text_append(&reports, span_of(diagnostic->report));
    }
    ck_assert_msg(strcmp(text_string(&flags), wanted->flags != NULL ? wanted->flags : "") == 0,
                  "%.1000s\n%s flags \"%.100s\":\n%.2000s",
                  wanted->source,
                  options->strict ? "strictly gives" : "gives",
                  text_string(&flags),
                  text_string(&reports));
    if (wanted->says != NULL) {
        assert_contains(text_string(&reports), wanted->says);
    }
    if (wanted->code != NULL) {
        check_code(wanted, &assembly.module);
    }
    free(flags.items);
    free(reports.items);
    assembly_free(&assembly);
}

void check_case(const Case *wanted, Language language)
{
    const AssemblerOptions strict = {.strict = true};
    if (language != STRICT) {
        check_with(wanted, &(AssemblerOptions){.listing = true});
    }
    if (language == OS4 || language == STRICT) {
        check_with(wanted, &strict);
    } else if (language == EXTENDED) {
        Assembly assembly = assemble_string(wanted->source, &strict);
        ck_assert_msg(assembly.diagnostics.errors > 0, "--strict accepts\n%s", wanted->source);
        assembly_free(&assembly);
    }
}

Assembly assemble_well(const char *source, const AssemblerOptions *options)
{
    const Assembly assembly =
        assemble_string(source, options != NULL ? options : &(AssemblerOptions){0});
    diagnostics_print(&assembly.diagnostics, stderr);
    ck_assert_uint_eq(assembly.diagnostics.errors, 0);
    return assembly;
}

const Symbol *symbol_of(const Module *module, const char *name)
{
    for (size_t i = 0; i < module->symbols.count; i++) {
        if (strcmp(module->symbols.items[i].name, name) == 0) {
            return &module->symbols.items[i];
        }
    }
    ck_abort_msg("there is no symbol %s", name);
    return NULL;
}
