* Punches a card. The condition code is kept.
         MACRO
&LABEL   XPNCH &AREA,&LENGTH
&LABEL   SVC   162
         SVC_AREA &AREA,&LENGTH,80
         MEND
