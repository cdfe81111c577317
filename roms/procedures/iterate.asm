* Goes on to the next round of the innermost loop, or of the one named.
         MACRO
&LABEL   ITERATE &NAME
&LABEL   DS    0H
         BLOCK_JUMP ITERATE,&NAME,T
         MEND
