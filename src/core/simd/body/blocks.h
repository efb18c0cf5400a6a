/* Long sums whose taps come a block at a time. Each tap is `width` vectors. */
#ifndef L2_BODY_BLOCKS_H
#define L2_BODY_BLOCKS_H

#include "simd/body/horizontal_extremes.h"

/* Adds those taps of the block that an output has. `source` holds the block's first. The shift is
 * the output's first tap, the only one known in time. */
INLINE void add_block(const l2_axis *axis, size_t output, l2_span block, const vf *source,
                      size_t width, vf *shift, vf *total, vf *compensation)
{
    const l2_taps *taps = &axis->taps[output];
    const size_t first = l2_max(block.first, taps->first);
    const size_t end = l2_min(block.end, (size_t)taps->first + taps->count);
    if (first >= end)
        return;
    const float *weights = axis->weights + taps->weights + (first - taps->first);
    source += (first - block.first) * width;
    if (first == taps->first)
        memcpy(shift, source, width * sizeof(vf));
    for (size_t i = 0; i < width; i++) {
        vf sum = v_splat(0);
        for (size_t k = 0; k < end - first; k++)
            sum = v_fma(v_splat(weights[k]), source[k * width + i] - shift[i], sum);
        v_add_compensated(&total[i], &compensation[i], sum);
    }
}

static void accumulate(const l2_axis *axis, size_t output, l2_span block, const float *staged,
                       l2_chunk_sums *sums)
{
    const size_t width = L2_CHUNK / LANES;
    const vf *source = (const void *)staged;
    add_block(axis, output, block, source, width, (void *)sums->shifts, (void *)sums->totals,
              (void *)sums->compensations);
    if (axis->central)
        widen_extremes(&(group_extremes){&axis->central[output], 1, width, 0, (void *)sums->lows,
                                         (void *)sums->highs},
                       source, block);
}

#endif
