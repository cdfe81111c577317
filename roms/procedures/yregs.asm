* Names the general registers R0 to R15, once however often it is used.
         MACRO
         YREGS
         GBLB  &YREGS_DONE
         LCLA  &NUMBER
         AIF   (&YREGS_DONE).DONE
&YREGS_DONE SETB 1
.NEXT    ANOP
R&NUMBER EQU   &NUMBER
&NUMBER  SETA  &NUMBER+1
         AIF   (&NUMBER LT 16).NEXT
.DONE    MEND
