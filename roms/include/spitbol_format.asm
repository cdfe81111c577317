*----------------------------------------------------------------------
* FORTRAN formats: nAw, nX, nH, quoted text, Tn, / and n( ).
*
* Output stops at the first A that finds the text used up. If text is
* left at the end, a new record starts from the last outer group.
*----------------------------------------------------------------------
COUNT    EQU   3                  of the item in hand
FORMEND  EQU   FORMLEN
GROUP    EQU   DATA               the innermost open one, in GROUPS
NUMBER   EQU   15
GROUPAT  EQU   0                  its first item
REPEATS  EQU   4
GROUPSIZE EQU  8

* IBM's codes, which the format is in
LEFT     EQU   X'4D'
RIGHT    EQU   X'5D'
SLASH    EQU   X'61'
COMMA    EQU   X'6B'
QUOTE    EQU   X'7D'

FORMATTED AR   FORMEND,FORMAT
         BAL   INNER,PEEK
         LA    0,NOLEFT
         CLI   0(FORMAT),LEFT
         BNE   FAIL
         LA    FORMAT,1(,FORMAT)
         ST    FORMAT,RESTART
NEWPASS  ST    LENGTH,UNWRITTEN
         LA    GROUP,GROUPS-GROUPSIZE

ITEM     BAL   INNER,PEEK
         LR    OUTER,FORMAT
         BAL   LINK,GETNUMBER
         LPR   COUNT,NUMBER       1 if there is none
         BAL   INNER,PEEK
         LA    2,LETTERS-8
FINDLETTER LA  2,8(,2)
         CLC   0(1,FORMAT),0(2)
         BE    OBEY
         CLI   0(2),0
         BNE   FINDLETTER
OBEY     LA    FORMAT,1(,FORMAT)
         L     2,4(,2)
         BR    2
STRANGE  REFUSE BADLETTER

FIELD    BAL   INNER,PEEK
         BAL   LINK,GETNUMBER
         LPR   NUMBER,NUMBER
         MR    COUNT-1,NUMBER
FIELDCHAR LTR  LENGTH,LENGTH
         BZ    WRITTEN
         IC    0,0(,TEXT)
         BAL   LINK,PUT
         LA    TEXT,1(,TEXT)
         BCTR  LENGTH,0
         BCT   COUNT,FIELDCHAR
         B     ITEM

SPACES   AR    COLUMN,COUNT
         B     ITEM

TAB      BAL   INNER,PEEK
         BAL   LINK,GETNUMBER
         LA    0,NOTAB
         LTR   COLUMN,NUMBER
         BM    FAIL
         BCT   COLUMN,ITEM
         B     ITEM

NEWLINE  BAL   INNER,SEND
         BCT   COUNT,NEWLINE
         B     ITEM

COUNTED  LA    0,CUTSHORT
         CR    FORMAT,FORMEND
         BNL   FAIL
         IC    0,0(,FORMAT)
         BAL   LINK,PUT
         LA    FORMAT,1(,FORMAT)
         BCT   COUNT,COUNTED
         B     ITEM

QUOTED   LA    0,NORIGHT
         LA    1,1(,FORMAT)       a closing quote is never the last
         CR    1,FORMEND
         BNL   FAIL
         IC    0,0(,FORMAT)
         CLI   0(FORMAT),QUOTE
         LR    FORMAT,1
         BNE   QUOTEDCHAR
         CLI   0(FORMAT),QUOTE    two stand for one
         BNE   ITEM
         LA    FORMAT,1(,FORMAT)
QUOTEDCHAR BAL LINK,PUT
         B     QUOTED

OPEN     LA    GROUP,GROUPSIZE(,GROUP)
         LA    0,TOODEEP
         C     GROUP,=A(GROUPSEND)
         BNL   FAIL
         ST    FORMAT,GROUPAT(,GROUP)
         ST    COUNT,REPEATS(,GROUP)
         C     GROUP,=A(GROUPS)
         BNE   ITEM
         ST    OUTER,RESTART
         B     ITEM

SHUT     C     GROUP,=A(GROUPS)
         BL    FORMDONE
         L     COUNT,REPEATS(,GROUP)
         BCT   COUNT,AGAIN
         S     GROUP,=A(GROUPSIZE)
         B     ITEM
AGAIN    ST    COUNT,REPEATS(,GROUP)
         L     FORMAT,GROUPAT(,GROUP)
         B     ITEM

TRAILING LA    0,UNOPENED
         CLI   0(FORMAT),C' '
         BNE   FAIL
         LA    FORMAT,1(,FORMAT)
FORMDONE CR    FORMAT,FORMEND
         BL    TRAILING
         LTR   LENGTH,LENGTH
         BZ    WRITTEN
         C     LENGTH,UNWRITTEN   a pass that takes none never will
         BE    WRITTEN
         BAL   INNER,SEND
         L     FORMAT,RESTART
         B     NEWPASS

* Passes over blanks to a character, which there must be.
PEEKNEXT LA    FORMAT,1(,FORMAT)
PEEK     LA    0,NORIGHT
         CR    FORMAT,FORMEND
         BNL   FAIL
         CLI   0(FORMAT),C' '
         BE    PEEKNEXT
         BR    INNER

* Gives in NUMBER the digits that come next, or -1 if none do.
GETNUMBER L    NUMBER,=F'-1'
         CLI   0(FORMAT),C'0'
         BLR   LINK
         SR    NUMBER,NUMBER
DIGIT    IC    1,0(,FORMAT)
         N     1,=F'15'
         MH    NUMBER,=H'10'
         AR    NUMBER,1
         C     NUMBER,=F'32767'
         BH    STRANGE
         BAL   INNER,PEEKNEXT
         CLI   0(FORMAT),C'0'
         BNL   DIGIT
         LTR   NUMBER,NUMBER
         BNZR  LINK
         REFUSE ZEROCOUNT

         DS    0F
LETTERS  DC    C'A',A(FIELD),C'X',A(SPACES),C'T',A(TAB)
         DC    C'H',A(COUNTED),AL1(QUOTE),A(QUOTED)
         DC    AL1(SLASH),A(NEWLINE),AL1(COMMA),A(ITEM)
         DC    AL1(LEFT),A(OPEN),AL1(RIGHT),A(SHUT)
         DC    X'00',A(STRANGE)
RESTART  DS    A
UNWRITTEN DS   F                  of the text, when this pass began
GROUPS   DS    10XL(GROUPSIZE)
GROUPSEND EQU  *
