/* Interruptions. The classes are in the order of their priority, highest first. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

typedef struct Cpu Cpu;

typedef enum {
    INTERRUPTION_MACHINE_CHECK,
    INTERRUPTION_PROGRAM,
    INTERRUPTION_SVC,
    INTERRUPTION_EXTERNAL,
    INTERRUPTION_TIMER,
    INTERRUPTION_READ_DIRECT,
    INTERRUPTION_SELECTOR_1,
    INTERRUPTION_SELECTOR_2,
    INTERRUPTION_SELECTOR_3,
    INTERRUPTION_SELECTOR_4,
    INTERRUPTION_MULTIPLEXER,
    INTERRUPTION_STATUS_TABLE,
    INTERRUPTION_COUNT,
} Interruption;

typedef struct {
    const char *name;     /* as vectors and the monitor spell it: "machine_check", "selector1" */
    uint16_t system_mask; /* its bit in Psw.system_mask; none for SVC, which cannot be masked */
    uint16_t old_psw;     /* the new PSW is the next double word */
} InterruptionClass;

extern const InterruptionClass INTERRUPTION_CLASSES[INTERRUPTION_COUNT];

/* Channel 0 is the multiplexer, and 1 to 4 are the selectors. */
static inline Interruption interruption_of_channel(unsigned channel)
{
    return channel == 0 ? INTERRUPTION_MULTIPLEXER
                        : (Interruption)(INTERRUPTION_SELECTOR_1 + channel - 1);
}

bool interruption_is_enabled(const Cpu *cpu, Interruption interruption);
/* The pending request that the PSW admits first, or INTERRUPTION_COUNT. */
Interruption interruption_next(const Cpu *cpu);
/* Grants a request: stores the old PSW with its code, and loads the new one. */
void interruption_take(Cpu *cpu, Interruption interruption);
