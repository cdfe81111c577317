*----------------------------------------------------------------------
* The calls of OS/360, whose operands are in R0 and R1
*----------------------------------------------------------------------
* SVC 3, EXIT
OSEXIT   LA    RESULT0,RETURNED
         L     RESULT1,PROGREGS+4*15
         B     FINISH

* SVC 13, ABEND. The system's code and the user's have 12 bits each.
OSABEND  L     RESULT1,PROGREGS+4
         LA    RESULT1,0(,RESULT1)
ABEND    LA    RESULT0,ABENDED
         B     FINISH

* SVC 35, WTO. R1 points to a length, two bytes of flags, and the text.
OSWTO    L     AREA,PROGREGS+4
         LA    LENGTH,4
         BAL   LINK3,CHECKAREA
         L     RESULT1,=X'00D23000'
         CLI   0(AREA),0          WTOR's list, which is not served
         BNE   ABEND
         IC    LENGTH,1(,AREA)
         C     LENGTH,=F'4'
         BL    ABEND
         L     AREA,PROGREGS+4
         BAL   LINK3,CHECKAREA
         LA    AREA,4(,AREA)
         S     LENGTH,=F'4'
         B     TYPEAREA

* SVC 11, TIME. R1 says how: 0 timer units, 1 hundredths, 2 decimal.
OSTIME   BAL   LINK1,NOW
         S     RESULT1,=F'1900000'
         CVD   RESULT1,DECIMAL
         OI    DECIMAL+7,X'0F'
         L     RESULT1,DECIMAL+4  0cyydddF
         LR    WORK2,RESULT0
         TM    PROGREGS+7,3
         BZ    INUNITS
         SR    WORK,WORK
         D     WORK,=F'10'
         LR    RESULT0,WORK2
         TM    PROGREGS+7,2
         BZ    GIVEBOTH

         SR    WORK,WORK          hhmmssth, with no sign
         D     WORK,=F'6000'
         LR    RESULT0,WORK
         SR    WORK,WORK
         D     WORK,=F'60'
         MH    WORK2,=H'100'
         AR    WORK2,WORK
         MH    WORK2,=H'10000'
         AR    RESULT0,WORK2
         CVD   RESULT0,DECIMAL
         LM    WORK,WORK2,DECIMAL
         SRDL  WORK,4
         LR    RESULT0,WORK2
         B     GIVEBOTH

INUNITS  M     WORK,=F'96'        twice 19.2 a millisecond, unsigned
         D     WORK,=F'5'
         LR    RESULT0,WORK2
         ALR   RESULT0,RESULT0
         B     GIVEBOTH

* SVC 14, SPIE. R1 points to a PICA: the program mask, the address of
* an exit, and a halfword with a bit for each exception that it takes.
OSSPIE   L     AREA,PROGREGS+4
         LA    AREA,0(,AREA)
         LR    SPARE,AREA
         XC    PICA,PICA
         LTR   AREA,AREA
         BZ    NEWPICA
         LA    LENGTH,L'PICA
         BAL   LINK3,CHECKAREA
         MVC   PICA,0(AREA)
NEWPICA  MVN   PROGPSW+PSWFLAGS(1),PICA
         L     RESULT1,PICAADDR
         ST    SPARE,PICAADDR
         L     AREA,TOP
         ST    SPARE,PIEPICA(,AREA)
         B     GIVER1

* The PIE, in the program's storage
PIEPICA  EQU   TOPPIE             its first bit is on during the exit
PIEPSW   EQU   TOPPIE+4           in System/360's form
PIEREGS  EQU   TOPPIE+12          R14, R15, R0, R1 and R2

* Enters the exit if it takes this exception, and otherwise returns.
TRYEXIT  SR    WORK2,WORK2
         IC    WORK2,PROGPSW+PSWCODE
         LH    WORK,PICA+4
         SLL   WORK,16(WORK2)
         LTR   WORK,WORK
         BNMR  LINK1
         L     WORK,PICA
         LA    CCWS,0(,WORK)
         LTR   CCWS,CCWS
         BZR   LINK1
         L     AREA,TOP
         TM    PIEPICA(AREA),X'80'
         BOR   LINK1

         OI    PIEPICA(AREA),X'80'
         O     WORK2,=X'FF150000'
         ST    WORK2,PIEPSW(,AREA)
         L     WORK,PROGPSW+PSWADDR
         SL    WORK,=A(ORIGIN)
         ST    WORK,PIEPSW+4(,AREA)
         MVC   PIEPSW+4(1,AREA),PROGPSW+PSWFLAGS
         SSTM  14,2,PIEREGS(AREA)
         S     AREA,=A(ORIGIN)
         LA    DEVICE,TOPBACK(,AREA)
         STM   DEVICE,CCWS,PROGREGS+4*14
         SLM   14,15,PROGREGS+4*14
         A     CCWS,=A(ORIGIN)
         ST    CCWS,DECIMAL
         MVC   PROGPSW+5(3),DECIMAL+1
         LA    RESULT1,TOPPIE(,AREA)
         B     GIVER1

* The exit has returned: go on as the PIE now says.
EXITDONE L     AREA,TOP
         NI    PIEPICA(AREA),X'7F'
         SLM   14,2,PIEREGS(AREA)
         L     WORK,PIEPSW+4(,AREA)
         AL    WORK,=A(ORIGIN)
         ST    WORK,PROGPSW+PSWADDR
         MVC   PROGPSW+PSWFLAGS(1),PIEPSW+4(AREA)
         LPSW  PROGPSW

DECIMAL  DC    D'0'
PICAADDR DC    A(0)
PICA     DC    XL6'00'            a copy
