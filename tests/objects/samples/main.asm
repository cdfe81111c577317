* The source of the samples here. It has TWICE, in another module,
* double 21 in a common block, and prints the result.
MAIN     START X'1000'
         STM   14,12,12(13)
         LR    12,15
         USING MAIN,12
         L     5,=A(CELL)
         MVC   0(4,5),=F'21'
         L     15,=V(TWICE)
         BALR  14,15
         L     2,0(,5)
         CVD   2,PACKED
         UNPK  DIGITS,PACKED
         OI    DIGITS+1,X'F0'
         XPRNT DIGITS,2
         LM    14,12,12(13)
         SR    15,15
         BR    14
PACKED   DS    D
DIGITS   DS    CL2
         LTORG
SHARED   COM
CELL     DS    F
         END   MAIN
