* Ends an IF.
         MACRO
&LABEL   ENDIF
&LABEL   DS    0H
         BLOCK_CLOSE ENDIF,IF
         MEND
