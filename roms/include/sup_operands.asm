*----------------------------------------------------------------------
* The operands of a call
*
* They follow the SVC as no-operations, so a call needs none of the
* program's registers. NOPR names a register that holds the operand;
* NOP holds an address, or a number in its second halfword.
*----------------------------------------------------------------------

* An address and a length, which must lie in the program's storage.
* Gives AREA, absolute, and LENGTH.
GETAREA  BAL   LINK2,GETADDR
         BAL   LINK2,GETNUMBER
         LR    LENGTH,WORK2
* The same check of the program's address in AREA, for LENGTH bytes.
CHECKAREA LA   AREA,0(,AREA)
         L     WORK,LIMIT
         SR    WORK,AREA
         BNP   OUTSIDE
         CLR   LENGTH,WORK
         BH    OUTSIDE
         A     AREA,=A(ORIGIN)
         BR    LINK3
OUTSIDE  LA    RESULT0,BADAREA
         LR    RESULT1,AREA
         ST    LENGTH,ENDDETAIL
         B     FINISH

* Gives AREA, as the program knows it.
GETADDR  BAL   LINK1,GETFORM
         BE    ADDRREG
         BAL   LINK1,INDEXED
         LA    OPERAND,4(,OPERAND)
         BR    LINK2
ADDRREG  LR    AREA,WORK2
         BR    LINK2

* Gives WORK2.
GETNUMBER BAL  LINK1,GETFORM
         BER   LINK2
         LH    WORK2,2(,OPERAND)
         N     WORK2,=F'65535'
         LA    OPERAND,4(,OPERAND)
         BR    LINK2

* Takes a NOPR, giving its register's contents in WORK2 and condition
* code 0. Leaves a NOP where it is, with another condition code.
GETFORM  LA    WORK,4(,OPERAND)
         C     WORK,STORAGE
         BH    MALFORMED
         CLI   1(OPERAND),X'0F'
         BH    MALFORMED
         CLI   0(OPERAND),X'07'
         BE    ISREGISTER
         CLI   0(OPERAND),X'47'
         BNE   MALFORMED
         LTR   OPERAND,OPERAND
         BR    LINK1
ISREGISTER SR  WORK,WORK          sets the condition code
         IC    WORK,1(,OPERAND)
         SLL   WORK,2
         L     WORK2,PROGREGS(WORK)
         LA    OPERAND,2(,OPERAND)
         BR    LINK1
MALFORMED LA   RESULT0,BADFORM
         SR    RESULT1,RESULT1
         B     FINISH

* Ends the run: the number in WORK2 is out of range.
OUTOFRANGE LA  RESULT0,BADVALUE
         LR    RESULT1,WORK2
         B     FINISH

* Gives in AREA the address that the program's registers make of the RX
* instruction at OPERAND; BASED, of an SI instruction.
BASED    SR    AREA,AREA
         B     ADDBASE
INDEXED  LH    AREA,0(,OPERAND)
         SLL   AREA,2
         N     AREA,=F'60'
         BZ    ADDBASE
         L     AREA,PROGREGS(AREA)
ADDBASE  LH    WORK,2(,OPERAND)
         LR    WORK2,WORK
         SRL   WORK,10
         N     WORK,=F'60'
         BZ    *+8
         AL    AREA,PROGREGS(WORK)
         N     WORK2,=F'4095'
         LA    AREA,0(WORK2,AREA)
         BR    LINK1
