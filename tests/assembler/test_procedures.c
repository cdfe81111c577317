/* UP-7935 12.8 and chapter 13. */
#include "tests/assembler/cases.h"

CASES(set_12_8_1, OS4,
      {" GBL WALT\n"
       " LCL TED\n"
       "WALT SET 1\n"
       "TED SET WALT*432+X'7E'\n"
       " DC Y(TED)\n"
       "WALT SET 2\n"
       "TED SET 'CX1&&144'\n"
       " DC AL1(WALT)\n"
       " DC C'&TED'",
       "022E 02 C3E7F150F1F4F4"},
      {" LCL &A\n"
       "&A SET 2-5\n"
       "&A SET 1-&A\n"
       " DC AL1(&A)\n"
       "&A SET -3\n"
       " DC AL1(1-&A)\n"
       " DC H'&A'",
       "04 04 FFFD"})

CASES(set_beyond_12_8_1, EXTENDED, {"&A SET 1\n DC AL1(&A)", "01", "u"},
      {" LCL &A\n&A SET 'NINE LONG'", NULL}, {" LCL &A\n&A SET 4096*4096", NULL})

CASES(an_ordinary_symbol_named_like_a_set_symbol, EXTENDED,
      {" GBL &N\n&N SET 7\n DC AL1(L'N)\nN DC HL3'&N'", "03 000007"})

CASES(lcl_12_8_2, OS4, {" LCL &A,&B\n DC C'<&A&B>'", "4C6E"},
      {" PROC \nM NAME\n DC C'&X'\n END\n LCL &X\n M", NULL, "U"}, {" LCL &A\n GBL &A", NULL, "D"})

CASES(gbl_12_8_3, OS4,
      {" PROC \n"
       "M NAME\n"
       " GBL &G\n"
       "&G SET &G+1\n"
       " END\n"
       " M\n"
       " M\n"
       " GBL &G\n"
       " DC AL1(&G)",
       "02"})

CASES(do_12_8_4, OS4,
      {"I DO 2\nJ DO I+1\n DC AL1(I*16+J)\n ENDO\n ENDO\n DC AL1(I)", "11 12 21 22 23 02"},
      {" DO 0\n DO 1\n ENDO\n WRONG\n ENDO\n DC X'1'", "01"}, {" DO -1\n ENDO", NULL, "E"},
      {" DO 2\n DC X'1'", NULL, "M"}, {" LCL FROM\nFROM SET 3\n DO FROM=3\n DC X'1'\n ENDO", "01"})

CASES(endo_12_8_5, OS4,
      {"D DSECT\n"
       " DO 5\n"
       " DS 4C\n"
       " ENDO\n"
       "E DS 0C\n"
       "DO2 DO 10\n"
       " DS 3C\n"
       "DO3 DO 3\n"
       " DS 2C\n"
       "DO4 DO 5\n"
       " DS 3C\n"
       " ENDO\n"
       " ENDO\n"
       " DS C\n"
       " ENDO\n"
       "F DS 0C\n"
       "C CSECT\n"
       " DC Y(E-D)\n"
       " DC Y(F-E)",
       "0014 0226"},
      {" ENDO", NULL, "M"})

CASES(eleven_levels_of_do, EXTENDED,
      {" DO 1\n"
       " DO 1\n"
       " DO 1\n"
       " DO 1\n"
       " DO 1\n"
       " DO 1\n"
       " DO 1\n"
       " DO 1\n"
       " DO 1\n"
       " DO 1\n"
       " DO 1\n"
       " DC X'1'\n"
       " ENDO\n"
       " ENDO\n"
       " ENDO\n"
       " ENDO\n"
       " ENDO\n"
       " ENDO\n"
       " ENDO\n"
       " ENDO\n"
       " ENDO\n"
       " ENDO\n"
       " ENDO\n",
       "01"})

