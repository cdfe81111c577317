/* Ctrl-C. */
#pragma once

#include <signal.h>

/* From now on Ctrl-C sets the flag that this returns, and breaks any read that is blocked; and a
 * write to a closed pipe, or past the limit of a file's size, fails instead of ending the process.
 * The caller may clear the flag. */
volatile sig_atomic_t *interrupt_catch(void);
/* The same flag, for those who must know it before Ctrl-C is caught. */
const volatile sig_atomic_t *interrupt_flag(void);
