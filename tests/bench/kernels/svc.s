# A supervisor call in every ten instructions. The two machines keep their SVC PSWs in different
# places, so each gets a handler.
        .include "head.inc"
        HEAD    12,4000000
        l       %r13,repeat-B(%r12)
        sr      %r10,%r10
        mvc     0x58(16,%r0),psws-B(%r12)
loop:   la      %r2,255
        nr      %r2,%r13
        alr     %r10,%r2
        svc     1
        xr      %r10,%r13
        lr      %r3,%r10
        srl     %r3,3
        bct     %r13,loop-B(%r12)
        FINISH  %r10
univac: alr     %r10,%r10
        lpsw    0x50
ibm:    alr     %r10,%r10
        lpsw    0x20
        .balign 8,0
psws:   .long   0,univac,0,ibm
