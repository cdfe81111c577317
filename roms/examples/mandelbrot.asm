* The Mandelbrot set on the line printer, in long floating point.
*
*     u90 run mandelbrot.asm
*
* Each print position is a point c. Starting from 0, z becomes z*z + c
* until it is further than 2 from the origin; the longer that takes,
* the darker the character. A point that never leaves is in the set.

MANDEL   START 0
         BALR  12,0
         USING *,12

COLUMNS  EQU   78
ROWS     EQU   31
PATIENCE EQU   60                 rounds before a point counts as in

X        EQU   0                  floating-point registers: z is X + iY
Y        EQU   2
XSQUARED EQU   4
YSQUARED EQU   6

         LA    2,ROWS
ROW      MVC   CREAL,LEFT
         LA    3,LINE             R3 steps by R4 up to R5
         LA    4,1
         LA    5,LINE+COLUMNS-1

POINT    SDR   X,X
         SDR   Y,Y
         LA    6,PATIENCE
ROUND    LDR   XSQUARED,X
         MDR   XSQUARED,X
         LDR   YSQUARED,Y
         MDR   YSQUARED,Y
         MDR   Y,X                Y becomes 2XY + CIMAG
         ADR   Y,Y
         AD    Y,CIMAG
         LDR   X,XSQUARED         X becomes XX - YY + CREAL
         SDR   X,YSQUARED
         AD    X,CREAL
         ADR   XSQUARED,YSQUARED
         CD    XSQUARED,=D'4'
         BH    SHADE
         BCT   6,ROUND

SHADE    STC   6,0(,3)            the rounds that were left
         LD    X,CREAL
         AD    X,ACROSS
         STD   X,CREAL
         BXLE  3,4,POINT

         TR    LINE,SHADES        counts become characters
         XPRNT LINE
         LD    Y,CIMAG
         SD    Y,DOWN
         STD   Y,CIMAG
         BCT   2,ROW

         SR    15,15
         BR    14

         LTORG
LEFT     DC    D'-2.125'
ACROSS   DC    D'0.0375'          a character is half as wide as tall
DOWN     DC    D'0.078125'
CREAL    DS    D
CIMAG    DC    D'1.171875'        15 rows above the axis
LINE     DS    CL(COLUMNS)
SHADES   DC    C'@',35C'#',9C'*',5C'+',3C'=',2C'-',C':.',4C' '
         END   MANDEL
