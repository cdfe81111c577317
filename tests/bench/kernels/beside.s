# Stores into fields that touch the instructions on both sides of them.
        .include "head.inc"
        HEAD    7,12000000
        l       %r13,repeat-B(%r12)
        sr      %r10,%r10
loop:   l       %r2,count-B(%r12)
        la      %r2,3(%r2)
        st      %r2,count-B(%r12)
        bc      15,more-B(%r12)
        .balign 4,0
count:  .long   0
byte:   .byte   0,0
more:   stc     %r2,byte+1-B(%r12)
        mvc     copy-B(4,%r12),count-B(%r12)
        al      %r10,copy-B(%r12)
        xi      byte-B(%r12),1
        bct     %r13,loop-B(%r12)
        bc      15,done-B(%r12)
        .balign 4,0
copy:   .long   0
done:   FINISH  %r10
