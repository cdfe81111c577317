* Begins a control section that saves its caller's registers, and has
* R13 as both its base and the address of its own save area.
         MACRO
&LABEL   PROLOG
&LABEL   CSECT
         USING *,13
         B     72(,15)
         DC    17F'0'
         SAVE  (14,12)
         ST    13,4(,15)
         ST    15,8(,13)
         LR    13,15
         MEND
