* Writes a register's value as eight hexadecimal digits.
         MACRO
&LABEL   XHEXO &REGISTER,&AREA
&LABEL   SVC   177
         SVC_REGISTER &REGISTER
         SVC_ADDRESS &AREA
         MEND
