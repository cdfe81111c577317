#include <stdlib.h>

#include "asm/link/linker.h"
#include "asm/module_index.h"
#include "asm/object/elf_file.h"
#include "asm/object/object.h"
#include "asm/object/object_deck.h"
#include "frontend/dis/source_writer.h"
#include "mem/host_text.h"
#include "tests/objects/helpers.h"
#include "tests/support/random.h"

static bool (*const WRITERS[])(const Module *, ByteArray *, Error *) = {elf_file_write,
                                                                        object_deck_write};

static ByteArray object_of(const char *source, size_t format)
{
    Module module = assembled("a", source);
    ByteArray file = {0};
    Error error;
    ck_assert(WRITERS[format](&module, &file, &error));
    module_free(&module);
    return file;
}

LOOP_TEST(objects_link_as_their_source_does, COUNT_OF(WRITERS))
{
    const char *const sources[] = {PARTNER_SOURCE, " START X'4000'\n DS F\n END\n", VARIED_SOURCE,
                                   NULL};
    Modules modules = {0};
    for (size_t i = 0; sources[i] != NULL; i++) {
        ByteArray file = object_of(sources[i], _i);
        ARRAY_APPEND(&modules, read_object(&file));
        free(file.items);
    }
    Module actual = linked(modules.items, modules.count);
    Module expected = linked_sources(sources);
    assert_same_image(&actual, &expected);
    ck_assert_uint_eq(actual.entry, 0x4008);
    modules_free(&modules);
    module_free(&actual);
    module_free(&expected);
}

TEST(elf_keeps_types_lines_gaps_and_the_code_page)
{
    Module original = assembled("pay.asm", VARIED_SOURCE);
    original.code_page = CODE_PAGE_037;
    ByteArray file;
    Error error;
    ck_assert(elf_file_write(&original, &file, &error));
    Module module = read_object(&file);
    ModuleIndex *index = module_index_new(&module);
    const Symbol *table = module_symbol_named(index, "TABLE");
    ck_assert(table->type == 'F' && table->length == 4 && table->count == 3);
    ck_assert_uint_eq(module_line_at(index, 0x1008)->line, 7);
    ck_assert_str_eq(module.files.items[0].text, VARIED_SOURCE);
    ck_assert_uint_eq(module.sections.items[0].text.items[0].length, 0x14);
    ck_assert_int_eq(module.code_page, CODE_PAGE_037);
    ck_assert_uint_eq(module.usings.items[0].base, 0x1002);
    module_index_free(index);
    module_free(&module);
    module_free(&original);
    free(file.items);
}

/* A card from text, in which <...> holds bytes in hex and blanks that are only for the eye. */
static void punch(ByteArray *deck, const char *text)
{
    uint8_t card[CARD_COLUMNS];
    memset(card, EBCDIC_BLANK, sizeof card);
    size_t column = 0;
    for (bool is_hex = false; *text != '\0'; text++) {
        if (*text == '<' || *text == '>') {
            is_hex = *text == '<';
        } else if (!is_hex) {
            ebcdic_from_unicode(CODE_PAGE_037, (uint8_t)*text, &card[column++]);
        } else if (*text != ' ') {
            card[column++] = (uint8_t)strtoul((char[]){text[0], text[1], '\0'}, NULL, 16);
            text++;
        }
    }
    bytes_append(deck, card, sizeof card);
}

static ByteArray deck_of(const char *const *cards)
{
    ByteArray deck = {0};
    for (; *cards != NULL; cards++) {
        punch(&deck, *cards);
    }
    return deck;
}

#define DECK(...) deck_of((const char *[]){__VA_ARGS__, NULL})

