* An address, as an operand of a supervisor call: see
* docs/supervisor.md.
         MACRO
         SVC_ADDRESS &ADDRESS
         AIF   (K'&ADDRESS EQ 0).MISSING
         AIF   ('&ADDRESS'(1,1) NE '(').ADDRESS
         AIF   ('&ADDRESS' NE '(&ADDRESS(1))').ADDRESS
         NOPR  &ADDRESS(1)
         MEXIT
.ADDRESS NOP   &ADDRESS
         MEXIT
.MISSING MNOTE 8,'an address is missing'
         MEND
