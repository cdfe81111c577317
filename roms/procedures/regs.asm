* Another name for YREGS.
         MACRO
         REGS
         YREGS
         MEND
