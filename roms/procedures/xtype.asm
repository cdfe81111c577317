* Types a line on the console. The condition code is kept.
         MACRO
&LABEL   XTYPE &AREA,&LENGTH
&LABEL   SVC   164
         SVC_AREA &AREA,&LENGTH,80
         MEND
