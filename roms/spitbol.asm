* The system interface that SPITBOL/360 calls, in the place of its
* OSINT. It runs as a program of the supervisor. docs/vintage.md
* describes it.
*
* A call has the routine in R2, the return in R1, the data area in R8,
* and its operands in R0 and R4 to R7. It returns to 4(R1), or with an
* error code in R0 to 0(R1). All other registers are kept.

SPITRUN  START 0
         PRINT NOGEN

TEXT     EQU   4                  a name, a buffer or a record
LENGTH   EQU   5
FORMAT   EQU   6
FORMLEN  EQU   7
DATA     EQU   8
FILE     EQU   9
COLUMN   EQU   10                 characters so far in the record
INNER    EQU   11                 the link of a routine that calls none
BASE     EQU   12
LINK     EQU   13
OUTER    EQU   14

* Errors, which SPITBOL shows as 12.001 and so on
NOFILE   EQU   2
INERROR  EQU   4
PASTEND  EQU   6
NOMODULE EQU   8
NOTLOADED EQU  9
NOREWIND EQU   10
WASWRITTEN EQU 11
WASREAD  EQU   12
ZEROCOUNT EQU  13
BADLETTER EQU  14
TOODEEP  EQU   15
UNOPENED EQU   16
NOTAB    EQU   17
CUTSHORT EQU   18
NOLEFT   EQU   19
NORIGHT  EQU   20

* The user codes of its ABENDs, which frontend/machine/runtime.c words
GAVEUP   EQU   1
NOROOM   EQU   2

AREA     DSECT                    the interface's part of the data area
         DS    20F
TRAPPSW  DS    D                  at a program exception
TRAPREGS DS    16F
TRAPFLOAT DS   4D
AREASIZE DS    F
SYSFILES DS    3A                 printer, punch and reader
PAGELINES DS   F
STARTAT  DS    A
IMPRECISE DS   F

SPITFREE COM                      the linker puts it behind all else
FREE     DS    D

         MACRO
&NAME    ROUTINE
         ENTRY &NAME
         USING &NAME,2
&NAME    STM   0,15,SAVED
         L     BASE,OWNBASE
         DROP  2
         LR    FILE,0
         MEND

         MACRO
&NAME    REFUSE &CODE
&NAME    LA    0,&CODE
         B     FAIL
         MEND

*----------------------------------------------------------------------
* Starting the run, and each job
*----------------------------------------------------------------------
SPITRUN  CSECT
         LR    BASE,15
         USING SPITRUN,BASE
         USING AREA,DATA
         LR    3,13               the data area ends below what the
         S     3,=F'56'           supervisor has at the top
         S     3,=A(FREE)
         N     3,=F'-256'
         LA    1,NOROOM
         C     3,=A(16*1024)
         BL    ABEND
         ST    3,FREESIZE
         LA    1,PICA
         SVC   14

         L     TEXT,=V(SYSHEAD)
         SR    LENGTH,LENGTH
HEADING  IC    LENGTH,0(,TEXT)
         LTR   LENGTH,LENGTH
         BZ    NEWJOB
         XPRNTC 1(TEXT),(LENGTH)
         LA    TEXT,1(LENGTH,TEXT)
         B     HEADING

NEWJOB   L     DATA,=A(FREE)
         ST    DATA,DATAAREA
         LR    1,DATA             each job counts on finding zeros
         LA    2,256
         L     3,FREESIZE
         AR    3,1
         BCTR  3,0
CLEAR    XC    0(256,1),0(1)
         BXLE  1,2,CLEAR
         MVC   AREASIZE,FREESIZE
         MVC   SYSFILES(12),=A(PRINTER,PUNCHER,READER)
         MVC   PAGELINES,=F'58'
         XTIME
         ST    0,JOBSTART
         L     15,=V(SYSSTART)
         ST    15,STARTAT
         BR    15

* The ways back from a call
GIVE     ST    0,SAVED
DONE     LM    0,15,SAVED
         B     4(,1)
FAIL     LM    1,15,SAVED+4
         BR    1

*----------------------------------------------------------------------
* Ending a job. The return code in R0 counts if no other follows.
*----------------------------------------------------------------------
SYSEOJ   ROUTINE
         BAL   OUTER,CLOSEALL
         L     1,=V(SYSBATCH)
         CLI   0(1),0
         BE    LASTJOB
         TM    READER+STATE,ENDED
         BO    LOOKAHEAD
