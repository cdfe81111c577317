/* Operands and what is told about them (UP-7935 3.1, 3.2, 8.2, E.2). test_encodings.py has each
 * instruction. */
#include "tests/assembler/cases.h"

#include <stdlib.h>

CASES(explicit_addresses_3_2, OS4,
      {" ST 4,X'100'(7,5)\n L 1,2(,3)\n L 1,2(3)\n L 1,4", "50475100 58103002 58130002 58100004"},
      {" MVC 1(256,2),3(4)\n MVC 1(0,2),3\n AP 1(16,2),3(,4)",
       "D2FF20014003 D20020010003 FAF020014003"},
      {" L 1,4096(0,1)", NULL, "E"}, {" L 1,-1(0,1)", NULL, "E"}, {" MVC 0(257,1),0", NULL, "E"},
      {" AP 0(17,1),0", NULL, "E"}, {" MVI 0(1,2),0", NULL, "E"}, {"A L 1,A(0,1)", NULL, "E"},
      {" LR 1", NULL, "E", "takes 2 operands (r1,r2)"}, {" BR 1,2", NULL, "E"}, {" SVC", NULL, "E"},
      {" MVC A,B", NULL, "UU"})

CASES(implied_length_3_2_1, OS4,
      {" USING D,1\n"
       " MVC OP1,OP2\n"
       " MVC OP1(90),OP2\n"
       " PACK P,Z\n"
       "D DSECT\n"
       "OP1 DS CL80\n"
       "OP2 DS CL90\n"
       "P DS PL3\n"
       "Z DS ZL5",
       "D24F10001050 D25910001050 F22410AA10AD"})

CASES(implied_base_3_2_2, OS4,
      {"A DS 0H\n"
       " USING A,3\n"
       " USING A,9\n"
       " USING A+8,2\n"
       " LA 1,A+7\n"
       " LA 1,A+8(4)",
       "41109007 41142000"},
      {" USING *,12\n LA 1,*+4096", NULL, "C", "4096 bytes past the base in register 12"},
      {" LA 1,4096", NULL, "C"}, {" USING *,R12\n B *", NULL, "U"})

CASES(univac_instructions, OS4,
      {" AI 2(1),-3\n"
       " HPR 5\n"
       " HPR 5(1),6\n"
       " LBR 7\n"
       " BALE 1,4(2,3)\n"
       " BCRE 8,9",
       "9AFD1002 99000005 99061005 0B07 4D123004 0C89"},
      {" SLM 1,2,4(3)\n"
       " SSTM 1,2,4(3)\n"
       " LCS 1,2,4(3)\n"
       " LCHR 4(3)\n"
       " SCHR 4(3)\n"
       " DIAG 4(3),5",
       "B8123004 B0123004 B1123004 AD003004 AC003004 83053004"},
      {" SIO 1(2)\n"
       " TIO 1(2)\n"
       " HIO 1(2)\n"
       " TCH 1(2)\n"
       " RDD 1(2),3\n"
       " WRD 1(2),3\n"
       " SSK 1,2\n"
       " ISK 1,2\n"
       " LPSW 8(2),3",
       "9C002001 9D002001 9E002001 9F002001 85032001 84032001 0812 0912 82032008"})

CASES(not_in_the_manual, EXTENDED, {" TS 1(2)", "93002001"})

CASES(a_comma_before_a_lone_base, EXTENDED, {" STM 14,12,12(,13)", "90ECD00C"},
      {" MVI 1(,2),3\n MVC 0(1,2),3(,4)", "92032001 D20020004003"})

CASES(what_will_fail_is_a_warning, OS4,
      {" USING *,12\n L 1,*+2", "5810C002", "h", "full-word boundary"},
      {" USING *,12\n CVD 1,*+4", NULL, "h", "--unaligned"}, {" USING *,12\n B *+1", NULL, "h"},
      {" USING *,12\n L 1,*+2(3)\n LA 1,*+1\n NOP *+1", NULL},
      {" MR 1,2", "1C12", "e", "even register"}, {" LER 0,8", "3808", "e"},
      {" MP 0(4),0(4)", NULL, "e"}, {" LLR 0", NULL, "i"})

