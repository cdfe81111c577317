* Reads up to eight hexadecimal digits into a register, and points R1
* past them. Condition code 0, or 3 if there are none.
         MACRO
&LABEL   XHEXI &REGISTER,&AREA
&LABEL   SVC   178
         SVC_REGISTER &REGISTER
         SVC_ADDRESS &AREA
         MEND
