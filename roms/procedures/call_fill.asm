* Stores arguments in the list at PLACE: those in REGISTERS, or ALL
* that are given. It changes R14.
         MACRO
         CALL_FILL &PLACE,&LIST,&VL,&WHICH
         LCLA  &AT
.NEXT    AIF   (&AT EQ N'&LIST).DONE
&AT      SETA  &AT+1
         AIF   ('&LIST(&AT)' EQ '(&LIST(&AT,1))').REGISTER
         AIF   (K'&LIST(&AT) EQ 0 OR '&WHICH' NE 'ALL').NEXT
         LA    14,&LIST(&AT)
         ST    14,4*&AT-4+&PLACE
         AGO   .MARK
.REGISTER ST   &LIST(&AT,1),4*&AT-4+&PLACE
.MARK    AIF   (&AT LT N'&LIST OR UPPER('&VL') NE 'VL').NEXT
         OI    4*&AT-4+&PLACE,X'80'
.DONE    MEND
