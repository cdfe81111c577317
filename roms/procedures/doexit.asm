* Leaves the innermost loop, or that named by DO=, if the condition
* holds.
         MACRO
&LABEL   DOEXIT &DO=
         LCLA  &AT
         LCLC  &LIST
&LABEL   DS    0H
.GATHER  ANOP
&AT      SETA  &AT+1
&LIST    SETC  '&LIST,&SYSLIST(&AT)'
         AIF   (&AT LT N'&SYSLIST).GATHER
&LIST    SETC  '&LIST'(2,*)
         BLOCK_JUMP DOEXIT,&DO,,(&LIST)
         MEND
