/* Seeded random numbers that are the same on every platform. */
#pragma once

#include <stdint.h>

typedef struct Random {
    uint64_t state;
} Random;

/* From 0 up to 1: the top bits of a 64-bit linear congruential generator, mixed once. */
static inline double random_unit(Random *random)
{
    random->state = random->state * 6364136223846793005u + 1442695040888963407u;
    const uint64_t mixed = (random->state ^ random->state >> 32) * 0x9e3779b97f4a7c15u;
    return (double)(mixed >> 11) * 0x1p-53;
}

static inline double random_real(Random *random, double low, double high)
{
    return low + (high - low) * random_unit(random);
}

/* Both ends included. */
static inline int random_int(Random *random, int low, int high)
{
    return low + (int)(((double)high - low + 1) * random_unit(random));
}
