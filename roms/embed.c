/* A step of the build: writes the C file behind roms.h.
 *
 *     embed_roms OUTPUT INCLUDE_FOLDER PROCEDURE... -- PROGRAM...
 *
 * Each program's Module is written as an initializer, so that u90 has nothing to do for it at
 * start-up. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "asm/assembler.h"
#include "mem/host_file.h"
#include "mem/host_text.h"

static char *name_of(const char *path, int (*change_case)(int))
{
    const char *file = basename(path);
    char *name = format_string("%.*s", (int)strcspn(file, "."), file);
    for (char *next = name; *next != '\0'; next++) {
        *next = (char)change_case((unsigned char)*next);
    }
    return name;
}

static void put_string(FILE *out, const void *text, size_t length)
{
    const unsigned char *bytes = text;
    fputc('"', out);
    for (size_t i = 0; i < length; i++) {
        const bool is_plain =
            bytes[i] >= ' ' && bytes[i] <= '~' && strchr("\"\\?", bytes[i]) == NULL;
        fprintf(out, is_plain ? "%c" : bytes[i] == '\n' ? "\\%03o\"\n\"" : "\\%03o", bytes[i]);
    }
    fputc('"', out);
}

static void put_text(FILE *out, const char *field, const char *text)
{
    fprintf(out, "%s = ", field);
    put_string(out, text, strlen(text));
    fputs(", ", out);
}

#define PUT_TEXT(item, field) put_text(out, "." #field, (item)->field)
#define PUT(item, field) fprintf(out, "." #field " = %lld, ", (long long)(item)->field)

#define PUT_ARRAY(owner, field, Item, put_item)                           \
    if ((owner)->field.count > 0) {                                       \
        fputs("\n." #field " = {(" #Item " *)(const " #Item "[]){", out); \
        for (size_t i = 0; i < (owner)->field.count; i++) {               \
            fputs("\n{", out);                                            \
            put_item(out, &(owner)->field.items[i]);                      \
            fputs("},", out);                                             \
        }                                                                 \
        fprintf(out, "}, %zu, 0},\n", (owner)->field.count);              \
    }

static void put_extent(FILE *out, const Extent *extent)
{
    PUT(extent, address), PUT(extent, length);
}

static void put_section(FILE *out, const Section *section)
{
    PUT_TEXT(section, name), PUT(section, kind), PUT(section, address), PUT(section, length);
    PUT(section, is_weak);
    if (section->bytes != NULL) {
        fputs(".bytes = (uint8_t *)", out);
        put_string(out, section->bytes, section->length);
        fputs(",", out);
    }
    PUT_ARRAY(section, text, Extent, put_extent)
}

static void put_symbol(FILE *out, const Symbol *symbol)
{
    PUT_TEXT(symbol, name), PUT(symbol, section), PUT(symbol, value), PUT(symbol, length);
    PUT(symbol, count), PUT(symbol, type), PUT(symbol, is_entry);
}

static void put_relocation(FILE *out, const Relocation *relocation)
{
    PUT(relocation, section), PUT(relocation, target), PUT(relocation, address);
    PUT(relocation, length), PUT(relocation, subtract);
}

static void put_file(FILE *out, const SourceFile *file)
{
    PUT_TEXT(file, path), PUT_TEXT(file, text);
}

static void put_line(FILE *out, const SourceLine *line)
{
    PUT(line, section), PUT(line, address), PUT(line, length), PUT(line, file), PUT(line, line);
    PUT(line, is_instruction);
}

static void put_using(FILE *out, const Using *using)
{
    PUT(using, section), PUT(using, address), PUT(using, length), PUT(using, base_register);
    PUT(using, base_section), PUT(using, base);
}

static void put_module(FILE *out, const Module *module)
{
    PUT_TEXT(module, name), PUT(module, code_page), PUT(module, entry_section), PUT(module, entry);
    PUT_ARRAY(module, sections, Section, put_section)
    PUT_ARRAY(module, symbols, Symbol, put_symbol)
    PUT_ARRAY(module, relocations, Relocation, put_relocation)
    PUT_ARRAY(module, files, SourceFile, put_file)
    PUT_ARRAY(module, lines, SourceLine, put_line)
    PUT_ARRAY(module, usings, Using, put_using)
}

/* A warning fails the build too: the ROMs are there to be learnt from. */
static bool put_program(FILE *out, const char *path, const AssemblerOptions *options)
{
    Assembly assembly = assemble_file(path, options);
    diagnostics_print(&assembly.diagnostics, stderr);
    const bool is_clean = assembly.diagnostics.errors + assembly.diagnostics.warnings == 0;
    char *name = name_of(path, tolower);
    fprintf(out, "{\"%s\", &(const Module){", name);
    put_module(out, &assembly.module);
    fputs("}},\n", out);
    free(name);
    assembly_free(&assembly);
    return is_clean;
}

