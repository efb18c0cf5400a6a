/* The vertical pass, with the steps before and after it that its inner loop leaves out. */
#ifndef L2_VERTICAL_STEPS_H
#define L2_VERTICAL_STEPS_H

#include "simd/tier.h"

/* Gives a pair the taps of the two outputs from `output` on. The first tap is at `source`. */
static inline void l2_set_pair(l2_row_pair *pair, const l2_axis *axis, size_t output,
                               const char *source, const l2_stride *stride)
{
    pair->taps = l2_pair_of(&axis->taps[output], axis->weights);
    pair->source = source;
    const ptrdiff_t taps = (ptrdiff_t)(pair->taps.trail_start + pair->taps.trail);
    pair->wraps = stride->ring_bytes && taps * stride->bytes > stride->ring_end - source;
    for (size_t i = 0; axis->central && i < 2; i++)
        pair->central[i] = (l2_central){axis->central[output + i].first - axis->taps[output].first,
                                        axis->central[output + i].count};
}

/* A first pass that reads each chunk of its source rows from a copy, in floats. A source row is a
 * tap of many results, and is decoded only once for all of them. */
typedef struct l2_staged_job {
    l2_vertical_job job; /* reads from `copy` */
    const l2_tier *tier;
    const char *source; /* the first row that the job needs, which is row 0 of the copy */
    l2_stride stride;
    l2_rows copy;
    size_t rows;
} l2_staged_job;

/* Points the job at the copy, whose rows are L2_CHUNK floats, instead of at the source. */
void l2_stage_job(l2_staged_job *staged, const l2_axis *axis, size_t first_output);

/* The vertical pass through a copy. Its argument must be the `job` member of an l2_staged_job. */
l2_vertical_function l2_staged_vertical;

/* The vertical pass for pixels with alpha that straddle vectors. Plans come here only when the
 * other order would do many times the work, as from one column to one row. */
l2_vertical_function l2_premultiplying_vertical;

/* Whether a last pass has more to do than the tier's own can. */
bool l2_needs_finishing(const l2_pass *pass);

/* Runs a last pass for which l2_needs_finishing holds, on whole pixels. Each pair goes through
 * `spare`: two float rows, and with anti-ringing two for each extreme. A result that is NULL is
 * left out. */
void l2_vertical_then_finish(const l2_tier *tier, const l2_vertical_job *job, l2_span samples,
                             const l2_rows *spare);

#endif
