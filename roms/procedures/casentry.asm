* Begins a choice among CASEs, by the number in a register.
         MACRO
&LABEL   CASENTRY &REGISTER,&POWER=,&VECTOR=
         GBLA  &BLOCK
         GBLC  &BLOCK_COMPARE(1)
&LABEL   DS    0H
         BLOCK_OPEN CASENTRY,ENDCASE
&BLOCK_COMPARE(&BLOCK) SETC 'C,&REGISTER,EQ'
         MEND
