* The supervisor. It runs one program in problem state, relocated and
* under key 1, and serves its calls. docs/supervisor.md is its manual.
*
* It runs with every interruption masked except while it waits for a
* device, and finishes each call before the program goes on. It has the
* supervisor register set to itself. Its first 4,096 bytes need no base
* register; a routine beyond them loads UPPER first.

SUPER    START 0
         USING SUPER,0
         PRINT NOGEN

ORIGIN   EQU   X'2000'            absolute address of the program's 0
BLOCK    EQU   2048               what one storage key protects

RESULT0  EQU   0                  scratch, and results for the program
RESULT1  EQU   1
AREA     EQU   2                  absolute address of the data
LENGTH   EQU   3
WORK     EQU   4                  an even and odd pair
WORK2    EQU   5
DEVICE   EQU   6
CCWS     EQU   7                  address of a channel program
OPERAND  EQU   8                  absolute address of the next operand
SPARE    EQU   9
* A routine returns on its LINK, and calls only those of a lower LINK.
LINK1    EQU   10
LINK2    EQU   11
LINK3    EQU   12
LINK4    EQU   13
LINK5    EQU   14
UPPER    EQU   15                 the base of what lies past SERVICES

* Fields of a PSW
PSWCODE  EQU   3                  interruption code
PSWFLAGS EQU   4                  length code, condition code, masks
PSWADDR  EQU   4                  as a word, whose first byte is junk

*----------------------------------------------------------------------
* Low storage
*----------------------------------------------------------------------
         ORG   SUPER+X'40'
PGMOLD   DS    D
PGMNEW   DC    A(0,KEYSDONE)      later, EXCEPTION
SVCOLD   DS    D
         DC    A(0,DISPATCH)
         ORG   SUPER+X'90'
ISW      DS    3F
         ORG   SUPER+X'A0'
CAW      DS    F
TIMER    DS    F
         ORG   SUPER+X'B4'
         DC    X'15',AL3(ORIGIN)  key 1 is relocated: RI, RD and RO
         ORG   SUPER+X'F0'
DATE     DS    F                  yyyyddd, when the machine started
DAYTIME  DS    F                  and milliseconds since midnight
         ORG   SUPER+X'100'
         DC    5A(0,0,0,AWAKEN)   old and new PSWs of the channels
         ORG   SUPER+X'190'
CSWS     DS    5XL16              their status words

*----------------------------------------------------------------------
* The end block: why the run ended in a disabled wait
*----------------------------------------------------------------------
         ORG   SUPER+X'200'
ENDREASON DC   F'0'               one of these, with its ENDCODE:
RETURNED EQU   1                  the return code
EXCEPTED EQU   2                  the interruption code
ABENDED  EQU   3                  the completion code
UNKNOWN  EQU   4                  the SVC's number
BADFORM  EQU   5                  none: the operands are malformed
BADAREA  EQU   6                  the address, and ENDDETAIL the length
BADVALUE EQU   7                  the number that is out of range
NODEVICE EQU   8                  its address
IOERROR  EQU   9                  its address; ENDDETAIL status, sense
ENDCODE  DC    F'0'
ENDDETAIL DC   F'0'
         DC    F'0'
PROGPSW  DS    0D                 the program's PSW as it last left it
         DC    X'80050100',A(0)   problem state and registers, key 1
         DC    C'U90SUP01'        by which a front end knows all this

*----------------------------------------------------------------------
* The start block, which the loader fills in
*----------------------------------------------------------------------
ENTRYPT  DC    A(0)               where the program starts
FLOOR    DC    A(0)               the address after its last byte
STORAGE  DC    A(0)               the size of storage, or more
MODE     DC    X'00'              byte 2 of its PSW, without the key
IGNORING DC    X'00'              1: go on after a program exception

