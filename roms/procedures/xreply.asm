* Reads a line from the console, and gives its length in R0. Condition
* code 0, or 1 at the end of the input.
         MACRO
&LABEL   XREPLY &AREA,&LENGTH
&LABEL   SVC   165
         SVC_AREA &AREA,&LENGTH,80
         MEND
