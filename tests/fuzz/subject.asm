* What the monitor and snapshot targets have loaded: a call, a loop,
* some input and output, and a field of each kind.
MAIN     START 0
         USING MAIN,15
         LA    3,4
LOOP     BAL   9,ADD
         BCT   3,LOOP
         XREAD CARD,80
         XTWRITE X'280',CARD,80
         XPRNT CARD,80
         BR    14
ADD      AP    TOTAL,=P'7'
         ST    3,WORD
         BR    9
WORD     DC    3F'-1'
HALF     DC    H'2'
TOTAL    DC    PL4'0'
ZONED    DC    ZL3'12'
REAL     DC    D'1.5'
PLACE    DC    A(LOOP)
BITS     DC    X'271B'
CARD     DS    CL80
         END
