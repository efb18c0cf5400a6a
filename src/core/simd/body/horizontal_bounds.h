/* The bounds of anti-ringing, in the horizontal pass: for a group of outputs, on transposed rows.
 */
#ifndef L2_BODY_HORIZONTAL_BOUNDS_H
#define L2_BODY_HORIZONTAL_BOUNDS_H

#include "simd/body/vector.h"

typedef struct group_bounds {
    const l2_central *central;
    size_t count, channels;
    size_t plane;     /* from a vector of the window to its lower bound, and on to its upper one */
    vf *lows, *highs; /* of the outputs */
} group_bounds;

/* `width` channels from `first` on. Stores the bounds, or if there are sums, applies them. */
INLINE void bound_channels(group_bounds b, const vf *source, size_t origin, size_t channels,
                           size_t first, size_t width, vf rest, vf *sums)
{
    for (size_t x = 0, at = first; x < b.count; x++, at += channels) {
        const vf *tap = source + (b.central[x].first - origin) * channels + first + b.plane;
        const vf *last = tap + (b.central[x].count - 1) * channels;
        vf low[4], high[4];
        /* An enlargement has one or two central taps, and needs no loop. */
        UNROLL
        for (size_t i = 0; i < width; i++) {
            low[i] = v_min(tap[i], last[i]);
            high[i] = v_max(tap[b.plane + i], last[b.plane + i]);
        }
        for (tap += channels; tap < last; tap += channels) {
            UNROLL
            for (size_t i = 0; i < width; i++) {
                low[i] = v_min(tap[i], low[i]);
                high[i] = v_max(tap[b.plane + i], high[i]);
            }
        }
        UNROLL
        for (size_t i = 0; i < width; i++) {
            if (sums) {
                sums[at + i] = v_antiring(sums[at + i], low[i], high[i], rest);
            } else {
                b.lows[at + i] = low[i];
                b.highs[at + i] = high[i];
            }
        }
    }
}

/* `source` holds the window's pixel number `origin`. */
NOINLINE void find_bounds(const group_bounds *b, const vf *source, size_t origin)
{
    for (size_t c = 0; c < b->channels; c++)
        bound_channels(*b, source, origin, b->channels, c, 1, v_splat(0), NULL);
}

__attribute__((nonnull)) NOINLINE void find_and_apply_bounds(const group_bounds *b,
                                                             const vf *source, size_t origin,
                                                             float strength, vf *sums)
{
    const vf rest = v_splat(1 - strength);
    if (b->channels == 3)
        bound_channels(*b, source, origin, 3, 0, 3, rest, sums);
    else if (b->channels == 4)
        bound_channels(*b, source, origin, 4, 0, 4, rest, sums);
    else
        for (size_t c = 0; c < b->channels; c++)
            bound_channels(*b, source, origin, b->channels, c, 1, rest, sums);
}

/* For long sums, whose taps come a block at a time. `source` holds the block's first pixel. */
static void widen_bounds(const group_bounds *b, const vf *source, l2_span block)
{
    for (size_t x = 0; x < b->count; x++) {
        const l2_central central = b->central[x];
        const size_t end = l2_min(block.end, (size_t)central.first + central.count);
        vf *low = b->lows + x * b->channels, *high = b->highs + x * b->channels;
        for (size_t k = l2_max(block.first, central.first); k < end; k++) {
            const vf *tap = source + (k - block.first) * b->channels + b->plane;
            for (size_t c = 0; c < b->channels; c++) {
                low[c] = k == central.first ? tap[c] : v_min(tap[c], low[c]);
                high[c] =
                    k == central.first ? tap[b->plane + c] : v_max(tap[b->plane + c], high[c]);
            }
        }
    }
}

#endif
