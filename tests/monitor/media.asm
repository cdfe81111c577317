* Uses every device: cards go to tape and disc, with a sum that changes
* all the time, and then come back to be printed and punched.
MEDIA    START 0
         BALR  12,0
         USING *,12
         SR    5,5
         XTYPE =C'TITLE?'
         XREPLY TITLE
         XPRNT TITLE
NEXT     XREAD CARD
         BNZ   REPLAY
         LA    5,1(,5)
         L     4,=F'40000'
MIX      AL    6,CARD
         ALR   6,4
         ST    6,SUM
         BCT   4,MIX
         XTWRITE X'280',CARD,84
         XDWRITE X'100',1,(5),CARD,84
         B     NEXT
REPLAY   XTCTL X'280',MARK
         XTCTL X'280',REWIND
AGAIN    XTREAD X'280',CARD,84
         BNZ   LAST
         XPRNT CARD
         XDUPDATE X'100',1,(5),CARD,84
         XDREAD X'100',1,1,CARD,84
         XPNCH CARD
         BCT   5,AGAIN
LAST     XTCTL X'280',REWIND
         XTWRITE X'280',TITLE       all that lay beyond is lost
         XREPLY TITLE
         XTYPE TITLE
         SR    15,15
         BR    14
         DS    0F
CARD     DS    CL80
SUM      DS    F
TITLE    DS    CL20
         END   MEDIA
