* Runs a channel program, and gives the status and residual count in
* R0. Condition code 0, 1 after a unit exception, or 3 after a check.
         MACRO
&LABEL   XEXCP &DEVICE,&CCWS
&LABEL   SVC   172
         SVC_NUMBER &DEVICE
         SVC_ADDRESS &CCWS
         MEND
