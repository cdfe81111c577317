* A stand-alone sort, loaded from cards and driven by interruptions.
*
*     u90 asm sort.asm -f ipl -o sort.ipl
*     u90 run --ipl reader --reader sort.ipl --reader sort.cards \
*             --attach tape=work.aws --attach disc=work.ckd
*
* 1. The cards behind the program are copied to tape.
* 2. The tape is read back in runs of 32 cards. Each run is sorted in
*    storage, and written on a track of the disc.
* 3. The runs are merged from the disc to the printer.
*
* BEGIN starts an operation and comes straight back; the program AWAITs
* a device only when it needs the result. At the end the console tells
* how much was done at the same time. A failure halts with the device's
* address showing.

RUNSIZE  EQU   32                 cards
MOSTRUNS EQU   200

* Fixed places in low storage
CAW      EQU   X'A0'
TIMER    EQU   X'A4'              counts down each millisecond
PSWS     EQU   X'100'             old and new: 16 bytes a channel
CSWS     EQU   X'190'             and its status, likewise

* Registers
THIS     EQU   2                  a card
THAT     EQU   3                  and another
COUNT    EQU   4
RUNS     EQU   5                  how many are on the disc
CCWS     EQU   7
DEV      EQU   8
LINK     EQU   9                  out of STARTIO and AWAITIO
BACK     EQU   10                 out of the other routines
SLOT     EQU   11
BASE     EQU   12

* What is known of a device
DEVICE   DSECT
ADDRESS  DS    H
STATUS   DS    XL2
BUSYTIME DS    F                  milliseconds
NAME     DS    CL7
BUSY     DS    X
DEVSIZE  EQU   *-DEVICE

* A record of the disc, as it is written
RECORD   DSECT
CYLINDER DS    H
HEAD     DS    H
NUMBER   DS    X
         DS    X,H                the lengths of its key and its data
DATA     DS    CL80
RECSIZE  EQU   *-RECORD

         MACRO
&LABEL   BEGIN &DEVICE,&CCWS
&LABEL   LA    DEV,&DEVICE
         LA    CCWS,&CCWS
         BAL   LINK,STARTIO
         MEND

         MACRO
&LABEL   AWAIT &DEVICE
&LABEL   LA    DEV,&DEVICE
         BAL   LINK,AWAITIO
         MEND

SORT     START X'1000'
         BALR  BASE,0
         USING *,BASE
         USING DEVICE,DEV
         USING RECORD,SLOT
         MVC   PSWS+8(8),MUXPSW
         MVC   PSWS+16+8(8),DISCPSW
         MVC   PSWS+32+8(8),TAPEPSW
         MVC   TIMER(4),LONGTIME
* Interruptions keep the supervisor's registers, and the program takes
* the other set: neither has to save anything.
         ST    BASE,WORD
         SLM   BASE,BASE,WORD
         LPSW  MAINPSW

*----------------------------------------------------------------------
* 1. The next card is read while this one goes to tape
*----------------------------------------------------------------------
TOTAPE   BEGIN READER,READCARD
COPYNEXT AWAIT READER
         BO    COPYDONE
         AWAIT TAPE
         MVC   CARD,INPUT
         BEGIN READER,READCARD
         BEGIN TAPE,PUTBLOCK
         B     COPYNEXT
COPYDONE BEGIN TAPE,ENDTAPE

*----------------------------------------------------------------------
* 2. The next block is read, and the last run written, while this card
*    is put in its place
*----------------------------------------------------------------------
         SR    RUNS,RUNS
         SR    COUNT,COUNT
         BEGIN TAPE,GETBLOCK
FILLRUN  AWAIT TAPE
         BO    LASTRUN
         MVC   CARD,INPUT
         BEGIN TAPE,GETBLOCK

         LR    THIS,COUNT         insertion, from the end of the run
         MH    THIS,=H'80'
         A     THIS,=A(RUN)
INSERT   C     THIS,=A(RUN)
         BE    INSERTED
         LR    THAT,THIS
         SH    THAT,=H'80'
         BAL   BACK,TALLY
         CLC   CARD,0(THAT)
         BNL   INSERTED
         MVC   0(80,THIS),0(THAT)
         LR    THIS,THAT
         B     INSERT
INSERTED MVC   0(80,THIS),CARD

         LA    COUNT,1(,COUNT)
         CH    COUNT,=Y(RUNSIZE)
         BL    FILLRUN
         BAL   BACK,WRITERUN
         B     FILLRUN
LASTRUN  BAL   BACK,WRITERUN

*----------------------------------------------------------------------
* 3. The first card of each run is in storage. The least is printed
*    while the next of its run is fetched.
*----------------------------------------------------------------------
         L     SLOT,=A(FRONTS)
         LR    COUNT,RUNS
