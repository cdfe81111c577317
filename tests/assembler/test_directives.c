/* UP-7935 12.2 to 12.5, and 12.7. */
#include "tests/assembler/cases.h"

CASES(equ_12_2, OS4,
      {"D DSECT\n"
       " ORG D+2000\n"
       "TAG DS 25CL10\n"
       "HIDE EQU 100+TAG,150\n"
       "SEEK EQU TAG+1270-*\n"
       "GO EQU TAG+1270-*,200\n"
       "C CSECT\n"
       " DC Y(L'TAG)\n"
       " DC Y(HIDE-D)\n"
       " DC Y(L'HIDE)\n"
       " DC Y(SEEK)\n"
       " DC Y(L'SEEK)\n"
       " DC Y(GO)\n"
       " DC Y(L'GO)",
       "000A 0834 0096 03FC 000A 03FC 00C8"},
      {" EQU 1", NULL, "N"}, {"A EQU NONE\n DC A(A)", NULL, "U"})

CASES(equ_beyond_12_2, EXTENDED, {"A EQU 1,257", NULL}, {"A EQU 4096*4096", NULL},
      {"A EQU 1,,C'F'", NULL})

CASES(ascii_12_3_1, OS4, {" ASCII\n DC CL2'A'\n CLI 0,C'0'", "4120 95300000"},
      {" USING *,12\n IC 1,=C'A'\n ASCII\n IC 1,=C'A'\n EBCDIC", "4310C008 4310C009 C1 41"})

CASES(ebcdic_12_3_2, OS4, {" DC C'A'\n ASCII\n EBCDIC\n DC C'A'\n ASCII", "C1C1"})

CASES(cnop_12_3_3, OS4, {" LR 1,2\n CNOP 0,8\n LR 3,4", "1812 0700 0700 0700 1834"},
      {" CNOP 2,4\n CNOP 2,4\n LR 3,4", "0700 1834"}, {" DC X'FF'\n CNOP 6,8", "FF00 0700 0700"},
      {" CNOP 4,4", NULL, "E"}, {" CNOP 1,8", NULL, "E"}, {" CNOP 0,6", NULL, "E"})

CASES(end_12_3_4, OS4, {"BEGN DC Y(FOX)\nFOX END BEGN", "0002"}, {" LR 1,2\n END 0", NULL, "A"},
      {" END NONE", NULL, "U"})

CASES(ltorg_12_3_5, OS4,
      {" USING *,12\n LH 1,=H'1'\nP LTORG\n LH 1,=H'1'\n DC Y(P)",
       "4810C008 00000000 0001 4810C010 0008 0001"},
      {" DC X'1'\n LTORG\n DC X'2'", "01 00000000000000 02"}, {"D DSECT\n LTORG", NULL, "I"},
      {" COM\n LTORG", NULL, "I"},
      {"A CSECT\n USING *,12\n LR 1,2\nB CSECT\n LH 1,=H'3'",
       "1812 000000000000 0003 000000000000 4810C008"})

CASES(org_12_3_6, OS4,
      {"D DSECT\n"
       "A EQU 80\n"
       "B EQU 160\n"
       " ORG D+1048\n"
       "AREA ORG *+A+B\n"
       "C CSECT\n"
       " DC Y(AREA-240-D)\n"
       " DC Y(L'AREA)",
       "0418 0001"},
      {"T DC 4X'11'\n ORG T+1\n DC X'22'\n ORG\n DC X'33'", "11221111 33"}, {" ORG 8", NULL, "A"},
      {"A CSECT\nB CSECT\n ORG A", NULL, "A"}, {" START 8\n ORG *-1", NULL, "L"})

CASES(start_12_3_7, OS4, {"TEST START 1064\n DC Y(TEST)", "0428"},
      {"TEST START X'422'\n DC Y(TEST)\n DC Y(L'TEST)", "0428 0001"},
      {"N EQU 1\n PRINT NOGEN\n START\n DC Y(*)", "0000"},
      {" LR 1,2\n START 64\n DC Y(*)", "1812 0002", "s"})

CASES(drop_12_4_1, OS4,
      {" USING *,1\n USING *,2\n DROP 2\n LA 0,*\n USING *,2\n LA 0,*", "41001000 41002000"},
      {" USING *,1,2\n DROP 1,2\n B *", NULL, "C"}, {" DROP 1", NULL, "e"})

