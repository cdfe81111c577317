*----------------------------------------------------------------------
* Files: the reader, printer and punch, and the tapes
*----------------------------------------------------------------------
* What a file is known by. These are its fields.
DEVICE   EQU   0                  a halfword
WIDTH    EQU   2                  a halfword: its longest record
STATE    EQU   4
READING  EQU   X'80'
WRITING  EQU   X'40'
ENDED    EQU   X'20'              the end has been told
FILESIZE EQU   6
WIDEST   EQU   4096
TAPEBASE EQU   X'280'
TAPECOUNT EQU  8

* Gives the file whose name or number TEXT and LENGTH describe.
SYSDCB   ROUTINE
         LA    0,NOFILE
         BCTR  LENGTH,0
         CL    LENGTH,=F'7'
         BH    FAIL
         MVC   NAME,=CL8' '
         EX    LENGTH,COPYNAME
         LA    3,NAMES-12
FINDNAME LA    3,12(,3)
         C     3,=A(NAMESEND)
         BNL   FAIL
         CLC   NAME,4(3)
         BNE   FINDNAME
         L     FILE,0(,3)
         ST    FILE,SAVED
         CLI   STATE(FILE),0      only an idle tape may be missing
         BNE   DONE
         LH    2,DEVICE(,FILE)
         XEXCP (2),ISREADY
         BZ    DONE
         REFUSE NOFILE
COPYNAME MVC   NAME(0),0(TEXT)

* Gives the longest record that the file in R0 can yield.
SYSMAXL  ROUTINE
         LH    0,WIDTH(,FILE)
         B     GIVE

