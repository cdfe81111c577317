* Assembles the list of a CALL, with zeros where a register or nothing
* is given.
         MACRO
&LABEL   CALL_LIST &LIST,&VL
         LCLA  &AT,&MARK
&LABEL   DS    0F
.NEXT    AIF   (&AT EQ N'&LIST).DONE
&AT      SETA  &AT+1
&MARK    SETA  128*(&AT EQ N'&LIST AND UPPER('&VL') EQ 'VL')
         AIF   ('&LIST(&AT)' EQ '(&LIST(&AT,1))').LATER
         AIF   (K'&LIST(&AT) EQ 0).LATER
         DC    AL1(&MARK),AL3(&LIST(&AT))
         AGO   .NEXT
.LATER   DC    AL1(&MARK),AL3(0)
         AGO   .NEXT
.DONE    MEND
