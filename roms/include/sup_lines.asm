*----------------------------------------------------------------------
* Cards, the printer and the console
*----------------------------------------------------------------------
CONSOLE  EQU   X'000'
READER   EQU   X'001'
PRINTER  EQU   X'002'
PUNCH    EQU   X'003'

* XREAD
READCARD BAL   LINK3,GETAREA
         LA    DEVICE,READER
         LA    RESULT0,X'02'
         BAL   LINK4,READLINE
         B     CODE0

* XREPLY
READREPLY BAL  LINK3,GETAREA
         BAL   LINK4,ENDLINE
         LA    DEVICE,CONSOLE
         LA    RESULT0,X'0A'
         BAL   LINK4,READLINE
         LR    RESULT0,SPARE
         BAL   LINK1,GIVER0
         B     CODE0

* Reads with the command in RESULT0, and fills the rest of the area
* with blanks. Gives in SPARE how many bytes came. At the end of the
* input it goes straight back to the program.
READLINE ST    LENGTH,WANTED
         LTR   LENGTH,LENGTH
         BNZ   *+12
         LA    AREA,SCRAP         nothing is wanted of this line
         LA    LENGTH,1
         C     LENGTH,=F'32767'
         BNH   *+8
         L     LENGTH,=F'32767'
         BAL   LINK3,TRANSFER
         TM    STATUS,UNITEXC
         BO    CODE1
         LR    SPARE,LENGTH
         SH    SPARE,RESIDUAL+2
         L     LENGTH,WANTED
         CR    SPARE,LENGTH
         BL    FILLOUT
         LR    SPARE,LENGTH
         BR    LINK4
FILLOUT  LA    WORK,0(LENGTH,AREA)
         BCTR  WORK,0
         MVI   0(WORK),C' '
         BCTR  LENGTH,0
         CR    SPARE,LENGTH
         BL    FILLOUT
         BR    LINK4

* XPRNT
PRINTLINE BAL  LINK3,GETAREA
         BAL   LINK4,ENDLINE
         LA    CCWS,PRINTING
         B     WRITEONE

* XPNCH
PUNCHCARD BAL  LINK3,GETAREA
         LA    CCWS,PUNCHING
         B     WRITEONE

* XTYPE
TYPELINE BAL   LINK3,GETAREA
TYPEAREA BAL   LINK4,ENDLINE
         LA    CCWS,TYPING
WRITEONE BAL   LINK4,WRITELINE
         B     DONE

* XPRNTC. The control says how to move the paper before the line, so
* the line is left open: the next may overprint it.
PRINTASA BAL   LINK3,GETAREA
         MVI   CONTROL,C' '
         LTR   LENGTH,LENGTH
         BZ    ASAMOVE
         MVC   CONTROL,0(AREA)
         LA    AREA,1(,AREA)
         BCTR  LENGTH,0
ASAMOVE  CLI   CONTROL,C'+'
         BE    ASAPRINT
         BAL   LINK4,ENDLINE
         LA    CCWS,ADVANCE1
         CLI   CONTROL,C'0'
         BE    ASAPAPER
         LA    CCWS,ADVANCE2
         CLI   CONTROL,C'-'
         BE    ASAPAPER
         LA    CCWS,NEWPAGE
         CLI   CONTROL,C'1'
         BNE   ASAPRINT
ASAPAPER LA    DEVICE,PRINTER
         BAL   LINK3,PERFORM
ASAPRINT LA    CCWS,OVERPRINT
         BAL   LINK4,WRITELINE
         MVI   LINEOPEN,1
         B     DONE

* Advances the paper past a line that XPRNTC has left open.
ENDLINE  CLI   LINEOPEN,0
         BER   LINK4
         MVI   LINEOPEN,0
         LA    DEVICE,PRINTER
         LA    CCWS,ADVANCE1
         BAL   LINK3,PERFORM
         BR    LINK4

* Writes the area in the manner that CCWS points to. Text that is wider
* than the device goes on in further lines; blanks there do not.
WRITELINE MVC  MANNER,0(CCWS)
         LH    DEVICE,MANNER
         LTR   SPARE,LENGTH
         BNZ   TRIM
         LA    AREA,BLANK
         LA    SPARE,1
TRIM     CH    SPARE,WIDTH
         BNH   LASTPART
         LA    WORK,0(SPARE,AREA)
         BCTR  WORK,0
         CLI   0(WORK),C' '
         BNE   FULLPART
         BCT   SPARE,TRIM
FULLPART LH    LENGTH,WIDTH
         IC    RESULT0,COMMANDS
         BAL   LINK3,TRANSFER
         AR    AREA,LENGTH
         SR    SPARE,LENGTH
         CR    SPARE,LENGTH
         BH    FULLPART
LASTPART LR    LENGTH,SPARE
         IC    RESULT0,COMMANDS+1
         BAL   LINK3,TRANSFER
         BR    LINK4

ADVANCE1 CCW   X'0F',BLANK,SLI,1
ADVANCE2 CCW   X'17',BLANK,SLI,1
NEWPAGE  CCW   X'BF',BLANK,SLI,1
WANTED   DC    F'0'
* Manners of writing: the device, its width, and its commands for a
* part of a line and for the last part.
PRINTING DC    Y(PRINTER,132),X'0909'
OVERPRINT DC   Y(PRINTER,132),X'0901'
PUNCHING DC    Y(PUNCH,80),X'0101'
TYPING   DC    Y(CONSOLE,256),X'0109'
MANNER   DS    0XL6
         DS    H
WIDTH    DS    H
COMMANDS DS    XL2
LINEOPEN DC    X'00'
CONTROL  DC    C' '
BLANK    DC    C' '
SCRAP    DS    C