CASES(using_12_4_2, OS4,
      {" USING 4000,8\n LA 0,4000\n LA 0,8095\n LA 0,3999", "41008000 41008FFF 41000F9F"},
      {" USING 8000,1,2,3,6,7,8,12\n"
       " LA 0,12096\n"
       " LA 0,20289\n"
       " LA 0,32576",
       "41002000 41006001 4100C000"},
      {" LR 0,0\n USING *,10\n LA 0,*+2", "1800 4100A002"},
      {" START 256\n USING *,0,5\n LA 0,*\n LA 0,*+4096", "41000100 41005104"},
      {" USING *,1,0", NULL, "E"}, {" USING *", NULL, "E"}, {" USING 0,1\n B *", NULL, "C"},
      {"A USING *,1", NULL, "n"})

CASES(saving_usings, EXTENDED,
      {" USING *,12\n PUSH USING\n DROP\n USING *,1\n B *\n POP USING\n B *", "47F01000 47F0C004"},
      {" POP USING", NULL, "S"})

CASES(com_12_5_1, OS4,
      {"MOD1 CSECT\n"
       " DC Y(B)\n"
       " COM\n"
       "A DS CL5\n"
       "MOD1 CSECT\n"
       " DC Y(A)\n"
       " COM\n"
       "B DC X'FF'",
       "0005 0000"})

CASES(csect_12_5_2, OS4,
      {"BILL START 1065\n"
       " DC X'1A'\n"
       "MIKI CSECT\n"
       " DC X'2A'\n"
       "BILL CSECT\n"
       " DC X'1B'\n"
       "MIKI CSECT\n"
       " DC X'2B'\n"
       " DC Y(MIKI)\n"
       "BILL CSECT\n"
       " DC X'1C'",
       "1A1B1C0000000000 2A2B 0438"},
      {"A DS C\nA CSECT", NULL, "D"}, {"A CSECT\n USING *,12\n B B\nB CSECT", NULL, "C"})

CASES(dsect_12_5_3, OS4,
      {"EASE START 2095\n"
       " EXTRN AREA\n"
       " USING *,12\n"
       "LAKE DC A(AREA)\n"
       " L 9,LAKE\n"
       " USING SAIL,9\n"
       " MVC FLDB,FLDA\n"
       "SAIL DSECT\n"
       "FLDA DC CL2'NO'\n"
       "FLDB DS CL4\n"
       "MIKI CSECT",
       "00000000 5890C000 D20390029000"},
      {"A CSECT\nA DSECT", NULL, "D"})

CASES(dummy_label_in_an_address_constant, EXTENDED,
      {" DC A(F)\nD DSECT\n DS H\nF DS H", "00000002", "r"})

CASES(entry_12_5_4, OS4, {" ENTRY NONE", NULL, "U"}, {" ENTRY A\nD DSECT\nA DS C", NULL, "E"},
      {" ENTRY", NULL, "E"})

CASES(entry_of_ten, EXTENDED, {"A DS C\n ENTRY A,A,A,A,A,A,A,A,A,A", NULL})

CASES(extrn_12_5_5, OS4, {" EXTRN CAT,DOG\n EXTRN CAT\n DC A(CAT+4)", "00000004"},
      {" EXTRN A\nA DS C", NULL, "D"}, {" EXTRN A,B\n LR A-B,0", NULL, "E"},
      {" EXTRN A\n USING *,12\n B A", NULL, "C", "address constant"})

CASES(too_many_external_symbols_12_5, EXTENDED, {"I DO 256\n EXTRN E&I\n ENDO", NULL})

CASES(ictl_12_7_1, OS4, {" ICTL 2\n A DC Y(A+1)\n * COMMENT\n/ LR 1,2", "0001 1812"},
      {" ICTL 1,10,4\n LM 1,    XIGNORED\n   2,4", "98120004"},
      {" ICTL 1,80\n"
       "                                                                          LR 1,2",
       "1812"},
      {" ICTL 9,8", NULL, "E"}, {" ICTL 1,71,71", NULL, "E"}, {" ICTL 1\n ICTL 1", NULL, "S"},
      {" LR 1,2\n ICTL 1", NULL, "s"})

