* Writes record n, which is the word n 1,250 times, to tape 280 and to
* track n of disc 100, and then prints a line; for n from 0 until a
* command fails. Then it leaves that device's sense byte at X'200'.
RECORDER START X'400'
         BALR  12,0
         USING *,12
         MVC   X'108'(8),WOKEN
         MVC   X'118'(8),WOKEN
         MVC   X'128'(8),WOKEN
         SR    5,5
NEXT     SR    2,2
         LR    3,5
         D     2,=F'20'
         STH   3,ID                cylinder
         STH   2,ID+2              head
         MVC   COUNT(4),ID
         LA    2,DATA
         LA    3,1250
FILL     ST    5,0(,2)
         LA    2,4(,2)
         BCT   3,FILL
         LA    1,X'280'
         LA    2,TAPE
         BAL   14,PERFORM
         LA    1,X'100'
         LA    2,DISC
         BAL   14,PERFORM
         LA    1,2
         LA    2,PRINT
         BAL   14,PERFORM
         LA    5,1(,5)
         B     NEXT
*
PERFORM  ST    2,X'A0'
         SIO   0(1)
         BNZ   FAIL
         LPSW  ASLEEP
AWAKE    LR    2,1
         SRL   2,8
         SLL   2,4
         LA    2,X'192'(2)         that channel's status
         CLC   0(2,2),=X'0C00'
         BER   14
FAIL     MVC   X'A0'(4),=A(SENSE)
         SIO   0(1)
         HPR   1,0
*
TAPE     CCW   X'01',DATA,0,5000
DISC     CCW   X'07',SEEK,X'40',6
SEARCH   CCW   X'31',ID,X'40',5
         CCW   X'08',SEARCH,0,1
         CCW   X'1D',COUNT,0,5008
PRINT    CCW   X'09',DONE,0,L'DONE
SENSE    CCW   X'04',X'200',0,1
ASLEEP   DC    X'06120000',A(0)
WOKEN    DC    A(0),A(AWAKE)
SEEK     DC    H'0'
ID       DC    XL5'00'
DONE     DC    C'DONE'
         LTORG
         DS    0F
COUNT    DC    X'000000000100',H'5000'
DATA     DS    1250F
         END   RECORDER
