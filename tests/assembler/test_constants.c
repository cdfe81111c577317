/* UP-7935 chapter 11. test_numbers.py compares conversions with exact arithmetic. */
#include "tests/assembler/cases.h"

CASES(lengths_11_1, OS4, {" DC PL17'1'", NULL, "E"}, {" DC ZL17'1'", NULL, "E"},
      {" DC HL9'1'", NULL, "E"}, {" DC FL9'1'", NULL, "E"}, {" DC YL3(1)", NULL, "E"},
      {" DC AL5(1)", NULL, "E"}, {" DC SL1(1)", NULL, "E"}, {" DC VL2(A)", NULL, "E"},
      {" DC CL0'A'", NULL, "E"}, {" DC Q'1'", NULL, "E"})

CASES(os4_lengths_11_1, EXTENDED, {" DC CL257' '", NULL}, {" DS XL65536", NULL},
      {" DC VL3(A)", "000000"}, {" DC AL8(-2)", "FFFFFFFFFFFFFFFE"})

CASES(define_constant_11_2, EXTENDED, {" DC X'1',H'2',C'A'", "01 00 0002 C1"},
      {"A DC F'1,2',AL1(L'A,*-A),X'1,203'", "00000001 00000002 04 09 01 0203"},
      {" DC 2H", "00000000", "e"})

CASES(define_storage_11_3, OS4,
      {"A DS C'ABC'\n DC AL1(L'A)\nB DS P'12345'\nC DS F\n DC Y(C)",
       "000000 03 000000 00 00000000 0008"},
      {" DS CL65535", NULL}, {" DS", NULL, "E"})

CASES(subfields_11_4, OS4,
      {" DC 3CL8'02468ABC'", "F0F2F4F6F8C1C2C3F0F2F4F6F8C1C2C3F0F2F4F6F8C1C2C3"},
      {" DC F'1'X", NULL, "E"}, {" DC C'AB", NULL, "X"})

CASES(duplication_11_4_1, OS4, {"N EQU 2\n DC (N+1)X'AB'", "ABABAB"},
      {" DC X'1'\nA DC 0F'5'\n DC AL1(L'A)", "01000000 04"},
      {" DC X'1'\n DS 0FL4\n DC X'2'", "01 02"}, {" DC (-1)X'1'", NULL, "E"})

CASES(length_modifier_11_4_3, OS4,
      {"N EQU 3\n DC X'1'\n DC FL(N)'2'\n DC X'3'\n DC HL2'4'", "01 000002 03 0004"})

CASES(constant_subfield_11_4_4, OS4, {" DC F(1)", NULL, "E", "apostrophes"},
      {" DC A'1'", NULL, "E", "parentheses"})

CASES(literals_11_5, OS4, {" USING *,12\n IC 7,=XL3'4DD'", "4370C008 00000000 0004DD"},
      {" USING *,12\n L 1,=0F'1'", NULL, "E"}, {"A EQU =F'1'", NULL, "E"},
      {" USING *,12\n L 1,=F", NULL, "E"}, {" USING *,12\n L 1,=A(NONE)", NULL, "U", "t.asm:2:9:"},
      {" USING *,12\n L 1,=A(*)\n L 1,=A(*)", "5810C008 5810C00C 00000000 00000004"},
      {" USING *,12\n IC 1,=C'A'\n LH 1,=H'2'\n L 1,=F'4'\n LM 1,2,=2F'8'",
       "4310C01E 4810C01C 5810C018 9812C010 0000000800000008 00000004 0002 C1"})

CASES(literals_beyond_11_5, EXTENDED, {" USING *,12\n CLC =C'A',=C'a'", "D500C008C009 0000 C1 81"},
      {" USING *,12\n LH 1,=S(4(5))", "4810C008 00000000 5004"})

CASES(alignment_11_6, OS4,
      {" DC X'FF'\n DC H'1'\n DC X'FF'\n DC A(2)\n DC X'FF'\n LR 1,2",
       "FF00 0001 FF000000 00000002 FF00 1812"})

CASES(character_11_7_1, OS4, {" DC CL2'A'", "C140"}, {" DC C'A'", "C1"}, {" DC C'A '", "C140"},
      {" DC CL10' EMPL DIV '", "40C5D4D7D340C4C9E540"}, {" DC CL12' '", "404040404040404040404040"},
      {" DC 3CL4'12345'", "F1F2F3F4F1F2F3F4F1F2F3F4", "t"},
      {" DC 3CL6'12345'", "F1F2F3F4F540F1F2F3F4F540F1F2F3F4F540"}, {" DC C'''&&,'", "7D506B"},
      {" DC C''", NULL, "E"}, {" DC C'AT&T'", NULL, "U", "written &&"})

CASES(hexadecimal_11_7_2, OS4, {" DC XL3'1'", "000001"}, {" DC X'12345'", "012345"},
      {" DC X'ABC123D'", "0ABC123D"}, {" DC XL4'FFF'", "00000FFF"}, {" DC X'FFF000'", "FFF000"},
      {" DC XL4'A'", "0000000A"}, {" DC XL2'12345'", "2345", "t"}, {" DC X'1G'", NULL, "E"})

CASES(binary_11_7_3, OS4, {" DC B'101'", "05"}, {" DC BL2'110101101000011010'", "5A1A", "t"},
      {" DC BL2'10110111'", "00B7"}, {" DC B'2'", NULL, "E"})