* Reads into TEXT, and gives the length, or -1 at the end.
SYSREAD  ROUTINE
         LA    0,WASWRITTEN
         TM    STATE(FILE),WRITING
         BO    FAIL
         LA    0,PASTEND
         TM    STATE(FILE),ENDED
         BO    FAIL
         OI    STATE(FILE),READING
         LH    2,DEVICE(,FILE)
         C     2,=A(TAPEBASE)
         BNL   READTAPE
         BAL   LINK,NEXTCARD
         BNZ   ATEND
         MVC   0(L'CARD,TEXT),CARD
         LA    0,L'CARD
         B     GIVE

READTAPE XTREAD (2),(TEXT),WIDEST
         BC    4,ATEND
         BC    2,TOOLONG
         C     0,=F'1'
         BNE   GIVE
         CLI   0(TEXT),0          which stands for an empty record
         BNE   GIVE
         SR    0,0
         B     GIVE
ATEND    OI    STATE(FILE),ENDED
         L     0,=F'-1'
         B     GIVE
TOOLONG  REFUSE INERROR

* Brings the next card to CARD. Condition code 0 unless the job's cards
* are at an end.
NEXTCARD CLI   CARDHELD,1
         MVI   CARDHELD,0
         BER   LINK
         CLI   DECKENDED,0
         BNER  LINK
         MVI   DECKENDED,1
         XREAD CARD
         BNZR  LINK
         MVI   DECKENDED,0
         CLC   CARD(3),=X'4B615C' ./*
         BNE   ISCARD
         L     1,=V(SYSBATCH)
         CLI   0(1),0
         BR    LINK
ISCARD   CR    0,0
         BR    LINK

SYSRWIND ROUTINE
         LA    0,NOREWIND
         C     FILE,=A(TAPES)
         BL    FAIL
         BAL   LINK,CLOSE
         B     DONE

SYSCLOSE ROUTINE
         C     FILE,=A(TAPES)
         BL    *+8
         BAL   LINK,CLOSE
         SR    0,0
         B     GIVE

CLOSEALL LA    FILE,TAPES
CLOSENEXT BAL  LINK,CLOSE
         LA    FILE,FILESIZE(,FILE)
         C     FILE,=A(TAPES+TAPECOUNT*FILESIZE)
         BL    CLOSENEXT
         BR    OUTER

* Marks the end of what was written on a tape, and rewinds it.
CLOSE    LH    2,DEVICE(,FILE)
         TM    STATE(FILE),READING+WRITING
         BZR   LINK
         TM    STATE(FILE),WRITING
         BZ    REWIND
         XTCTL (2),MARK
         XTCTL (2),MARK
REWIND   XTCTL (2),REWIND
         MVI   STATE(FILE),0
         BR    LINK

* Writes TEXT as it is if there is no FORMAT, behind the FORMAT if that
* is one character, and otherwise as the FORMAT says.
SYSWRITE ROUTINE
         LA    0,WASREAD
         TM    STATE(FILE),READING
         BO    FAIL
         OI    STATE(FILE),WRITING
         SR    COLUMN,COLUMN
         ST    COLUMN,FILLED
         C     FORMLEN,=F'1'
         BH    FORMATTED
         BL    PLAIN
         IC    0,0(,FORMAT)
         BAL   LINK,PUT
PLAIN    LTR   LENGTH,LENGTH
         BZ    WRITTEN
NEXTCHAR IC    0,0(,TEXT)
         BAL   LINK,PUT
         LA    TEXT,1(,TEXT)
         BCT   LENGTH,NEXTCHAR
WRITTEN  BAL   INNER,SEND
         B     DONE

* Puts the character in R0 in the record, with blanks in any columns
* that were passed over. A full record goes on in another.
PUT      CH    COLUMN,WIDTH(,FILE)
         BL    PAD
         BAL   INNER,SEND
         C     FILE,=A(PRINTER)
         BNE   PAD
         LA    COLUMN,1           past the carriage control
PAD      L     1,FILLED
PADMORE  CR    1,COLUMN
         BH    PLACE
         LA    2,RECORD(1)
         MVI   0(2),C' '
         LA    1,1(,1)
         ST    1,FILLED
         B     PADMORE
PLACE    STC   0,RECORD(COLUMN)
         LA    COLUMN,1(,COLUMN)
         BR    LINK

* Writes the record, and begins another.
SEND     L     1,FILLED
         SR    COLUMN,COLUMN
         ST    COLUMN,FILLED
         C     FILE,=A(PUNCHER)
         BH    SENDTAPE
         BE    SENDCARD
         XPRNTC RECORD,(1)
         BR    INNER
SENDCARD XPNCH RECORD,(1)
         BR    INNER
SENDTAPE LH    2,DEVICE(,FILE)
         LTR   1,1
         BNZ   *+12
         MVI   RECORD,0           a block cannot be empty
         LA    1,1
         XTWRITE (2),RECORD,(1)
         BR    INNER

ISREADY  CCW   X'07',NAME,X'60',1  rewind, which needs a tape
         CCW   X'03',NAME,X'20',1
FILLED   DS    F                  how far the record has been written
NAMES    DC    A(READER),CL8'SYSIN',A(READER),CL8'5'
         DC    A(PRINTER),CL8'SYSPRINT',A(PRINTER),CL8'6'
         DC    A(PUNCHER),CL8'SYSPUNCH',A(PUNCHER),CL8'7'
         DC    A(TAPES),CL8'10',A(TAPES+FILESIZE),CL8'11'
         DC    A(TAPES+2*FILESIZE),CL8'12',A(TAPES+3*FILESIZE),CL8'13'
         DC    A(TAPES+4*FILESIZE),CL8'14',A(TAPES+5*FILESIZE),CL8'15'
         DC    A(TAPES+6*FILESIZE),CL8'16'
         DC    A(TAPES+7*FILESIZE),CL8'SYSOBJ'
NAMESEND EQU   *
NAME     DS    CL8
READER   DC    Y(1,80),AL1(READING,0)
PRINTER  DC    Y(2,133),AL1(WRITING,0)
PUNCHER  DC    Y(3,80),AL1(WRITING,0)
TAPES    DC    Y(TAPEBASE,WIDEST,0,TAPEBASE+1,WIDEST,0)
         DC    Y(TAPEBASE+2,WIDEST,0,TAPEBASE+3,WIDEST,0)
         DC    Y(TAPEBASE+4,WIDEST,0,TAPEBASE+5,WIDEST,0)
         DC    Y(TAPEBASE+6,WIDEST,0,TAPEBASE+7,WIDEST,0)
CARDHELD DC    X'00'              CARD has been looked at, not read
DECKENDED DC   X'00'
