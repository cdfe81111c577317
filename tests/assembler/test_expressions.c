/* UP-7935 2.3 to 2.5. */
#include "tests/assembler/cases.h"

CASES(binary_terms_2_3_1_1, OS4,
      {" DC AL1(B'10011')\n DC AL1(B'11')\n DC Y(B'101101000101')", "13 03 0B45"},
      {" DC A(B'12')", NULL, "E"})

CASES(hexadecimal_terms_2_3_1_2, OS4,
      {" DC Y(X'D')\n"
       " DC Y(X'101')\n"
       " DC Y(X'7FFF')\n"
       " DC Y(X'ABC')\n"
       " DC Y(X'F1F2')",
       "000D 0101 7FFF 0ABC F1F2"},
      {" DC A(X'')", NULL, "E"}, {" DC A(X'123456789')", NULL, "E"})

CASES(decimal_terms_2_3_1_3, OS4,
      {" DC Y(0)\n"
       " DC Y(1)\n"
       " DC Y(15)\n"
       " DC Y(257)\n"
       " DC Y(00013)\n"
       " DC Y(32767)\n"
       " DC A(16777215)",
       "0000 0001 000F 0101 000D 7FFF 00FFFFFF"},
      {" LR 16,1", NULL, "E"}, {" MVI 0,X'1FF'", "92FF0000", "t"},
      {" DC A(99999999999999999999)", NULL, "E"})

CASES(character_terms_2_3_1_4, OS4,
      {" DC AL1(C'D')\n"
       " DC AL3(C'NOT')\n"
       " DC AL1(C'9')\n"
       " DC AL3(C'''&&''')",
       "C4 D5D6E3 F9 7D507D"})

CASES(terms_of_32_bits, EXTENDED, {" DC A(X'FFFFFFFF'+2)", "00000001"},
      {" DC A(C'ABCD')", "C1C2C3C4"}, {" DC A(16777216)", "01000000"},
      {" DC A(-2147483648)", "80000000"}, {" DC A(65536*65536)", NULL, "E"})

CASES(literals_2_3_2, OS4, {" USING *,12\n L 1,=F'1'\n A 1,=F'1'", "5810C008 5A10C008 00000001"},
      {" USING *,12\n ST 1,=F'1'", NULL, "E", "cannot be a literal"},
      {" USING *,12\n SLL 1,=F'1'", NULL, "E"}, {" USING *,12\n SIO =F'1'", NULL, "E"},
      {" USING *,12\n CLC =C'A',0", "D500C0080000 0000 C1"})

CASES(literals_as_terms, EXTENDED, {" USING *,12\n IC 1,=C'AB'+1(2)", "4312C009 00000000 C1C2"},
      {" DC A(=H'5')", "00000008 00000000 0005"}, {" LA 1,L'=C'ABC'", "41100003"})

CASES(symbols_2_3_3, OS4,
      {"V DS 0C\n"
       "GS279 DS 0C\n"
       "BOB DS 0C\n"
       "CARDAREA DS 0C\n"
       "R$INTRN DS 0C\n"
       "BD#4 DC X'1'",
       "01"},
      {"SPEC'L DS C", NULL, "N"}, {"A DS C\nA DS C", NULL, "D", "already defined, at t.asm:1"})

CASES(eight_characters_count_2_3_3, STRICT, {"ABCDEFGH EQU 5\n DC AL1(ABCDEFGHIJ)", "05"},
      {"ABCDEFGH1 DS C\nABCDEFGH2 DS C", NULL, "tDt"})

CASES(value_attribute_2_3_3_1, OS4, {" DC X'FF'\nA LR 1,2\n DC Y(A)", "FF00 1812 0002"})

CASES(length_attribute_2_3_3_2, OS4,
      {"A LR 1,2\n"
       "C EQU *\n"
       "D EQU 7\n"
       " DC AL1(L'A)\n"
       " DC AL1(L'B)\n"
       " DC AL1(L'C)\n"
       " DC AL1(L'D)\n"
       " DSECT\n"
       "B DS 50F",
       "1812 02 04 01 01"})

CASES(length_attribute_stops_at_256, STRICT, {" DC Y(L'A)\nD DSECT\nA DS CL300", "0100"})

CASES(length_attribute_goes_past_256, DEFAULT, {" DC Y(L'A)\nD DSECT\nA DS CL300", "012C"},
      {" USING *,12\nA DS CL300\n MVC A,A", NULL, "E", "implies a length of 300"})

CASES(location_counter_2_3_4, OS4,
      {" USING *,12\n LR 0,0\n MVC ADDR(6),*\nADDR B *-6", "1800 D205C008C002 47F0C002"},
      {"A DS 2C\n DC Y((*-A)*2)\n DC Y(*-*)", "0000 0004 0000"})

CASES(attributes_2_3_5, OS4, {"STOREND DC A(L'STOREND)", "00000004"},
      {" PROC LST,3,KEY\n"
       "M NAME\n"
       " DC AL1(N'LST)\n"
       " DC AL1(N'LST(1))\n"
       " DC AL1(N'KEY)\n"
       " END\n"
       " M (A,B,C),D,KEY=(1,2,3,4)\n"
       " M A",
       "02 03 04 01 01 00"},
      {"A DC A(N'A)", NULL, "E"})

