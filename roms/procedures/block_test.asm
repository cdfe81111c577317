* Branches to TARGET if the condition's truth is TRUTH, 0 or 1. A list
* is split at its first ANDIF or ORIF, or else at its first AND or OR.
         MACRO
         BLOCK_TEST &LIST,&TRUTH,&TARGET
         LCLA  &COUNT,&AT,&SPLIT,&SETTLES
         LCLC  &WORD,&PART(2)
&COUNT   SETA  N'&LIST-(UPPER('&LIST(N'&LIST)') EQ 'THEN')
         AIF   (&COUNT EQ 1 AND '&LIST'(1,2) EQ '((').INNER
&AT      SETA  1
.SEEK    AIF   (&AT GE &COUNT).SOUGHT
&AT      SETA  &AT+1
&WORD    SETC  UPPER(' &LIST(&AT) ')
         AIF   (INDEX(' AND OR ANDIF ORIF ','&WORD') EQ 0).SEEK
         AIF   (&SPLIT GT 0 AND INDEX('&WORD','IF') EQ 0).SEEK
&SPLIT   SETA  &AT
         AIF   (INDEX('&WORD','IF') EQ 0).SEEK
.SOUGHT  AIF   (&SPLIT GT 0).COMPOUND
         BLOCK_BRANCH &LIST,&COUNT,&TRUTH,&TARGET
         MEXIT
.INNER   BLOCK_TEST &LIST(1),&TRUTH,&TARGET
         MEXIT

.COMPOUND ANOP
&AT      SETA  0
.GATHER  ANOP
&AT      SETA  &AT+1
         AIF   (&AT EQ &SPLIT).GATHERED
&PART(1+(&AT>&SPLIT)) SETC '&PART(1+(&AT>&SPLIT)),&LIST(&AT)'
.GATHERED AIF  (&AT LT &COUNT).GATHER
&PART(1) SETC  '&PART(1)'(2,*),'&PART(2)'(2,*)
.* A true first part settles OR, and a false one settles AND.
&SETTLES SETA  (UPPER('&LIST(&SPLIT)'(1,1)) EQ 'O')
         AIF   (&SETTLES NE &TRUTH).AROUND
         BLOCK_TEST (&PART(1)),&TRUTH,&TARGET
         BLOCK_TEST (&PART(2)),&TRUTH,&TARGET
         MEXIT
.AROUND  BLOCK_TEST (&PART(1)),&SETTLES,THEN?&SYSNDX
         BLOCK_TEST (&PART(2)),&TRUTH,&TARGET
THEN?&SYSNDX DS 0H
         MEND
