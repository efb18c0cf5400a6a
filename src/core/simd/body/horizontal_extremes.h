/* The extremes of anti-ringing, in the horizontal pass: for a group of outputs, on transposed rows.
 */
#ifndef L2_BODY_HORIZONTAL_EXTREMES_H
#define L2_BODY_HORIZONTAL_EXTREMES_H

#include "simd/body/vector.h"

typedef struct group_extremes {
    const l2_central *central;
    size_t count, channels;
    size_t plane;     /* from a vector of the window to its minimum, and on to its maximum */
    vf *lows, *highs; /* of the outputs */
} group_extremes;

/* Finds the extremes of `width` channels from `first` on. Stores them, or if there are sums,
 * applies them to those. */
INLINE void channel_extremes(group_extremes e, const vf *source, size_t origin, size_t channels,
                             size_t first, size_t width, vf rest, vf *sums)
{
    for (size_t x = 0, at = first; x < e.count; x++, at += channels) {
        const vf *tap = source + (e.central[x].first - origin) * channels + first + e.plane;
        const vf *last = tap + (e.central[x].count - 1) * channels;
        vf low[4], high[4];
        /* An enlargement has one or two central taps, and needs no loop. */
        UNROLL
        for (size_t i = 0; i < width; i++) {
            low[i] = v_min(tap[i], last[i]);
            high[i] = v_max(tap[e.plane + i], last[e.plane + i]);
        }
        for (tap += channels; tap < last; tap += channels) {
            UNROLL
            for (size_t i = 0; i < width; i++) {
                low[i] = v_min(tap[i], low[i]);
                high[i] = v_max(tap[e.plane + i], high[i]);
            }
        }
        UNROLL
        for (size_t i = 0; i < width; i++) {
            if (sums) {
                sums[at + i] = v_antiring(sums[at + i], low[i], high[i], rest);
            } else {
                e.lows[at + i] = low[i];
                e.highs[at + i] = high[i];
            }
        }
    }
}

/* Finds the extremes of a group's outputs. `source` points at the row's pixel number `origin`. */
NOINLINE void find_extremes(const group_extremes *e, const vf *source, size_t origin)
{
    for (size_t c = 0; c < e->channels; c++)
        channel_extremes(*e, source, origin, e->channels, c, 1, v_splat(0), NULL);
}

__attribute__((nonnull)) NOINLINE void antiring_group(const group_extremes *e, const vf *source,
                                                      size_t origin, float strength, vf *sums)
{
    const vf rest = v_splat(1 - strength);
    if (e->channels == 3)
        channel_extremes(*e, source, origin, 3, 0, 3, rest, sums);
    else if (e->channels == 4)
        channel_extremes(*e, source, origin, 4, 0, 4, rest, sums);
    else
        for (size_t c = 0; c < e->channels; c++)
            channel_extremes(*e, source, origin, e->channels, c, 1, rest, sums);
}

/* Widens the extremes by one block of a long sum's taps. `source` holds the block's first pixel. */
static void widen_extremes(const group_extremes *e, const vf *source, l2_span block)
{
    for (size_t x = 0; x < e->count; x++) {
        const l2_central central = e->central[x];
        const size_t end = l2_min(block.end, (size_t)central.first + central.count);
        vf *low = e->lows + x * e->channels, *high = e->highs + x * e->channels;
        for (size_t k = l2_max(block.first, central.first); k < end; k++) {
            const vf *tap = source + (k - block.first) * e->channels + e->plane;
            for (size_t c = 0; c < e->channels; c++) {
                low[c] = k == central.first ? tap[c] : v_min(tap[c], low[c]);
                high[c] =
                    k == central.first ? tap[e->plane + c] : v_max(tap[e->plane + c], high[c]);
            }
        }
    }
}

#endif
