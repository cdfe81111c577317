* Begins the arm of a SELECT that runs if no other has.
         MACRO
&LABEL   OTHRWISE
&LABEL   DS    0H
         BLOCK_ARM OTHRWISE,SELECT
         MEND
