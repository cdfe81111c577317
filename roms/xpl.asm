* The monitor that a compiled XPL program calls for its input, output,
* files and time. It runs as a program of the supervisor, with the XPL
* program linked behind it. docs/vintage.md describes the services.

XPLRUN   START 0
         PRINT NOGEN

ITEM     EQU   0                  an address, or a string's descriptor
SERVICE  EQU   1
WHICH    EQU   2                  which input, output or record
AREA     EQU   3
LENGTH   EQU   4
DEVICE   EQU   5
LINK     EQU   6
RETURN   EQU   12
BASE     EQU   15

CARD     EQU   80
LONGEST  EQU   256                string
FILEDISC EQU   X'100'
FILES    EQU   3
INTAPES  EQU   X'280'             inputs 2 and 3
OUTTAPE  EQU   X'282'             output 3

* The user codes of its ABENDs, which frontend/machine/runtime.c words
ABORTED  EQU   1
NOSUCH   EQU   2
NOLIBRARY EQU  3
PASTEND  EQU   4
NORECORD EQU   5
TOOLONG  EQU   6

HEADER   DSECT                    the first bytes of the program
         DS    2F
CODERECS DS    F
         DS    F
RECSIZE  DS    F
LASTCODE DS    F                  bytes used in the last code record
         ORG   HEADER+60
FIRST    DS    0H

XPLRUN   CSECT
         USING XPLRUN,BASE
         L     2,=V(XPLPROG)
         USING HEADER,2
         MVC   RECORD,RECSIZE
         L     3,CODERECS         the data lie behind the code
         BCTR  3,0
         MH    3,RECSIZE+2
         A     3,LASTCODE
         AR    3,2
         LR    1,13               strings may reach up to what the
         S     1,=F'56'           supervisor has at the top
         LA    RETURN,ENDED
         LA    BASE,MONITOR
         B     FIRST
         DROP  2,BASE

ENDED    BALR  RETURN,0
         USING *,RETURN
         CLI   TAPEUSED,0
         BE    LEAVE
         XTCTL OUTTAPE,MARK
         XTCTL OUTTAPE,MARK
LEAVE    LR    15,3
         SVC   3
         DROP  RETURN

         USING MONITOR,BASE
MONITOR  STM   ITEM,LINK,SAVED
         LR    AREA,ITEM
         LA    AREA,0(,AREA)
         CL    SERVICE,=A(FILECODE+8*FILES)
         BNL   UNKNOWN
         TM    SAVED+4*SERVICE+3,3
         BNZ   UNKNOWN
         C     SERVICE,=A(FILECODE)
         BNL   FILE
         B     SERVICES(SERVICE)

SERVICES B     UNKNOWN
         B     INPUT
         B     OUTPUT
         B     DONE               trace
         B     DONE               untrace
         B     ABORT
         B     CLOCK
         B     DONE               28 to 48 are left to each site
         B     DONE
         B     DONE
         B     DONE
         B     DONE
         B     DONE
FILECODE EQU   *-SERVICES

GIVE     STM   ITEM,SERVICE,SAVED
DONE     LM    ITEM,LINK,SAVED
         BR    RETURN

ABORT    LA    1,ABORTED
         SVC   13
UNKNOWN  LA    1,NOSUCH
         SVC   13

*----------------------------------------------------------------------
* Input: gives the card's descriptor, and the address behind the card
*----------------------------------------------------------------------
INPUT    CL    WHICH,=F'1'
         BH    FROMTAPE
         SR    WHICH,WHICH        0 and 1 are the same deck
         LA    LENGTH,CARD
         XREAD (AREA),(LENGTH)
         BNZ   ATEND
GOTCARD  LA    SERVICE,0(LENGTH,AREA)
         BCTR  LENGTH,0
         SLL   LENGTH,24
         LR    ITEM,LENGTH
         OR    ITEM,AREA
         B     GIVE

FROMTAPE CL    WHICH,=F'3'
         BH    UNKNOWN
         LA    DEVICE,INTAPES-2(,WHICH)
         BE    READTAPE
         CLI   LIBOPENED,0
         BNE   READTAPE
         MVI   LIBOPENED,1
         LA    1,NOLIBRARY
         XEXCP (DEVICE),ISREADY
         BNZ   ABEND
READTAPE XTREAD (DEVICE),(AREA),LONGEST
         LR    LENGTH,0
         BZ    GOTCARD
         LA    1,TOOLONG
         BC    2,ABEND

* The end is told once. A program that reads on would never stop.
ATEND    LA    1,PASTEND
         LA    WHICH,ENDSEEN(WHICH)
         CLI   0(WHICH),0
         BNE   ABEND
         MVI   0(WHICH),1
         L     SERVICE,SAVED
         SR    ITEM,ITEM
         B     GIVE
ABEND    SVC   13

*----------------------------------------------------------------------
* Output: the string is copied behind a blank, its carriage control
*----------------------------------------------------------------------
OUTPUT   MVC   TEXT(CARD),LINE
         LTR   LENGTH,ITEM
         BZ    SEND               the empty string
         SRL   LENGTH,24
         EX    LENGTH,COPYTEXT
         LA    LENGTH,1(,LENGTH)
SEND     CL    WHICH,=F'3'
         BH    UNKNOWN
         SLL   WHICH,2
         B     *+4(WHICH)
         B     PRINT
         B     CONTROL
         B     PUNCHIT
         XTWRITE OUTTAPE,TEXT,CARD
         MVI   TAPEUSED,1
         B     DONE
PRINT    LA    LENGTH,1(,LENGTH)
         XPRNTC LINE,(LENGTH)
         B     DONE
CONTROL  XPRNTC TEXT,(LENGTH)
         B     DONE
PUNCHIT  XPNCH TEXT,(LENGTH)
         B     DONE
COPYTEXT MVC   TEXT(0),0(AREA)

*----------------------------------------------------------------------
* The time in hundredths of a second, and the date from 1900
*----------------------------------------------------------------------
CLOCK    XTIME
         S     1,=F'1900000'
         LR    3,0
         SR    2,2
         D     2,=F'10'
         LR    ITEM,3
         B     GIVE

*----------------------------------------------------------------------
* Files. Record R of file F is alone on track 3R + F, so that the arm
* has not far to go between files.
*----------------------------------------------------------------------
FILE     LR    DEVICE,SERVICE
         S     DEVICE,=A(FILECODE-8)
         LR    LINK,DEVICE        has the 4 bit on for a write
         SRL   DEVICE,3
         LA    1,NORECORD
         CL    WHICH,=A(203*20/FILES)
         BNL   ABEND
         MH    WHICH,=Y(FILES)
         AR    WHICH,DEVICE
         L     LENGTH,RECORD
         N     LINK,=F'4'
         BNZ   WRITE
         XDREAD FILEDISC,(WHICH),1,(AREA),(LENGTH)
         BZ    DONE
         B     ABEND
WRITE    LA    1,TOOLONG
         XDWRITE FILEDISC,(WHICH),1,(AREA),(LENGTH)
         BZ    DONE
         B     ABEND

ISREADY  CCW   X'07',LINE,X'60',1  rewind, which needs a tape
         CCW   X'03',LINE,X'20',1
SAVED    DS    7F
RECORD   DS    F                  the size of each
         LTORG
ENDSEEN  DC    4X'00'             for each input
LIBOPENED DC   X'00'
TAPEUSED DC    X'00'
LINE     DC    C' '
TEXT     DS    CL(LONGEST)
         END   XPLRUN
