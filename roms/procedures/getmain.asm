* Gives in R1 the address of LV= bytes of storage, and changes R0. RU
* and RC also clear R15, as they do in MVS.
         MACRO
&LABEL   GETMAIN &FORM,&LV=,&SP=,&LOC=,&BNDRY=
         AIF   (INDEX(' R RU RC ',UPPER(' &FORM ')) EQ 0).WRONG
         AIF   (K'&LV EQ 0).WRONG
&LABEL   DS    0H
         LOAD_NUMBER 0,&LV
         BAL   1,*+4
         SVC   10
         AIF   (K'&FORM EQ 1).DONE
         SR    15,15
         MEXIT
.WRONG   MNOTE 8,'only the register form is served: R,LV=length'
.DONE    MEND
