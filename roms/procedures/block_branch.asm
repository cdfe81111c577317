* As BLOCK_TEST, for one test: the first COUNT items of the list are an
* instruction, if any, and a relation.
         MACRO
         BLOCK_BRANCH &LIST,&COUNT,&TRUTH,&TARGET
         LCLA  &PLACE,&AT,&MASK
         LCLC  &MASKS,&RELATION,&OPERANDS
&MASKS   SETC  ' O:01 H:02 P:02 GT:02 L:04 M:04 LT:04 NE:07 NZ:07'
&MASKS   SETC  '&MASKS E:08 Z:08 EQ:08 NL:11 NM:11 GE:11 NH:13 NP:13'
&MASKS   SETC  '&MASKS LE:13 NO:14 CC=0:08 CC=1:04 CC=2:02 CC=3:01'
         AIF   (&COUNT EQ 0).MISSING

.* The relation comes last, or before the last operand. Where either
.* could be it, as in (C,1,EQ,M), a comparison has it before.
&PLACE   SETA  &COUNT
         AIF   (&COUNT LT 4).PLACED
         AIF   (INDEX('&MASKS',UPPER(' &LIST(&COUNT-1):')) EQ 0).PLACED
         AIF   (UPPER('&LIST(1)'(1,1)) EQ 'C').BEFORE
         AIF   (INDEX('&MASKS',UPPER(' &LIST(&COUNT):')) GT 0).PLACED
.BEFORE  ANOP
&PLACE   SETA  &COUNT-1
.PLACED  ANOP
&RELATION SETC '&LIST(&PLACE)'
         AIF   (K'&RELATION EQ 0).MISSING
&AT      SETA  INDEX('&MASKS',UPPER(' &RELATION:'))
         AIF   (&AT GT 0).NAMED
         AIF   (T'&RELATION NE 'N').WRONG
         AIF   (&RELATION LT 0 OR &RELATION GT 15).WRONG
         AGO   .OPERANDS
.NAMED   ANOP
&RELATION SETC '&MASKS'(&AT+K'&RELATION+2,2)

.OPERANDS AIF  (&COUNT EQ 1).BRANCH
&AT      SETA  1
.GATHER  ANOP
&AT      SETA  &AT+1
         AIF   (&AT EQ &PLACE).GATHERED
&OPERANDS SETC '&OPERANDS,&LIST(&AT)'
.GATHERED AIF  (&AT LT &COUNT).GATHER
&OPERANDS SETC '&OPERANDS'(2,*)
         &LIST(1) &OPERANDS
.BRANCH  ANOP
&MASK    SETA  &TRUTH*&RELATION+(1-&TRUTH)*(15-&RELATION)
         BC    &MASK,&TARGET
         MEXIT
.MISSING MNOTE 8,'a condition is missing, such as (CR,1,EQ,2)'
         MEXIT
.WRONG   MNOTE 8,'&LIST needs a relation, such as EQ, LT, Z or NZ'
         MEND
