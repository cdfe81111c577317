*----------------------------------------------------------------------
* Running a channel program
*----------------------------------------------------------------------
* Device status
BUSY     EQU   X'10'
CHANEND  EQU   X'08'
DEVEND   EQU   X'04'
UNITCHK  EQU   X'02'
UNITEXC  EQU   X'01'
* Subchannel status
WRONGLEN EQU   X'40'
CHANCHKS EQU   X'3F'
* CCW flags
CHAINDATA EQU  X'80'
CHAIN    EQU   X'40'
SLI      EQU   X'20'
SKIP     EQU   X'10'

* Does the command in RESULT0, with LENGTH bytes at AREA, as PERFORM.
TRANSFER ST    AREA,ONECCW
         STC   RESULT0,ONECCW
         STH   LENGTH,ONECCW+6
         LA    CCWS,ONECCW
* Runs the channel program at CCWS on DEVICE. An error ends the run.
PERFORM  BAL   LINK2,EXECUTE
         TM    STATUS+1,CHANCHKS
         BNZ   FAILED
         TM    STATUS,UNITCHK
         BZR   LINK3
FAILED   BAL   LINK3,GETSENSE
REPORT   MVC   ENDDETAIL(2),FAILURE
         MVC   ENDDETAIL+2(2),SENSE
         LA    RESULT0,IOERROR
         LR    RESULT1,DEVICE
         B     FINISH

* Keeps STATUS in FAILURE, and asks the device for its SENSE bytes.
GETSENSE MVC   FAILURE,STATUS
         XC    SENSE,SENSE
         LA    CCWS,SENSECCW
         BAL   LINK2,EXECUTE
         BR    LINK3

* Starts DEVICE with CCWS as the CAW, and waits until it is free again.
* Gives all the STATUS that it showed, and the RESIDUAL count. It keeps
* AREA and LENGTH.
EXECUTE  ST    CCWS,CAW
         XC    STATUS,STATUS
RESTART  SIO   0(DEVICE)
         BZ    STARTED
         BO    ABSENT
         BP    OCCUPIED
         LA    WORK,ISW
         TM    ISW+2,BUSY
         BZ    GATHER             it ended as it began
         TM    ISW+2,DEVEND+X'80' old status, which is now cleared
         BNZ   RESTART
OCCUPIED BAL   LINK1,AWAIT
         B     RESTART

STARTED  BAL   LINK1,AWAIT
         CH    DEVICE,0(,WORK)
         BNE   STARTED            another device's, and not wanted
GATHER   TM    STATUS,CHANEND
         BO    *+10
         MVC   RESIDUAL,8(WORK)
         OC    STATUS,2(WORK)
         TM    STATUS,DEVEND
         BOR   LINK2
         TM    STATUS,CHANEND
         BO    STARTED
         TIO   0(DEVICE)          after an error no more need come
         BC    B'1001',0(,LINK2)
         BP    STARTED
         LA    WORK,ISW
         TM    ISW+2,BUSY
         BZ    GATHER
         B     STARTED

ABSENT   LA    RESULT0,NODEVICE
         LR    RESULT1,DEVICE
         B     FINISH

* Waits for an interruption from DEVICE's channel. Gives in WORK the
* address of its status words.
AWAIT    LR    WORK,DEVICE
         SRL   WORK,8
         SLL   WORK,3
         LA    WORK2,WAITPSWS(WORK)
         LA    WORK,CSWS(WORK,WORK)
         LPSW  0(WORK2)
AWAKEN   BR    LINK1

* Takes an operand, and gives it as DEVICE.
GETDEVICE BAL  LINK2,GETNUMBER
         LR    DEVICE,WORK2
         CL    DEVICE,=A(X'7FF')
         BH    ABSENT
         BR    LINK3

* XEXCP: the program's own channel program. Under its key the channel
* relocates the addresses, and keeps them within its storage.
OWNCCWS  BAL   LINK3,GETDEVICE
         BAL   LINK2,GETADDR
         LA    CCWS,0(,AREA)
         O     CCWS,=X'10000000'
         BAL   LINK2,EXECUTE
         MVC   RESIDUAL(2),STATUS
         L     RESULT0,RESIDUAL
         BAL   LINK1,GIVER0
         TM    STATUS+1,CHANCHKS
         BNZ   CODE3
         TM    STATUS,UNITCHK
         BZ    ATTHEEND
CODE3    LA    WORK,X'30'
         B     SETCODE

* Back to the program, with condition code 1 after a unit exception.
ATTHEEND TM    STATUS,UNITEXC
         BZ    CODE0
         B     CODE1

* Gives the program, in its R0, how many of LENGTH bytes were read.
GIVECOUNT LH   WORK,RESIDUAL+2
         N     WORK,=F'65535'
         LR    RESULT0,LENGTH
         SR    RESULT0,WORK
         B     GIVER0

ONECCW   CCW   X'03',0,0,1
SENSECCW CCW   X'04',SENSE,SLI,L'SENSE
WAITPSWS DC    X'00120000',A(0)   the multiplexer
         DC    X'04020000',A(0)   selectors 1 to 4
         DC    X'02020000',A(0)
         DC    X'01020000',A(0)
         DC    X'00820000',A(0)
RESIDUAL DC    F'0'
STATUS   DC    XL2'00'            of the device, then the subchannel
FAILURE  DC    XL2'00'
SENSE    DC    XL2'00'