*----------------------------------------------------------------------
* Starting the program
*----------------------------------------------------------------------
* What the program is given at the very top of its storage
TOPPIE   EQU   0                  the PIE of SVC 14
TOPEXIT  EQU   32                 SVC 3, where R14 points
TOPBACK  EQU   34                 where a SPIE exit returns
TOPSAVE  EQU   56                 the save area, where R13 points
TOPSIZE  EQU   128

BOOT     MVC   TIMER,FULLTIMER
         SR    AREA,AREA
         LA    WORK,BLOCK
         LA    RESULT0,X'08'      key 0, and not to be read
         L     WORK2,=A(ORIGIN-1)
OWNKEYS  SSK   RESULT0,AREA
         BXLE  AREA,WORK,OWNKEYS
         LA    RESULT0,X'10'      key 1
         L     WORK2,STORAGE
         BCTR  WORK2,0
         SSM   PROGPSW            an exception shows where it ends
PROGKEYS SSK   RESULT0,AREA
         BXLE  AREA,WORK,PROGKEYS

KEYSDONE MVC   PGMNEW+PSWADDR(4),=A(EXCEPTION)
         ST    AREA,STORAGE
         LR    RESULT0,AREA
         S     RESULT0,=A(ORIGIN)
         ST    RESULT0,LIMIT
         S     AREA,=A(TOPSIZE)
         ST    AREA,TOP
         ST    AREA,BREAK
         MVC   TOPEXIT(4,AREA),RETURNS
         S     AREA,=A(ORIGIN)
         LA    WORK,TOPSAVE(,AREA)
         LA    WORK2,TOPEXIT(,AREA)
         L     DEVICE,ENTRYPT
         STM   WORK,DEVICE,PROGREGS+4*13
         SLM   13,15,PROGREGS+4*13
         A     DEVICE,=A(ORIGIN)
         ST    DEVICE,PROGPSW+PSWADDR
         OC    PROGPSW+2(1),MODE
         LPSW  PROGPSW

RETURNS  SVC   3
         SVC   174

*----------------------------------------------------------------------
* Supervisor calls: the way in, and the ways back
*----------------------------------------------------------------------
DISPATCH SSTM  0,15,PROGREGS
         MVC   PROGPSW,SVCOLD
         L     OPERAND,SVCOLD+PSWADDR
         LA    OPERAND,0(,OPERAND)
         SR    WORK,WORK
         IC    WORK,SVCOLD+PSWCODE
         LA    WORK2,0(WORK,WORK)
         LH    WORK2,SERVICES(WORK2)
         BR    WORK2

CODE0    SR    WORK,WORK
         B     SETCODE
CODE1    LA    WORK,X'10'
SETCODE  NI    PROGPSW+PSWFLAGS,X'CF'
         EX    WORK,ORFLAGS
* Back to the program, behind the call's operands.
DONE     ST    OPERAND,SVCOLD+PSWADDR
         MVC   SVCOLD+PSWFLAGS(1),PROGPSW+PSWFLAGS
         LPSW  SVCOLD
ORFLAGS  OI    PROGPSW+PSWFLAGS,0

GIVEBOTH ST    RESULT0,PROGREGS
GIVER1   ST    RESULT1,PROGREGS+4
         SLM   0,1,PROGREGS
RESUME   LPSW  PROGPSW

* Puts RESULT0 in the program's R0.
GIVER0   ST    RESULT0,PROGREGS
         SLM   0,0,PROGREGS
         BR    LINK1

*----------------------------------------------------------------------
* Program exceptions
*----------------------------------------------------------------------
EXCEPTION SSTM 0,15,PROGREGS
         MVC   PROGPSW,PGMOLD
         CLI   PROGPSW+PSWCODE,2  a privileged operation,
         BNE   NOTHALT
         TM    PROGPSW+PSWFLAGS,X'40'  four bytes long?
         BO    NOTHALT
         L     OPERAND,PROGPSW+PSWADDR
         S     OPERAND,=F'4'
         SR    LENGTH,LENGTH      gathers the HPR's byte
         CLI   0(OPERAND),X'44'
         BNE   HALT

         IC    WORK,1(,OPERAND)   an EX: look at its subject
         SRL   WORK,2
         N     WORK,=F'60'
         BZ    *+8
         L     LENGTH,PROGREGS(WORK)
         BAL   LINK1,INDEXED
         C     AREA,LIMIT
         BNL   NOTHALT
         LR    OPERAND,AREA
         A     OPERAND,=A(ORIGIN)

