* Returns from a section that PROLOG began, with return code 0.
         MACRO
&LABEL   EPILOG
&LABEL   L     13,4(,13)
         RETURN (14,12),RC=0
         MEND
