* Stores a range of registers in their places in the caller's save
* area. T adds R14 and R15; a name, or * for the label, goes in front.
         MACRO
&LABEL   SAVE  &RANGE,&TRACE,&NAME
         LCLC  &TEXT
&LABEL   DS    0H
         AIF   (K'&NAME EQ 0).STORE
&TEXT    SETC  '&NAME'
         AIF   ('&NAME'(1,1) EQ '''').QUOTED
         AIF   ('&NAME' NE '*').QUOTE
&TEXT    SETC  '&LABEL'
         AIF   (K'&LABEL GT 0).QUOTE
&TEXT    SETC  '&SYSECT'
         AIF   (K'&TEXT EQ 0).STORE
.QUOTE   ANOP
&TEXT    SETC  '''&TEXT'''
.QUOTED  B     SAVE?&SYSNDX-*(,15)
         DC    AL1(L'NAME?&SYSNDX)
NAME?&SYSNDX DC C&TEXT
SAVE?&SYSNDX DS 0H
.STORE   AIF   (UPPER('&TRACE') NE 'T').RANGE
         STM   14,15,12(13)
.RANGE   AIF   (K'&RANGE EQ 0).MISSING
         SAVE_RANGE STM,&RANGE
         MEXIT
.MISSING MNOTE 8,'SAVE needs registers, such as (14,12)'
         MEND
