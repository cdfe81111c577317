* A weekly payroll: time cards in, a report out, all in packed decimal.
*
*     u90 run payroll.asm --reader payroll.cards
*
* Hours over 40 are paid at time and a half. Tax is 18 per cent of what
* is left after 15 dollars for each exemption. A card with a bad number
* is listed and left out, and the return code is then 4.

PAYROLL  START 0
         STM   14,12,12(13)       save the caller's registers
         BALR  12,0
         USING *,12
         SR    11,11              the return code

         XPRNT TITLE
         XPRNT =C' '
         XPRNT HEADINGS,WIDTH
         XPRNT RULE,WIDTH

NEXTCARD XREAD CARD
         BNZ   FINISH             the end of the deck
         TRT   CFIGURES,NOTDIGIT
         BNZ   BADCARD
         BAL   10,CALC
         AP    ALLHOURS,HOURS
         AP    ALLGROSS,GROSS
         AP    ALLTAX,TAX
         AP    ALLNET,NET

         MVC   LNUMBER,CNUMBER
         MVC   LNAME,CNAME
         MVC   LRATE,=X'402021204B2020'
         ED    LRATE,RATE
         BAL   10,PRINTPAY
         B     NEXTCARD

BADCARD  MVC   ECARD,CARD
         XPRNT ERROR,ERRORLEN
         LA    11,4
         B     NEXTCARD

FINISH   XPRNT RULE,WIDTH
         MVC   LNAME(5),=C'TOTAL'
         MVC   AMOUNTS,TOTALS
         BAL   10,PRINTPAY
         LR    15,11
         L     14,12(,13)
         LM    0,12,20(13)
         BR    14

* Works out the AMOUNTS of one card. Returns on R10.
CALC     PACK  HOURS,CHOURS       in tenths
         PACK  RATE,CRATE         in cents
         ZAP   WORK,HOURS         in halves: an hour is worth two,
         AP    WORK,HOURS
         CP    HOURS,=P'400'
         BNH   PAYHOURS
         AP    WORK,HOURS         and one over 40 is worth three
         SP    WORK,=P'400'
PAYHOURS MP    WORK,RATE
         AP    WORK,=P'10'        round to the cent
         DP    WORK,=P'20'
         ZAP   GROSS,QUOTIENT

         PACK  WORK,CEXEMPT
         MP    WORK,=P'-1500'
         AP    WORK,GROSS         what is taxed
         BP    TAXED
         ZAP   WORK,=P'0'
TAXED    MP    WORK,=P'18'
         AP    WORK,=P'50'
         DP    WORK,=P'100'
         ZAP   TAX,QUOTIENT
         ZAP   NET,GROSS
         SP    NET,TAX
         BR    10

* Edits the AMOUNTS into the line, and prints it. In an edit pattern,
* 20 takes a digit, and 21 takes one and shows all that follow it.
PRINTPAY MVC   LHOURS,=X'40202021204B20'
         ED    LHOURS,HOURS+2
         MVC   LGROSS,MONEY
         ED    LGROSS,GROSS
         MVC   LTAX,MONEY
         ED    LTAX,TAX
         MVC   LNET,MONEY
         LA    1,LNET+L'LNET-4    where the digits start at the latest
         EDMK  LNET,NET           R1 moves to the first that is not 0
         BCTR  1,0
         MVI   0(1),C'$'
         XPRNT LINE
         MVI   LINE,C' '
         MVC   LINE+1(L'LINE-1),LINE
         BR    10

         LTORG

CARD     DS    0CL80
CNUMBER  DS    CL5                columns  1-5   employee
         DS    C
CNAME    DS    CL20               columns  7-26
CFIGURES DS    0CL8
CHOURS   DS    CL3                columns 27-29  hours, in tenths
CRATE    DS    CL4                columns 30-33  cents an hour
CEXEMPT  DS    CL1                column  34     exemptions
         DS    CL46

RATE     DS    PL3
WORK     DS    0PL10
QUOTIENT DS    PL8                as DP by two bytes leaves it
         DS    PL2

AMOUNTS  DS    0CL20
HOURS    DS    PL5
GROSS    DS    PL5
TAX      DS    PL5
NET      DS    PL5
TOTALS   DS    0CL20
ALLHOURS DC    PL5'0'
ALLGROSS DC    PL5'0'
ALLTAX   DC    PL5'0'
ALLNET   DC    PL5'0'

MONEY    DC    X'40202020206B2021204B2020'
NOTDIGIT DC    240X'01',10X'00',6X'01'

TITLE    DC    C'BLUE BELL MACHINE WORKS - WEEKLY PAYROLL'
HEADINGS DC    C'NO.    NAME                  HOURS   RATE'
         DC    C'       GROSS         TAX         NET'
WIDTH    EQU   *-HEADINGS
RULE     DC    (WIDTH)C'-'

LINE     DC    CL(WIDTH)' '
         ORG   LINE
LNUMBER  DS    CL5
         DS    CL2
LNAME    DS    CL20
LHOURS   DS    CL7
LRATE    DS    CL7
LGROSS   DS    CL12
LTAX     DS    CL12
LNET     DS    CL12

ERROR    DC    C'*** NOT A NUMBER IN COLUMNS 27-34: '
ECARD    DS    CL34
ERRORLEN EQU   *-ERROR
         END   PAYROLL
