/* Where the cycles went, by symbol and by source line. */
#pragma once

#include <stdio.h>

#include "frontend/machine/machine.h"

typedef struct {
    uint64_t cycles, instructions;
} Cost;

typedef struct {
    Cost *blocks[BLOCK_COUNT]; /* a Cost for each half word, made when it is first needed */
    Cost waiting;
    Cost unobserved; /* an initial load; in the monitor, all before the program's entry */
} Profile;

/* The cost of the instruction at an absolute address. */
Cost *profile_at(Profile *profile, uint32_t address);
void profile_print(const Profile *profile, const Machine *machine, FILE *output);
void profile_free(Profile *profile);
