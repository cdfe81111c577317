* Prints an area in hexadecimal and as text, or with no operand the
* registers.
         MACRO
&LABEL   XDUMP &AREA,&LENGTH
         AIF   (K'&AREA EQ 0).REGISTERS
&LABEL   SVC   180
         SVC_AREA &AREA,&LENGTH,4
         MEXIT
.REGISTERS ANOP
&LABEL   SVC   179
         MEND