TEST(a_deck_has_the_columns_of_system_360)
{
    ByteArray actual = object_of("PROG START X'100'\n ENTRY E\nE DC A(E),V(X)\n END E\n", 1);
    static const char NAMES[] = "<02>ESD      <0030>  <0001>"
                                "PROG    <00 000100> <000008>"
                                "X       <02 000000>    "
                                "E       <01 000100> <000001>";
    ByteArray expected = DECK(NAMES, "<02>TXT <000100>  <0008>  <0001 00000100 00000000>",
                              "<02>RLD      <0010>    <0001 0001 0C000100 0002 0001 1C000104>",
                              "<02>END <000100>      <0001>");
    ck_assert_uint_eq(actual.count, expected.count);
    for (size_t at = 0; at < actual.count; at += CARD_COLUMNS) {
        ck_assert_mem_eq(actual.items + at, expected.items + at, DECK_SEQUENCE);
    }
    free(actual.items);
    free(expected.items);
}

TEST(a_long_external_name_does_not_fit_in_a_deck)
{
    Module module = assembled("a", "NINECHARS CSECT\n BR 14\n END\n");
    ByteArray deck = {0};
    Error error;
    ck_assert(!object_deck_write(&module, &deck, &error));
    assert_contains(error.message, "NINECHARS does not fit");
    free(deck.items);
    module_free(&module);
}

/* What other assemblers punch: control cards around the modules, a length left to the END card, a
 * short last item, text out of order, shortened relocations, a weak name, a patch, a named entry.
 */
TEST(an_old_deck_of_two_modules)
{
    ByteArray deck = DECK(
        "//LKED.SYSIN DD *", "<02>SYM      <0004>    JUNK",
        "<02>ESD      <002D>  <0001>        <04 000000> <000000>TWO     <02>       MAYBE   <0A>",
        "<02>TXT <000008>  <0008>  <0001 00000000 11111111>",
        "<02>TXT <000000>  <0008>  <0001 00000001 00000002>", "<02>REP  00000C 001ABCD,EF01",
        "<02>RLD      <0014>    <0002 0001 0D000000 0C000004 0003 0001 1C000008>",
        "<02>END            TWO         <00000010>",
        "<02>ESD      <0010>    INNER   <01 000002> <000001>",
        "<02>ESD      <0010>  <0001>TWO     <00 000000> <000004>",
        "<02>TXT <000000>  <0004>  <0001 07FE07FE>", "<02>END", "/*");
    Modules modules = {0};
    Error error = {""};
    const bool is_read =
        object_read("old", deck.items, deck.count, CODE_PAGE_037, &modules, &error);
    ck_assert_msg(is_read, "%s", error.message);
    ck_assert_str_eq(modules.items[1].name, "old(TWO)");
    Module program = linked(modules.items, modules.count);
    ck_assert_uint_eq(word_at(&program, 0), 0x11);
    ck_assert_uint_eq(word_at(&program, 4), 0x12);
    ck_assert_uint_eq(word_at(&program, 8), 0);
    ck_assert_uint_eq(word_at(&program, 12), 0xABCDEF01);
    ck_assert_uint_eq(program.entry, 0x10);
    module_free(&program);
    modules_free(&modules);
    free(deck.items);
}

static const struct {
    const char *card, *message;
} DAMAGED_CARDS[] = {
    {"<02>TXT <000000>  <0039>  <0001>", "card 2: its byte count is 57"},
    {"<02>TXT <000006>  <0004>  <0001>", "card 2: 4 bytes at 000006 lie outside"},
    {"<02>TXT <000000>  <0004>  <0002>", "card 2: no ESD card defines the ID 2"},
    {"<02>RLD      <0008>    <0001 0001 0C000005>", "card 2: 4 bytes at 000005 lie outside"},
    {"<02>RLD      <0006>    <0001 0001 0C000000>", "card 2: its last relocation is cut short"},
    {"<02>RLD      <0008>    <0001 0001 2C000000>", "card 2: the relocation flags 2C"},
    {"<02>ESD      <0010>  <0001>B       <02>", "card 2: the ID 1 is defined twice"},
    {"<02>ESD      <0010>  <0002>B       <06>", "card 2: B has the ESD type 06"},
    {"<02>ESD      <0010>  <0002>B       <00 FFFFF8> <000010>",
     "card 2: the section 'B' ends beyond"},
    {"<02>REP  00000G 0010000", "card 2: a REP card needs"},
    {"STRAY", "card 2: it stands within a module"},
    {"<02>END", "card 3: the module that starts here has no END card"},
};

