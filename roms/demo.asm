* Press STEP (F8) and watch the lamps. BACK (F7) undoes a step,
* RUN (F5) goes on to the HPR, and a click on a line stops there.
*
* Each new row of lamps is lit where the last had one neighbour lit.
DEMO     START 0
         USING DEMO,15
         L     7,SEED             one lamp, in the middle of R7
         LD    0,ONE
         LA    11,16              rows to go

ROW      ST    7,WORD             print R7, two columns for a bit
         MVC   LINE,BYTES
         TR    LINE,WORD
         NC    LINE,BITS
         TR    LINE,INK
         XPRNT LINE

         LD    2,ONE              F0 becomes 1 + 1/F0, and so
         DDR   2,0                closes in on the golden ratio
         AD    2,ONE
         LDR   0,2

         STM   1,7,ROWS           move the rows of lamps up
         LM    0,6,ROWS
         LR    8,7
         SLL   7,1                the neighbours on one side,
         SRL   8,1                those on the other,
         XR    7,8                and one of them but not both
         BCT   11,ROW

         XTYPE HALTING
         HPR   X'ACE',X'90'       see both in the lamps above

         XTYPE ASKING
         XREPLY WORD
         BNZ   DONE
         L     7,WORD             its EBCDIC is the next first row
         LA    11,48
         LTR   0,0                R0 has the length of the answer
         BNZ   ROW
DONE     SR    15,15
         BR    14

ONE      DC    D'1'
SEED     DC    X'00008000'
WORD     DS    F
ROWS     DS    7F
LINE     DS    CL64
HALTING  DC    C'PATTERN PRINTED. PRESS RUN FOR ANOTHER.'
ASKING   DC    C'TYPE FOUR LETTERS, OR NONE TO END:'
BYTES    DC    16X'00',16X'01',16X'02',16X'03'
BITS     DC    4X'80804040202010100808040402020101'
INK      DC    C' ',128C'#'
         END   DEMO
