/* Seeded random numbers (SplitMix64): the same on every host, so that a failure can be repeated. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "mem/allocate.h"

typedef struct {
    uint64_t state;
} Random;

static inline uint64_t random_bits(Random *random)
{
    uint64_t bits = random->state += UINT64_C(0x9E3779B97F4A7C15);
    bits = (bits ^ bits >> 30) * UINT64_C(0xBF58476D1CE4E5B9);
    bits = (bits ^ bits >> 27) * UINT64_C(0x94D049BB133111EB);
    return bits ^ bits >> 31;
}

/* Each case has a sequence of its own, so that it can be made without those before it. */
static inline Random random_for_case(uint64_t seed, uint64_t number)
{
    Random mixer = {seed};
    mixer.state = random_bits(&mixer) ^ number;
    return (Random){random_bits(&mixer)};
}

static inline uint32_t random_below(Random *random, uint32_t limit)
{
    return (uint32_t)((random_bits(random) >> 32) * limit >> 32);
}

/* Both ends are included. */
static inline uint32_t random_between(Random *random, uint32_t lowest, uint32_t highest)
{
    return lowest + random_below(random, highest - lowest + 1);
}

static inline bool random_one_in(Random *random, uint32_t odds)
{
    return random_below(random, odds) == 0;
}

static inline void random_fill(Random *random, uint8_t *bytes, size_t length)
{
    uint64_t bits = 0;
    for (size_t at = 0; at < length; at++, bits >>= 8) {
        bits = at % 8 == 0 ? random_bits(random) : bits;
        bytes[at] = (uint8_t)bits;
    }
}

#define RANDOM_ITEM(random, array) ((array)[random_below(random, COUNT_OF(array))])
