/* The weights of a resize along one axis, worked out once with the edges folded in. */
#ifndef L2_AXIS_H
#define L2_AXIS_H

#include "allocate.h"
#include "l2opt.h"

#include <stdbool.h>

/* Float sums of more taps than this would lose a 16-bit step, so they are taken in blocks. */
enum {
    L2_LONG_SUM = 128
};

/* Weights that sum to less than this cannot be scaled to 1; the nearest sample is taken. */
#define L2_LEAST_WEIGHT 1e-9

/* The source samples of one output. Both ends only ever move right from an output to the next. */
typedef struct l2_taps {
    uint32_t first, count;
    uint32_t weights; /* an index into the axis's weights */
} l2_taps;

typedef struct l2_axis {
    size_t in, out;
    size_t most_taps;
    bool identity;
    bool overlaps; /* the outputs of every pair share a tap */
    bool cancels;  /* some weights are large and of both signs, as a narrow blur can make them */
    l2_taps *taps; /* outputs are computed in pairs, so the last is repeated once */
    /* Unless sums are long, zeros lie between the outputs' weights, enough that both outputs of a
     * pair can be summed over the taps of both. */
    float *weights;
} l2_axis;

typedef struct l2_span {
    size_t first, end;
} l2_span;

typedef struct l2_axis_request l2_axis_request;
struct l2_axis_request {
    size_t in, out;
    const l2opt_table *table; /* NULL leaves the axis alone */
    double blur;
    /* Optional: picks the taps of an output, for a host that must round ties its own way. */
    l2_span (*window)(const l2_axis_request *request, size_t output);
};

l2opt_status l2_axis_create(const l2_allocator *allocator, const l2_axis_request *request,
                            l2_axis *axis);
void l2_axis_destroy(l2_axis *axis);

/* An identity is made without taps, since it is seldom run and can be as long as a whole slab. */
l2opt_status l2_axis_need_taps(const l2_allocator *allocator, l2_axis *axis);

/* Two neighbouring outputs. Indices count from the first tap.
 *
 *     first output    w w w w w w
 *     second output       w w w w w w
 *                     lead shared trail
 */
typedef struct l2_pair {
    size_t lead, shared, trail;
    size_t trail_start;
    size_t anchors[2]; /* a tap in each output's footprint, the same one if they overlap */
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
    p.anchors[0] = p.shared ? (second + end) / 2 : p.lead / 2;
    p.anchors[1] = p.shared ? p.anchors[0] : p.trail_start + p.trail / 2;
    return p;
}

/* The source samples that outputs first ... end - 1, and the others of their pairs, read. */
static inline l2_span l2_axis_reach(const l2_axis *axis, size_t first, size_t end)
{
    if (!axis->taps)
        return (l2_span){first, end};
    const l2_taps *last = &axis->taps[(end - 1) | 1];
    return (l2_span){axis->taps[first & ~(size_t)1].first, (size_t)last->first + last->count};
}

/* The longest reach of any `outputs` outputs that start at a multiple of that even number. */
size_t l2_axis_longest_reach(const l2_axis *axis, size_t outputs);

#endif
