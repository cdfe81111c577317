* Begins the arm of an IF that runs if no other has.
         MACRO
&LABEL   ELSE
&LABEL   DS    0H
         BLOCK_ARM ELSE,IF
         MEND
