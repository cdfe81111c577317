* Runs a batch of cases on Hercules, in System/370 mode, and leaves
* each result in its own record. case.h has the same layout.
DRIVER   START 0
         USING DRIVER,0
CODE     EQU   X'1100'
ARENA    EQU   X'2640'
PSW      EQU   0                   the parts of a record
ISSVC    EQU   8
TEXT     EQU   16
GENERAL  EQU   32
FLOATING EQU   96
DATA     EQU   128
RECORD   EQU   1024
         DC    A(0,BEGIN)          restart PSW
         DC    A(0,0)
COUNT    DC    F'0'                of records; compare.py fills it in
         ORG   DRIVER+X'20'
SVCOLD   DC    A(0,0)
PGMOLD   DC    A(0,0)
         ORG   DRIVER+X'60'
         DC    A(0,ONSVC)
         DC    A(0,ONPGM)
         ORG   DRIVER+X'200'
BEGIN    L     1,LANDING           fill the landing with SVCs
         MVI   0(1),X'0A'
         MVC   1(255,1),0(1)
         LA    3,KEYS
         LA    4,6
SETKEY   LM    1,2,0(3)
         SSK   1,2
         LA    3,8(,3)
         BCT   4,SETKEY
         L     1,CURRENT
NEXT     LM    2,3,PLACES
         MVC   0(16,2),TEXT(1)
         MVC   0(256,3),DATA(1)
         MVC   256(256,3),DATA+256(1)
         MVC   512(256,3),DATA+512(1)
         MVC   768(128,3),DATA+768(1)
         LD    0,FLOATING(,1)
         LD    2,FLOATING+8(,1)
         LD    4,FLOATING+16(,1)
         LD    6,FLOATING+24(,1)
         MVC   CASEPSW,PSW(1)
         LM    0,15,GENERAL(1)
         LPSW  CASEPSW
ONSVC    STM   0,15,SAVED
         L     1,CURRENT
         MVC   PSW(8,1),SVCOLD
         MVI   ISSVC(1),1
         B     SAVE
ONPGM    STM   0,15,SAVED
         L     1,CURRENT
         MVC   PSW(8,1),PGMOLD
SAVE     MVC   GENERAL(64,1),SAVED
         STD   0,FLOATING(,1)
         STD   2,FLOATING+8(,1)
         STD   4,FLOATING+16(,1)
         STD   6,FLOATING+24(,1)
         LM    2,3,PLACES
         MVC   DATA(256,1),0(3)
         MVC   DATA+256(256,1),256(3)
         MVC   DATA+512(256,1),512(3)
         MVC   DATA+768(128,1),768(3)
         LA    1,RECORD(,1)
         ST    1,CURRENT
         L     2,COUNT
         BCTR  2,0
         ST    2,COUNT
         LTR   2,2
         BP    NEXT
         LPSW  DONE
CASEPSW  DS    D
DONE     DC    X'0002000000000000'
SAVED    DS    16F
CURRENT  DC    A(X'10000')
LANDING  DC    A(X'1000')
PLACES   DC    A(CODE,ARENA)
KEYS     DC    A(X'10',X'2000',X'10',X'2800')   the arena
         DC    A(X'20',X'4000',X'20',X'4800')   read only
         DC    A(X'28',X'5000',X'28',X'5800')   unreadable
         END
