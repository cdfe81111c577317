*----------------------------------------------------------------------
* Numbers to and from text. The operands are a register and an address.
*----------------------------------------------------------------------
NUMBER   EQU   0                  registers: the register's value,
TARGET   EQU   6                  its place in PROGREGS,
DIGITS   EQU   7                  and how many digits have been read

* XDECO
DECIMALOUT L   UPPER,UPPERBASE
         LA    LENGTH,L'PATTERN
         BAL   LINK3,GETFIELD
         CVD   NUMBER,DECIMAL
         MVC   0(L'PATTERN,AREA),PATTERN
         LA    RESULT1,L'PATTERN-1(,AREA)
         EDMK  0(L'PATTERN,AREA),DECIMAL+2
         BNM   DONE
         BCTR  RESULT1,0
         MVI   0(RESULT1),C'-'
         B     DONE
PATTERN  DC    X'402020202020202020202120'

* XHEXO
HEXOUT   L     UPPER,UPPERBASE
         LA    LENGTH,8
         BAL   LINK3,GETFIELD
         BAL   LINK1,TOHEX
         MVC   0(8,AREA),HEXTEXT
         B     DONE

* XDECI
DECIMALIN L    UPPER,UPPERBASE
         BAL   LINK4,FINDTEXT
         LR    SPARE,AREA         where the sign is, if it has one
         CLI   0(AREA),C'+'
         BE    PASTSIGN
         CLI   0(AREA),C'-'
         BNE   DECDIGIT
PASTSIGN BAL   LINK3,NEXTCHAR
DECDIGIT BAL   LINK1,DIGITOF
         C     WORK2,=F'10'
         BNL   DECEND
         MH    NUMBER,=H'10'
         ALR   NUMBER,WORK2
         LA    DIGITS,1(,DIGITS)
         B     PASTSIGN
DECEND   C     DIGITS,=F'9'
         BH    NONUMBER
         CLI   0(SPARE),C'-'
         BNE   *+6
         LCR   NUMBER,NUMBER
         LTR   NUMBER,NUMBER
         BALR  WORK,0             the condition code, placed as in
         SRL   WORK,24            PSWFLAGS
         N     WORK,=A(X'30')
         B     GIVENUMBER

* XHEXI
HEXIN    L     UPPER,UPPERBASE
         BAL   LINK4,FINDTEXT
HEXDIGIT BAL   LINK1,DIGITOF
         C     WORK2,=F'16'
         BNL   HEXEND
         SLL   NUMBER,4
         OR    NUMBER,WORK2
         LA    DIGITS,1(,DIGITS)
         BAL   LINK3,NEXTCHAR
         C     DIGITS,=F'8'
         BL    HEXDIGIT
HEXEND   SR    WORK,WORK

* Gives the program NUMBER, the condition code in WORK, and in R1 the
* place where the scan stopped.
GIVENUMBER LTR DIGITS,DIGITS
         BNZ   GIVESCAN
NONUMBER LA    WORK,X'30'
         LA    TARGET,DECIMAL     so the register is kept
GIVESCAN S     AREA,=A(ORIGIN)
         ST    AREA,PROGREGS+4
         ST    NUMBER,0(,TARGET)
         SLM   0,15,PROGREGS
         B     SETCODE

* Takes the operands, for a field of LENGTH bytes. Gives NUMBER, TARGET
* and AREA.
GETFIELD BAL   LINK1,GETFORM
         BNE   MALFORMED
         LR    NUMBER,WORK2
         LA    TARGET,PROGREGS(WORK)
         BAL   LINK2,GETADDR
         B     CHECKAREA

* Takes the operands, passes blanks, and clears NUMBER and DIGITS.
FINDTEXT LA    LENGTH,1
         BAL   LINK3,GETFIELD
         SR    NUMBER,NUMBER
         SR    DIGITS,DIGITS
PASSBLANK CLI  0(AREA),C' '
         BNER  LINK4
         LA    LINK3,PASSBLANK
* Steps AREA on by a byte, which must be the program's.
NEXTCHAR S     AREA,=A(ORIGIN-1)
         B     CHECKAREA

* Gives in WORK2 the value of the digit at AREA, or 16 if it is none.
DIGITOF  SR    WORK2,WORK2
         IC    WORK2,0(,AREA)
         IC    WORK2,VALUES(WORK2)
         BR    LINK1

* Gives NUMBER's eight digits in HEXTEXT.
TOHEX    ST    NUMBER,DECIMAL
         UNPK  HEXTEXT(9),DECIMAL(5)
         NC    HEXTEXT,=8X'0F'
         TR    HEXTEXT,=C'0123456789ABCDEF'
         BR    LINK1

HEXTEXT  DS    CL8,C
VALUES   DC    256AL1(16)
         ORG   VALUES+C'a'
         DC    AL1(10,11,12,13,14,15)
         ORG   VALUES+C'A'
         DC    AL1(10,11,12,13,14,15)
         ORG   VALUES+C'0'
         DC    AL1(0,1,2,3,4,5,6,7,8,9)
         ORG
