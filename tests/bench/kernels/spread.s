# A megabyte of code: 2,048 pieces of 512 bytes, of which the first 30 instructions run.
        .include "head.inc"
        HEAD    11,1500
        l       %r13,repeat-B(%r12)
        sr      %r10,%r10
        l       %r11,adata-B(%r12)
        xc      0(16,%r11),0(%r11)
loop:   l       %r15,afirst-B(%r12)
        balr    %r14,%r15
        bct     %r13,loop-B(%r12)
        FINISH  %r10
        .balign 4,0
adata:  .long   0x4000
afirst: .long   pieces
        .org    0x3000
pieces: .rept   2048
        .rept   7
        l       %r2,0(%r11)
        la      %r2,5(%r2)
        st      %r2,0(%r11)
        alr     %r10,%r2
        .endr
        la      %r15,512(%r15)
        bcr     15,%r15
        .balign 512,0
        .endr
        bcr     15,%r14
