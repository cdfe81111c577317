* Frees LV= bytes. A= is a register that holds their address, in
* parentheses, or a word that does. It changes R0 and R1.
         MACRO
&LABEL   FREEMAIN &FORM,&LV=,&A=(1),&SP=
         AIF   (INDEX('  R RU RC ',UPPER(' &FORM ')) EQ 0).WRONG
         AIF   (K'&LV EQ 0 OR K'&A EQ 0).WRONG
&LABEL   DS    0H
         LOAD_NUMBER 0,&LV
         AIF   ('&A' EQ '(&A(1))').REGISTER
         L     1,&A
         LA    1,0(,1)
         AGO   .FREE
.REGISTER LA   1,0(,&A(1))
.FREE    SVC   10
         AIF   (K'&FORM LT 2).DONE
         SR    15,15
         MEXIT
.WRONG   MNOTE 8,'only the register form is served: R,LV=length,A=(r)'
.DONE    MEND
