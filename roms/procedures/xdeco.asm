* Writes a register's value in decimal, at the right of 12 bytes.
         MACRO
&LABEL   XDECO &REGISTER,&AREA
&LABEL   SVC   175
         SVC_REGISTER &REGISTER
         SVC_ADDRESS &AREA
         MEND
