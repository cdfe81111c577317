* Writes a block on tape. Condition code 0, or 1 near the tape's end.
         MACRO
&LABEL   XTWRITE &DEVICE,&AREA,&LENGTH
&LABEL   SVC   167
         SVC_NUMBER &DEVICE
         SVC_AREA &AREA,&LENGTH
         MEND
