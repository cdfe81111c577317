* Begins an arm of a CASENTRY, which runs for any of its numbers.
         MACRO
&LABEL   CASE
         LCLA  &AT
         LCLC  &LIST
&LABEL   DS    0H
.GATHER  ANOP
&AT      SETA  &AT+1
&LIST    SETC  '&LIST,=A(&SYSLIST(&AT))'
         AIF   (&AT LT N'&SYSLIST).GATHER
&LIST    SETC  '&LIST'(2,*)
         BLOCK_CHOICE CASE,CASENTRY,(&LIST)
         MEND
