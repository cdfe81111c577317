* Reads a decimal number from text into a register, and points R1 past
* it. The condition code is that of its sign, or 3 if there is none.
         MACRO
&LABEL   XDECI &REGISTER,&AREA
&LABEL   SVC   176
         SVC_REGISTER &REGISTER
         SVC_ADDRESS &AREA
         MEND
