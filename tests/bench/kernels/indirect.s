# Sums a table and stores running totals. With INDIRECT every storage operand goes through an IACW,
# which only the Univac can do.
        .include "head.inc"
        HEAD    13,100000
        l       %r13,repeat-B(%r12)
        l       %r11,adata-B(%r12)
        sr      %r10,%r10
        la      %r4,4
        la      %r5,1020
        sr      %r3,%r3
fill:   st      %r3,0(%r3,%r11)
        bxle    %r3,%r4,fill-B(%r12)
        la      %r9,1024(%r11)
        .ifdef  INDIRECT
        stm     %r9,%r11,iacws-B(%r12)
        la      %r9,iacws-B(%r12)
        la      %r11,iacws+8-B(%r12)
        l       %r1,flags-B(%r12)
        .byte   0x0C,0x01               # BCRE 0,1 turns on ID and IO
        .endif
loop:   sr      %r3,%r3
sum:    l       %r2,0(%r3,%r11)
        alr     %r10,%r2
        xr      %r10,%r13
        st      %r10,0(%r3,%r9)
        bxle    %r3,%r4,sum-B(%r12)
        bct     %r13,loop-B(%r12)
        .ifdef  INDIRECT
        .byte   0x0C,0x0D               # R13 is now zero
        .endif
        FINISH  %r10
        .balign 4,0
adata:  .long   0x4000
flags:  .long   0x0A000000
iacws:  .long   0,0,0
