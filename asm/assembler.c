/* Runs the stages; asm/common/state.h says how they fit together. */
#include "asm/assembler.h"

#include <stdlib.h>

#include "asm/common/report.h"
#include "asm/expander/expander.h"
#include "asm/generator/generator.h"
#include "asm/listing/listing.h"
#include "asm/source/library.h"
#include "asm/source/source.h"
#include "mem/host_file.h"
#include "mem/host_text.h"

static Assembler assembler_open(Assembly *assembly, const char *name,
                                const AssemblerOptions *options)
{
    *assembly = (Assembly){.module = module_new(name, options->code_page)};
    Assembler as = {
        .options = options, .module = &assembly->module, .diagnostics = &assembly->diagnostics};
    operations_define(&as.operations, &as.arena);
    library_open(&as, strcmp(name, host_file_name("-")) != 0 ? name : NULL);
    generator_open(&as);
    if (options->listing) {
        listing_open(&as);
    }
    return as;
}

static void assembler_close(Assembler *as)
{
    listing_close(as);
    generator_close(as);
    library_close(as);
    source_free_files(as);
    name_table_free(&as->operations);
    name_table_free(&as->symbol_table);
    free(as->symbols.items);
    free(as->statements.items);
    arena_free(&as->scratch);
    arena_free(&as->arena);
}

static void assemble_lines(Assembler *as, const Lines *lines, Assembly *assembly)
{
    LineStore kept = {0};
    expand_source(as, lines, &kept);
    generator_finish(as);
    diagnostics_finish(as->diagnostics);
    assembly->listing = as->listing != NULL ? listing_write(as) : NULL;
    for (size_t i = 0; i < kept.count; i++) {
        free(kept.items[i].items);
    }
    free(kept.items);
}

/* Takes over the text, which is NULL if it could not be read. */
static Assembly assemble(const char *name, char *text, const Error *error,
                         const AssemblerOptions *options)
{
    Assembly assembly;
    Assembler as = assembler_open(&assembly, name, options);
    if (text == NULL) {
        file_error(&as, error->message);
    } else {
        InputFile *file = source_add_file(&as, name, text, false);
        source_file_number(&as, file);
        const Lines lines = source_read(&as, file, true);
        assemble_lines(&as, &lines, &assembly);
        free(lines.items);
    }
    assembler_close(&as);
    return assembly;
}

Assembly assemble_file(const char *path, const AssemblerOptions *options)
{
    Error error;
    char *text = host_text_read(path, options->code_page, &error);
    return assemble(host_file_name(path), text, &error, options);
}

Assembly assemble_text(const char *name, const void *bytes, size_t length,
                       const AssemblerOptions *options)
{
    Error error;
    char *text = host_text_decode(name, bytes, length, options->code_page, &error);
    return assemble(name, text, &error, options);
}

void assembly_free(Assembly *assembly)
{
    module_free(&assembly->module);
    diagnostics_free(&assembly->diagnostics);
    free(assembly->listing);
}

/* ---- A lone statement ---- */

/* It is not on a card, so it may be of any length. */
static Line lone_line(Assembler *as, const char *text)
{
    text += strspn(text, " \t");
    const Span word = word_at(text);
    const bool has_operation =
        is_letter(*text) && (*span_end(word) == '\0' || is_one_of(*span_end(word), " \t"));
    const Span name = has_operation ? word : span_of("DC");
    const char *operand = has_operation ? span_end(word) + strspn(span_end(word), " \t") : text;
    const char *end = operand;
    while (*end != '\0' && *end != ' ') {
        end = skip_character(operand, end);
    }
    InputFile *file = source_add_file(as, as->module->name, copy_string(text), false);
    return (Line){.fields = {"", arena_string(&as->arena, name),
                             arena_string(&as->arena, span_between(operand, end))},
                  .operation = name_table_find(&as->operations, name),
                  .file = file,
                  .text = file->text};
}

static bool take_bytes(const Assembly *assembly, ByteArray *bytes, Error *error)
{
    for (size_t i = 0; i < assembly->diagnostics.list.count; i++) {
        const Diagnostic *diagnostic = &assembly->diagnostics.list.items[i];
        if (diagnostic->severity == SEVERITY_ERROR) {
            return error_set(error, "%s", diagnostic->message);
        }
    }
    const Section *section = assembly->module.sections.items;
    if (section == NULL || section->bytes == NULL) {
        return error_set(error, "this is not an instruction or a constant");
    }
    bytes_append(bytes, section->bytes, section->length);
    return true;
}

bool assemble_statement(const char *text, const StatementPlace *place, ByteArray *bytes,
                        Error *error)
{
    if (strlen(text) > TEXT_LENGTH_LIMIT) {
        return error_set(error, "more than %d characters (the text length limit)",
                         TEXT_LENGTH_LIMIT);
    }
    const AssemblerOptions options = {.code_page = place->code_page, .for_9400 = place->for_9400};
    Assembly assembly;
    Assembler as = assembler_open(&assembly, "statement", &options);
    as.place = place;
    Line line = lone_line(&as, text);
    assemble_lines(&as, &(Lines){&line, 1, 1}, &assembly);
    assembler_close(&as);
    const bool is_good = take_bytes(&assembly, bytes, error);
    assembly_free(&assembly);
    return is_good;
}
