* Prints each card, waiting for interruptions. Halts with address 0 at
* the end of the deck, and with 1 on any other unusual status.
COPY     START X'400'
         BALR  12,0
         USING *,12
STATUS   EQU   X'192'
         MVC   X'108'(8),WOKEN
NEXT     MVC   X'A0'(4),=A(READ)
         SIO   1
         BAL   14,WAIT
         MVC   X'A0'(4),=A(PRINT)
         SIO   2
         BAL   14,WAIT
         B     NEXT
WAIT     BNZ   FAIL
         LPSW  ASLEEP
AWAKE    CLI   STATUS,X'0C'
         BER   14
         CLI   STATUS,X'0D'
         BNE   FAIL
         HPR   0,0
FAIL     HPR   1,0
READ     CCW   X'02',CARD,0,80
PRINT    CCW   X'09',CARD,0,80
ASLEEP   DC    X'00120000',A(0)
WOKEN    DC    A(0),A(AWAKE)
         LTORG
CARD     DS    CL80
         END   COPY