CASES(length_in_conditional_assembly, EXTENDED, {"A DS 0CL2\n DO L'A\n DC X'1'\n ENDO", "01 01"})

CASES(operator_precedence_2_4, OS4, {" DC AL1(3*2*/2)", "18"}, {" DC AL1(64/2*/3)", "04"},
      {" DC AL1(2+3*4)", "0E"}, {" DC AL1(1+7//2)", "05"}, {" DC AL1(6**3+1)", "04"},
      {" DC AL1(8++6**3)", "0A"}, {" DC AL1(1--3**2)", "03"}, {" DC AL1(1++2--3)", "00"},
      {" DC AL1(3--3++1)", "01"}, {" DC AL1(3=1++2)", "01"}, {" DC AL1(3>2>1)", "00"},
      {" DC AL1(20-5-3)", "0C"}, {" DC AL1(24/4*2)", "0C"}, {" DC AL1((2+3)*4)", "14"},
      {" DC AL1(5/0)", "00"}, {" DC AL1(5//0)", "00"})

CASES(arithmetic_operators_2_4_1, OS4, {" DC AL1(7/2)", "03"}, {" DC AL1(-7/2)", "FD"},
      {" DC AL1(8//4)", "02"}, {" DC AL1(9//4)", "03"}, {" DC AL1(3*/4)", "30"},
      {" DC AL1(100*/(-2))", "19"})

CASES(logical_operators_2_4_2, OS4,
      {" DC AL1(12**10)\n DC AL1(12++10)\n DC AL1(12--10)", "08 0E 06"})

CASES(relational_operators_2_4_3, OS4,
      {" DC AL1(1=1)\n"
       " DC AL1(1=2)\n"
       " DC AL1(2+3>4)\n"
       " DC AL1(4>4)\n"
       " DC AL1(-1<0)\n"
       " DC AL1(0<0)",
       "01 00 01 00 01 00"})

CASES(leading_minus_2_5, OS4, {" DC AL1(-2+5)", "03"}, {" DC A(1+)", NULL, "E"},
      {" LA 1,(2", NULL, "E"})

CASES(absolute_expressions_2_5_1, OS4,
      {"R DS CL3\n"
       "S DS 0C\n"
       "A EQU 2\n"
       " LR S+A-R,S-R+A\n"
       " LR (S-R)*A,A*A\n"
       " LR R*0,A+A-A",
       "00000000 1855 1864 1802"},
      {" DS C\nR DS C\n LR R*2,0", "0000 1820", "r"}, {"R LR R,0", NULL, "E", "must be absolute"})

CASES(relocatable_expressions_2_5_2, OS4,
      {" USING *,12\n"
       " DS H\n"
       "R LA 1,R+2\n"
       " LA 1,2+R\n"
       " LA 1,R-R+R\n"
       " LA 1,R-2\n"
       " LA 1,R*1\n"
       " LA 1,1*R\n"
       " LA 1,R/1",
       "0000 4110C004 4110C004 4110C002 4110C000 4110C002 4110C002 4110C002"},
      {" USING *,12\nR LA 1,8-R", NULL, "E"}, {" USING *,12\nR LA 1,R+R", NULL, "E"})

CASES(length_of_expressions_2_5_3, OS4,
      {" USING *,12\nTAG LH 0,0\n MVC TAG+195,0\n MVC 195+TAG,0",
       "48000000 D203C0C30000 D200C0C30000"})

CASES(character_expressions_2_5_4, OS4, {" DC AL1('PREDEFINED'(4,6)='DEFINE')", "01"},
      {" DC AL1('PRE'.'DEFINE'='PREDEFINE')", "01"}, {" DC AL1('PRE'(1,2)'X'='PRX')", "01"},
      {" DC AL1('AA'>'Z')", "01"}, {" DC AL1('A'<'1')", "01"}, {" DC AL1(0>'ZZ')", "01"},
      {" DC AL1('A''B'(2,1)='''')", "01"}, {" DC A('A'+1)", NULL, "E"})

CASES(basic_expressions_2_5_5, OS4,
      {" LCL &A\n&A SET (X'10'+C'A'/0)*2+('A'='A')\n DC AL1(&A)", "21"},
      {" LCL &A\n&A SET *", NULL, "E"},
      {" LCL &A\n&A SET LATER\n DC C'&A'\nLATER EQU 1", "D3C1E3C5D9", "w"})

CASES(forward_references_in_the_layout, EXTENDED,
      {"A DC (N)X'1'\n DC AL1(*-A)\nN EQU M+1\nM EQU 2", "010101 03"},
      {"N EQU (E-T)/L'T\n DC CL(N)'A'\nT DC 2H'1'\nE DS 0C", "C140 00010001"})

CASES(circular_definitions, DEFAULT,
      {"A EQU B\nB EQU A\n DC A(A)", NULL, "UU", "depends on itself"},
      {"A DS (B-A+1)C\nB DS C", NULL, "L", "layout pass limit"},
      {"A DS (N)C\nB EQU *-A\n DO B\n ENDO\nN EQU 2", NULL, "U", "depends on later statements"})