PRIME    MVI   NUMBER,0
         BAL   BACK,FETCH
         LA    SLOT,RECSIZE(,SLOT)
         BCT   COUNT,PRIME

MERGE    AWAIT DISC
         L     SLOT,=A(FRONTS)
         LR    THAT,SLOT
         LR    COUNT,RUNS
         B     NEXTRUN
LEAST    LA    THAT,RECSIZE(,THAT)
         BAL   BACK,TALLY
         CLC   DATA,DATA-RECORD(THAT)
         BNH   NEXTRUN
         LR    SLOT,THAT
NEXTRUN  BCT   COUNT,LEAST

         CLC   DATA,HIGHEST
         BE    REPORT             every run is used up
         AWAIT PRINTER
         MVC   CARD,DATA
         BEGIN PRINTER,PUTLINE
         BAL   BACK,FETCH
         B     MERGE

*----------------------------------------------------------------------
* The report
*----------------------------------------------------------------------
REPORT   AWAIT PRINTER
         L     1,LONGTIME
         S     1,TIMER
         MVC   TEXT,=CL(L'TEXT)'MS FROM START TO FINISH'
         BAL   BACK,TELL
         LA    THIS,READER
         LA    COUNT,4
EACHDEV  LR    DEV,THIS
         L     1,BUSYTIME
         MVC   TEXT,=CL(L'TEXT)'MS OF WORK BY THE'
         MVC   TEXT+18(L'NAME),NAME
         BAL   BACK,TELL
         LA    THIS,DEVSIZE(,THIS)
         BCT   COUNT,EACHDEV
         L     1,COMPARED
         MVC   TEXT,=CL(L'TEXT)'COMPARISONS'
         BAL   BACK,TELL
         L     1,OVERLAPS
         MVC   TEXT,=CL(L'TEXT)'OF THEM WHILE A DEVICE WORKED'
         BAL   BACK,TELL
         HPR   0,0

* Types the number in R1, and TEXT.
TELL     CVD   1,DECIMAL
         MVC   FIGURE,=X'4020202020202120'
         ED    FIGURE,DECIMAL+4
         BEGIN CONSOLE,TYPE
         AWAIT CONSOLE
         BR    BACK

* Counts a comparison, and whether any device is at work during it.
TALLY    LM    0,1,COMPARED
         A     0,=F'1'
         CLI   WORKING+1,0
         BE    *+8
         A     1,=F'1'
         STM   0,1,COMPARED
         BR    BACK

*----------------------------------------------------------------------
* The disc
*----------------------------------------------------------------------
* Writes the COUNT cards of the run on the next track, filled out with
* cards that sort last. One of those ends every run.
WRITERUN CH    RUNS,=Y(MOSTRUNS)
         BL    *+8
         HPR   X'BAD',3           too many cards
         AWAIT DISC
         SR    0,0
         LR    1,RUNS
         D     0,=F'20'           a cylinder has 20 tracks
         STH   1,TARGET
         STH   0,TARGET+2
         MVI   TARGET+4,0         the new records follow record 0
         LR    SLOT,RUNS
         MH    SLOT,=Y(RECSIZE)
         A     SLOT,=A(FRONTS)
         MVC   CYLINDER(4),TARGET

         L     SLOT,=A(TRACK)
         L     THIS,=A(RUN)
         LA    1,1
FORMAT   MVC   CYLINDER(4),TARGET
         STC   1,NUMBER
         MVC   NUMBER+1(3),=AL3(L'DATA)
         MVC   DATA,HIGHEST
         CR    1,COUNT
         BH    *+10
         MVC   DATA,0(THIS)
         LA    THIS,80(,THIS)
         LA    SLOT,RECSIZE(,SLOT)
         LA    1,1(,1)
         CH    1,=Y(RUNSIZE+1)
         BNH   FORMAT

         BEGIN DISC,PUTTRACK
         LA    RUNS,1(,RUNS)
         SR    COUNT,COUNT
         BR    BACK

* Begins to read the next card of the run whose front is at SLOT.
FETCH    AWAIT DISC
         IC    1,NUMBER
         LA    1,1(,1)
         STC   1,NUMBER
         MVC   TARGET(5),CYLINDER
         LA    1,DATA
         O     1,=X'06000000'
         ST    1,READDATA
         BEGIN DISC,GETCARD
         BR    BACK

*----------------------------------------------------------------------
* Starting, waiting, and the interruptions
*----------------------------------------------------------------------
* Starts the channel program at CCWS, as soon as the device is free.
STARTIO  LR    6,LINK
         BAL   LINK,AWAITIO
         SSM   SHUT
         ST    CCWS,CAW
         LH    1,ADDRESS
         SIO   0(1)
         BZ    *+8
         HPR   0(1),1             is its medium attached?
         XC    STATUS,STATUS
         MVI   BUSY,1
         AI    WORKING,1
         L     1,BUSYTIME
         AL    1,TIMER
         ST    1,BUSYTIME
         SSM   MAINPSW
         BR    6

* Waits until the device is free. Interruptions are shut out from the
* test to the wait, or the last might slip in there and be missed.
* Condition code 3 means the end of the deck, or a tape mark.
AWAITIO  SSM   SHUT
         CLI   BUSY,0
         BE    FREE
         LPSW  WAITPSW
FREE     SSM   MAINPSW
         LH    1,STATUS
         N     1,=X'0000027F'     unit check, or the channel's checks
         BZ    *+12
         LH    1,ADDRESS
         HPR   0(1),2
         TM    STATUS,X'01'
         BR    LINK

MUXINT   LA    1,0
         B     SERVE
DISCINT  LA    1,16
         B     SERVE
TAPEINT  LA    1,32
SERVE    LA    2,CSWS(1)
         LA    DEV,CONSOLE
         LA    COUNT,5
FIND     CLC   ADDRESS,0(2)
         BE    FOUND
         LA    DEV,DEVSIZE(,DEV)
         BCT   COUNT,FIND
         B     DISMISS
FOUND    OC    STATUS,2(2)
         TM    2(2),X'06'         device end, or unit check?
         BZ    DISMISS
         CLI   BUSY,0
         BE    DISMISS
         MVI   BUSY,0
         AI    WORKING,-1
         L     0,BUSYTIME
         SL    0,TIMER
         ST    0,BUSYTIME
DISMISS  NI    PSWS+1(1),X'FD'    end the wait, if it was one
         LPSW  PSWS(1)

*----------------------------------------------------------------------
* Data
*----------------------------------------------------------------------
         DS    0D
MAINPSW  DC    X'06140000',A(TOTAPE)   the three channels admitted
WAITPSW  DC    X'06160000',A(AWAITIO)
MUXPSW   DC    X'00000000',A(MUXINT)
DISCPSW  DC    X'00000000',A(DISCINT)
TAPEPSW  DC    X'00000000',A(TAPEINT)

CHAIN    EQU   X'40'
SLI      EQU   X'20'              a length that differs is no error
READCARD CCW   X'02',INPUT,0,80
PUTLINE  CCW   X'09',CARD,0,80
TYPE     CCW   X'09',FIGURE,0,L'FIGURE+1+L'TEXT
PUTBLOCK CCW   X'01',CARD,0,80
GETBLOCK CCW   X'02',INPUT,SLI,80
ENDTAPE  CCW   X'1F',0,CHAIN+SLI,1     tape mark
         CCW   X'07',0,SLI,1           rewind

GETCARD  CCW   X'07',SEEK,CHAIN,6
         CCW   X'31',TARGET,CHAIN,5    search: if equal, skip the TIC
         CCW   X'08',*-8,0,1
READDATA CCW   X'06',0,0,80

PUTTRACK CCW   X'07',SEEK,CHAIN,6
         CCW   X'31',TARGET,CHAIN,5
         CCW   X'08',*-8,0,1
&N       DO    RUNSIZE+1               write count and data
         CCW   X'1D',TRACK+(&N-1)*RECSIZE,CHAIN,RECSIZE
         ENDO
         CCW   X'03',0,SLI,1

DECIMAL  DS    D
WORD     DS    F
LONGTIME DC    F'2000000000'
COMPARED DC    F'0'
OVERLAPS DC    F'0'
CONSOLE  DC    X'00000000',F'0',CL7'CONSOLE',X'00'
READER   DC    X'00010000',F'0',CL7'READER',X'00'
TAPE     DC    X'02800000',F'0',CL7'TAPE',X'00'
DISC     DC    X'01000000',F'0',CL7'DISC',X'00'
PRINTER  DC    X'00020000',F'0',CL7'PRINTER',X'00'
WORKING  DC    H'0'               how many of those are busy
SHUT     DC    H'0'
SEEK     DC    H'0'
TARGET   DS    3H                 cylinder, head and record

FIGURE   DS    CL8
         DC    C' '
TEXT     DS    CL29
HIGHEST  DC    80X'FF'
INPUT    DS    CL80
CARD     DS    CL80
         LTORG

         DS    0H
RUN      DS    (RUNSIZE)CL80
TRACK    DS    (RUNSIZE+1)CL(RECSIZE)
FRONTS   DS    (MOSTRUNS)CL(RECSIZE)
         END   SORT
