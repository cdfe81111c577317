* Moves or marks a tape. Condition code 0, or 1 if BSR or FSR passed a
* tape mark.
         MACRO
&LABEL   XTCTL &DEVICE,&ACTION
         LCLC  &COMMAND
&COMMAND SETC  '1F'
         AIF   ('&ACTION' EQ 'MARK' OR '&ACTION' EQ 'mark').KNOWN
&COMMAND SETC  '07'
         AIF   ('&ACTION' EQ 'REWIND' OR '&ACTION' EQ 'rewind').KNOWN
&COMMAND SETC  '0F'
         AIF   ('&ACTION' EQ 'UNLOAD' OR '&ACTION' EQ 'unload').KNOWN
&COMMAND SETC  '17'
         AIF   ('&ACTION' EQ 'ERASE' OR '&ACTION' EQ 'erase').KNOWN
&COMMAND SETC  '27'
         AIF   ('&ACTION' EQ 'BSR' OR '&ACTION' EQ 'bsr').KNOWN
&COMMAND SETC  '37'
         AIF   ('&ACTION' EQ 'FSR' OR '&ACTION' EQ 'fsr').KNOWN
&COMMAND SETC  '2F'
         AIF   ('&ACTION' EQ 'BSF' OR '&ACTION' EQ 'bsf').KNOWN
&COMMAND SETC  '3F'
         AIF   ('&ACTION' EQ 'FSF' OR '&ACTION' EQ 'fsf').KNOWN
         MNOTE 8,'use MARK, REWIND, UNLOAD, ERASE, BSR, FSR, BSF, FSF'
         MEXIT
.KNOWN   ANOP
&LABEL   SVC   168
         SVC_NUMBER &DEVICE
         SVC_NUMBER X'&COMMAND'
         MEND
