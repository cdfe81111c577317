* Loads a register with an address, or from a register in parentheses.
         MACRO
         LOAD_ADDRESS &REGISTER,&ADDRESS
         AIF   (K'&ADDRESS EQ 0).MISSING
         AIF   ('&ADDRESS' EQ '(&ADDRESS(1))').REGISTER
         LA    &REGISTER,&ADDRESS
         MEXIT
.REGISTER LOAD_NUMBER &REGISTER,&ADDRESS
         MEXIT
.MISSING MNOTE 8,'an address is missing'
         MEND
