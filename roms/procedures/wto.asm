* Types a message on the console. Programs count on its text lying 8
* bytes past the label, or 4 in the list form.
         MACRO
&LABEL   WTO   &MESSAGE,&MF=,&TEXT=,&ROUTCDE=,&DESC=,&MCSFLAG=
         LCLC  &FORM,&END
&FORM    SETC  UPPER('&MF(1)')
&END     SETC  'WTO?&SYSNDX'
         AIF   (K'&TEXT GT 0).TEXT
         AIF   ('&FORM' EQ 'E').EXECUTE
         AIF   ('&MESSAGE(1)'(1,1) NE '''').WRONG
         AIF   ('&FORM' EQ 'L').LIST
         AIF   (K'&FORM GT 0).WRONG
         AIF   (K'&LABEL GT 0).LABELLED
.* Without a label, it can do without a base register.
         CNOP  2,4
         BALR  1,0
         BAL   1,&END-*(,1)
         AGO   .INLINE
.LABELLED CNOP 0,4
&LABEL   BAL   1,&END
.INLINE  WTO   &MESSAGE,MF=L
&END     SVC   35
         AIF   (N'&SYSLIST GT 1).LINES
         MEXIT
.LIST    DS    0F
&LABEL   DC    AL2(&END-*),AL2(0)
         DC    C&MESSAGE(1)
&END     EQU   *
         MEXIT
.EXECUTE ANOP
&LABEL   DS    0H
         LOAD_ADDRESS 1,&MF(2)
         SVC   35
         MEXIT
.TEXT    ANOP
&LABEL   DS    0H
         LOAD_ADDRESS 1,&TEXT
         LH    0,0(,1)
         XTYPE 2(,1),(0)
         MEXIT
.LINES   LCLA  &LINE
&LINE    SETA  1
.LINE    ANOP
&LINE    SETA  &LINE+1
         WTO   &SYSLIST(&LINE)
         AIF   (&LINE LT N'&SYSLIST).LINE
         MEXIT
.WRONG   MNOTE 8,'WTO takes ''text'', MF=(E,list) or TEXT=address'
         MEND
