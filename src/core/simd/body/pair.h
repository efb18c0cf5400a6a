/* The inner loop of both passes: two neighbouring outputs, each a sum of broadcast weights times
 * whole vectors. The taps that the two share are loaded and converted once. */
#ifndef L2_BODY_PAIR_H
#define L2_BODY_PAIR_H

#include "simd/body/alpha.h"

enum {
    MAX_WIDTH = 8
};

/* Prefetches a block of rows, a row every few taps. A burst of prefetches would stall as loads do.
 */
typedef struct trickle {
    const char *row;
    size_t due, rate; /* in 1/65536 of a row: owed, and added with each tap */
} trickle;

/* How to read a tap. All but the addresses are constants at each call site. */
typedef struct reader {
    l2opt_sample sample;
    size_t width; /* vectors side by side */
    size_t lanes; /* of the one vector, in a row shorter than that; else LANES */
    bool anchored, long_sum, wraps;
    const packed_alpha *alpha; /* to premultiply with, or NULL */
    ptrdiff_t stride;
    const char *ring_end;
    size_t ring_bytes;
    trickle *ahead; /* or NULL */
} reader;

INLINE const char *skip_taps(const reader *r, const char *at, size_t taps)
{
    at += (ptrdiff_t)taps * r->stride;
    return r->wraps && at >= r->ring_end ? at - r->ring_bytes : at;
}

INLINE vf read_vector(const reader *r, const char *tap, size_t index)
{
    const char *at = tap + index * LANES * l2_sample_bytes(r->sample);
    const vf value = v_load_some(r->sample, at, r->lanes);
    return r->alpha ? premultiply_packed(r->alpha, value, r->sample == L2OPT_F32) : value;
}

INLINE void clear(const reader *r, vf *sums)
{
    UNROLL
    for (size_t i = 0; i < r->width; i++)
        sums[i] = v_splat(0);
}

INLINE void prefetch_in_turn(const reader *r)
{
    trickle *ahead = r->ahead;
    ahead->due += ahead->rate;
    if (ahead->due >= L2_WHOLE_ROW) {
        prefetch_lines(ahead->row, r->width * LANES * l2_sample_bytes(r->sample));
        ahead->row += r->stride;
        ahead->due -= L2_WHOLE_ROW;
    }
}

/* Adds `count` taps to the sums of `outputs` outputs, 1 or 2. Returns the tap after them. */
INLINE const char *add_taps(const reader *r, const char *tap, size_t count, const vf *anchor,
                            size_t outputs, const float *const *weights, vf (*sums)[MAX_WIDTH])
{
    for (size_t k = 0; k < count; k++, tap = skip_taps(r, tap, 1)) {

        if (r->ahead)
            prefetch_in_turn(r);
        const vf first = v_splat(weights[0][k]), second = v_splat(weights[outputs - 1][k]);
        UNROLL
        for (size_t i = 0; i < r->width; i++) {
            vf value = read_vector(r, tap, i);
            if (r->anchored)
                value -= anchor[i];
            else if (outputs == 2)
                value = v_keep(value);
            sums[0][i] = v_fma(first, value, sums[0][i]);
            if (outputs == 2)
                sums[1][i] = v_fma(second, value, sums[1][i]);
        }
    }
    return tap;
}

/* The same, in blocks whose sums are added with compensation if the reader asks for that. */
INLINE const char *add_run(const reader *r, const char *tap, size_t count, const vf *anchor,
                           size_t outputs, const float *const *weights, vf (*sums)[MAX_WIDTH])
{
    if (!r->long_sum)
        return add_taps(r, tap, count, anchor, outputs, weights, sums);
    vf lost[2][MAX_WIDTH], block[2][MAX_WIDTH];
    clear(r, lost[0]);
    clear(r, lost[1]);
    for (size_t k = 0; k < count; k += L2_SUM_BLOCK) {
        const float *const rest[2] = {weights[0] + k, weights[outputs - 1] + k};
        clear(r, block[0]);
        clear(r, block[1]);
        tap = add_taps(r, tap, l2_min(count - k, L2_SUM_BLOCK), anchor, outputs, rest, block);
        UNROLL
        for (size_t o = 0; o < outputs; o++) {
            UNROLL
            for (size_t i = 0; i < r->width; i++)
                v_add_compensated(&sums[o][i], &lost[o][i], block[o][i]);
        }
    }
    return tap;
}

INLINE void read_anchor(const reader *r, const char *source, size_t tap, vf *anchor)
{
    UNROLL
    for (size_t i = 0; i < r->width; i++)
        anchor[i] = r->anchored ? read_vector(r, skip_taps(r, source, tap), i) : v_splat(0);
}

INLINE void add_anchor(const reader *r, const vf *anchor, vf *sums)
{
    UNROLL
    for (size_t i = 0; i < r->width; i++)
        sums[i] = r->anchored ? sums[i] + anchor[i] : sums[i];
}

INLINE void weigh_pair(const reader *r, const l2_pair *p, const char *source, vf sums[2][MAX_WIDTH])
{
    const float *const shared_weights[2] = {p->weights[0] + p->lead, p->weights[1]};
    const float *const trail_weights = p->weights[1] + p->shared;
    vf anchor[MAX_WIDTH];
    clear(r, sums[0]);
    clear(r, sums[1]);

    read_anchor(r, source, p->anchors[0], anchor);
    const char *tap = add_run(r, source, p->lead, anchor, 1, p->weights, sums);
    add_run(r, tap, p->shared, anchor, 2, shared_weights, sums);
    add_anchor(r, anchor, sums[0]);

    if (!p->shared)
        read_anchor(r, source, p->anchors[1], anchor);
    add_run(r, skip_taps(r, source, p->trail_start), p->trail, anchor, 1, &trail_weights, sums + 1);
    add_anchor(r, anchor, sums[1]);
}

/* The same sums in one loop, over the zeros that pad the weights. Where taps are few and vectors
 * narrow, that beats three loops. But 0 times NaN is NaN, so this spreads one past its footprint.
 */
INLINE void weigh_padded_pair(const reader *r, const l2_taps taps[2], const float *weights,
                              const char *source, vf sums[2][MAX_WIDTH])
{
    const size_t lead = taps[1].first - taps[0].first;
    const float *const padded[2] = {weights + taps[0].weights, weights + taps[1].weights - lead};
    vf anchor[MAX_WIDTH];
    clear(r, sums[0]);
    clear(r, sums[1]);
    read_anchor(r, source, (lead + taps[0].count) / 2, anchor);
    add_taps(r, source, lead + taps[1].count, anchor, 2, padded, sums);
    add_anchor(r, anchor, sums[0]);
    add_anchor(r, anchor, sums[1]);
}

#endif
