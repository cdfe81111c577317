* Loads a register with the value of an expression, or from a register
* in parentheses. It keeps the condition code, and needs no literal.
         MACRO
         LOAD_NUMBER &REGISTER,&NUMBER
         AIF   (K'&NUMBER EQ 0).MISSING
         AIF   ('&NUMBER' EQ '(&REGISTER)').DONE
         AIF   ('&NUMBER' EQ '(&NUMBER(1))').REGISTER
         AIF   (T'&NUMBER NE 'N').WORD
         AIF   (&NUMBER LT 0 OR &NUMBER GT 4095).WORD
         LA    &REGISTER,&NUMBER.(0,0)
         MEXIT
.WORD    CNOP  0,4
         B     *+8
         DC    A(&NUMBER)
         L     &REGISTER,*-4
         MEXIT
.REGISTER LR   &REGISTER,&NUMBER(1)
         MEXIT
.MISSING MNOTE 8,'a number is missing'
.DONE    MEND
