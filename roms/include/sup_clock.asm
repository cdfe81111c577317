*----------------------------------------------------------------------
* The date and time
*
* The timer word counts down each millisecond from FULLTIMER, which
* lasts for 24 days, so what it has lost is the time since the start.
*----------------------------------------------------------------------
* XTIME
TELLTIME BAL   LINK1,NOW
         B     GIVEBOTH

* Gives in RESULT0 the milliseconds since midnight, and in RESULT1 the
* date as yyyyddd.
NOW      SR    RESULT0,RESULT0
         L     RESULT1,FULLTIMER
         S     RESULT1,TIMER
         AL    RESULT1,DAYTIME
         D     RESULT0,=F'86400000'
         A     RESULT1,DATE
         SR    AREA,AREA
         LR    LENGTH,RESULT1
         D     AREA,=F'1000'      AREA is the day, and LENGTH the year
         SR    WORK,WORK
         LR    WORK2,LENGTH
         D     WORK,=F'100'
         LTR   WORK,WORK
         BNZ   *+6
         LR    WORK,WORK2         a century leaps once in four
         LA    SPARE,365          the days of this year
         N     WORK,=F'3'
         BNZ   *+8
         LA    SPARE,366
         CR    AREA,SPARE
         BNHR  LINK1
         SR    RESULT1,SPARE
         LA    RESULT1,1000(,RESULT1)
         BR    LINK1

FULLTIMER DC   F'2147483647'
