* Begins a choice among WHENs. With a comparison, its first operand and
* a relation, they give second operands; without, whole conditions.
         MACRO
&LABEL   SELECT &OPERATION,&OPERAND,&RELATION
         GBLA  &BLOCK
         GBLC  &BLOCK_COMPARE(1)
&LABEL   DS    0H
         BLOCK_OPEN SELECT,ENDSEL
&BLOCK_COMPARE(&BLOCK) SETC ''
         AIF   (K'&OPERAND EQ 0).DONE
&BLOCK_COMPARE(&BLOCK) SETC '&OPERATION,&OPERAND,&RELATION'
         AIF   (K'&RELATION GT 0).DONE
&BLOCK_COMPARE(&BLOCK) SETC '&OPERATION,&OPERAND,EQ'
.DONE    MEND