CASES(iseq_12_7_2, OS4,
      {" ISEQ 73,75\n"
       " LR 1,2                                                                 A10\n"
       " LR 1,2                                                                 010\n"
       " LR 1,2                                                                 009\n"
       " ISEQ                                                                   011\n"
       " LR 1,2                                                                 001\n",
       NULL,
       "s",
       "t.asm:4:73:"},
      {" ISEQ 80,73", NULL, "E"})

CASES(punch_12_7_3, OS4, {" PUNCH THIS", NULL, "E"},
      {" PUNCH 'AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAX\n"
       "               AAAAAAAAAAAAAAAAAA'",
       NULL,
       "E",
       "80 characters"})

CASES(repro_12_7_4, OS4, {" REPRO\n LR 1,&A\n LR 3,4", "1834"}, {" REPRO", NULL, "X"},
      {" PROC\nP NAME\n REPRO\nCARD\n END\n P", NULL, "I"})

TEST(entry_point_12_3_4)
{
    Assembly assembly = assemble_well("GO START 1000\n DS CL400\n END GO+324", NULL);
    ck_assert_int_eq(assembly.module.entry_section, 0);
    ck_assert_uint_eq(assembly.module.entry, 1324);
    assembly_free(&assembly);
    assembly = assemble_well(" START 1000\n DS C\n END", NULL);
    ck_assert_int_eq(assembly.module.entry_section, NO_SECTION);
    assembly_free(&assembly);
}

TEST(sections_and_entries_12_5)
{
    Assembly assembly =
        assemble_well("BELL START 1065\n ENTRY AREA,N\nAREA DS 4CL65\nN EQU 12\n COM\n DS CL9\n"
                      "D DSECT\n DS F\n EXTRN FOX",
                      NULL);
    static const Section wanted[] = {{"BELL", SECTION_CONTROL, 1072, 260},
                                     {"", SECTION_COMMON, 0, 9},
                                     {"D", SECTION_DUMMY, 0, 4},
                                     {"FOX", SECTION_EXTERNAL, 0, 0}};
    ck_assert_uint_eq(assembly.module.sections.count, COUNT_OF(wanted));
    for (size_t i = 0; i < COUNT_OF(wanted); i++) {
        const Section *got = &assembly.module.sections.items[i];
        ck_assert_str_eq(got->name, wanted[i].name);
        ck_assert(got->kind == wanted[i].kind && got->address == wanted[i].address &&
                  got->length == wanted[i].length);
    }
    const Symbol *area = symbol_of(&assembly.module, "AREA");
    ck_assert(area->is_entry && area->value == 1072 && area->length == 65 && area->count == 4 &&
              area->type == 'C');
    ck_assert_int_eq(symbol_of(&assembly.module, "N")->section, NO_SECTION);
    assembly_free(&assembly);
}

TEST(cards_are_punched_12_7)
{
    Assembly assembly = assemble_well(" PUNCH 'A''&& B'\n REPRO\n &&''", NULL);
    ck_assert_uint_eq(assembly.module.punched.count, 160);
    ck_assert_mem_eq(assembly.module.punched.items, "\xC1\x7D\x50\x40\xC2\x40", 6);
    ck_assert_mem_eq(assembly.module.punched.items + 79, "\x40\x40\x50\x50\x7D\x7D\x40", 7);
    assembly_free(&assembly);
}

TEST(the_module_keeps_lines_and_bases)
{
    Assembly assembly = assemble_well(
        " PROC\nP NAME\n LR 1,2\n END\n BALR 12,0\n USING *,12\n P\n P\n DROP 12\n BR 14\n DC F'1'",
        NULL);
    const Module *module = &assembly.module;
    ck_assert_uint_eq(module->lines.count, 5);
    const SourceLine *lines = module->lines.items;
    ck_assert(lines[2].address == 4 && lines[2].length == 2 && lines[2].line == 8 &&
              lines[2].is_instruction);
    ck_assert(lines[4].address == 8 && lines[4].line == 11 && !lines[4].is_instruction);
    ck_assert_uint_eq(module->usings.count, 1);
    const Using *using = module->usings.items;
    ck_assert(using->base_register == 12 && using->base == 2 && using->address == 2 &&
              using->length == 4);
    assembly_free(&assembly);
}
