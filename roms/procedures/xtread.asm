* Reads a block from tape, and gives its length in R0. Condition code
* 0, 1 at a tape mark, or 2 if the block was longer than the area.
         MACRO
&LABEL   XTREAD &DEVICE,&AREA,&LENGTH
&LABEL   SVC   166
         SVC_NUMBER &DEVICE
         SVC_AREA &AREA,&LENGTH
         MEND
