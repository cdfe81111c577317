* Prints a line. Every byte is text, and the condition code is kept.
         MACRO
&LABEL   XPRNT &AREA,&LENGTH
&LABEL   SVC   161
         SVC_AREA &AREA,&LENGTH,132
         MEND