static bool put_programs(FILE *out, char **paths, const AssemblerOptions *options)
{
    bool are_clean = true;
    fputs("static const struct { const char *name; const Module *module; } ROMS[] = {\n", out);
    for (; *paths != NULL; paths++) {
        are_clean &= put_program(out, *paths, options);
    }
    fputs("{NULL, NULL}};\n\n"
          "const Module *rom_module(const char *name)\n"
          "{\n"
          "    size_t i = 0;\n"
          "    while (ROMS[i].name != NULL && strcasecmp(ROMS[i].name, name) != 0) {\n"
          "        i++;\n"
          "    }\n"
          "    return ROMS[i].module;\n"
          "}\n",
          out);
    return are_clean;
}

static bool put_procedures(FILE *out, char **paths, size_t count, LibraryMember *members,
                           Error *error)
{
    fputs("const LibraryMember ROM_PROCEDURES[] = {\n", out);
    for (size_t i = 0; i < count; i++) {
        members[i].name = name_of(paths[i], toupper);
        members[i].text = host_text_read(paths[i], CODE_PAGE_UNIVAC, error);
        if (members[i].text == NULL) {
            return false;
        }
        fputs("{", out);
        PUT_TEXT(&members[i], name), PUT_TEXT(&members[i], text);
        fputs("},\n", out);
    }
    fputs("{NULL, NULL}};\n\n", out);
    return true;
}

static bool put_all(FILE *out, const char *include_folder, char **paths, Error *error)
{
    size_t count = 0;
    while (paths[count] != NULL && strcmp(paths[count], "--") != 0) {
        count++;
    }
    LibraryMember *members = allocate(count + 1, sizeof *members);
    const struct tm no_date = {0}; /* so that builds repeat */
    const AssemblerOptions options = {.include_folders = &include_folder,
                                      .include_count = 1,
                                      .library = members,
                                      .date = &no_date};
    fputs("/* Written by roms/embed.c. */\n#include \"roms/roms.h\"\n\n#include <strings.h>\n\n",
          out);
    const bool is_good = put_procedures(out, paths, count, members, error) &&
                         (put_programs(out, paths + count + (paths[count] != NULL), &options) ||
                          error_set(error, "a ROM does not assemble cleanly"));
    for (size_t i = 0; i < count; i++) {
        free((char *)members[i].name);
        free((char *)members[i].text);
    }
    free(members);
    return is_good;
}

static bool embed(const char *output, const char *include_folder, char **paths, Error *error)
{
    OutputFile file;
    if (!output_file_open(&file, output, error)) {
        return false;
    }
    if (!put_all(file.stream, include_folder, paths, error)) {
        output_file_abandon(&file);
        return false;
    }
    return output_file_commit(&file, error);
}

int main(int argc, char **argv)
{
    Error error = {"usage: embed_roms OUTPUT INCLUDE_FOLDER PROCEDURE... -- PROGRAM..."};
    if (argc < 3 || !embed(argv[1], argv[2], argv + 3, &error)) {
        fprintf(stderr, "%s\n", error.message);
        return EXIT_FAILURE;
    }
    return EXIT_SUCCESS;
}
