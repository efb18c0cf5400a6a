/* The horizontal pass. LANES rows are transposed, so that each sample of a pixel becomes a vector
 * (a "column") and the pass is the same sum as the vertical one. Outputs are made LANES pixels at a
 * time and transposed back. */
#ifndef L2_BODY_HORIZONTAL_H
#define L2_BODY_HORIZONTAL_H

#include "simd/body/pair.h"

/* The transposed source pixels at hand. */
typedef struct columns {
    vf *vectors;
    l2_span held;
} columns;

NOINLINE void transpose_in_place(vf block[LANES])
{
    v_transpose(block);
}

/* `count` samples from `start` on in each row, one vector each. Writes whole blocks of LANES. */
INLINE void transpose_in_as(l2opt_sample sample, const l2_horizontal_job *job, size_t start,
                            size_t count, vf *to)
{
    const size_t bytes = l2_sample_bytes(sample);
    const ptrdiff_t ahead = job->source_ahead;
    size_t done = 0;
    for (; done + LANES <= count; done += LANES) {
        const size_t offset = (start + done) * bytes;
        if (ahead && offset % L2_ALIGNMENT < LANES * bytes) {
            UNROLL
            for (size_t lane = 0; lane < LANES; lane++)
                __builtin_prefetch(job->sources[lane] + offset + ahead, 0, 2);
        }
        vf block[LANES];
        UNROLL
        for (size_t lane = 0; lane < LANES; lane++)
            block[lane] = v_load(sample, job->sources[lane] + offset);
        v_transpose(block);
        UNROLL
        for (size_t i = 0; i < LANES; i++)
            to[done + i] = block[i];
    }
    if (done < count) {
        for (size_t lane = 0; lane < LANES; lane++)
            to[done + lane] =
                v_load_part(sample, job->sources[lane] + (start + done) * bytes, count - done);
        transpose_in_place(to + done);
    }
}

NOINLINE void transpose_in(const l2_horizontal_job *job, size_t start, size_t count, vf *to){
    FOR_SAMPLE(job->pass.source_sample, transpose_in_as(SAMPLE, job, start, count, to))}

INLINE void transpose_out_as(l2opt_sample sample, const l2_horizontal_job *job, vf *from,
                             size_t start, size_t count)
{
    const size_t bytes = l2_sample_bytes(sample);
    const ptrdiff_t ahead = job->result_ahead;
    size_t done = 0;
    for (; done + LANES <= count; done += LANES) {
        const size_t offset = (start + done) * bytes;
        if (ahead && offset % L2_ALIGNMENT < LANES * bytes) {
            UNROLL
            for (size_t lane = 0; lane < LANES; lane++)
                __builtin_prefetch(job->results[lane] + offset + ahead, 0, 2);
        }
        vf block[LANES];
        UNROLL
        for (size_t i = 0; i < LANES; i++)
            block[i] = from[done + i];
        v_transpose(block);
        UNROLL
        for (size_t lane = 0; lane < LANES; lane++)
            v_store(sample, job->results[lane] + offset, block[lane]);
    }
    if (done < count) {
        memset(from + count, 0, (done + LANES - count) * sizeof *from);
        transpose_in_place(from + done);
        for (size_t lane = 0; lane < LANES; lane++)
            v_store_part(sample, job->results[lane] + (start + done) * bytes, from[done + lane],
                         count - done);
    }
}

NOINLINE void transpose_out(const l2_horizontal_job *job, vf *from, size_t start, size_t count)
{
    FOR_SAMPLE(job->pass.result_sample, transpose_out_as(SAMPLE, job, from, start, count))
}

/* Makes sure that source pixels `wanted` are at hand, and returns the first of them. */
static const vf *hold(const l2_horizontal_job *job, columns *c, l2_span wanted)
{
    const size_t channels = job->pass.layout->channels;
    l2_span *held = &c->held;
    if (wanted.first < held->first || wanted.first >= held->end)
        held->first = held->end = wanted.first - wanted.first % LANES;
    if (wanted.end > held->end) {
        const size_t whole_end = l2_round_up(wanted.end, LANES);
        if (whole_end - held->first > job->capacity) {
            memmove(c->vectors, c->vectors + (wanted.first - held->first) * channels,
                    (held->end - wanted.first) * channels * sizeof(vf));
            held->first = wanted.first;
        }
        const size_t count = l2_min(whole_end, job->available.end) - held->end;
        vf *fresh = c->vectors + (held->end - held->first) * channels;
        transpose_in(job, (held->end - job->available.first) * channels, count * channels, fresh);
        if (job->pass.premultiply)
            premultiply_columns(job->pass.layout, fresh, count);
        held->end += count;
    }
    return c->vectors + (wanted.first - held->first) * channels;
}

