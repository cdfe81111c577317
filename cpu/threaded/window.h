/* Windows on storage, for the threaded interpreter. A window is a run of blocks that the PSW's key
 * opens, seen through the relocation flags of one kind of operand, so that a single comparison
 * stands for the addressing check and the protection check. An operand outside its window is not
 * thereby wrong: it needs more care. */
#pragma once

#include "cpu/cpu.h"

typedef struct {
    uint32_t address, size;
} Run;

typedef struct {
    uint8_t *bytes; /* the start of the run */
    size_t size;    /* zero while this kind of operand is indirect */
    uint32_t bias;  /* takes an address from an instruction to a place in the window */
} Window;

/* The longest run that each key may read, and may write, remembered until a storage key changes. */
typedef struct {
    uint32_t key_changes;
    uint16_t known; /* a set of 1 << key */
    Run readable[16], writable[16];
} OpenRuns;

typedef struct {
    Window origin;
    Window unmarked; /* the top of `stored`, above all code and other marked bytes */
    Window examined, stored;
    size_t below_unmarked;  /* the size of the rest of `stored` */
    Run readable, writable; /* what the windows are on */
    /* What they were opened for. Whoever may change the keys, the marks or the timer shuts them. */
    bool are_open;
    uint8_t key;
    uint32_t relocation;
    OpenRuns runs;
} Windows;

void windows_open(Windows *windows, const Cpu *cpu);
/* To be called when more bytes have been marked. */
void windows_follow_marks(Windows *windows, const Cpu *cpu);

/* Whether a window could have been opened on these bytes, had their run been the longest. */
bool windows_would_allow(const Cpu *cpu, uint32_t address, uint32_t length, Access access);