CASES(packed_11_7_4, OS4, {" DC P'+468'", "468C"}, {" DC PL2'24.76'", "476C", "t"},
      {" DC PL3'-325'", "00325D"}, {" DC 3PL2'381'", "381C381C381C"}, {" DC P'12,-3'", "012C 3D"},
      {" DC P'11111111111111111111111111111111'", NULL, "E"}, {" DC P'1A'", NULL, "E"},
      {" DC P'-'", NULL, "E"})

CASES(zoned_11_7_5, OS4, {" DC ZL5'1.25'", "F0F0F1F2C5"}, {" DC 2ZL3'-6254'", "F2F5D4 F2F5D4", "t"},
      {" ASCII\n DC Z'-12'", "31D2"})

CASES(half_word_11_7_6, OS4, {" DC H'27'", "001B"}, {" DC HL3'27'", "00001B"},
      {" DC H'-32768'\n DC H'+32767'", "8000 7FFF"}, {" DC H'32768'", NULL, "T"},
      {" DC H'2.9'\n DC H'-2.9'", "0002 FFFE"}, {" DC HL1'257'", "01", "t"})

CASES(full_word_11_7_7, OS4, {" DC F'27'", "0000001B"}, {" DC F'-2147483648'", "80000000"},
      {" DC F'2147483648'", NULL, "T"}, {" DC FL8'-9999999999'", "FFFFFFFDABF41C01"},
      {" DC F''", NULL, "E"}, {" DC F'1X'", NULL, "E"})

CASES(scale_and_exponent, EXTENDED, {" DC HS4'1.5'", "0018"}, {" DC FE2'1.5'", "00000096"},
      {" DC H'25E-1'", "0003"}, {" DC HS-2'18'", "0005"}, {" DC HS(1+1)E(-1)'25'", "000A"},
      {" DC PS1'1'", NULL, "E"})

CASES(floating_point, EXTENDED, {" DC E'1'\n DC D'0.1'", "41100000 00000000 401999999999999A"},
      {" DC E'-118.625,0.1,0'", "C276A000 4019999A 00000000"}, {" DC E'.99999999'", "41100000"},
      {" DC ES2'1',EE2'1',DL3'255.5'", "43001000 42640000 42FF80"}, {" DC E'1E76'", NULL, "E"},
      {" DC D'1E-80'", NULL, "E"})

CASES(address_constants_11_8, OS4, {" START 256\n DC 3A(*)", "00000100 00000104 00000108"},
      {"A DC 4AL1(*-A)", "00010203"})

CASES(half_word_address_11_8_1, OS4, {"BOB EQU 1446\n DC Y(BOB)\n DC Y(BOB+96)", "05A6 0606"},
      {" START 8\nA DC Y(-A)", "FFF8"}, {"A DC YL1(A)", NULL, "E"})

CASES(full_word_address_11_8_2, OS4,
      {"SAM EQU 3863\n DC A(SAM)\n DC AL2(SAM+2048)", "00000F17 1717"}, {" DC AL1(256)", "00", "t"})

CASES(short_relocatable_address, EXTENDED, {" START 8\nA DC AL2(A)", "0008"})

CASES(base_and_displacement_11_8_3, OS4,
      {"DON START 512\n"
       " USING DON+488,3\n"
       "JOHN EQU DON+613\n"
       " DC S(JOHN)\n"
       " DC S(125(3))",
       "307D 307D"},
      {" DC S(*)", NULL, "C"})

CASES(external_address_11_8_4, OS4, {" DC V(BILL)", "00000000"},
      {" DC V(BILL)\n DC A(BILL)", NULL, "U"}, {" START 8\n DC V(BILL)\nBILL DS 0C", "0000000C"})

CASES(channel_command_word_11_9, OS4,
      {"TED DC X'FF'\nW CCW 1,TED+3,X'40',50\n DC AL1(L'W)",
       "FF00000000000000 01000003 40000032 08"},
      {" CCW 1,2,3", NULL, "E"}, {" CCW 256,0,0,65536", NULL, "EE"})

TEST(storage_is_not_text_11_3)
{
    Assembly assembly = assemble_well(" DC X'1'\n DC H'2'\n DS C\n DS F\n DC X'3'", NULL);
    const Section *section = assembly.module.sections.items;
    ck_assert_uint_eq(section->text.count, 2);
    ck_assert_mem_eq(section->text.items, ((Extent[]){{0, 4}, {12, 1}}), 2 * sizeof(Extent));
    assembly_free(&assembly);
}

TEST(address_constants_are_relocated_11_8)
{
    Assembly assembly =
        assemble_well("A DC 2A(A),Y(4-A),AL3(X-A),A(*-A),V(W)\n CCW 1,A,0,1\n EXTRN X", NULL);
    static const Relocation wanted[] = {{0, 0, 0, 4},
                                        {0, 0, 4, 4},
                                        {0, 0, 8, 2, true},
                                        {0, 1, 10, 3},
                                        {0, 0, 10, 3, true},
                                        {0, 2, 20, 4},
                                        {0, 0, 25, 3}};
    ck_assert_uint_eq(assembly.module.relocations.count, COUNT_OF(wanted));
    for (size_t i = 0; i < COUNT_OF(wanted); i++) {
        const Relocation *got = &assembly.module.relocations.items[i];
        ck_assert_msg(got->target == wanted[i].target && got->address == wanted[i].address &&
                          got->length == wanted[i].length && got->subtract == wanted[i].subtract,
                      "relocation %zu",
                      i);
    }
    assembly_free(&assembly);
}
