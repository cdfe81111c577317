# EX of a move, a comparison and a test, each with a changing second byte.
        .include "head.inc"
        HEAD    9,10000000
        l       %r13,repeat-B(%r12)
        sr      %r10,%r10
        l       %r11,adata-B(%r12)
        xc      0(64,%r11),0(%r11)
loop:   la      %r2,15
        nr      %r2,%r13
        st      %r13,0(%r11)
        ex      %r2,move-B(%r12)
        al      %r10,32(%r11)
        ex      %r2,match-B(%r12)
        bc      8,same-B(%r12)
        alr     %r10,%r10
same:   ex      %r2,test-B(%r12)
        bc      1,ones-B(%r12)
        alr     %r10,%r2
ones:   bct     %r13,loop-B(%r12)
        FINISH  %r10
move:   mvc     32(1,%r11),0(%r11)
match:  clc     16(1,%r11),48(%r11)
test:   tm      3(%r11),0
        .balign 4,0
adata:  .long   0x4000