CASES(goto_12_8_6, OS4,
      {"I DO 9\n"
       " DO I=3\n"
       " GOTO .OUT\n"
       " ENDO\n"
       " DC AL1(I)\n"
       " ENDO\n"
       "OUT LABEL\n"
       " DC AL1(I)",
       "01 02 03"},
      {" GOTO NONE\n DC X'1'", "01", "u"},
      {" PROC \nM NAME\nIN LABEL\n END\n GOTO IN\n DC X'1'", "01", "u"},
      {" PROC \nM NAME\n GOTO OUT\n DC X'1'\n END\n M\nOUT LABEL", "01", "u"},
      {" GOTO IN\n DO 3\nIN LABEL\n DC X'1'\n ENDO", "01"})

CASES(label_12_8_7, OS4,
      {" DC X'01'\n"
       " GOTO BREAK\n"
       "RETURN LABEL\n"
       " DC X'05'\n"
       " GOTO CONTINUE\n"
       "BREAK LABEL\n"
       " DC X'09'\n"
       " GOTO RETURN\n"
       " DC X'12'\n"
       "CONTINUE LABEL\n"
       " DC X'15'",
       "01 09 05 15"},
      {"A LABEL\n DC A(A)", NULL, "U"}, {" GOTO A\nA LABEL\n.A LABEL", NULL, "D"})

CASES(proc_13_1_1, OS4,
      {" PROC &P,1,&A=5,&B\nM NAME\n DC AL1(&A&B)\n END\n M\n M A=1,B=2", "05 0C"},
      {" PROC &P,X\nM NAME\n END", NULL, "E"}, {" PROC &P,0,&A,&A\nM NAME\n\n END\n", NULL, "D"},
      {" PROC\nM NAME", NULL, "S"}, {" PROC &P,1\nM NAME\n\n END\n M 1,2", NULL, "e"})

CASES(name_13_1_2, OS4,
      {" PROC P,3,KEY1,KEY2,KEY3\n"
       "MOVE1 NAME 25\n"
       "MOVE2 NAME 50\n"
       "MOVE3 NAME 75\n"
       " DC AL1(P(0))\n"
       " END\n"
       " MOVE3\n"
       " MOVE1\n"
       " MOVE2",
       "4B 19 32"},
      {" PROC\n END", NULL, "S"}, {"A NAME", NULL, "S"}, {" PROC\nSET NAME\n END", NULL, "N"},
      {" PROC &P,1\n"
       "COPY NAME\n"
       "PUSH NAME\n"
       " DC AL1(&P(1))\n"
       " END\n"
       " COPY 1\n"
       " PUSH 2",
       "01 02"})

CASES(end_13_1_3, OS4,
      {" PROC\n"
       "OUTER NAME\n"
       " PROC\n"
       "INNER NAME\n"
       " DC X'1'\n"
       " END\n"
       " END\n"
       " OUTER\n"
       " INNER\n"
       " END",
       "01"})

CASES(pnote_13_1_4, OS4,
      {" PROC &P,1\nM NAME\n PNOTE 'Q','&P(1) IS '.'WRONG'\n END\n M X",
       NULL,
       "Q",
       "t.asm:5:2: error: X IS WRONG [Q]"},
      {" PNOTE *,'IT''S && ALL'\n DC X'1'", "01", "*", "note: IT'S & ALL\n"},
      {" PNOTE 'BAD','X'", NULL, "B", "BAD: X"})

CASES(positional_parameters_13_2_1_1, OS4,
      {" PROC &P,4\n"
       "M NAME\n"
       " DC C'&P(1)/&P(2)/&P(3)/&P(4)'\n"
       " END\n"
       " M A,,C,D\n"
       " M A,B\n"
       " M ,,,D",
       "C16161C361C4 C161C26161 616161C4"})

CASES(keyword_parameters_13_2_1_2, OS4,
      {" PROC &P,0,&K1,&K2=B,&K3\n"
       "M NAME\n"
       " DC C'&K1&K2&K3'\n"
       " END\n"
       " M K3=C,K1=A\n"
       " M K3=C\n"
       " M K2=,K1=A",
       "C1C2C3 C2C3 C1"},
      {" PROC &P,0,&K\nM NAME\n\n END\n M K=1,K=2", NULL, "D"},
      {" PROC &P,1,&K\nM NAME\n\n END\n M Q=1", NULL, "e", "no keyword Q"})

