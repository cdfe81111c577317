* Begins an arm of a SELECT.
         MACRO
&LABEL   WHEN
         LCLA  &AT
         LCLC  &LIST
&LABEL   DS    0H
.GATHER  ANOP
&AT      SETA  &AT+1
&LIST    SETC  '&LIST,&SYSLIST(&AT)'
         AIF   (&AT LT N'&SYSLIST).GATHER
&LIST    SETC  '&LIST'(2,*)
         BLOCK_CHOICE WHEN,SELECT,(&LIST)
         MEND
