* Another name for ASMLEAVE.
         MACRO
&LABEL   LEAVE &NAME
&LABEL   DS    0H
         BLOCK_JUMP LEAVE,&NAME
         MEND
