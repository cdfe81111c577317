* Ends the innermost block, and defines the labels that lead past it.
         MACRO
         BLOCK_CLOSE &WORD,&KIND
         GBLA  &BLOCK
         GBLB  &BLOCK_FITS
         GBLC  &BLOCK_END(1),&BLOCK_ARM(1)
         BLOCK_CHECK &WORD,&KIND
         AIF   (NOT &BLOCK_FITS).DONE
         AIF   ('&BLOCK_ARM(&BLOCK)' EQ 'LAST').END
&BLOCK_ARM(&BLOCK) DS 0H
.END     ANOP
&BLOCK_END(&BLOCK) DS 0H
&BLOCK   SETA  &BLOCK-1
.DONE    MEND