CASES(later_instructions_are_named, OS4, {" ICM 1,2", NULL, "I", "ICM is a System/370 instruction"},
      {" STCM 1,2", NULL, "I", "STCM is a System/370 instruction"},
      {" CLM 1,2", NULL, "I", "CLM is a System/370 instruction"},
      {" MVCL 1,2", NULL, "I", "MVCL is a System/370 instruction"},
      {" CLCL 1,2", NULL, "I", "CLCL is a System/370 instruction"},
      {" SRP 1,2", NULL, "I", "SRP is a System/370 instruction"},
      {" STCK 1,2", NULL, "I", "STCK is a System/370 instruction"},
      {" BAS 1,2", NULL, "I", "BAS is a System/370 instruction"},
      {" BASR 1,2", NULL, "I", "BASR is a System/370 instruction"},
      {" CS 1,2", NULL, "I", "CS is a System/370 instruction"},
      {" LHI 1,2", NULL, "I", "System/370 or later"},
      {" JNE 1,2", NULL, "I", "System/370 or later"},
      {" LGR 1,2", NULL, "I", "System/370 or later"})

TEST(code_for_the_9400_E_2_6)
{
    const AssemblerOptions options = {.for_9400 = true};
    check_with(&(Case){" AI 2(1),3\n LLR 4\n BER 1", "93031002 81000004 0781"}, &options);
    check_with(&(Case){" MR 2,4\n EX 0,0\n LE 0,0", NULL, "III", "the 9400 has no MR"}, &options);
}

TEST(register_0_E_2_7)
{
    static const char source[] =
        "TEST START 2048\n LA 1,35\n LA 1,*\n USING 0,9\n LA 1,35\n LA 1,*\n"
        " DROP 9\n USING *,0\n LA 1,*";
    check_with(&(Case){source, NULL, "CC", "t.asm:6:"}, &(AssemblerOptions){0});
    check_with(&(Case){source, NULL, "CCC", "t.asm:2:"},
               &(AssemblerOptions){.needs_using_for_0 = true});
}

static bool find_total(void *context, const char *name, KnownSymbol *symbol)
{
    (void)context;
    *symbol = (KnownSymbol){.value = 0x2010, .length = 5, .is_address = true};
    return strcmp(name, "TOTAL") == 0;
}

static const struct {
    const char *text, *bytes;
    size_t length; /* 0 for an error, which `bytes` is part of */
} LONE[] = {
    {"la 1,4(2)  a remark", "\x41\x12\x00\x04", 4},
    {" MVC total,*", "\xD2\x04\xC0\x10\xC0\x01", 6},
    {"F'1',C'A B'", "\0\0\0\1\xC1\x40\xC2", 7},
    {"DC A(TOTAL-*)", "\0\0\0\x0F", 4},
    {"L 1,OTHER", "undefined symbol OTHER", 0},
    {"L 1,=F'1'", "literal", 0},
    {"L 1,X'5000'", "no base register", 0},
    {"USING 0,1", "not an instruction", 0},
    {"", "type", 0},
};

LOOP_TEST(a_lone_statement, COUNT_OF(LONE))
{
    const StatementPlace place = {.address = 0x2001,
                                  .find_symbol = find_total,
                                  .address_bases = 1 << 12,
                                  .bases = {[12] = 0x2000}};
    ByteArray bytes = {0};
    Error error = {""};
    ck_assert_msg(assemble_statement(LONE[_i].text, &place, &bytes, &error) ==
                      (LONE[_i].length > 0),
                  "%s",
                  error.message);
    ck_assert_uint_eq(bytes.count, LONE[_i].length);
    if (bytes.count > 0) {
        ck_assert_mem_eq(bytes.items, LONE[_i].bytes, bytes.count);
    } else {
        assert_contains(error.message, LONE[_i].bytes);
    }
    free(bytes.items);
}