* HPR is passed on: the same address and byte, then the program again.
HALT     CLI   0(OPERAND),X'99'
         BNE   NOTHALT
         BAL   LINK1,BASED
         SR    WORK,WORK
         IC    WORK,1(,OPERAND)
         OR    LENGTH,WORK
         STC   LENGTH,HALTHERE+1
         BAL   LINK4,ENDLINE
HALTHERE HPR   0(AREA),0
         LPSW  PROGPSW

NOTHALT  BAL   LINK1,TRYEXIT
         CLI   IGNORING,0
         BNE   RESUME
         SR    RESULT1,RESULT1
         IC    RESULT1,PROGPSW+PSWCODE
         LA    RESULT0,EXCEPTED

*----------------------------------------------------------------------
* The end of the run: RESULT0 is the reason, and RESULT1 its code
*----------------------------------------------------------------------
FINISH   STM   RESULT0,RESULT1,ENDREASON
         BAL   LINK4,ENDLINE
         XC    TIMER,TIMER
         CLC   ENDREASON(8),=A(RETURNED,0)
         BNE   *+10
         XC    STOPPED+PSWADDR(4),STOPPED+PSWADDR  0 says success
         LPSW  STOPPED

NOSUCH   LA    RESULT0,UNKNOWN
         LR    RESULT1,WORK
         B     FINISH

         COPY  SUP_OPERANDS
         COPY  SUP_CHANNELS
         COPY  SUP_LINES
         COPY  SUP_RECORDS
         COPY  SUP_CLOCK
         COPY  SUP_OS360
         COPY  SUP_HEAP

         DS    0D
STOPPED  DC    X'00020000',A(ENDREASON)
PROGREGS DC    16F'0'             the program's registers
LIMIT    DC    A(0)               the size of the program's storage
TOP      DC    A(0)               absolute address of TOPSIZE's bytes
UPPERBASE DC   A(UPPERPART)
         LTORG

*----------------------------------------------------------------------
* The routine for each SVC
*----------------------------------------------------------------------
         MACRO
         SERVE &NUMBER,&ROUTINE
         ORG   SERVICES+2*&NUMBER
         DC    Y(&ROUTINE)
         MEND

SERVICES DC    256Y(NOSUCH)
         SERVE 3,OSEXIT
         SERVE 10,OSMAIN
         SERVE 11,OSTIME
         SERVE 13,OSABEND
         SERVE 14,OSSPIE
         SERVE 35,OSWTO
         SERVE 160,READCARD
         SERVE 161,PRINTLINE
         SERVE 162,PUNCHCARD
         SERVE 163,PRINTASA
         SERVE 164,TYPELINE
         SERVE 165,READREPLY
         SERVE 166,TAPEREAD
         SERVE 167,TAPEWRITE
         SERVE 168,TAPEMOVE
         SERVE 169,DISCREAD
         SERVE 170,DISCWRITE
         SERVE 171,DISCUPDATE
         SERVE 172,OWNCCWS
         SERVE 173,TELLTIME
         SERVE 174,EXITDONE
         SERVE 175,DECIMALOUT
         SERVE 176,DECIMALIN
         SERVE 177,HEXOUT
         SERVE 178,HEXIN
         SERVE 179,DUMPREGS
         SERVE 180,DUMPAREA
         ORG

UPPERPART DS   0H
         USING UPPERPART,UPPER
         COPY  SUP_NUMBERS
         COPY  SUP_DUMP
         END   BOOT