LOOP_TEST(damage_is_placed_by_its_card, COUNT_OF(DAMAGED_CARDS))
{
    const bool is_unended = strcmp(DAMAGED_CARDS[_i].card, "<02>END") == 0;
    ByteArray deck = DECK("<02>ESD      <0010>  <0001>A       <00 000000> <000008>",
                          DAMAGED_CARDS[_i].card, is_unended ? "<02>TXT" : "<02>END");
    Modules modules = {0};
    Error error;
    ck_assert(!object_read("f", deck.items, deck.count, CODE_PAGE_037, &modules, &error));
    assert_contains(error.message, DAMAGED_CARDS[_i].message);
    modules_free(&modules);
    free(deck.items);
}

/* Takes a file through all that the commands do with one, for the sanitizers to watch. */
static bool use_object(const uint8_t *bytes, size_t length, FILE *sink)
{
    Modules modules = {0};
    Error error = {""};
    Module program = {0};
    char *problems = NULL;
    const bool is_read = object_read("f", bytes, length, CODE_PAGE_UNIVAC, &modules, &error);
    ck_assert(is_read || strncmp(error.message, "f: ", 3) == 0);
    if (is_read &&
        link_modules(modules.items, modules.count,
                     &(LinkOptions){.keep_unresolved = true, .map = sink}, &program, &problems) &&
        module_extent(&program, false).length < 0x4000) {
        source_write(&program, sink);
        module_index_free(module_index_new(&program));
        for (size_t format = 0; format < COUNT_OF(WRITERS); format++) {
            ByteArray file = {0};
            WRITERS[format](&program, &file, &error);
            free(file.items);
        }
    }
    free(problems);
    module_free(&program);
    modules_free(&modules);
    return is_read;
}

LOOP_TEST(a_file_cut_short_is_refused, COUNT_OF(WRITERS))
{
    ByteArray file = object_of(VARIED_SOURCE, _i);
    for (size_t length = 8; length < file.count; length += 8) {
        ck_assert(!use_object(file.items, length, NULL));
    }
    free(file.items);
}

static void hide_own_note(const ByteArray *file)
{
    *(char *)memmem(file->items, file->count, ELF_NOTE_SECTION, strlen(ELF_NOTE_SECTION)) = '_';
}

/* The last round is ELF with our note renamed, which is then read as if another tool had made it.
 */
LOOP_TEST(a_damaged_file_is_refused_or_sound, COUNT_OF(WRITERS) + 1)
{
    ByteArray file = object_of(_i < (int)COUNT_OF(WRITERS) ? VARIED_SOURCE : PARTNER_SOURCE,
                               _i % COUNT_OF(WRITERS));
    if (_i == COUNT_OF(WRITERS)) {
        hide_own_note(&file);
    }
    FILE *sink = fopen("/dev/null", "w");
    unsigned refused = 0;
    for (unsigned number = 0; number < 600; number++) {
        Random random = random_for_case(5, number);
        uint8_t *copy = memcpy(allocate(file.count, 1), file.items, file.count);
        for (unsigned changes = random_between(&random, 1, 4); changes > 0; changes--) {
            copy[random_between(&random, 4, (uint32_t)file.count - 1)] =
                (uint8_t)random_below(&random, random_one_in(&random, 2) ? 8 : 256);
        }
        refused += !use_object(copy, file.count, sink);
        free(copy);
    }
    ck_assert(refused > 40 && refused < 560);
    fclose(sink);
    free(file.items);
}
