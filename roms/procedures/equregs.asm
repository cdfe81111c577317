* Names the general registers, or with REGS=FPR the floating-point
* ones: those of F0 to F6 that are not the labels of data or code.
         MACRO
         EQUREGS &REGS=GPR
         GBLB  &EQUREGS_DONE
         LCLA  &NUMBER
         LCLC  &NAME
         AIF   (UPPER('&REGS') EQ 'FPR').FLOATING
         AIF   (UPPER('&REGS') NE 'GPR').WRONG
         YREGS
         MEXIT
.FLOATING AIF  (&EQUREGS_DONE).DONE
&EQUREGS_DONE SETB 1
.NEXT    ANOP
&NAME    SETC  'F&NUMBER'
         AIF   (T'&NAME NE 'U').TAKEN
&NAME    EQU   &NUMBER
.TAKEN   ANOP
&NUMBER  SETA  &NUMBER+2
         AIF   (&NUMBER LT 8).NEXT
         MEXIT
.WRONG   MNOTE 8,'REGS= is GPR or FPR'
.DONE    MEND
