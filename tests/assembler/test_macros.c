/* IBM's macro language, and libraries. */
#include "tests/assembler/cases.h"

CASES(conditional_assembly_has_no_literals, DEFAULT,
      {" AIF (=F'1').A\n.A ANOP", NULL, "E", "a literal cannot be used here"},
      {" MNOTE =F'1','A'", NULL, "E", "a literal cannot be used here"},
      {"&A(=F'1') SETA 1", NULL, "E", "a literal cannot be used here"})

CASES(parameters, EXTENDED,
      {" MACRO\n"
       "&L M &A,&K=7,&B\n"
       "&L DC AL1(&A,&B,&K)\n"
       " MEND\n"
       "X M 1,2\n"
       " M K=3,4,5\n"
       " DC AL1(X+3-*)",
       "010207 040503 FD"},
      {" MACRO\n M &A\n DC C'A',AL1(A)\n MEND\nA EQU 1\n M 2", "C1 01"},
      {" MACRO\n"
       " M &A\n"
       " DC AL1(&A(2,1),N'&A,N'&A(2),K'&A)\n"
       " MEND\n"
       " M (1,(2,3,4))",
       "02 02 03 0B"},
      {" MACRO\n"
       " M\n"
       " DC C'/&SYSLIST(0)&SYSLIST(2,2)',AL1(N'&SYSLIST)\n"
       "&SYSLIST(0) DS 0C\n"
       " MEND\n"
       "A M B,(C,D),E\n"
       " M ,  remark",
       "61C1C4 03 61 00"},
      {" MACRO\n"
       " M &A,   first                                                         X\n"
       "               &B=2  second\n"
       " DC AL1(&A,&B)\n"
       " MEND\n"
       " M 1",
       "0102"},
      {" MACRO\n LR &A,&B\n AR &B,&A\n MEND\n LR 1,2", "1A21"},
      {" MACRO\n M A\n\n MEND\n", NULL, "N"}, {" MACRO\n M", NULL, "S"},
      {" MACRO\n PROC &A\n NAME &A\n MEND\n MACRO\n NAME &A\n DC AL1(&A)\n MEND\n PROC 1\n END",
       "01"},
      {" MEND", NULL, "S"})

CASES(set_symbols, EXTENDED, {" LCLA &A\n LCLB &B\n LCLC &C\n DC C'&A&B&C'", "F0F0"},
      {"&A SETA 2-5\n&B SETA 1-&A\n DC AL1(&A,&B)", "03 04"},
      {"&C SETC '12'\n&A SETA &C+C'A'\n DC AL1(&A)", "CD"},
      {" LCLA &T(9)\n"
       "&T(2) SETA 5,6\n"
       "&I SETA 1\n"
       " DC AL1(&T(&I),&T(&I+1),&T(&T(2)-2),N'&T)",
       "00 05 06 03"},
      {" MACRO\n M\n GBLA &N\n&N SETA &N+1\n DC AL1(&N)\n MEND\n M\n M", "01 02"},
      {" MACRO\n M\n DC AL1(&N)\n MEND\n GBLA &N\n M", NULL, "U"},
      {" LCLA &A\n&A SETC 'X'", NULL, "N"}, {" LCLA &T(2)\n DC A(&T)", NULL, "E"},
      {" LCLA &T(2)\n DC A(&T(0))", NULL, "E"}, {"&A SETA LATER\nLATER EQU 1", NULL, "U"},
      {"N EQU 3\n&A SETA N*2\n DC AL1(&A)", "06"},
      {"&D SETA 4\n L 1,&D.(2)\n L 1,&D(2)", "58120004 58120004"})

CASES(character_values, EXTENDED,
      {"&S SETC 'ABCDE'\n"
       "&T SETC '&S'(K'&S,1).'&S'(2,2)'&S'(4,*)\n"
       " DC C'&T'",
       "C5 C2C3 C4C5"},
      {"&S SETC (2)'AB'.(3)'C'\n DC C'&S'", "C1C2C1C2C3C3C3"},
      {"&S SETC 'AB'(2,9).'AB'(5,1)\n DC C'&S'", "C2"}, {"&S SETC 'AB'(0,1)", NULL, "E"},
      {" MACRO\n"
       " M &A\n"
       " AIF ('&A'(1,1) NE '''').X\n"
       " DC C&A\n"
       ".X ANOP\n"
       " MEND\n"
       " M 'IT''S A'\n"
       " M B",
       "C9E37DE240C1"})

CASES(functions, EXTENDED, {"&C SETC UPPER('a1b')\n DC C'&C'", "C1F1C2"},
      {"&C SETC (UPPER 'ab'(2,1))\n DC C'&C'", "C2"},
      {"&A SETA INDEX('ABCBC',UPPER('bc'))\n DC AL1(&A)", "02"},
      {"&A SETA INDEX('AB','C')+INDEX('AB','')\n DC AL1(&A)", "00"},
      {"INDEX EQU 3\n&A SETA INDEX+1\n DC AL1(&A)", "04"}, {"&A SETA INDEX(1,'A')", NULL, "E"})

