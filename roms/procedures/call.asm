* Calls an external name, or the address in a register in parentheses,
* with R1 pointing to a list of addresses. VL marks the last of them.
         MACRO
&LABEL   CALL  &ENTRY,&LIST,&VL,&ID=,&MF=
         LCLC  &FORM
&FORM    SETC  UPPER('&MF(1)')
         AIF   ('&FORM' EQ 'L').LIST
         AIF   (K'&ENTRY EQ 0 OR K'&FORM GT 0 AND '&FORM' NE 'E').WRONG
&LABEL   DS    0H
         AIF   ('&FORM' EQ 'E').EXECUTE
         CALL_FILL LIST?&SYSNDX,&LIST,&VL,REGISTERS
         AGO   .ENTRY
.EXECUTE LOAD_ADDRESS 1,&MF(2)
         CALL_FILL 0(1),&LIST,&VL,ALL
.ENTRY   AIF   ('&ENTRY'(1,1) EQ '(').REGISTER
         CNOP  0,4
         B     *+8
         DC    V(&ENTRY)
         L     15,*-4
         AGO   .POINT
.REGISTER LOAD_NUMBER 15,&ENTRY
.POINT   AIF   ('&FORM' EQ 'E' OR K'&LIST EQ 0).CALL
         CNOP  0,4
         LA    1,LIST?&SYSNDX
         B     *+4+4*N'&LIST
LIST?&SYSNDX CALL_LIST &LIST,&VL
.CALL    BALR  14,15
         AIF   (K'&ID EQ 0).DONE
         DC    X'4700',AL2(&ID)
         MEXIT
.LIST    ANOP
&LABEL   CALL_LIST &LIST,&VL
         MEXIT
.WRONG   MNOTE 8,'use name,(arguments),VL with MF=L or MF=(E,list)'
.DONE    MEND
