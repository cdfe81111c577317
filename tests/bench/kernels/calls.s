# Two small routines, called from 96 places.
        .include "head.inc"
        HEAD    10,300000
        l       %r13,repeat-B(%r12)
        sr      %r10,%r10
        la      %r15,second-B(%r12)
loop:   .rept   48
        la      %r1,.-B
        bal     %r14,first-B(%r12)
        balr    %r14,%r15
        .endr
        bct     %r13,loop-B(%r12)
        FINISH  %r10
first:  alr     %r10,%r1
        bcr     15,%r14
second: xr      %r10,%r13
        bcr     15,%r14
