* A number, as an operand of a supervisor call: see docs/supervisor.md.
         MACRO
         SVC_NUMBER &NUMBER
         AIF   (K'&NUMBER EQ 0).MISSING
         AIF   ('&NUMBER'(1,1) NE '(').NUMBER
         AIF   ('&NUMBER' NE '(&NUMBER(1))').NUMBER
         NOPR  &NUMBER(1)
         MEXIT
.NUMBER  DC    X'4700',AL2(&NUMBER)
         MEXIT
.MISSING MNOTE 8,'an operand is missing'
         MEND
