* Sets BLOCK_FITS if the innermost block is of the KIND that WORD
* belongs in, and otherwise complains.
         MACRO
         BLOCK_CHECK &WORD,&KIND
         GBLA  &BLOCK
         GBLB  &BLOCK_FITS
         GBLC  &BLOCK_KIND(1),&BLOCK_CLOSER(1)
&BLOCK_FITS SETB 0
         AIF   (&BLOCK EQ 0).OUTSIDE
&BLOCK_FITS SETB ('&BLOCK_KIND(&BLOCK)' EQ '&KIND')
         AIF   (&BLOCK_FITS).DONE
         MNOTE 8,'expected &BLOCK_CLOSER(&BLOCK) before this &WORD'
         MEXIT
.OUTSIDE MNOTE 8,'this &WORD has no &KIND'
.DONE    MEND
