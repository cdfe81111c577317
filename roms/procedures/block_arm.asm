* Ends the latest arm of the innermost block and begins another, which
* runs if the condition holds. With no condition it is the last.
         MACRO
         BLOCK_ARM &WORD,&KIND,&CONDITION
         GBLA  &BLOCK
         GBLB  &BLOCK_FITS
         GBLC  &BLOCK_CLOSER(1),&BLOCK_END(1),&BLOCK_ARM(1)
         BLOCK_CHECK &WORD,&KIND
         AIF   (NOT &BLOCK_FITS).DONE
         AIF   ('&BLOCK_ARM(&BLOCK)' EQ '').BEGIN
         AIF   ('&BLOCK_ARM(&BLOCK)' EQ 'LAST').LATE
         AIF   ('&BLOCK_END(&BLOCK)' NE '').LEAVE
&BLOCK_END(&BLOCK) SETC '&BLOCK_CLOSER(&BLOCK)?&SYSNDX.X'
.LEAVE   B     &BLOCK_END(&BLOCK)
&BLOCK_ARM(&BLOCK) DS 0H
.BEGIN   ANOP
&BLOCK_ARM(&BLOCK) SETC 'LAST'
         AIF   (K'&CONDITION EQ 0).DONE
&BLOCK_ARM(&BLOCK) SETC '&BLOCK_CLOSER(&BLOCK)?&SYSNDX'
         BLOCK_TEST &CONDITION,0,&BLOCK_ARM(&BLOCK)
         MEXIT
.LATE    MNOTE 8,'this &WORD follows the last arm of its &KIND'
.DONE    MEND
