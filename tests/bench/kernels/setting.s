# Lies at 0x1000, and starts a kernel in another setting than the bare machine.
        .text
        balr    %r12,0
B:
        .ifdef  PROBLEM                 # problem state, key 1, relocated by 0x10000
        la      %r1,0x10
        lm      %r3,%r5,blocks-B(%r12)
lock:   .byte   0x08,0x13               # SSK 1,3
        bxle    %r3,%r4,lock-B(%r12)
        mvc     0xB4(4,%r0),flags-B(%r12)
        mvc     0x48(8,%r0),stop-B(%r12)        # the kernel's LPSW is now an exception
        lpsw    problem-B(%r12)
        .else                           # the timer runs, and the printer prints without end
        mvc     0xA4(4,%r0),long-B(%r12)
        mvc     0xA0(4,%r0),caw-B(%r12)
        mvc     0x48(8,%r0),halt-B(%r12)
        .long   0x9C000002              # SIO 002
        lpsw    busy-B(%r12)
end:    balr    %r12,0
E:      mvi     print+4-E(%r12),0x20    # ends the chain
        lpsw    stop-E(%r12)
        .endif
        .balign 8,0
stop:   .long   0x00020000,0
problem: .long  0x80050100,0x12000
        .ifndef PROBLEM
busy:   .long   0x90010000,0x2000
halt:   .long   0,end
        .endif
print:  .long   0x09000000+B,0x60000020
        .long   0x08000000+print,1
caw:    .long   print
long:   .long   0x7FFFFFFF
flags:  .long   0x15010000
blocks: .long   0x10000,0x800,0x1FF800
