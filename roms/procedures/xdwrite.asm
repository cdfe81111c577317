* Writes a new record on disc, and erases the rest of its track.
* Condition code 0, or 1 if it does not fit or the one before is
* missing.
         MACRO
&LABEL   XDWRITE &DEVICE,&TRACK,&RECORD,&AREA,&LENGTH
&LABEL   SVC   170
         SVC_NUMBER &DEVICE
         SVC_NUMBER &TRACK
         SVC_NUMBER &RECORD
         SVC_AREA &AREA,&LENGTH
         MEND
