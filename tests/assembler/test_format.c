/* UP-7935 2.1 and 2.2, and source as people save it. */
#include "tests/assembler/cases.h"

CASES(character_set_2_1, OS4, {"?$#@9 DC AL1(1)\n DC AL1(L'?$#@9)", "01 01"},
      {" DC A(1%2)", NULL, "E"})

CASES(statement_format_2_2, OS4,
      {"HERE     LR    1,2                                                      SEQ00010", "1812"},
      {"* ALL OF THIS IS A COMMENT, & SO IS ' THIS\n LR 1,2", "1812"})

CASES(label_field_2_2_1, OS4, {"A DC Y(A+2)", "0002"}, {"LR 1,2", NULL, "I", "LR is in column 1"},
      {"6AGN DC X'0'", NULL, "N"})

CASES(operation_field_2_2_2, OS4, {" L R 1,2", NULL, "E"}, {"ALONE", NULL, "I", "no operation"},
      {" MVCC 0,0", NULL, "I", "did you mean MVC?"})

CASES(operand_field_2_2_3, OS4, {" DC C'A B' C'D'", "C140C2"}, {" CLI 0,C' ' REMARK", "95400000"},
      {" LR 1, 2", NULL, "X", "a blank after a comma"})

CASES(operand_in_column_71, EXTENDED,
      {"                                                                 LR 1,2", "1812"})

CASES(comments_field_2_2_4, OS4, {" LR 1,2 IT'S A REMARK, (&NO) MORE", "1812"},
      {"A CSECT DON'T\n LR 1,2", "1812"},
      {"************************************************************************\n"
       "               LR 1,2",
       "1812",
       "x"})

CASES(continuation_2_2_5, OS4,
      {" DC                                                                C'ABX\n"
       "                C'",
       "C1C240C3"},
      {" LM 1,      REMARK                                                     X\n"
       "               2,   ANOTHER                                            X\n"
       "               3(4)",
       "98124003"},
      {" LA                                                                 1,1X\n"
       "               2+1",
       "4110000D"},
      {" LM 1,                                                                 X\n"
       "               2,NOWHERE",
       NULL,
       "U",
       "t.asm:2:18:"},
      {" LM 1,                                                                 X\n"
       " LR 1,2",
       NULL,
       "X",
       "t.asm:1:72:"},
      {" LM 1,                                                                 X\n", NULL, "X"})

CASES(free_format_2_2_6, OS4,
      {"A LR 1,2 REMARK\n                         LR        3,4", "1812 1834"})

CASES(either_case_and_long_symbols, EXTENDED,
      {"Longer_Name_1 dc al1(l'longer_name_1)\n"
       "longer_name_2 Dc x'aB',c'a'",
       "01 AB 81"})

CASES(files_as_saved, DEFAULT, {"﻿A\tLR\t1,2\tremark é\r\n\r\n\tLR\t3,4\r\n", "1812 1834"},
      {" LR 1,2 éééééééééééééééééééééééééééééééééééééééééééééééééééééééééééééé  SEQ00010", "1812"},
      {".* A COMMENT\n LR 1,2", "1812"}, {"", ""})

CASES(text_past_the_end_is_told, DEFAULT,
      {" LR 1,2 RRRRRRRRRRRRRRRRRRRRRRRRRRRRRRRRRRRRRRRRRRRRRRRRRRRRRRRRRRRRRRRRRR\n"
       "               LR 3,4",
       "1812 1834",
       "x",
       "t.asm:1:72: warning"},
      {" LR 1,2                                                                X\n"
       "               MORE REMARKS\n"
       " LR 3,4",
       "1812 1834",
       "x",
       "makes the next line a remark"},
      {" LR 1,2                                                                         MORE",
       "1812",
       "g",
       "t.asm:1:81:"},
      {" DC C'AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA'\n"
       " LR 1,2",
       NULL,
       "X",
       "t.asm:1:72: error"},
      {" DC C'AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA'",
       NULL,
       "G",
       "longer than a card"},
      {" LR 1,2\n END\n* FINE\n LR 3,4", "1812", "s", "t.asm:4:2:"})

CASES(characters_without_a_code, DEFAULT,
      {" DC C'é€'", NULL, "E", "t.asm:1:7: error: 'é' (U+00E9)"},
      {" DC C'A' \033[2J\n LR \033,1", NULL, "E", " LR ?,1"})

TEST(code_page_037_has_accents)
{
    check_with(&(Case){" DC C'é[!'", "51BA5A"}, &(AssemblerOptions){.code_page = CODE_PAGE_037});
}

TEST(ebcdic_cards_are_source)
{
    uint8_t cards[160];
    memset(cards, 0x40, sizeof cards);
    memcpy(cards + 9, (const uint8_t[]){0xD3, 0xD9, 0x40, 0xF1, 0x6B, 0xF2}, 6); /* LR 1,2 */
    memcpy(cards + 89,
           (const uint8_t[]){0xC4, 0xC3, 0x40, 0xC3, 0x7D, 0x02, 0x7D},
           7); /* DC C'.' */
    Assembly assembly = assemble_text("cards", cards, sizeof cards, &(AssemblerOptions){0});
    ck_assert_uint_eq(assembly.diagnostics.list.count, 0);
    ck_assert_mem_eq(assembly.module.sections.items[0].bytes, "\x18\x12\x02", 3);
    assembly_free(&assembly);
}
