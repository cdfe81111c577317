* Branches, if the condition holds or there is none, to the end of the
* DO of that NAME or else the innermost. A SUFFIX of T makes it the
* tests before that end.
         MACRO
         BLOCK_JUMP &WORD,&NAME,&SUFFIX,&CONDITION
         GBLA  &BLOCK
         GBLC  &BLOCK_KIND(1),&BLOCK_END(1),&BLOCK_NAME(1)
         LCLA  &AT
&AT      SETA  &BLOCK+1
.OUTER   ANOP
&AT      SETA  &AT-1
         AIF   (&AT EQ 0).OUTSIDE
         AIF   ('&BLOCK_KIND(&AT)' NE 'DO').OUTER
         AIF   (K'&NAME EQ 0).FOUND
         AIF   (INDEX('&BLOCK_NAME(&AT)',UPPER(' &NAME ')) EQ 0).OUTER
.FOUND   AIF   (K'&CONDITION EQ 0).ALWAYS
         BLOCK_TEST &CONDITION,1,&BLOCK_END(&AT)&SUFFIX
         MEXIT
.ALWAYS  B     &BLOCK_END(&AT)&SUFFIX
         MEXIT
.OUTSIDE AIF   (K'&NAME GT 0).UNKNOWN
         MNOTE 8,'this &WORD has no DO'
         MEXIT
.UNKNOWN MNOTE 8,'this &WORD is in no DO that is named &NAME'
         MEND