CASES(combined_parameters_13_2_1_3, OS4,
      {" PROC &P,3,&K\nM NAME\n DC C'&P(1)&P(2)&P(3)&K'\n END\n M ,B,K=K", "C2D2"})

CASES(sublists_13_2_2, OS4,
      {" PROC &P,3\n"
       "M NAME\n"
       " DC C&P(2,2)\n"
       " DC C'&P(3)&P(1,1)&P(1,2)'\n"
       " END\n"
       " M A,((B,C),'(,'),E",
       "4D6B C5C1"})

CASES(reference_formats_13_3_1, OS4,
      {" LCL ABC\nABC SET '5'\n DC C'&ABC..7'\n DC C'ABC'", "F54BF7 C1C2C3"},
      {" LCL N\n"
       "N SET 2\n"
       "A.N DC AL1(L'A2)\n"
       "B&N.C DC AL1(L'B2C)\n"
       " L 1,&N.(3)",
       "01 01 58130002"},
      {" PROC &P,1\nM NAME\n DC C'&P(1)'\n END\n LCL X\nX SET 1\n M X\n M &X", "E7 F1"})

CASES(paraforms_13_3_1_1, OS4,
      {" PROC &BOB,3,&KEY1,&KEY2,&KEY3\n"
       "TRANSFER NAME 24\n"
       "I DO 7\n"
       " DC C'&BOB(I-1)/'\n"
       " ENDO\n"
       " END\n"
       " TRANSFER 4,,2,KEY3=7,KEY2=10",
       "F2F461 F461 61 F261 61 F1F061 F761"},
      {" PROC &BOB\n"
       "A NAME (24,17)\n"
       "B NAME (32,,12)\n"
       " DC C'&BOB(0,1)&BOB(0,2)&BOB(0)'\n"
       " END\n"
       " A\n"
       " B",
       "F2F4 F1F7 4DF2F46BF1F75D F3F2 4DF3F26B6BF1F25D"},
      {" PROC &P,0,&KEY1\n"
       "M NAME\n"
       " DC C'&KEY1'\n"
       " DC AL1(&KEY1(1))\n"
       " DC AL1(&KEY1(2))\n"
       " END\n"
       " M KEY1=(14,56)",
       "4DF1F46BF5F65D 0E 38"},
      {" PROC &P,2\nM NAME\n DC C'&P(N'&P)' IT'S THE LAST\n END\n M A,B", "C2"})

CASES(limits_of_replacement_13_3_2, OS4, {" LCL &OP\n&OP SET 'DO'\n &OP 1", NULL, "I"},
      {" LCL &OP\n&OP SET 'LR'\n &OP 1,2", "1812"},
      {" PROC &P,1\nM NAME\n DC C'&P(1)'\n END\n M &&P", "50D7"},
      {" LCL F,H\nF SET 1\nH SET 2\n USING *,12\n DS F\n LH F,=H'&H'", "00000000 4810C008 0002"})

CASES(parameter_replacement_13_3_2_1, OS4,
      {" PROC &P,3\nM NAME\n DC C'&P(3)'\n END\n M A,X,1B+34", "F1C24EF3F4"},
      {" DC A(2+1B+34)", NULL, "E"},
      {" PROC &P,1\nM NAME\n DO &P(1)*2\n DC X'1'\n ENDO\n END\n M 1+1", "010101"})

CASES(set_symbol_replacement_13_3_2_2, OS4,
      {" LCL &ALFA,&X\n"
       "BOB EQU 17\n"
       "&ALFA SET X'FF'\n"
       "&X SET 'BOB'\n"
       "BETA EQU &ALFA+1\n"
       "Y EQU &X+27\n"
       " DC Y(BETA)\n"
       " DC Y(Y)",
       "0100 002C"})

