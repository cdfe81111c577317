*----------------------------------------------------------------------
* XDUMP: the program's registers or storage, on the printer
*----------------------------------------------------------------------
ROWSIZE  EQU   32                 the bytes shown in a line

DUMPREGS L     UPPER,UPPERBASE
         BAL   LINK5,DUMPTITLE
         LA    LENGTH,ROWSIZE
         LA    AREA,PROGREGS
         MVC   ROWNAME,=CL6'R0-7'
         BAL   LINK2,HEXROW
         BAL   LINK5,PRINTROW
         LA    LENGTH,ROWSIZE
         LA    AREA,PROGREGS+ROWSIZE
         MVC   ROWNAME,=CL6'R8-15'
         BAL   LINK2,HEXROW
         BAL   LINK5,PRINTROW
         B     DONE

DUMPAREA L     UPPER,UPPERBASE
         BAL   LINK3,GETAREA
         STM   AREA,LENGTH,UNDUMPED
         BAL   LINK5,DUMPTITLE
NEXTROW  LM    AREA,LENGTH,UNDUMPED
         LTR   WORK2,LENGTH
         BNP   DONE
         LA    WORK,ROWSIZE(,AREA)
         S     WORK2,=A(ROWSIZE)
         STM   WORK,WORK2,UNDUMPED
         BNP   *+8
         LA    LENGTH,ROWSIZE
         LR    NUMBER,AREA
         S     NUMBER,=A(ORIGIN)
         BAL   LINK1,TOHEX
         MVC   ROWNAME,HEXTEXT+2
         BAL   LINK2,HEXROW

         BCTR  LENGTH,0
         EX    LENGTH,MOVETEXT
         TR    ROWTEXT,LEGIBLE
         MVI   ROWTEXT-1,C'*'
         LA    WORK,ROWTEXT+1(LENGTH)
         MVI   0(WORK),C'*'
         BAL   LINK5,PRINTROW
         B     NEXTROW
MOVETEXT MVC   ROWTEXT(0),0(AREA)

* Puts the LENGTH bytes at AREA in ROWHEX, in groups of four.
HEXROW   LA    SPARE,ROWHEX
         SR    WORK,WORK
HEXBYTE  IC    NUMBER,0(WORK,AREA)
         BAL   LINK1,TOHEX
         MVC   0(2,SPARE),HEXTEXT+6
         LA    WORK,1(,WORK)
         LA    WORK2,3
         NR    WORK2,WORK
         BNZ   *+8
         LA    SPARE,1(,SPARE)
         LA    SPARE,2(,SPARE)
         CR    WORK,LENGTH
         BL    HEXBYTE
         BR    LINK2

* Prints the address of the call, and the condition code.
DUMPTITLE BAL  LINK4,ENDLINE
         MVC   ROW(21),=C'XDUMP AT ......, CC .'
         L     NUMBER,PROGPSW+PSWADDR
         S     NUMBER,=A(ORIGIN+2)
         BAL   LINK1,TOHEX
         MVC   ROW+9(6),HEXTEXT+2
         IC    NUMBER,PROGPSW+PSWFLAGS
         SRL   NUMBER,4
         N     NUMBER,=F'3'
         BAL   LINK1,TOHEX
         MVC   ROW+20(1),HEXTEXT+7
* Prints ROW, and clears it.
PRINTROW LA    AREA,ROW
         LA    LENGTH,L'ROW
         LA    CCWS,PRINTING
         BAL   LINK4,WRITELINE
         MVC   ROW,ROW-1
         BR    LINK5

UNDUMPED DS    2F                 the address and length that are left
         DC    C' '
ROW      DS    0CL115
ROWNAME  DC    CL6' ',CL2' '
ROWHEX   DC    CL72' ',CL2' '
ROWTEXT  DC    CL(ROWSIZE)' ',C' '

* Only what all code pages agree on is shown as itself.
LEGIBLE  DC    256C'.'
         ORG   LEGIBLE+C' '
         DC    C' '
         ORG   LEGIBLE+C'a'
         DC    C'abcdefghi.......jklmnopqr........stuvwxyz'
         ORG   LEGIBLE+C'A'
         DC    C'ABCDEFGHI.......JKLMNOPQR........STUVWXYZ'
         ORG   LEGIBLE+C'0'
         DC    C'0123456789'
         ORG
