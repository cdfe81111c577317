* An area and its length, as operands of a supervisor call. With no
* length it has that of its literal or first symbol; an area with
* neither has the length USUAL.
         MACRO
         SVC_AREA &AREA,&LENGTH,&USUAL
         LCLA  &END
         LCLC  &NAME
         SVC_ADDRESS &AREA
         AIF   (K'&AREA EQ 0).DONE
         AIF   (K'&LENGTH EQ 0).IMPLIED
         SVC_NUMBER &LENGTH
         MEXIT
.IMPLIED ANOP
&NAME    SETC  '&AREA'(1,1)
         AIF   ('&NAME' EQ '=').LITERAL
         AIF   ('&NAME' EQ '(' OR '&NAME' EQ '*').USUAL
         AIF   ('&NAME' GE '0' AND '&NAME' LE '9').USUAL
.SCAN    ANOP
&END     SETA  &END+1
         AIF   (&END EQ K'&AREA).SYMBOL
&NAME    SETC  '&AREA'(&END+1,1)
         AIF   ('&NAME' EQ '(').SYMBOL
         AIF   ('&NAME' NE '+' AND '&NAME' NE '-').SCAN
.SYMBOL  ANOP
&NAME    SETC  '&AREA'(1,&END)
         DC    X'4700',AL2(L'&NAME)
         MEXIT
.LITERAL DC    X'4700',AL2(L'&AREA)
         MEXIT
.USUAL   SVC_NUMBER &USUAL
.DONE    MEND