SKIPDATA BAL   LINK,NEXTCARD
         BZ    SKIPDATA
LOOKAHEAD NI   READER+STATE,255-ENDED
         BAL   LINK,NEXTCARD
         MVI   CARDHELD,1
         BZ    NEWJOB
         MVI   CARDHELD,0
         CLI   DECKENDED,0
         BE    LOOKAHEAD          an empty job
LASTJOB  L     15,SAVED
         SVC   3

SYSABEND ROUTINE
         BAL   OUTER,CLOSEALL
         LA    1,GAVEUP
ABEND    SVC   13

*----------------------------------------------------------------------
* A program exception goes to SYSINTR, with its PSW and the registers
* in the data area. R1 points to the supervisor's PIE.
*----------------------------------------------------------------------
PIE      DSECT
         DS    F
PIEPSW   DS    2F
PIE14    DS    F
PIE15    DS    F
PIE0     DS    3F

SPITRUN  CSECT
         DROP  BASE,DATA
         USING TRAP,15
         USING PIE,1
         USING AREA,2
TRAP     L     2,DATAAREA
         MVC   TRAPPSW,PIEPSW
         MVC   TRAPREGS(12),PIE0
         STM   3,13,TRAPREGS+4*3
         MVC   TRAPREGS+4*14(8),PIE14
         STD   0,TRAPFLOAT
         STD   2,TRAPFLOAT+8
         STD   4,TRAPFLOAT+16
         STD   6,TRAPFLOAT+24
         LR    DATA,2
         MVC   PIE15,=V(SYSINTR)
         MVC   PIEPSW+5(3),PIE15+1
         BR    14
         DROP  1,2,15
         USING SPITRUN,BASE

* The data area has moved.
SYSSETP  ROUTINE
         ST    DATA,DATAAREA
         B     DONE

*----------------------------------------------------------------------
* Time and date
*----------------------------------------------------------------------
* Milliseconds since the job began
SYSTIME  ROUTINE
         XTIME
         S     0,JOBSTART
         BNM   GIVE
         A     0,=F'86400000'
         B     GIVE

* The address of MM/DD/YY
SYSDATE  ROUTINE
         XTIME
         SR    0,0
         D     0,=F'1000'         the day of the year, and the year
         LR    5,0
         SR    2,2
         LR    3,1
         D     2,=F'100'          the year of the century, and that
         MVI   MONTHS+1,28
         LTR   6,2                a leap year is a multiple of 4,
         BNZ   *+6
         LR    6,3                or if it ends a century, of 400
         N     6,=F'3'
         BNZ   *+8
         MVI   MONTHS+1,29
         SR    4,4
NEXTMONTH IC   6,MONTHS(4)
         LA    4,1(,4)
         SR    5,6
         BP    NEXTMONTH
         AR    5,6
         MH    4,=H'100'
         AR    4,5
         MH    4,=H'100'
         AR    4,2
         CVD   4,DECIMAL
         MVC   DATE,=X'F0212020612020612020'
         ED    DATE,DECIMAL+4
         LA    0,DATE+2
         B     GIVE

*----------------------------------------------------------------------
* What OS/360 had and the supervisor has not
*----------------------------------------------------------------------
SYSLOAD  ROUTINE
         REFUSE NOMODULE

SYSUNLOD ROUTINE
         REFUSE NOTLOADED

* Every phase is in storage already.
SYSPHASE ROUTINE
         B     DONE

SYSDUMP  ROUTINE
         XPRNTC =C' NO STORAGE DUMP IS GIVEN: USE U90 DEBUG'
         B     DONE

         COPY  SPITBOL_FILES
         COPY  SPITBOL_FORMAT

DECIMAL  DS    D
SAVED    DS    16F
OWNBASE  DC    A(SPITRUN)
DATAAREA DS    A
FREESIZE DS    F
JOBSTART DS    F
PICA     DC    A(TRAP),X'7FFF'    no masks on; every exception
DATE     DS    CL10
MONTHS   DC    AL1(31,28,31,30,31,30,31,31,30,31,30,31)
         LTORG
CARD     DS    CL80
RECORD   DS    CL(WIDEST)
         END   SPITRUN
