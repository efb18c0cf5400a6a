/* The horizontal pass of a resize: each output pixel is a weighted sum of neighbouring pixels of
 * its row, which are its taps.
 *
 * The obvious vector code puts neighbouring outputs in the lanes of a vector. But each output has
 * weights and a first tap of its own, and channels are interleaved, so every step needs a gather or
 * a shuffle, and every number of channels needs its own code.
 *
 * Here each lane is a row instead. All rows have the same weights, so once LANES rows are
 * transposed, a sum is a run of whole vectors, each times one broadcast weight. That is the loop of
 * pair.h, which the vertical pass uses too. Shuffles are paid once for a sample, not for each tap.
 *
 *     rows in memory                      transposed: one vector for each sample
 *                                                v0 v1 v2 v3 v4 v5
 *     row 0   R0 G0 B0 R1 G1 B1 ...       lane 0 |R0|G0|B0|R1|G1|B1| ...
 *     row 1   R0 G0 B0 R1 G1 B1 ...       lane 1 |R0|G0|B0|R1|G1|B1| ...
 *     ...                                 ...
 *                                         red of an output = w0 v0 + w1 v3 + w2 v6 + ...
 *
 * Whole rows, transposed, would not fit the first-level cache. So only a sliding window of them is
 * kept. The pass moves right by a group of LANES outputs at a time:
 *
 *  1. slide_to extends the window over the group's taps. New samples are converted to float,
 *     transposed and multiplied by alpha. When the buffer is full, what is still needed moves to
 *     its start.
 *  2. convolve_group sums the outputs, in pairs; an odd last one is paired with a copy of itself.
 *     A steep reduction, whose taps do not fit the window, has convolve_long_group instead.
 *  3. They are divided by alpha and rescaled. transpose_out stores them, as rows again.
 *
 * When the vertical pass comes first, the two are fused. It is then this pass's producer: step 1
 * calls it for the next L2_CHUNK samples of each row, which are used while still in the cache.
 * job->sources then point at those chunks, and not at whole rows.
 *
 * With anti-ringing, the extremes that an earlier pass found go through two more planes of the
 * window, and step 2 also takes the least and greatest of them over each output's central taps. In
 * linear light, step 1 decodes the samples and step 3 encodes them, if this is the first pass or
 * the last.
 *
 * The scratch memory is the window, of job->capacity vectors a plane, and then buffers of a group's
 * pixels: the sums, for long ones their compensations and shifts (see pair.h), and their extremes.
 *
 * Functions whose names end in _as take a constant sample type. FOR_SAMPLE makes a copy for each.
 */
#ifndef L2_BODY_HORIZONTAL_H
#define L2_BODY_HORIZONTAL_H

#include "simd/body/blocks.h"
#include "simd/body/horizontal_extremes.h"
#include "simd/body/pair.h"
#include "simd/body/srgb.h"

typedef struct sliding_window {
    vf *vectors;
    l2_span held; /* the samples of a row that `vectors` holds */
    size_t planes;
} sliding_window;

/* Prefetches ahead in the rows. Called for each block of LANES samples, it fetches each line
 * once. */
INLINE void prefetch_rows(const char *const rows[LANES], size_t offset, size_t sample_bytes)
{
    if (offset % L2_ALIGNMENT >= LANES * sample_bytes)
        return;
    UNROLL
    for (size_t lane = 0; lane < LANES; lane++)
        prefetch_lines(rows[lane] + offset + L2_PREFETCH_DISTANCE, 1);
}

/* Transposes a block at the end of a row. Those are too rare to be worth inlining. */
NOINLINE void transpose_in_place(vf block[LANES])
{
    v_transpose(block);
}

/* Transposes `count` samples from `start` on in each row, into one vector each. Writes whole blocks
 * of LANES. */
