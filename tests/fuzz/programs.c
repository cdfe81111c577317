/* Source, object decks and ELF files. What is accepted goes on through the linker, each writer and
 * the disassembler, and what those write must be read again. */
#include <stdlib.h>
#include <string.h>

#include "asm/link/linker.h"
#include "asm/module_index.h"
#include "asm/object/boot_deck.h"
#include "asm/object/elf_file.h"
#include "asm/object/object.h"
#include "asm/object/object_deck.h"
#include "frontend/dis/source_writer.h"
#include "roms/roms.h"
#include "tests/fuzz/targets.h"

enum {
    SMALL_PROGRAM = 8192 /* a larger one would only take longer to write */
};

static bool is_small(const Module *module)
{
    uint64_t bytes = 0;
    for (size_t i = 0; i < module->sections.count; i++) {
        bytes += module->sections.items[i].length;
    }
    return bytes <= SMALL_PROGRAM && module_extent(module, true).length <= SMALL_PROGRAM;
}

static bool has_commons(const Module *program)
{
    for (size_t i = 0; i < program->sections.count; i++) {
        if (program->sections.items[i].kind == SECTION_COMMON) {
            return true;
        }
    }
    return false;
}

/* Source starts on a double word, so the copy may begin a little lower. It cannot say where a
 * common block lies. */
static void require_same_image(const Module *program, const Module *copy, const char *detail)
{
    const Extent wanted = module_extent(program, false), made = module_extent(copy, false);
    const uint32_t lead = wanted.address % 8;
    if (wanted.length == 0 || has_commons(program)) {
        return;
    }
    REQUIRE_BECAUSE(made.address == wanted.address - lead && made.length == wanted.length + lead,
                    detail);
    uint8_t *images[] = {module_image(program), module_image(copy)};
    REQUIRE_BECAUSE(memcmp(images[0], images[1] + lead, wanted.length) == 0, detail);
    free(images[0]);
    free(images[1]);
}

static void write_and_read(const Module *module, typeof(elf_file_write) *write)
{
    ByteArray file = {0};
    Modules read = {0};
    Error error = {0};
    if (!write(module, &file, &error)) {
        require_message(error.message);
    } else if (module->punched.count == 0 || write == elf_file_write) {
        REQUIRE_BECAUSE(
            object_read("copy", file.items, file.count, module->code_page, &read, &error),
            error.message);
    }
    modules_free(&read);
    free(file.items);
}

static void disassemble(const Module *program)
{
    char *source;
    size_t length;
    FILE *stream = open_memstream(&source, &length);
    source_write(program, stream);
    fclose(stream);
    require_plain_text(source, length);
    const AssemblerOptions options = {.code_page = program->code_page};
    Assembly again = assemble_text("again", source, length, &options);
    REQUIRE_BECAUSE(again.diagnostics.errors == 0, again.diagnostics.list.items[0].report);
    Module linked;
    char *problems;
    REQUIRE_BECAUSE(
        link_modules(&again.module, 1, &(LinkOptions){.keep_unresolved = true}, &linked, &problems),
        problems);
    require_same_image(program, &linked, source);
    module_free(&linked);
    assembly_free(&again);
    free(source);
}

static void look_up_places(const Module *program)
{
    ModuleIndex *index = module_index_new(program);
    for (size_t i = 0; i < program->lines.count; i++) {
        const SourceLine *line = &program->lines.items[i];
        const AddressName name = module_address_name(index, line->address);
        size_t length;
        require_plain_text(name.text, strlen(name.text));
        module_line_at(index, line->address);
        module_source_text(index, line->file, line->line, &length);
    }
    module_index_free(index);
}

static void use_program(const Module *program)
{
    look_up_places(program);
    if (is_small(program)) {
        ByteArray deck = {0};
        Error error;
        write_and_read(program, elf_file_write);
        write_and_read(program, object_deck_write);
        boot_deck_write(program, 0, rom_module("loader"), &deck, &error);
        free(deck.items);
        disassemble(program);
    }
}

static void link_and_use(const Module *modules, size_t count, LinkOptions options)
{
    char *map, *problems;
    size_t map_length;
    Module program;
    options.map = open_memstream(&map, &map_length);
    if (link_modules(modules, count, &options, &program, &problems)) {
        use_program(&program);
        module_free(&program);
    } else {
        require_message(problems);
        free(problems);
    }
    fclose(options.map);
    require_plain_text(map, map_length);
    free(map);
}

/* An input is an ordinary file, so its length has to choose the options. */
static LinkOptions link_options(size_t choice)
{
    return (LinkOptions){.keep_unresolved = choice % 3 != 0, .pack = choice % 5 == 0};
}

static void read_object(const uint8_t *bytes, size_t length)
{
    Modules modules = {0};
    Error error = {0};
    if (object_read("input", bytes, length, CODE_PAGE_UNIVAC, &modules, &error)) {
        link_and_use(modules.items, modules.count, link_options(length));
    } else {
        require_message(error.message);
    }
    modules_free(&modules);
}

void fuzz_deck(const uint8_t *bytes, size_t length)
{
    if (object_deck_is_recognised(bytes, length)) {
        read_object(bytes, length);
    }
}

void fuzz_elf(const uint8_t *bytes, size_t length)
{
    if (elf_file_is_recognised(bytes, length)) {
        read_object(bytes, length);
    }
}

/* The source lies in the scratch folder, where it can copy itself. */
void fuzz_assembler(const uint8_t *bytes, size_t length)
{
    const AssemblerOptions options = {
        .library = ROM_PROCEDURES,
        .code_page = length % 2 == 0 ? CODE_PAGE_UNIVAC : CODE_PAGE_037,
        .strict = length % 7 == 0,
        .for_9400 = length % 11 == 0,
        .listing = true,
        .lists_conditionals = length % 4 == 0,
        .date = &(struct tm){.tm_year = 75, .tm_mday = 1},
    };
    Assembly assembly = assemble_file(scratch_store("self.asm", bytes, length), &options);
    for (size_t i = 0; i < assembly.diagnostics.list.count; i++) {
        require_message(assembly.diagnostics.list.items[i].report);
    }
    if (assembly.listing != NULL) {
        require_plain_text(assembly.listing, strlen(assembly.listing));
    }
    if (assembly.diagnostics.errors == 0) {
        link_and_use(&assembly.module, 1, link_options(length));
    }
    assembly_free(&assembly);
}
