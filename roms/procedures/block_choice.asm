* As BLOCK_ARM. If the block began with a comparison, the LIST holds
* its second operands, singly or in sublists, and any of them will do.
         MACRO
         BLOCK_CHOICE &WORD,&KIND,&LIST
         GBLA  &BLOCK
         GBLB  &BLOCK_FITS
         GBLC  &BLOCK_COMPARE(1)
         LCLA  &AT,&ITEM
         LCLC  &COMPARE,&ANY
         BLOCK_CHECK &WORD,&KIND
         AIF   (NOT &BLOCK_FITS).DONE
&COMPARE SETC  '&BLOCK_COMPARE(&BLOCK)'
         AIF   (K'&COMPARE GT 0).SUBLIST
         BLOCK_ARM &WORD,&KIND,&LIST
         MEXIT
.SUBLIST ANOP
&AT      SETA  &AT+1
&ITEM    SETA  0
.OPERAND ANOP
&ITEM    SETA  &ITEM+1
&ANY     SETC  '&ANY,OR,(&COMPARE,&LIST(&AT,&ITEM))'
         AIF   (&ITEM LT N'&LIST(&AT)).OPERAND
         AIF   (&AT LT N'&LIST).SUBLIST
&ANY     SETC  '&ANY'(5,*)
         BLOCK_ARM &WORD,&KIND,(&ANY)
.DONE    MEND
