* The card loader: the program at the head of a deck that loads itself.
*
* The two cards before it make the channel read it to any place that
* is clear of the program. It reads the rest of the deck from the same
* device, so it serves as well for a tape of 80-byte blocks:
*
*   bytes 0-3    where the text goes
*         4-5    its length, 1 to 72; 0 on the end card
*         6-7    the card's number, from 0
*         8-79   the text; on the end card, the PSW to start with
*
* Cards behind the end card are left for the program to read.
*
LOADER   START 0
STATUS   EQU   X'90'               initial status words
CAW      EQU   X'A0'
DEVICE   EQU   X'A8'               the device last loaded from
ENDED    EQU   X'0C'               channel end and device end
*
         BALR  15,0
         USING *,15
         L     1,DEVICE
         SR    2,2                 the number of the next card
         LA    3,CARD
         ST    3,READ
         MVI   READ,X'02'
         LA    3,READ
*
* The program may have text of its own where the channel works.
NEXT     MVC   KEPT,STATUS
         ST    3,CAW
         SIO   0(1)
         BNZ   UNREAD
WAIT     TIO   0(1)
         BC    2,WAIT
         CLI   STATUS+2,ENDED
         BNE   UNREAD
         CLI   STATUS+3,0
         BNE   UNREAD
         MVC   STATUS(L'KEPT),KEPT
*
         STH   2,EXPECTED
         CLC   NUMBER,EXPECTED
         BNE   DISORDER
         LA    2,1(,2)
         LH    5,LENGTH
         LTR   5,5
         BZ    FINISH
         L     4,PLACE
         BCTR  5,0
         EX    5,MOVE
         B     NEXT
MOVE     MVC   0(1,4),TEXT
*
* The last register can be cleared only if the PSW is at address 0 too.
FINISH   CLC   0(8,0),TEXT
         BNE   KEEP15
         LM    0,15,ZEROS
         LPSW  0
KEEP15   LM    0,14,ZEROS
         LPSW  TEXT
*
* Register 2 has the number of the card at fault.
UNREAD   HPR   X'BAD',1            the deck ended, or could not be read
         B     UNREAD
DISORDER HPR   X'BAD',2            a card is missing or out of order
         B     DISORDER
*
READ     CCW   X'02',0,0,80
ZEROS    DC    16F'0'
CARD     DS    0CL80
PLACE    DS    F
LENGTH   DS    H
NUMBER   DS    H
TEXT     DS    CL72
KEPT     DS    CL20
EXPECTED DS    H
         END   LOADER
