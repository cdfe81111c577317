* Loads a range of registers from the save area and returns. RC= is the
* return code, or its register in parentheses. T marks the save area.
         MACRO
&LABEL   RETURN &RANGE,&TRACE,&RC=
         LCLB  &HELD
&HELD    SETB  ('&RC' EQ '(&RC(1))')
&LABEL   DS    0H
         AIF   (NOT &HELD).RESTORE
         LOAD_NUMBER 15,&RC
         AIF   (N'&RANGE EQ 0).RESTORE
         ST    15,16(,13)
.RESTORE AIF   (N'&RANGE EQ 0).MARK
         SAVE_RANGE LM,&RANGE
.MARK    AIF   (UPPER('&TRACE') NE 'T').CODE
         MVI   12(13),X'FF'
.CODE    AIF   (&HELD OR K'&RC EQ 0).RETURN
         LA    15,&RC.(0,0)
.RETURN  BR    14
         MEND