/* `width` of the channels, for `count` outputs. `source` is at the first tap of the first. */
INLINE void weigh_channels(const l2_taps *taps, const float *weights, size_t count,
                           const vf *source, vf *result, size_t channels, size_t width,
                           bool anchored)
{
    const reader r = {
        .sample = L2OPT_F32,
        .width = width,
        .lanes = LANES,
        .anchored = anchored,
        .stride = (ptrdiff_t)(channels * sizeof(vf)),
    };
    const size_t origin = taps->first;
    for (size_t x = 0; x < count; x += 2) {
        const pair p = pair_of(&taps[x], weights);
        vf sums[2][MAX_WIDTH];
        weigh_pair(&r, &p, (const char *)(source + (taps[x].first - origin) * channels), sums);
        UNROLL
        for (size_t i = 0; i < width; i++) {
            result[x * channels + i] = sums[0][i];
            result[(x + 1) * channels + i] = sums[1][i];
        }
    }
}

INLINE void weigh_pixels(const l2_taps *taps, const float *weights, size_t count, const vf *source,
                         vf *result, size_t channels, bool anchored)
{
    if (channels == 3) {
        weigh_channels(taps, weights, count, source, result, 3, 3, anchored);
        return;
    }
    size_t c = 0;
    for (; c + 4 <= channels; c += 4)
        weigh_channels(taps, weights, count, source + c, result + c, channels, 4, anchored);
    for (; c + 2 <= channels; c += 2)
        weigh_channels(taps, weights, count, source + c, result + c, channels, 2, anchored);
    if (c < channels)
        weigh_channels(taps, weights, count, source + c, result + c, channels, 1, anchored);
}

NOINLINE void weigh_group(const l2_horizontal_job *job, columns *c, l2_span group, vf *result)
{
    const l2_axis *axis = job->axis;
    const size_t channels = job->pass.layout->channels, count = group.end - group.first;
    const vf *source = hold(job, c, l2_axis_reach(axis, group.first, group.end));
    const l2_taps *taps = &axis->taps[group.first];
    if (job->pass.anchored)
        weigh_pixels(taps, axis->weights, count, source, result, channels, true);
    else
        weigh_pixels(taps, axis->weights, count, source, result, channels, false);
}

/* Adds `count` taps of one output. Its first tap is its anchor. */
INLINE void add_block(const vf *source, const float *weights, size_t count, size_t channels,
                      const vf *anchor, vf *total, vf *lost)
{
    for (size_t i = 0; i < channels; i++) {
        vf sum = v_splat(0);
        for (size_t k = 0; k < count; k++)
            sum = v_fma(v_splat(weights[k]), source[k * channels + i] - anchor[i], sum);
        v_add_compensated(&total[i], &lost[i], sum);
    }
}

/* A steep reduction streams its source past the group in blocks, so that memory stays small. */
NOINLINE void weigh_long_group(const l2_horizontal_job *job, columns *c, l2_span group, vf *result)
{
    const l2_axis *axis = job->axis;
    const size_t channels = job->pass.layout->channels, vectors = LANES * channels;
    vf *lost = result + vectors, *anchors = lost + vectors;
    memset(result, 0, L2_OUTPUT_BUFFERS * vectors * sizeof(vf));
    const l2_span reach = l2_axis_reach(axis, group.first, group.end);
    for (size_t start = reach.first; start < reach.end; start += L2_SUM_BLOCK) {
        const l2_span block = {start, l2_min(start + L2_SUM_BLOCK, reach.end)};
        const vf *source = hold(job, c, block);
        for (size_t x = group.first, at = 0; x < group.end; x++, at += channels) {
            const l2_taps *taps = &axis->taps[x];
            const size_t first = l2_max(block.first, taps->first);
            const size_t end = l2_min(block.end, (size_t)taps->first + taps->count);
            if (first >= end)
                continue;
            const vf *tap = source + (first - start) * channels;
            if (first == taps->first)
                memcpy(anchors + at, tap, channels * sizeof(vf));
            add_block(tap, axis->weights + taps->weights + (first - taps->first), end - first,
                      channels, anchors + at, result + at, lost + at);
        }
    }
    for (size_t i = 0; i < vectors; i++)
        result[i] += anchors[i];
}

static void horizontal(const l2_horizontal_job *job)
{
    const size_t channels = job->pass.layout->channels;
    columns c = {job->scratch, {0, 0}};
    vf *result = c.vectors + job->capacity * channels;
    for (size_t x = job->outputs.first; x < job->outputs.end; x += LANES) {
        const l2_span group = {x, l2_min(x + LANES, job->outputs.end)};
        const size_t count = group.end - x;
        (job->axis->most_taps > L2_LONG_SUM ? weigh_long_group : weigh_group)(job, &c, group,
                                                                              result);
        if (job->pass.unpremultiply)
            unpremultiply_columns(job->pass.layout, result, count);
        transpose_out(job, result, (x - job->outputs.first) * channels, count * channels);
    }
}

#endif