CASES(logical_expressions, EXTENDED, {"&B SETB (1 EQ 1 AND 2 NE 3)\n DC AL1(&B)", "01"},
      {"&B SETB (1 LT 1 OR 1 GT 1)\n DC AL1(&B)", "00"},
      {"&B SETB (1 LE 1 AND 1 GE 1)\n DC AL1(&B)", "01"},
      {"&B SETB (1 OR 0 AND 0)\n DC AL1(&B)", "01"}, {"&B SETB (NOT 1 EQ 2)\n DC AL1(&B)", "01"},
      {"&B SETB (NOT 0 AND 0)\n DC AL1(&B)", "00"}, {"&B SETB ((1 OR 0) XOR 1)\n DC AL1(&B)", "00"},
      {"&B SETB ('B' LT 'AA')\n DC AL1(&B)", "01"}, {"&B SETB ('a'LT'A')\n DC AL1(&B)", "01"})

CASES(branches, EXTENDED, {".L ANOP\n&I SETA 1\n AGO .X\n DC X'FF'\n.X DC AL1(&I)", "01"},
      {" LCLA &I\n"
       ".L ANOP\n"
       "&I SETA &I+1\n"
       " DC AL1(&I)\n"
       " AIF (&I LT 3).L  a remark",
       "010203"},
      {" AIF (0).A,(1).B\n.A DC X'A'\n.B DC X'B'", "0B"},
      {" AGO (2).A,.B\n.A DC X'A'\n.B DC X'B'", "0B"},
      {" MACRO\n M\n DC X'1'\n MEXIT\n DC X'2'\n MEND\n M", "01"},
      {" MACRO\n M\n AGO .E\n DC X'1'\n.E MEND\n M\n DC X'2'", "02"}, {" AGO .NONE", NULL, "U"},
      {" AIF (1)", NULL, "E"}, {" MEXIT", NULL, "S"}, {" ACTR 2\n.L DC X'1'\n AGO .L", NULL, "M"})

CASES(attributes, EXTENDED,
      {" MACRO\n"
       " M &A\n"
       "&T SETC T'&A\n"
       "&L SETA L'&A\n"
       " DC C'&T',AL1(&L)\n"
       " MEND\n"
       "B DS 0PL3\n"
       " M B\n"
       " M F+1\n"
       " M 12\n"
       " M X'1'\n"
       " M\n"
       " M NONE\n"
       " M =H'1'\n"
       " M I\n"
       "D DSECT\n"
       "F DS 3F\n"
       "I MVC 0,0",
       "D703 C604 D501 D501 D600 E401 C802 C906"},
      {" MACRO\n"
       " M &A\n"
       " AIF (T'&A EQ 'O').X\n"
       " LA 1,L'&A\n"
       ".X ANOP\n"
       " MEND\n"
       " M\n"
       " M B\n"
       "B DS 0CL9",
       "41100009"})

CASES(mnote, EXTENDED, {" MNOTE 8,'NO'", NULL, "*", "error: NO\n"},
      {" MNOTE 4,'HM'\n DC X'1'", "01", "*", "warning: HM"},
      {" MNOTE *,'A'\n MNOTE 'B'\n MNOTE 0,'C'", NULL, "***", "note: B"})

static const LibraryMember LIBRARY[] = {
    {"DEFS", "FIVE EQU 5\n COPY MORE\n"},
    {"MORE", "SIX EQU 6\n"},
    {"SELF", " COPY SELF\n"},
    {"TWICE", " MACRO\n twice &a\nlong_label_&sysndx dc 2al1(&a,0)\n MEND\n"},
    {"BRANCHES", " PROC &P\nUP NAME 1\nDOWN NAME 2\n DC AL1(&P(0))\n END\n"},
    {"STRUCTURES",
     " MACRO\n DO &WHILE=\n &WHILE(1) &WHILE(2),&WHILE(4)\n MEND\n"
     " MACRO\n ENDDO\n BR 1\n MEND\n"
     " MACRO\n IF &OP,&A,&RELATION,&B\n &OP &A,&B\n MEND\n"},
    {NULL, NULL},
};

static const Case WITH_LIBRARY[] = {
    {" COPY defs\n DC AL1(FIVE,SIX)", "0506"},
    {" MACRO\n M\n COPY MORE\n MEND\n M\n DC AL1(SIX)", "06"},
    {" COPY NONE", NULL, "U"},
    {" AGO .X\n COPY NONE\n.X DC X'1'", "01"},
    {" COPY SELF", NULL, "F", "COPY nesting limit"},
    {" DOWN\n UP", "0201"},
    {" PROC\nUP NAME\n DC X'9'\n END\n DOWN\n UP", "0209"},
    {" TWICE NONE", NULL, "U", "       ^\nt.asm:1:2: note: in the built-in procedure TWICE\n"},
    {" TWISE", NULL, "I", "did you mean TWICE?"},
    {" DO 2\n DO WHILE=(CR,6,LE,7)\n ENDDO ,\n ENDO", "1967 07F1 1967 07F1"},
    {" DO WHILE=(CR,6,LE,7)\n ENDDO\n DO 2", NULL, "M"},
    {" USING *,12\n IF C,6,EQ,=F'1' THEN it's so", "5960C008 00000000 00000001"},
};

LOOP_TEST(libraries, COUNT_OF(WITH_LIBRARY))
{
    check_with(&WITH_LIBRARY[_i], &(AssemblerOptions){.library = LIBRARY});
}

TEST(the_built_in_library_is_not_strict)
{
    check_with(&(Case){" TWICE 1\n TWICE 2", "01000100 02000200"},
               &(AssemblerOptions){.library = LIBRARY, .strict = true});
}
