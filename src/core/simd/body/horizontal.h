/* The horizontal pass. LANES rows are transposed, so that each sample of a pixel becomes a vector
 * (a "column") and the pass is the same sum as the vertical one. Outputs are made LANES pixels at a
 * time and transposed back. */
#ifndef L2_BODY_HORIZONTAL_H
#define L2_BODY_HORIZONTAL_H

#include "simd/body/pair.h"

/* The transposed source pixels at hand. */
typedef struct columns {
    vf *vectors;
    l2_span held; /* in samples */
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
    size_t done = 0;
    for (; done + LANES <= count; done += LANES) {
        const size_t offset = (start + done) * bytes;
        if (!job->supply && offset % L2_ALIGNMENT < LANES * bytes) {
            UNROLL
            for (size_t lane = 0; lane < LANES; lane++)
                prefetch_lines(job->sources[lane] + offset + L2_PREFETCH_DISTANCE, 1);
        }
        vf block[LANES];
        UNROLL
        for (size_t lane = 0; lane < LANES; lane++)
            block[lane] = v_keep(v_load(sample, job->sources[lane] + offset));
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
    size_t done = 0;
    for (; done + LANES <= count; done += LANES) {
        const size_t offset = (start + done) * bytes;
        if (job->prefetches_results && offset % L2_ALIGNMENT < LANES * bytes) {
            UNROLL
            for (size_t lane = 0; lane < LANES; lane++)
                prefetch_lines(job->results[lane] + offset + L2_PREFETCH_DISTANCE, 1);
        }
        vf block[LANES];
        UNROLL
        for (size_t i = 0; i < LANES; i++)
            block[i] = v_keep(from[done + i]);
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

NOINLINE void transpose_out(const l2_horizontal_job *job, vf *from, size_t start, size_t count){
    FOR_SAMPLE(job->pass.result_sample, transpose_out_as(SAMPLE, job, from, start, count))}

/* Adds `unit` samples to those held, or as many as the row has left. */
INLINE void take_more(const l2_horizontal_job *job, columns *c, size_t unit)
{
    const size_t channels = job->pass.layout->channels, row_end = job->axis->in * channels;
    const l2_span more = {c->held.end, l2_min(c->held.end + unit, row_end)};
    const size_t count = more.end - more.first;
    vf *to = c->vectors + (more.first - c->held.first);
    if (job->supply) {
        /* A short last chunk starts early, to be whole. */
        const size_t start = more.end - l2_min(more.end, L2_CHUNK);
        job->supply(job->supply_job, (l2_span){start, more.end});
        transpose_in(job, more.first - start, count, to);
    } else {
        transpose_in(job, more.first, count, to);
    }
    if (job->pass.premultiply)
        premultiply_columns(job->pass.layout, to, count / channels);
    c->held.end = more.end;
}

/* Makes sure that these source pixels are at hand, and returns the first of them. */
static const vf *hold(const l2_horizontal_job *job, columns *c, l2_span pixels)
{
    const size_t channels = job->pass.layout->channels;
    const size_t unit = job->supply ? L2_CHUNK : LANES * channels;
    const l2_span wanted = {pixels.first * channels, pixels.end * channels};
    l2_span *held = &c->held;
    if (wanted.first < held->first || wanted.first >= held->end)
        held->first = held->end = wanted.first - wanted.first % unit;
    while (held->end < wanted.end) {
        if (held->end + unit - held->first > job->capacity) {
            memmove(c->vectors, c->vectors + (wanted.first - held->first),
                    (held->end - wanted.first) * sizeof(vf));
            held->first = wanted.first;
        }
        take_more(job, c, unit);
    }
    return c->vectors + (wanted.first - held->first);
}

typedef struct group_sum {
    const l2_taps *taps;
    const float *weights;
    size_t count;     /* of outputs */
    const vf *source; /* at the first tap of the first */
    vf *result;
} group_sum;

/* `width` channels from `first` on. Returns a sum of the results, to tell whether all are finite.
 */
INLINE vf weigh_channels(const group_sum *g, size_t channels, size_t first, size_t width,
                         bool anchored, bool padded)
{

    const reader r = {
        .sample = L2OPT_F32,
        .width = width,
        .lanes = LANES,
        .anchored = anchored,
        .stride = (ptrdiff_t)(channels * sizeof(vf)),

    };
    const size_t origin = g->taps->first;
    vf *result = g->result + first, check = v_splat(0);
    for (const l2_taps *taps = g->taps; taps < g->taps + g->count;
         taps += 2, result += 2 * channels) {
        const char *source = (const char *)(g->source + (taps->first - origin) * channels + first);
        vf sums[2][MAX_WIDTH];
        if (padded) {
            weigh_padded_pair(&r, taps, g->weights, source, sums);
        } else {
            const l2_pair p = l2_pair_of(taps, g->weights);
            weigh_pair(&r, &p, source, sums);
        }
        vf total = sums[0][0];
        UNROLL
        for (size_t i = 0; i < width; i++) {
            result[i] = sums[0][i];
            result[channels + i] = sums[1][i];
            if (i)
                total += sums[0][i];
        }
        check += total;
    }

    return check;
}

/* The first output of a padded pair sees all its taps, so its sum tells for both. */
INLINE vf weigh_padded(group_sum g, size_t channels, bool anchored)
{
    if (channels == 1)
        return weigh_channels(&g, 1, 0, 1, anchored, true);
    if (channels == 3)
        return weigh_channels(&g, 3, 0, 3, anchored, true);
    vf check = v_splat(0);
    size_t c = 0;
    for (; c + 4 <= channels; c += 4)
        check += weigh_channels(&g, channels, c, 4, anchored, true);
    for (; c + 2 <= channels; c += 2)
        check += weigh_channels(&g, channels, c, 2, anchored, true);
    return c < channels ? check + weigh_channels(&g, channels, c, 1, anchored, true) : check;
}

NOINLINE void weigh_exactly(group_sum g, size_t channels)
{
    for (size_t c = 0; c < channels; c++)
        weigh_channels(&g, channels, c, 1, true, false);
}

NOINLINE void weigh_group(const l2_horizontal_job *job, columns *c, l2_span group, vf *result)
{
    const l2_axis *axis = job->axis;
    const size_t channels = job->pass.layout->channels;
    const group_sum g = {&axis->taps[group.first], axis->weights, group.end - group.first,
                         hold(job, c, l2_axis_reach(axis, group.first, group.end)), result};
    /* Sums that are not anchored come from integers, and meet no NaN. */
    if (!job->pass.anchored)
        weigh_padded(g, channels, false);
    else if (!axis->overlaps || !__builtin_isfinite(v_sum(weigh_padded(g, channels, true))))
        weigh_exactly(g, channels);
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
    columns c = {.vectors = job->scratch};
    vf *result = c.vectors + job->capacity;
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
