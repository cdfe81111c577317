* Reads a card. Condition code 0, or 1 at the end of the deck.
         MACRO
&LABEL   XREAD &AREA,&LENGTH
&LABEL   SVC   160
         SVC_AREA &AREA,&LENGTH,80
         MEND