CASES(null_strings_13_3_2_3, OS4,
      {" PROC &P,4\n"
       "M NAME\n"
       "BOB&P(2).7 EQU 43\n"
       " DC AL1(BOB7+'')\n"
       " DC AL1(''='&P(2)')\n"
       " DC AL1(''='&P(3)')\n"
       " DO ''=&P(2)\n"
       " DC X'AA'\n"
       " ENDO\n"
       " DO ''=&P(3)\n"
       " DC X'BB'\n"
       " ENDO\n"
       " END\n"
       " M 1,,0,4",
       "2B 01 00 AA"},
      {" PROC &P,1\n"
       "M NAME\n"
       " DC AL1(''=&P(1))\n"
       " DO &P(1)=''=0\n"
       " DC X'AA'\n"
       " ENDO\n"
       " END\n"
       " M\n M 4(5)\n M (1,2)\n M =F'1'\n M AREA+4\n M C'A B'",
       "01 00AA 00AA 00AA 00AA 00AA"},
      {" DO =F'1'\n ENDO", NULL, "E", "a literal cannot be used here"})

CASES(call_line_labels_13_4, OS4,
      {"&DL PROC\nM NAME\n DC C'<&DL'\n&DL DC X'1'\n END\nA M\n M\n DC Y(A)",
       "4CC1 01 4C 01 00 0002"},
      {" PROC \nM NAME\n\n END\nA M", NULL, "n"})

CASES(name_levels_13_5, OS4,
      {" PROC\n"
       "IN NAME\n"
       " LCL &A\n"
       "&A SET 3\n"
       " DC AL1(&A+&G)\n"
       " END\n"
       " PROC\n"
       "OUT NAME\n"
       " LCL &A\n"
       "&A SET 2\n"
       " IN\n"
       " DC AL1(&A)\n"
       " END\n"
       " LCL &A\n"
       " GBL &G\n"
       "&A SET 1\n"
       "&G SET 16\n"
       " OUT\n"
       " DC AL1(&A)",
       "13 02 01"})

CASES(four_levels_of_calls, EXTENDED,
      {" PROC &P,1\n"
       "M NAME\n"
       " DC AL1(&P(1))\n"
       " DO &P(1)<4\n"
       " M &P(1)+1\n"
       " ENDO\n"
       " END\n"
       " M 1",
       "01020304"})

CASES(writing_procedures_13_6, OS4,
      {" PROC\n"
       "SMALL NAME 0\n"
       " L 6,BOB\n"
       " C 6,JOE\n"
       " BL *+8\n"
       " L 6,JOE\n"
       " END\n"
       " USING D,12\n"
       "D DSECT\n"
       "BOB DS F\n"
       "JOE DS F\n"
       "C CSECT\n"
       " USING *,15\n"
       " SMALL",
       "5860C000 5960C004 4740F010 5860C004"},
      {"&DL PROC &P,3\n"
       "SMALL NAME 0\n"
       "&DL L &P(1),&P(2)\n"
       " C &P(1),&P(3)\n"
       " BL *+8\n"
       " L &P(1),&P(3)\n"
       " END\n"
       " USING D,12\n"
       "D DSECT\n"
       "BOB DS F\n"
       "JOE DS F\n"
       "C CSECT\n"
       " USING *,15\n"
       " SMALL 3,JOE,BOB",
       "5830C004 5930C000 4740F010 5830C000"},
      {"&DL PROC &P,3\n"
       "SMALL NAME 0\n"
       "LARGE NAME 1\n"
       "&DL L &P(1),&P(2)\n"
       " C &P(1),&P(3)\n"
       " DO &P(0)=1\n"
       " BH *+8\n"
       " GOTO TND\n"
       " ENDO\n"
       " BL *+8\n"
       "TND LABEL\n"
       " L &P(1),&P(3)\n"
       " END\n"
       " USING D,12\n"
       "D DSECT\n"
       "BOB DS F\n"
       "JOE DS F\n"
       "C CSECT\n"
       " USING AB1,15\n"
       "AB1 LARGE 6,BOB,JOE\n"
       " SMALL 6,BOB,JOE",
       "5860C000 5960C004 4720F010 5860C004 5860C000 5960C004 4740F020 5860C004"},
      {"&DL PROC &P,3\n"
       "SMALL NAME L\n"
       "LARGE NAME H\n"
       "&DL L P(1),P(2,1)(P(2,2),P(2,3))\n"
       " C P(1),P(3,1)(P(3,2),P(3,3))\n"
       " B&P(0) *+8\n"
       " L P(1),P(3,1)(P(3,2),P(3,3))\n"
       " END\n"
       " USING *,12\n"
       " LARGE 6,(50,4,15),(150,5,15)",
       "5864F032 5965F096 4720C010 5865F096"},
      {"&DL PROC &P,3\n"
       "SMALL NAME L\n"
       "LARGE NAME H\n"
       " LCL &LCL1\n"
       "&LCL1 SET '&DL'\n"
       " DO '&P(2)'=''=0\n"
       "&DL L &P(1),&P(2,1)(&P(2,2))\n"
       "&LCL1 SET ''\n"
       " ENDO\n"
       "&LCL1 C &P(1),&P(3,1)(&P(3,2))\n"
       " B&P(0) *+8\n"
       " L &P(1),&P(3,1)(&P(3,2))\n"
       " END\n"
       " USING D,12\n"
       "D DSECT\n"
       "BOB DS F\n"
       "JOE DS F\n"
       "C CSECT\n"
       " USING WXYZ,15\n"
       "WXYZ SMALL 6,,(JOE,5)\n"
       "UVW SMALL 6,(BOB),(JOE,5)\n"
       " DC Y(UVW)",
       "5965C004 4740F00C 5865C004 5860C000 5965C004 4740F01C 5865C004 000C"})

