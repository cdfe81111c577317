* Reads a record from disc, and gives its length in R0. Condition code
* 0, 1 if there is no such record, or 2 if it was longer than the area.
         MACRO
&LABEL   XDREAD &DEVICE,&TRACK,&RECORD,&AREA,&LENGTH
&LABEL   SVC   169
         SVC_NUMBER &DEVICE
         SVC_NUMBER &TRACK
         SVC_NUMBER &RECORD
         SVC_AREA &AREA,&LENGTH
         MEND
