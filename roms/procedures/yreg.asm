* Another name for YREGS.
         MACRO
         YREG
         YREGS
         MEND
