* Begins a block, such as IF or DO. The open blocks are a stack, kept
* in arrays. Each has its KIND, its CLOSER, the label of its END once
* that is needed, and ARM: the label that follows its latest arm, LAST
* after ELSE or OTHRWISE, or nothing before the first. Those labels
* begin with the CLOSER and a ?, so that the assembler can say what is
* missing if they are never defined.
         MACRO
         BLOCK_OPEN &KIND,&CLOSER
         GBLA  &BLOCK
         GBLC  &BLOCK_KIND(1),&BLOCK_CLOSER(1)
         GBLC  &BLOCK_END(1),&BLOCK_ARM(1)
&BLOCK   SETA  &BLOCK+1
&BLOCK_KIND(&BLOCK) SETC '&KIND'
&BLOCK_CLOSER(&BLOCK) SETC '&CLOSER'
&BLOCK_END(&BLOCK) SETC ''
&BLOCK_ARM(&BLOCK) SETC ''
         MEND