CASES(variable_symbols_13_7, OS4, {" LCL &1", NULL, "N"},
      {" LCL &COUNT\n DC A(&CONT)", NULL, "U", "did you mean &COUNT?"},
      {" PROC &P,0,&K\nM NAME\n&K SET 1\n END\n M", NULL, "N"})

CASES(set_symbol_named_like_an_operation_13_7_1, DEFAULT,
      {"&L PROC\nM NAME\n&L L 1,0\n END\nA M", "58100000"})

CASES(concatenation_13_7_1_1, OS4,
      {" LCL &A,&B\n&A SET 'X'\n&B SET 1\n DC C'&A.A&A&B.2&A.(&A..'", "E7C1 E7F1F2 E74D E74B"})

CASES(sysndx_13_7_2_1, OS4,
      {" PROC &P,0\n"
       "NEST NAME\n"
       " GBL &NDXNUM\n"
       "A&SYSNDX SR 3,6\n"
       " BE A&NDXNUM\n"
       " B A&SYSNDX\n"
       " END\n"
       " PROC &P,0\n"
       "MAIN NAME\n"
       " GBL &NDXNUM\n"
       "&NDXNUM SET &SYSNDX\n"
       "A&NDXNUM SR 4,7\n"
       " NEST\n"
       "B&SYSNDX SR 2,5\n"
       " END\n"
       " USING *,12\n"
       " MAIN\n"
       " MAIN\n"
       " DC Y(B0001-A1)\n"
       " DC Y(B0003-A0004)",
       "1B47 1B36 4780C000 47F0C002 1B25 1B47 1B36 4780C00E 47F0C010 1B25 000C 000A"},
      {" DC C'&SYSNDX'", NULL, "U"})

CASES(sysect_13_7_2_2, OS4,
      {"&NESECT PROC &P,0\n"
       "NEST NAME 0\n"
       "&NESECT CSECT\n"
       " DC A(&SYSECT)\n"
       " END\n"
       " PROC &P,0\n"
       "MAINA NAME\n"
       "CSMAINA CSECT\n"
       " DS CL8\n"
       "NESTA NEST\n"
       "NESTB NEST\n"
       " DC A(&SYSECT)\n"
       "&SYSECT CSECT\n"
       " END\n"
       " PROC &P,0\n"
       "MAINB NAME\n"
       " DC A(&SYSECT)\n"
       " END\n"
       "MAINPROG START 256\n"
       " DS CL4\n"
       " MAINA\n"
       " MAINB",
       "00000000 00000100 0000000000000000 00000108 00000000 00000110 00000100"})

TEST(sysdate_and_systime_13_7_2_3)
{
    const struct tm date = {.tm_year = 75, .tm_mon = 2, .tm_mday = 9, .tm_hour = 4, .tm_min = 5};
    check_with(&(Case){" DC C'&SYSDATE&SYSTIME'", "F0F361F0F961F7F5 F0F47AF0F5"},
               &(AssemblerOptions){.strict = true, .date = &date});
}
