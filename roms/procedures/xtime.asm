* Gives in R0 the milliseconds since midnight, and in R1 the date as
* yyyyddd, both in binary.
         MACRO
&LABEL   XTIME
&LABEL   SVC   173
         MEND
