* The machine with no supervisor: a channel program of its own, a wait
* for the interruption, and HPR.
*
*     u90 run --bare bare.asm

* Fixed places in low storage, which need no base register
CAW      EQU   X'A0'              where SIO finds the channel program
MUXNEW   EQU   X'108'             the multiplexer's new PSW
MUXCSW   EQU   X'190'             and its status

PRINTER  EQU   X'002'

BARE     START X'1000'            clear of all those
         BALR  12,0
         USING *,12

         MVC   MUXNEW(8),DONEPSW
         LA    1,PAGE
         ST    1,CAW
         SIO   PRINTER
         BNZ   REFUSED
         LPSW  WAITPSW            the channel works on alone

DONE     CLC   MUXCSW+2(2),=X'0C00'  channel end, device end, no more
         BNE   FAILED
         HPR   0,0                address 0 tells the operator: success
REFUSED  HPR   X'BAD',1
FAILED   HPR   X'BAD',2

* Command 09 prints and advances one line, and 11 two. Flag 40 chains
* to the next command, and 80 gathers more data for the same one.
PAGE     CCW   X'11',TITLE,X'40',L'TITLE
         CCW   X'09',PART1,X'80',L'PART1
         CCW   X'09',PART2,X'40',L'PART2
         CCW   X'09',LAST,X'00',L'LAST

WAITPSW  DC    X'00120000',A(0)   wait, and admit the multiplexer
DONEPSW  DC    X'00000000',A(DONE)

TITLE    DC    C'THE BARE MACHINE'
PART1    DC    C'ONE SIO PRINTED THIS PAGE, '
PART2    DC    C'AND THIS LINE CAME FROM TWO PLACES.'
LAST     DC    C'THE PROCESSOR WAITED, AND WILL NOW HALT.'
         END   BARE
