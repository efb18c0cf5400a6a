/* The weights of a resize along one axis, as the vector code reads them.
 *
 * An output is a weighted sum of neighbouring source samples. Each of those is a tap, and together
 * they are the output's footprint. Outputs are computed in pairs: 0 and 1, 2 and 3, and so on. */
#ifndef L2_WEIGHTS_H
#define L2_WEIGHTS_H

#include "base/arithmetic.h"

#include <stdbool.h>

/* Float sums of more taps than this would lose a 16-bit step, so they are taken in blocks. */
enum {
    L2_LONG_SUM = 128
};

/* The footprint of one output. Both ends only ever move right from an output to the next. */
typedef struct l2_taps {
    uint32_t first, count;
    uint32_t weights; /* an index into the axis's weights */
} l2_taps;

/* The central taps of one output, as in base/antiring.h. They are among its taps. */
typedef struct l2_central {
    uint32_t first, count;
} l2_central;

typedef struct l2_axis {
    size_t in, out;
    size_t most_taps;
    bool identity;
    bool overlaps; /* the outputs of every pair share a tap */
    bool cancels;  /* some weights are large and of both signs, as a narrow blur can make them */
    /* The greatest sum of an output's weights' magnitudes; infinite if they sum to 0. */
    double gain;
    l2_taps *taps;       /* the last output's is repeated once, to complete its pair */
    l2_central *central; /* padded as `taps` is; NULL without anti-ringing */
    /* Unless sums are long, zeros lie between the outputs' weights, enough that both outputs of a
     * pair can be summed over the taps of both. */
    float *weights;
} l2_axis;

/* An axis's weights, laid out for a pass in which each lane is a sample of the result, and takes
 * its taps from two vectors of the source row by a permute. */
typedef struct l2_permutes {
    size_t taps;
    size_t taps_per_load; /* the taps that two source vectors hold for every lane */
    /* For each vector of the result, the source samples at which to load: for its first taps, and
     * for its central ones. */
    struct l2_loads {
        uint32_t first, central;
    } * loads;
    /* For each vector of the result: L2_INDEX_VECTORS vectors of indices, and then each tap's
     * weights. */
    void *vectors;
} l2_permutes;

enum {
    L2_FIRST_TAPS,
    L2_FIRST_CENTRAL_TAPS,
    L2_LAST_CENTRAL_TAPS,
    L2_INDEX_VECTORS
};

/* The taps of a pair, in the three runs that simd/body/pair.h draws. Indices count from the first
 * tap. */
typedef struct l2_pair {
    size_t lead, shared, trail; /* how many taps feed the first output, both, and the second */
    size_t trail_start;
    size_t middles[2]; /* a tap in each output's footprint, the same one if they overlap */
    const float *weights[2];
} l2_pair;

static inline l2_pair l2_pair_of(const l2_taps taps[2], const float *weights)
{
    const size_t second = taps[1].first - taps[0].first, end = taps[0].count;
    l2_pair p = {
        .lead = l2_min(second, end),
        .trail_start = l2_max(second, end),
        .weights = {weights + taps[0].weights, weights + taps[1].weights},
    };
    p.shared = end - p.lead;
    p.trail = taps[1].count - p.shared;
    p.middles[0] = p.shared ? (second + end) / 2 : p.lead / 2;
    p.middles[1] = p.shared ? p.middles[0] : p.trail_start + p.trail / 2;
    return p;
}

/* The source samples that outputs first ... end - 1, and the others of their pairs, read. */
static inline l2_span l2_axis_footprint(const l2_axis *axis, size_t first, size_t end)
{
    if (!axis->taps)
        return (l2_span){first, end};
    const l2_taps *last = &axis->taps[(end - 1) | 1];
    return (l2_span){axis->taps[first & ~(size_t)1].first, (size_t)last->first + last->count};
}

#endif
