#include "frontend/machine/interrupt.h"

#include <stddef.h>

/* A signal handler can reach nothing but a global. */
static volatile sig_atomic_t interrupted;

static void note_interrupt(int signal_number __attribute__((unused)))
{
    interrupted = 1;
}

volatile sig_atomic_t *interrupt_catch(void)
{
    sigaction(SIGINT, &(struct sigaction){.sa_handler = note_interrupt}, NULL);
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    return &interrupted;
}

const volatile sig_atomic_t *interrupt_flag(void)
{
    return &interrupted;
}
