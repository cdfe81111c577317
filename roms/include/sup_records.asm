*----------------------------------------------------------------------
* Records on tape and disc
*----------------------------------------------------------------------
* XTREAD
TAPEREAD BAL   LINK3,GETDEVICE
         BAL   LINK4,GETRECORD
         LA    RESULT0,X'02'
         BAL   LINK3,TRANSFER
* Condition code 1 after a unit exception, and 2 if the record was
* longer than the area.
WASREAD  BAL   LINK1,GIVECOUNT
         TM    STATUS,UNITEXC
         BO    CODE1
         CR    RESULT0,LENGTH
         BL    CODE0
         TM    STATUS+1,WRONGLEN
         BZ    CODE0
         LA    WORK,X'20'
         B     SETCODE

* XTWRITE
TAPEWRITE BAL  LINK3,GETDEVICE
         BAL   LINK4,GETRECORD
         LA    RESULT0,X'01'
         BAL   LINK3,TRANSFER
         B     ATTHEEND

* XTCTL
TAPEMOVE BAL   LINK3,GETDEVICE
         BAL   LINK2,GETNUMBER
         LR    RESULT0,WORK2
         N     RESULT0,=X'FFFFFFC7'
         C     RESULT0,=F'7'      the commands that move no data
         BNE   OUTOFRANGE
         LR    RESULT0,WORK2
         LA    AREA,SCRAP
         LA    LENGTH,1
         BAL   LINK3,TRANSFER
         B     ATTHEEND

* XDREAD
DISCREAD BAL   LINK5,GETPLACE
         MVI   DISCDATA,X'06'     read data
         BAL   LINK4,DISCIO
         B     WASREAD

* XDUPDATE
DISCUPDATE BAL LINK5,GETPLACE
         MVI   DISCDATA,X'05'     write data
         BAL   LINK4,DISCIO
         B     WASREAD

* XDWRITE finds the record before, and writes the count and the data.
DISCWRITE BAL  LINK5,GETPLACE
         MVC   COUNT(5),RECORDID
         STH   LENGTH,COUNT+6
         IC    WORK,RECORDID+4
         BCTR  WORK,0
         STC   WORK,RECORDID+4
         MVC   DISCMORE,DISCDATA
         MVC   DISCDATA,FORMAT
         BAL   LINK4,DISCIO
         B     CODE0

* A record that is not there, or does not fit, gives condition code 1.
DISCIO   LA    CCWS,DISCCCWS
         BAL   LINK2,EXECUTE
         TM    STATUS+1,CHANCHKS
         BNZ   FAILED
         TM    STATUS,UNITCHK
         BZR   LINK4
         BAL   LINK3,GETSENSE
         TM    SENSE+1,X'48'      track overrun, no record found
         BZ    REPORT
         B     CODE1

* Takes the device, track, record, area and length into DISCCCWS.
GETPLACE BAL   LINK3,GETDEVICE
         BAL   LINK2,GETNUMBER
         CL    WORK2,=A(203*20)
         BNL   OUTOFRANGE
         SR    WORK,WORK
         D     WORK,=F'20'
         STH   WORK2,RECORDID     cylinder
         STH   WORK,RECORDID+2    head
         BAL   LINK2,GETNUMBER
         LR    WORK,WORK2
         BCTR  WORK,0
         CL    WORK,=F'255'
         BNL   OUTOFRANGE
         STC   WORK2,RECORDID+4
         BAL   LINK4,GETRECORD
         STM   AREA,LENGTH,DISCDATA
         BR    LINK5

* An area whose length a CCW can count.
GETRECORD BAL  LINK3,GETAREA
         LTR   WORK2,LENGTH
         BZ    OUTOFRANGE
         C     LENGTH,=F'65535'
         BH    OUTOFRANGE
         BR    LINK4

DISCCCWS CCW   X'07',SEEKID,CHAIN,6
SEARCH   CCW   X'31',RECORDID,CHAIN,5
         CCW   X'08',SEARCH,0,1
DISCDATA DS    D
DISCMORE DS    D
FORMAT   CCW   X'1D',COUNT,CHAINDATA,8
COUNT    DC    XL8'00'            cylinder, head, record, 0, length
SEEKID   DC    H'0'
RECORDID DC    3H'0'
