* Ends the run with a completion code: the user's, unless the fourth
* operand is SYSTEM. DUMP and STEP make no difference.
         MACRO
&LABEL   ABEND &CODE,&DUMP,&STEP,&KIND,&REASON=
&LABEL   DS    0H
         LOAD_NUMBER 1,&CODE
         AIF   (UPPER('&KIND') NE 'SYSTEM').END
         SLL   1,12
.END     SVC   13
         MEND
