* Loads the register of FROM=, TO= or BY= with its value, if one is
* given: what a literal, a word or a halfword holds, or else a number.
         MACRO
         BLOCK_LOAD &REGISTER,&VALUE
         AIF   (K'&VALUE EQ 0).DONE
         AIF   ('&VALUE'(1,1) EQ '(').NUMBER
         AIF   (INDEX('HY',T'&VALUE) GT 0).HALFWORD
         AIF   (INDEX('FAV',T'&VALUE) GT 0).WORD
         AIF   ('&VALUE'(1,1) EQ '=').WORD
.NUMBER  LOAD_NUMBER &REGISTER,&VALUE
         MEXIT
.HALFWORD LH   &REGISTER,&VALUE
         MEXIT
.WORD    L     &REGISTER,&VALUE
.DONE    MEND
