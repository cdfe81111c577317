* Leaves the innermost loop, or the one named.
         MACRO
&LABEL   ASMLEAVE &NAME
&LABEL   DS    0H
         BLOCK_JUMP ASMLEAVE,&NAME
         MEND
