* Gives the time in R0, as DEC hhmmssth, BIN hundredths or TU timer
* units, and the date in R1 as packed 0cyydddF.
         MACRO
&LABEL   TIME  &FORM
         LCLA  &AT
.* The forms stand four columns apart, in the order of their codes.
&AT      SETA  INDEX(' TU  BIN DEC ',UPPER(' &FORM '))
         AIF   (K'&FORM GT 0).GIVEN
&AT      SETA  9
.GIVEN   AIF   (&AT EQ 0).WRONG
&LABEL   LA    1,&AT/4(0,0)
         SVC   11
         MEXIT
.WRONG   MNOTE 8,'TIME takes DEC, BIN or TU'
         MEND
