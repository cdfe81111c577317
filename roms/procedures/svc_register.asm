* A register, as an operand of a supervisor call: see
* docs/supervisor.md.
         MACRO
         SVC_REGISTER &REGISTER
         AIF   (K'&REGISTER EQ 0).MISSING
         NOPR  &REGISTER
         MEXIT
.MISSING MNOTE 8,'a register is missing'
         MEND
