* Prints a line whose first byte is its carriage control: blank, 0 or -
* to move on one, two or three lines, + to overprint, 1 for a new page.
         MACRO
&LABEL   XPRNTC &AREA,&LENGTH
&LABEL   SVC   163
         SVC_AREA &AREA,&LENGTH,133
         MEND
