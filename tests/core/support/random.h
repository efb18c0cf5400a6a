/* Seeded random numbers that are the same on every machine. */
#ifndef TEST_RANDOM_H
#define TEST_RANDOM_H

#include "effort.h"

#define COUNT(array) (sizeof(array) / sizeof((array)[0]))
#define RANDOM_ITEM(state, array) ((array)[random_below(state, COUNT(array))])

typedef struct random_state {
    uint64_t counter;
} random_state;

/* Steele, Lea and Flood's SplitMix64. Each L2OPT_TEST_SEED moves it to a distant start. */
static inline uint64_t random_bits(random_state *state)
{
    state->counter += 0x9e3779b97f4a7c15U;
    uint64_t bits = state->counter + test_run.seed * 0xd1342543de82ef95U;
    bits = (bits ^ bits >> 30) * 0xbf58476d1ce4e5b9U;
    bits = (bits ^ bits >> 27) * 0x94d049bb133111ebU;
    return bits ^ bits >> 31;
}

static inline size_t random_below(random_state *state, size_t limit)
{
    return (size_t)(random_bits(state) % limit);
}

static inline bool random_one_in(random_state *state, size_t odds)
{
    return random_below(state, odds) == 0;
}

static inline double random_between(random_state *state, double low, double high)
{
    return low + (high - low) * (double)(random_bits(state) >> 11) * 0x1p-53;
}

/* Every order of magnitude is as likely. */
static inline double random_scale(random_state *state, double low, double high)
{
    return exp(random_between(state, log(low), log(high)));
}

#endif
