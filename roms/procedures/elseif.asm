* Begins a further arm of an IF, with its own condition.
         MACRO
&LABEL   ELSEIF
         LCLA  &AT
         LCLC  &LIST
&LABEL   DS    0H
.GATHER  ANOP
&AT      SETA  &AT+1
&LIST    SETC  '&LIST,&SYSLIST(&AT)'
         AIF   (&AT LT N'&SYSLIST).GATHER
&LIST    SETC  '&LIST'(2,*)
         BLOCK_ARM ELSEIF,IF,(&LIST)
         MEND
