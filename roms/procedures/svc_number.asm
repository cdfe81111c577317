* A number, as an operand of a supervisor call: see docs/supervisor.md.
* A lone term in parentheses is the register that holds it, as is the
* R of 0(R) or 0(,R).
         MACRO
         SVC_NUMBER &NUMBER
         LCLA  &AT
         LCLC  &CHAR
         AIF   (K'&NUMBER EQ 0).MISSING
         AIF   ('&NUMBER'(1,2) EQ '0(').BASED
         AIF   ('&NUMBER'(1,1) NE '(').NUMBER
&AT      SETA  1
.SCAN    ANOP
&AT      SETA  &AT+1
         AIF   (&AT GE K'&NUMBER).REGISTER
&CHAR    SETC  '&NUMBER'(&AT,1)
         AIF   ('&CHAR' EQ '+' OR '&CHAR' EQ '-').NUMBER
         AIF   ('&CHAR' EQ '*' OR '&CHAR' EQ '/').NUMBER
         AIF   ('&CHAR' NE '''').SCAN
.* The arithmetic draws a complaint if an address has been given.
.NUMBER  DC    X'4700',AL2((&NUMBER)*2/2)
         MEXIT
.REGISTER NOPR &NUMBER(1)
         MEXIT
.BASED   ANOP
&CHAR    SETC  '&NUMBER'(3+('&NUMBER'(3,1) EQ ','),*)
         NOPR  (&CHAR
         MEXIT
.MISSING MNOTE 8,'an operand is missing'
         MEND