INLINE void transpose_in_as(l2opt_sample sample, const l2_horizontal_job *job, size_t start,
                            size_t count, vf *to)
{
    const size_t bytes = l2_sample_bytes(sample);
    size_t done = 0;
    for (; done + LANES <= count; done += LANES) {
        const size_t offset = (start + done) * bytes;
        if (!job->producer)
            prefetch_rows(job->sources, offset, bytes);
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

NOINLINE void transpose_in(const l2_horizontal_job *job, size_t start, size_t count, vf *to)
{
    FOR_SAMPLE(job->pass.source_sample, transpose_in_as(SAMPLE, job, start, count, to));
}

/* Transposes `count` vectors back, into the samples from `start` on in each row of the result. */
INLINE void transpose_out_as(l2opt_sample sample, const l2_horizontal_job *job, vf *from,
                             size_t start, size_t count)
{
    const size_t bytes = l2_sample_bytes(sample);
    size_t done = 0;
    for (; done + LANES <= count; done += LANES) {
        const size_t offset = (start + done) * bytes;
        if (job->prefetches_results)
            prefetch_rows((const char *const *)job->results, offset, bytes);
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

NOINLINE void transpose_out(const l2_horizontal_job *job, vf *from, size_t start, size_t count)
{
    FOR_SAMPLE(job->pass.result.sample, transpose_out_as(SAMPLE, job, from, start, count));
}

/* Adds `unit` samples to the window, or as many as the row has left. */
INLINE void extend_window(const l2_horizontal_job *job, sliding_window *window, size_t unit)
{
    const size_t channels = job->pass.layout->channels, row_end = job->axis->in * channels;
    const l2_span more = {window->held.end, l2_min(window->held.end + unit, row_end)};
    const size_t count = more.end - more.first;
    vf *to = window->vectors + (more.first - window->held.first);
    /* A short last chunk starts early, to be whole. */
    const size_t start = job->producer ? more.end - l2_min(more.end, L2_CHUNK) : 0;
    if (job->producer)
        job->producer(job->producer_job, (l2_span){start, more.end});
    const size_t plane_samples = (size_t)job->pass.antiring.source_offset / sizeof(float);
    for (size_t p = 0; p < window->planes; p++)
        transpose_in(job, more.first - start + p * plane_samples, count, to + p * job->capacity);
    if (job->pass.decode)
        decode_transposed(&job->pass, to, count / channels);
    if (job->pass.premultiply)
        premultiply_transposed(job->pass.layout, to, count / channels);
    window->held.end = more.end;
}

/* Makes the window hold these source pixels, and returns the vectors of the first. */
static const vf *slide_to(const l2_horizontal_job *job, sliding_window *window, l2_span pixels)
{
    const size_t channels = job->pass.layout->channels;
    const size_t unit = job->producer ? L2_CHUNK : LANES * channels;
    const l2_span wanted = {pixels.first * channels, pixels.end * channels};
    l2_span *held = &window->held;
    if (wanted.first < held->first || wanted.first >= held->end)
        held->first = held->end = wanted.first - wanted.first % unit;
    while (held->end < wanted.end) {
        if (held->end + unit - held->first > job->capacity) {
            for (size_t p = 0; p < window->planes; p++) {
                vf *plane = window->vectors + p * job->capacity;
                memmove(plane, plane + (wanted.first - held->first),
                        (held->end - wanted.first) * sizeof(vf));
            }
            held->first = wanted.first;
        }
        extend_window(job, window, unit);
    }
    return window->vectors + (wanted.first - held->first);
}

static group_extremes extremes_of(const l2_horizontal_job *job, const sliding_window *window,
                                  l2_span group, vf *result)
{
    const size_t channels = job->pass.layout->channels, vectors = LANES * channels;
    return (group_extremes){.central = job->axis->central + group.first,
                            .count = group.end - group.first,
                            .channels = channels,
                            .plane = window->planes > 1 ? job->capacity : 0,
                            .lows = result + L2_OUTPUT_BUFFERS * vectors,
                            .highs = result + (L2_OUTPUT_BUFFERS + 1) * vectors};
}

typedef struct group_sum {
    const l2_taps *taps;
    const float *weights;
    size_t count;     /* of outputs */
    const vf *source; /* at the first tap of the first */
    vf *result;
} group_sum;

/* Sums `width` channels of every output, from channel `first` on. Returns a sum of the results,
 * which is not finite if a NaN or an infinity was met. */
INLINE vf convolve_channels(const group_sum *g, size_t channels, size_t first, size_t width,
                            bool shifted, bool padded)
{
    const reader r = {
        .sample = L2OPT_F32,
        .width = width,
        .lanes = LANES,
        .shifted = shifted,
        .stride.bytes = (ptrdiff_t)(channels * sizeof(vf)),
    };
    const size_t origin = g->taps->first;
    vf *result = g->result + first, check = v_splat(0);
    for (const l2_taps *taps = g->taps; taps < g->taps + g->count;
         taps += 2, result += 2 * channels) {
        const char *source = (const char *)(g->source + (taps->first - origin) * channels + first);
        vf sums[2][MAX_WIDTH];
        if (padded) {
            convolve_padded_pair(&r, taps, g->weights, source, sums);
        } else {
            const l2_pair p = l2_pair_of(taps, g->weights);
            convolve_pair(&r, &p, source, sums);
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

/* Sums a group's outputs in padded pairs, up to four channels together, to share their weights. The
 * first output of a padded pair reads the taps of both, so its sum is enough to detect a NaN. */
INLINE vf convolve_padded(group_sum g, size_t channels, bool shifted)
{
    if (channels == 1)
        return convolve_channels(&g, 1, 0, 1, shifted, true);
    if (channels == 3)
        return convolve_channels(&g, 3, 0, 3, shifted, true);
    if (channels == 4)
        return convolve_channels(&g, 4, 0, 4, shifted, true);
    vf check = v_splat(0);
    size_t c = 0;
    for (; c + 4 <= channels; c += 4)
        check += convolve_channels(&g, channels, c, 4, shifted, true);
    for (; c + 2 <= channels; c += 2)
        check += convolve_channels(&g, channels, c, 2, shifted, true);
    return c < channels ? check + convolve_channels(&g, channels, c, 1, shifted, true) : check;
}

NOINLINE void convolve_unpadded(group_sum g, size_t channels)
{
    for (size_t c = 0; c < channels; c++)
        convolve_channels(&g, channels, c, 1, true, false);
}

NOINLINE void convolve_group(const l2_horizontal_job *job, sliding_window *window, l2_span group,
                             vf *result)
{
    const l2_axis *axis = job->axis;
    const size_t channels = job->pass.layout->channels;
    const group_sum g = {&axis->taps[group.first], axis->weights, group.end - group.first,
                         slide_to(job, window, l2_axis_footprint(axis, group.first, group.end)),
                         result};
    /* Only float samples can be NaN, and their sums are always shifted. They are summed again
     * without the padding if they met one, or if the outputs of a pair have no tap to share as
     * their shift. */
    if (!job->pass.shifted)
        convolve_padded(g, channels, false);
    else if (!axis->overlaps || !__builtin_isfinite(v_sum(convolve_padded(g, channels, true))))
        convolve_unpadded(g, channels);

    const l2_antiring_step *antiring = &job->pass.antiring;
    if (antiring->strength > 0) {
        const group_extremes extremes = extremes_of(job, window, group, result);
        if (antiring->result_offset)
            find_extremes(&extremes, g.source, g.taps->first);
        else
            antiring_group(&extremes, g.source, g.taps->first, antiring->strength, result);
    }
}

/* Sums a group of a steep reduction, which has more taps than the window holds. They pass through
 * it a block at a time, and each block is added to every output that reads it. */
NOINLINE void convolve_long_group(const l2_horizontal_job *job, sliding_window *window,
                                  l2_span group, vf *result)
{
    const l2_axis *axis = job->axis;
    const size_t channels = job->pass.layout->channels, vectors = LANES * channels;
    vf *compensation = result + vectors, *shifts = compensation + vectors;
    memset(result, 0, L2_OUTPUT_BUFFERS * vectors * sizeof(vf));
    const l2_span footprint = l2_axis_footprint(axis, group.first, group.end);
    const l2_antiring_step *antiring = &job->pass.antiring;
    const group_extremes extremes =
        antiring->strength > 0 ? extremes_of(job, window, group, result) : (group_extremes){0};
    for (size_t start = footprint.first; start < footprint.end; start += L2_SUM_BLOCK) {
        const l2_span block = {start, l2_min(start + L2_SUM_BLOCK, footprint.end)};
        const vf *source = slide_to(job, window, block);
        widen_extremes(&extremes, source, block);
        for (size_t x = group.first, at = 0; x < group.end; x++, at += channels)
            add_block(axis, x, block, source, channels, shifts + at, result + at,
                      compensation + at);
    }
    for (size_t i = 0; i < vectors; i++)
        result[i] += shifts[i];
    for (size_t i = 0; !antiring->result_offset && i < extremes.count * channels; i++)
        result[i] = v_antiring(result[i], extremes.lows[i], extremes.highs[i],
                               v_splat(1 - antiring->strength));
}

INLINE void rescale_transposed(l2_conversion to, vf *vectors, size_t count)
{
    _Pragma("GCC unroll 4") for (size_t i = 0; i < count; i++)
    {
        vectors[i] = v_rescale(&to, vectors[i]);
    }
}

static void horizontal(const l2_horizontal_job *job)
{
    const size_t channels = job->pass.layout->channels;
    const l2_antiring_step *antiring = &job->pass.antiring;
    sliding_window window = {.vectors = job->scratch,
                             .planes = antiring->source_offset ? L2_ANTIRING_PLANES : 1};
    vf *result = window.vectors + window.planes * job->capacity;
    for (size_t x = job->outputs.first; x < job->outputs.end; x += LANES) {
        const l2_span group = {x, l2_min(x + LANES, job->outputs.end)};
        const size_t count = group.end - x;
        if (job->axis->most_taps > L2_LONG_SUM)
            convolve_long_group(job, &window, group, result);
        else
            convolve_group(job, &window, group, result);
        if (job->pass.unpremultiply)
            unpremultiply_transposed(job->pass.layout, &job->pass.result, result, count);
        if (job->pass.encode)
            encode_transposed(&job->pass, result, count);
        if (job->pass.result.rescales)
            rescale_transposed(job->pass.result, result, count * channels);
        const size_t start = (x - job->outputs.first) * channels;
        transpose_out(job, result, start, count * channels);
        if (antiring->result_offset) {
            const group_extremes extremes = extremes_of(job, &window, group, result);
            const size_t plane_samples = (size_t)antiring->result_offset / sizeof(float);
            transpose_out(job, extremes.lows, start + plane_samples, count * channels);
            transpose_out(job, extremes.highs, start + 2 * plane_samples, count * channels);
        }
    }
}

#endif
