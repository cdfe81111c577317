* Rewrites a record on disc, which keeps its length. R0 and the
* condition code are as after XDREAD.
         MACRO
&LABEL   XDUPDATE &DEVICE,&TRACK,&RECORD,&AREA,&LENGTH
&LABEL   SVC   171
         SVC_NUMBER &DEVICE
         SVC_NUMBER &TRACK
         SVC_NUMBER &RECORD
         SVC_AREA &AREA,&LENGTH
         MEND
