# Each time round, turns a branch on or off and stores a length into a move.
        .include "head.inc"
        HEAD    8,10000000
        l       %r13,repeat-B(%r12)
        sr      %r10,%r10
        la      %r11,0x800(%r12)
        xc      0(32,%r11),0(%r11)
loop:   xi      switch+1-B(%r12),0xF0
        la      %r2,7
        nr      %r2,%r13
        stc     %r2,move+1-B(%r12)
        st      %r13,2(%r11)
switch: bc      0,skip-B(%r12)
        alr     %r10,%r2
skip:
move:   mvc     18(1,%r11),2(%r11)
        al      %r10,18(%r11)
        bct     %r13,loop-B(%r12)
        FINISH  %r10
