* Begins a block that runs if the condition holds: see docs/library.md.
         MACRO
&LABEL   IF
         LCLA  &AT
         LCLC  &LIST
&LABEL   DS    0H
.GATHER  ANOP
&AT      SETA  &AT+1
&LIST    SETC  '&LIST,&SYSLIST(&AT)'
         AIF   (&AT LT N'&SYSLIST).GATHER
&LIST    SETC  '&LIST'(2,*)
         BLOCK_OPEN IF,ENDIF
         BLOCK_ARM IF,IF,(&LIST)
         MEND
