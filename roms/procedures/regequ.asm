* Names the registers R0 to R15, and the floating-point ones F0 to F6.
         MACRO
         REGEQU
         YREGS
         EQUREGS REGS=FPR
         MEND
