* Begins a loop: see docs/library.md. It leaves ENDDO its UNTIL, the
* BRANCH that repeats it, and in REPEAT the operands of that branch.
         MACRO
&NAME    DO    &FORM,&WHILE=,&UNTIL=,&FROM=,&TO=,&BY=,&LABEL=
         GBLA  &BLOCK
         GBLC  &BLOCK_END(1),&BLOCK_NAME(1),&BLOCK_UNTIL(1)
         GBLC  &BLOCK_BRANCH(1),&BLOCK_REPEAT(1)
         LCLC  &BRANCH,&REGISTERS
&NAME    DS    0H
         BLOCK_OPEN DO,ENDDO
&BLOCK_END(&BLOCK) SETC 'ENDDO?&SYSNDX'
&BLOCK_NAME(&BLOCK) SETC UPPER(' &NAME &LABEL ')
&BLOCK_UNTIL(&BLOCK) SETC '&UNTIL'
&BRANCH  SETC  UPPER('&FORM')
         AIF   (K'&FROM+K'&TO+K'&BY GT 0).COUNTED
         AIF   (INDEX('  INF ONCE ',' &BRANCH ') EQ 0).WRONG
&BRANCH  SETC  ('&BRANCH' EQ 'INF' OR K'&WHILE+K'&UNTIL GT 0)'B'
         AGO   .TOP

.COUNTED AIF   (K'&FROM EQ 0 OR (K'&TO EQ 0 AND K'&BY GT 0)).WRONG
         BLOCK_LOAD &FROM(1),&FROM(2)
         AIF   (K'&TO GT 0).INDEXED
         AIF   (INDEX('  BCT ',' &BRANCH ') EQ 0).WRONG
&BRANCH  SETC  'BCT'
&REGISTERS SETC '&FROM(1),'
         AGO   .TOP

.INDEXED AIF   (K'&BY EQ 0).WRONG
         AIF   (INDEX('  BXLE BXH ',' &BRANCH ') EQ 0).WRONG
         BLOCK_LOAD &TO(1),&TO(2)
         BLOCK_LOAD &BY(1),&BY(2)
&REGISTERS SETC '&FROM(1),&BY(1),'
         AIF   (K'&BRANCH GT 0).TOP
&BRANCH  SETC  'BXLE'
         AIF   ('&BY(2)'(1,1) NE '-').TOP
&BRANCH  SETC  'BXH'

.TOP     ANOP
&BLOCK_BRANCH(&BLOCK) SETC '&BRANCH'
&BLOCK_REPEAT(&BLOCK) SETC '&REGISTERS.DO?&SYSNDX'
DO?&SYSNDX DS  0H
         AIF   (K'&WHILE EQ 0).UNTESTED
         BLOCK_TEST (&WHILE),0,ENDDO?&SYSNDX
         MEXIT
.* This takes no room, but draws a complaint if there is no ENDDO.
.UNTESTED DS   (0*ENDDO?&SYSNDX)H
         MEXIT
.WRONG   MNOTE 8,'use WHILE=, UNTIL=, INF, FROM=, or FROM=,TO=,BY='
         MEND
