#include <stdlib.h>

#include "asm/link/linker.h"
#include "asm/module_index.h"
#include "tests/objects/helpers.h"

#define LINKED(...) linked_sources((const char *[]){__VA_ARGS__, NULL})

/* MAIN takes 1000-1048 and SECOND 1048-1051, so SUB goes to 1058 and the common block to 1068. */
TEST(every_kind_of_address_constant_is_corrected)
{
    Module program = LINKED(VARIED_SOURCE, PARTNER_SOURCE);
    ck_assert_uint_eq(word_at(&program, 0x1020), 0x1058);
    ck_assert_uint_eq(word_at(&program, 0x1024), 0x105C - 4);
    ck_assert_uint_eq(word_at(&program, 0x1028), 0x1068 + 4);
    ck_assert_uint_eq(word_at(&program, 0x102C), 0x1048 + 2);
    ck_assert_uint_eq(word_at(&program, 0x1030), 0x105C - 0x1002);
    ck_assert_uint_eq(word_at(&program, 0x105C), 0x1068 + 36);
    ck_assert_uint_eq(word_at(&program, 0x1060), 0x105C);
    ck_assert_uint_eq(module_extent(&program, true).length, 0x68 + 40);
    ck_assert_uint_eq(program.entry, 0x1000);
    module_free(&program);
}

TEST(a_moved_module_keeps_its_flags_symbols_and_lines)
{
    Module program = LINKED(" START X'2000'\n DS XL16\n END\n", VARIED_SOURCE, PARTNER_SOURCE);
    ck_assert_uint_eq(program.entry, 0x2010);
    ck_assert_uint_eq(word_at(&program, 0x2046), 0x8000201E);
    ck_assert_uint_eq(word_at(&program, 0x2050), 0x01002058);
    ModuleIndex *index = module_index_new(&program);
    ck_assert_uint_eq(module_symbol_named(index, "total")->value, 0x201E);
    ck_assert_uint_eq(module_symbol_named(index, "SIZE")->value, 80);
    ck_assert_ptr_null(module_symbol_named(index, "TOTALS"));
    ck_assert_str_eq(module_address_name(index, 0x2010).text, "BEGIN");
    ck_assert_str_eq(module_address_name(index, 0x201C).text, "LOOP+A");
    ck_assert_str_eq(module_address_name(index, 0x3000).text, "");
    const SourceLine *line = module_line_at(index, 0x2017);
    size_t length;
    ck_assert_uint_eq(line->line, 6);
    ck_assert_mem_eq(module_source_text(index, line->file, 6, &length), "LOOP     AP", 11);
    ck_assert_uint_eq(length, 25);
    ck_assert_ptr_eq(module_find_line(index, "b", 5), line);
    ck_assert_ptr_null(module_source_text(index, line->file, 24, &length));
    module_index_free(index);
    module_free(&program);
}

TEST(a_later_module_keeps_addresses_that_are_free)
{
    Module program = LINKED(" DC V(HIGH)\n END\n", "HIGH START X'3000'\n DC A(*)\n END\n");
    ck_assert_uint_eq(word_at(&program, 0), 0x3000);
    ck_assert_uint_eq(word_at(&program, 0x3000), 0x3000);
    module_free(&program);
}

TEST(with_no_entry_named_the_program_starts_at_its_beginning)
{
    Module program = LINKED(" START X'2000'\n BR 14\n END\n", " BR 14\n END\n");
    ck_assert_uint_eq(module_entry(&program), 0x2000);
    module_free(&program);
}

TEST(linking_in_two_steps_gives_the_same)
{
    Module parts[] = {assembled("a", VARIED_SOURCE), assembled("b", PARTNER_SOURCE)};
    Module at_once = linked(parts, 2);
    Module partial;
    char *problems;
    ck_assert(link_modules(parts, 1, &(LinkOptions){.keep_unresolved = true}, &partial, &problems));
    Module in_steps = linked((Module[]){partial, parts[1]}, 2);
    assert_same_image(&in_steps, &at_once);
    module_free(&parts[0]);
    module_free(&parts[1]);
    module_free(&partial);
    module_free(&at_once);
    module_free(&in_steps);
}

TEST(a_control_section_gives_a_common_block_its_contents)
{
    Module program =
        LINKED(" DC A(F)\nBLOCK COM\n DS F\nF DS F\n END\n", "BLOCK CSECT\n DC F'1,2'\n END\n");
    ck_assert_uint_eq(word_at(&program, word_at(&program, 0)), 2);
    module_free(&program);
}

static const struct {
    const char *first, *second, *problems;
} FAILURES[] = {
    {" DC V(PRINT,ZZ)\n END\n", "PRINTS CSECT\n DC V(ZZ)\n END\n",
     "a: error: the symbol PRINT is unresolved: no module defines it; did you mean PRINTS?\n"
     "a: error: the symbol ZZ is unresolved: no module defines it\n"
     "b: error: the symbol ZZ is unresolved: no module defines it"},
    {" DC V(INNER)\n END\n", "INNER BR 14\n END\n",
     "a: error: the symbol INNER is unresolved: no module defines it; b has that label, but no "
     "ENTRY for it"},
    {"TWICE CSECT\n DC V(GONE)\n END\n", " ENTRY TWICE\nTWICE BR 14\n END\n",
     "b: error: the symbol TWICE is defined twice: also in a\n"
     "a: error: the symbol GONE is unresolved: no module defines it"},
    {" DS 32768X\n END\n", " DS 32768X\n DC Y(*)\n END\n",
     "b: error: the address constant at 008000 has only 16 bits, too few for its linked value"},
    {" START X'FFFF00'\n DS XL8\n END\n", "BIG CSECT\n DS 256X\n END\n",
     "b: error: the section 'BIG' would end beyond the address limit of 16M"},
    {"BLOCK COM\n DS 2F\n END\n", "BLOCK CSECT\n DS F\n END\n",
     "a: error: the common block BLOCK takes 8 bytes, but b defines that name as a shorter "
     "section"},
};

LOOP_TEST(every_problem_is_named_with_its_module, COUNT_OF(FAILURES))
{
    Module parts[] = {assembled("a", FAILURES[_i].first), assembled("b", FAILURES[_i].second)};
    Module program;
    char *problems;
    ck_assert(!link_modules(parts, 2, NULL, &program, &problems));
    ck_assert_str_eq(problems, FAILURES[_i].problems);
    free(problems);
    module_free(&parts[0]);
    module_free(&parts[1]);
}
