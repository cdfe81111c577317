*----------------------------------------------------------------------
* SVC 10: GETMAIN if R1 is negative, and FREEMAIN if it is not
*
* The heap grows down from TOP to BREAK, and may reach the program's
* last byte. Pieces of it that have been freed are on a list in rising
* order, each starting with the address of the next and its own size.
* The program can spoil those, so each is checked before it is used.
*----------------------------------------------------------------------
PIECE    EQU   6                  a register: a free piece
BEFORE   EQU   7                  and the one that points to it
NEXT     EQU   0
SIZE     EQU   4

OSMAIN   L     LENGTH,PROGREGS
         LA    LENGTH,0(,LENGTH)  without the subpool
         A     LENGTH,=F'7'
         N     LENGTH,=F'-8'
         LA    PIECE,FREELIST
         TM    PROGREGS+4,X'80'
         BZ    FREEMAIN

GETMAIN  BAL   LINK1,NEXTPIECE
         BZ    GETFRESH
         L     WORK,SIZE(,PIECE)
         SR    WORK,LENGTH
         BM    GETMAIN
         ST    WORK,SIZE(,PIECE)  take its upper end
         BP    *+10
         MVC   NEXT(4,BEFORE),NEXT(PIECE)
         LA    RESULT1,0(WORK,PIECE)
         S     RESULT1,=A(ORIGIN)
         B     GIVER1

GETFRESH L     WORK,BREAK
         SR    WORK,LENGTH
         LR    RESULT1,WORK
         S     RESULT1,=A(ORIGIN)
         C     RESULT1,FLOOR
         BL    NOROOM
         ST    WORK,BREAK
         B     GIVER1
NOROOM   L     RESULT1,=X'0080A000'
         B     ABEND

FREEMAIN LTR   LENGTH,LENGTH
         BZ    RESUME
         L     RESULT1,=X'0090A000'
         TM    PROGREGS+7,7
         BNZ   ABEND
         L     AREA,PROGREGS+4
         LA    AREA,0(,AREA)
         A     AREA,=A(ORIGIN)
         C     AREA,BREAK
         BL    NOTHELD
         LR    SPARE,AREA
         AR    SPARE,LENGTH       where it ends
         C     SPARE,TOP
         BH    NOTHELD
FINDPLACE BAL  LINK1,NEXTPIECE
         BZ    JOINBELOW
         CR    PIECE,AREA
         BL    FINDPLACE

         CR    SPARE,PIECE        join it to the piece above
         BH    NOTHELD
         BL    JOINBELOW
         A     LENGTH,SIZE(,PIECE)
         L     PIECE,NEXT(,PIECE)

JOINBELOW C    AREA,BREAK
         BE    SHRINK
         LR    WORK,BEFORE
         A     WORK,SIZE(,BEFORE)
         CR    WORK,AREA
         BH    NOTHELD
         BE    LENGTHEN
         ST    AREA,NEXT(,BEFORE)
         ST    LENGTH,SIZE(,AREA)
         ST    PIECE,NEXT(,AREA)
         LPSW  PROGPSW
LENGTHEN A     LENGTH,SIZE(,BEFORE)
         ST    LENGTH,SIZE(,BEFORE)
         ST    PIECE,NEXT(,BEFORE)
         LPSW  PROGPSW
SHRINK   AR    AREA,LENGTH
         ST    AREA,BREAK
         ST    PIECE,FREELIST+NEXT
         LPSW  PROGPSW

* Steps BEFORE and PIECE along the list. Condition code 0 at its end.
NEXTPIECE LR   BEFORE,PIECE
         L     PIECE,NEXT(,BEFORE)
         LTR   PIECE,PIECE
         BZR   LINK1
         TM    NEXT+3(BEFORE),7
         BNZ   NOTHELD
         CR    PIECE,BEFORE
         BNH   NOTHELD
         C     PIECE,BREAK
         BL    NOTHELD
         L     WORK,TOP
         SR    WORK,PIECE
         BNP   NOTHELD
         CL    WORK,SIZE(,PIECE)
         BL    NOTHELD
         TM    SIZE+3(PIECE),7
         BNZ   NOTHELD
         LTR   PIECE,PIECE
         BR    LINK1
NOTHELD  L     RESULT1,=X'00A0A000'
         B     ABEND

FREELIST DC    A(0,0)             a piece of no size
BREAK    DC    A(0)
