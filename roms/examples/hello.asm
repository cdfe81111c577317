* The least that a program needs.
*
*     u90 run hello.asm

HELLO    START 0
         USING HELLO,15           R15 holds the entry address
         XPRNT GREETING,L'GREETING
         SR    15,15              the return code goes in R15
         BR    14                 and R14 leads back to the supervisor

GREETING DC    C'HELLO FROM THE SPERRY UNIVAC 90/70'
         END   HELLO
