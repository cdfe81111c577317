* Does STM or LM between (first,last) and their places in the save area
* at R13, where R14 and R15 come before R0.
         MACRO
         SAVE_RANGE &OPERATION,&RANGE
         LCLC  &FIRST,&LAST
&FIRST   SETC  '&RANGE(1)'
&LAST    SETC  '&RANGE(N'&RANGE)'
         &OPERATION &FIRST,&LAST,20+4*(&FIRST)-(&FIRST)/14*64(13)
         MEND
