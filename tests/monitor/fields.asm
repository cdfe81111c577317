* Fields of each type, a loop, nested and recursive calls, and HPR.
FIELDS   START 0
         BALR  12,0
         USING *,12
         SR    3,3
         LA    4,5
LOOP     AR    3,4
         ST    3,COUNT
         AP    TOTAL,=P'7'
         BCT   4,LOOP
CALLER   BAL   10,OUTER
AFTER    LA    5,3
DESCEND  BAL   9,RECURSE
RISEN    LA    6,NAME
         USING RECORD,6
HALT     HPR   X'123',X'45'
RESUMED  LA    7,1
PRINT    XPRNT NAME
READ     XREAD CARD
DONE     SR    15,15
         BR    14

OUTER    LA    8,1
INNCALL  BAL   11,INNER
         B     NEVER
SKIPPED  BR    10
NEVER    DC    H'0'
INNER    L     8,COUNT
LEAF     B     4(,11)

RECURSE  LR    1,5
         SLL   1,2
         ST    9,STACK(1)
         BCT   5,DEEPER
BOTTOM   B     RISE
DEEPER   BAL   9,RECURSE
RISE     LA    5,1(,5)
         LR    1,5
         SLL   1,2
         L     9,STACK(1)
         BR    9

COUNT    DC    F'0'
HALFW    DC    H'-2'
TOTAL    DC    PL4'-12'
BIG      DC    PL16'1234567890123456789012345678901'
ZONED    DC    ZL3'-45'
NAME     DC    CL8'O''NEILL'
BITS     DC    B'10100101'
SHORT    DC    E'1.5'
LONG     DC    D'-0.25'
POINTER  DC    A(LOOP)
TABLE    DC    F'1,2,3'
STACK    DC    4F'0'
CC       DC    F'77'
P1       DC    F'88'
CARD     DC    CL80' '
TEN      EQU   10
RECORD   DSECT
INITIAL  DS    CL1
REST     DS    CL7
         END   FIELDS
