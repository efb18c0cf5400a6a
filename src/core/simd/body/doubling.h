/* One doubling of L2Edge, as base/doubling.h describes it. Each lane is a source pixel, and each
 * channel has a plane of its own, so every number of channels fills the vectors.
 *
 * Each pixel has other weights. A gather for each of the 48 would take far longer than the sums, so
 * each pixel's weights are interpolated side by side, and then transposed. */
#ifndef L2_BODY_DOUBLING_H
#define L2_BODY_DOUBLING_H

#include "simd/body/vector.h"

INLINE vf load_floats(const float *at)
{
    return v_load(L2OPT_F32, (const char *)at);
}

INLINE void store_floats(float *at, vf value)
{
    v_store(L2OPT_F32, (char *)at, value);
}

/* Puts the lanes in pixel order after v_transpose_quads, which works within groups of four. */
INLINE vf in_pixel_order(vf row)
{
    return LANES == 4 ? row : v_permute(row, v_lanes() % (LANES / 4) * 4 + v_lanes() / (LANES / 4));
}

static void split_planes(const float *quads, size_t pixels, size_t channels, float *planes,
                         size_t plane_stride)
{
    for (size_t x = 0; x < pixels; x += LANES) {
        vf rows[4];
        UNROLL
        for (size_t i = 0; i < 4; i++)
            rows[i] = load_floats(quads + 4 * x + i * LANES);
        v_transpose_quads(rows);
        UNROLL
        for (size_t c = 0; c < 4; c++)
            if (c < channels)
                store_floats(planes + c * plane_stride + x, in_pixel_order(rows[c]));
    }
}

/* Computes the structure tensor of each cell of 2 x 2 pixels. With a and b the differences along a
 * cell's diagonals, its gradient is (a + b, a - b). The tensor is kept as half its trace, and as a
 * quarter of the two terms that give twice the angle. */
static void measure_cells(const l2_cells_job *job)
{
    const l2_cells_job j = *job;
    for (size_t x = 0; x < j.cells; x += LANES) {
        vf falling = v_splat(0), rising = falling, product = falling;
        for (size_t c = 0; c < j.channels; c++) {
            if (c < 64 && j.unfiltered >> c & 1)
                continue;
            const float *top = j.top + c * j.plane_stride + x;
            const float *bottom = j.bottom + c * j.plane_stride + x;
            const vf a = load_floats(bottom + 1) - load_floats(top);
            const vf b = load_floats(top + 1) - load_floats(bottom);
            falling = v_fma(a, a, falling);
            rising = v_fma(b, b, rising);
            product = v_fma(a, b, product);
        }
        store_floats(j.tensors + x, falling + rising);
        store_floats(j.tensors + j.plane_stride + x, product + product);
        store_floats(j.tensors + 2 * j.plane_stride + x, falling - rising);
    }
}

INLINE vf smooth(vf first, vf second, vf third, vf fourth)
{
    return v_fma(second + third, v_splat(3), first + fourth);
}

/* The angle of (x, y) in turns, from 0 to 1. The polynomial is within 2e-6 of a turn (Abramowitz
 * and Stegun, 4.4.47). */
INLINE vf turns_of(vf x, vf y)
{
    static const float terms[] = {0.0208351f, -0.0851330f, 0.1801410f, -0.3302995f, 0.9998660f};
    const vf t = v_min(v_abs(x), v_abs(y)) / v_max(v_abs(x), v_abs(y));
    vf turns = v_splat(0);
    UNROLL
    for (size_t i = 0; i < sizeof terms / sizeof *terms; i++)
        turns = v_fma(turns, t * t, v_splat(terms[i] / 6.2831853f));
    turns *= t;
    turns = v_select(v_abs(y) > v_abs(x), 0.25f - turns, turns);
    turns = v_select(x < v_splat(0), 0.5f - turns, turns);
    return v_select(y < v_splat(0), 1 - turns, turns);
}

/* Splits a position in the table into a step and a fraction. NaN, as from a tensor that is 0 or too
 * large, is the first step's start. */
INLINE vi step_of(vf place, int32_t steps, vf *fraction)
{
    place = v_min(v_select(place > v_splat(0), place, v_splat(0)), v_splat((float)steps));
    const vi step = __builtin_convertvector(v_min(place, v_splat((float)steps - 1)), vi);
    *fraction = place - __builtin_convertvector(step, vf);
    return step;
}

enum {
    DOUBLED_AT_ONCE = 128, /* pixels, whose tensors and results stay in the first-level cache */
    CORNERS = 4,           /* top left, top right, bottom left, bottom right */
    NEXT_ANGLE = L2_EDGE_WEIGHTS,
    NEXT_RATIO = (L2_ANGLE_STEPS + 1) * NEXT_ANGLE
};

/* The table entries that each pixel's weights are interpolated from. Each square of the table is
 * cut in two, so that three entries will do: the one before a pixel's angle and ratio, the one
 * after both, and the nearer of the other two. */
typedef struct blends {
    vi before, between;
    vf shares[3]; /* before, between and after */
} blends;

INLINE blends blends_of(vf trace, vf cosine, vf sine)
{
    /* The eigenvalues are as 1 plus and minus the coherence, and their ratio is the cube of ours.
     * Scaling first keeps the squares of bright HDR values finite. */
    const vf scale = 1 / trace, x = cosine * scale, y = sine * scale;
    const vf coherence = v_sqrt(v_fma(x, x, y * y));
    const vf root = v_sqrt((1 + coherence) / v_max(1 - coherence, v_splat(1e-6f)));
    vf a, r;
    const vi angle = step_of(turns_of(cosine, sine) * (float)L2_ANGLE_STEPS, L2_ANGLE_STEPS, &a);
    const vi ratio = step_of((root - 1) * ((float)L2_RATIO_STEPS / (L2_GREATEST_RATIO_POWER - 1)),
                             L2_RATIO_STEPS, &r);
    const vi before = ratio * NEXT_RATIO + angle * NEXT_ANGLE;
    return (blends){before,
                    before + NEXT_RATIO + ((a > r) & (NEXT_ANGLE - NEXT_RATIO)),
                    {1 - v_max(a, r), v_abs(a - r), v_min(a, r)}};
}

INLINE void choose_blends(const l2_doubling_job *job, size_t first, size_t count, blends *chosen)
{
    float columns[L2_TENSOR_TERMS][DOUBLED_AT_ONCE + LANES];
    for (size_t term = 0; term < L2_TENSOR_TERMS; term++)
        for (size_t x = 0; x < count + L2_WINDOW_SIDE - 2; x += LANES) {
            const size_t at = term * job->plane_stride + first + x;
            store_floats(columns[term] + x, smooth(load_floats(job->tensors[0] + at),
                                                   load_floats(job->tensors[1] + at),
                                                   load_floats(job->tensors[2] + at),
                                                   load_floats(job->tensors[3] + at)));
        }
    for (size_t x = 0; x < count; x += LANES) {
        vf terms[L2_TENSOR_TERMS];
        UNROLL
        for (size_t term = 0; term < L2_TENSOR_TERMS; term++) {
            const float *at = columns[term] + x;
            terms[term] = smooth(load_floats(at), load_floats(at + 1), load_floats(at + 2),
                                 load_floats(at + 3));
        }
        chosen[x / LANES] = blends_of(terms[0], terms[1], terms[2]);
    }
}

enum {
    WEIGHT_VECTORS = L2_EDGE_WEIGHTS / LANES
};

/* Interpolates each lane's weights from the table. The caller transposes them. */
NOINLINE void blend_weights(const l2_edge_table *table, const blends *chosen,
                            vf weights[restrict WEIGHT_VECTORS][LANES])
{
    const float *const entries = (const void *)table;
    UNROLL
    for (size_t lane = 0; lane < LANES; lane++) {
        const float *before = entries + chosen->before[lane];
        const float *between = entries + chosen->between[lane];
        const float *after = before + NEXT_RATIO + NEXT_ANGLE;
        const vf shares[] = {v_splat(chosen->shares[0][lane]), v_splat(chosen->shares[1][lane]),
                             v_splat(chosen->shares[2][lane])};
        UNROLL
        for (size_t i = 0; i < WEIGHT_VECTORS; i++)
            weights[i][lane] = v_fma(shares[2], load_floats(after + i * LANES),
                                     v_fma(shares[1], load_floats(between + i * LANES),
                                           shares[0] * load_floats(before + i * LANES)));
    }
}

/* Computes each pixel's four results for up to four channels, from the plane that starts at
 * `at`. */
INLINE void double_pixels(const l2_doubling_job *job, vf blended[WEIGHT_VECTORS][LANES], size_t at,
                          size_t channels, vf corners[CORNERS][4])
{
    const size_t stride = job->plane_stride;
    vf sums[4][L2_PARTS], low[4], high[4], weights[LANES], even_totals[2] = {{0}};
    UNROLL
    for (size_t c = 0; c < channels; c++) {
        low[c] = high[c] =
            load_floats(job->rows[L2_WINDOW_REACH] + at + c * stride + L2_WINDOW_REACH);
        UNROLL
        for (size_t part = 0; part < L2_PARTS; part++)
            sums[c][part] = v_splat(0);
    }
    UNROLL
    for (size_t pair = 0; pair < L2_WINDOW_PAIRS; pair++) {
        if (pair * L2_PARTS % LANES == 0) {
            UNROLL
            for (size_t lane = 0; lane < LANES; lane++)
                weights[lane] = blended[pair * L2_PARTS / LANES][lane];
            v_transpose(weights);
        }
        const vf *w = weights + pair * L2_PARTS % LANES;
        even_totals[0] += w[L2_FALLING_EVEN];
        even_totals[1] += w[L2_RISING_EVEN];
        const size_t x = pair % L2_WINDOW_SIDE, y = pair / L2_WINDOW_SIDE,
                     last = L2_WINDOW_SIDE - 1;
        UNROLL
        for (size_t c = 0; c < channels; c++) {
            const vf a = v_keep(load_floats(job->rows[y] + at + c * stride + x));
            const vf b = v_keep(load_floats(job->rows[last - y] + at + c * stride + last - x));
            UNROLL
            for (size_t part = 0; part < L2_PARTS; part++)
                sums[c][part] = v_fma(w[part], part % 2 ? a - b : a + b, sums[c][part]);
            if (y > 0 && x > 0 && x < last) {
                low[c] = v_min(low[c], v_min(a, b));
                high[c] = v_max(high[c], v_max(a, b));
            }
        }
    }
    UNROLL
    for (size_t c = 0; c < channels; c++) {
        const vf middle =
            load_floats(job->rows[L2_WINDOW_REACH] + at + c * stride + L2_WINDOW_REACH);
        const vf falling = v_fma(1 - 2 * even_totals[0], middle, sums[c][L2_FALLING_EVEN]);
        const vf rising = v_fma(1 - 2 * even_totals[1], middle, sums[c][L2_RISING_EVEN]);
        const vf results[CORNERS] = {
            falling - sums[c][L2_FALLING_ODD], rising + sums[c][L2_RISING_ODD],
            rising - sums[c][L2_RISING_ODD], falling + sums[c][L2_FALLING_ODD]};
        UNROLL
        for (size_t corner = 0; corner < CORNERS; corner++)
            corners[corner][c] = v_min(v_max(results[corner], low[c]), high[c]);
    }
}

/* Stores one row's results of a vector of source pixels that have up to four channels. */
#ifdef PERMUTES_TWO
INLINE void pack_pixels(const vf left[4], const vf right[4], size_t channels, float *to)
{
    const vi lane = v_lanes();
    UNROLL
    for (int32_t half = 0; half < 2; half++) {
        vf planes[4];
        UNROLL
        for (size_t c = 0; c < channels; c++)
            planes[c] =
                v_permute_two(left[c], right[c], half * LANES / 2 + lane / 2 + lane % 2 * LANES);
        UNROLL
        for (int32_t i = 0; i < (int32_t)channels; i++, to += LANES) {
            const vi pixel = (i * LANES + lane) / (int32_t)channels;
            const vi channel = (i * LANES + lane) % (int32_t)channels;
            vf packed = planes[0];
            UNROLL
            for (int32_t c = 1; c < (int32_t)channels; c++)
                packed = v_permute_two(packed, planes[c],
                                       ((channel == c) & (pixel + LANES)) |
                                           ((channel != c) & (c == 1 ? pixel : lane)));
            store_floats(to, packed);
        }
    }
}
#else
/* Stores pixels in groups of four samples. Each store overwrites the excess of the one before. */
INLINE void pack_pixels(const vf left[4], const vf right[4], size_t channels, float *to)
{
    UNROLL
    for (size_t group = (2 * channels + 3) / 4; group--;) {
        vf samples[4];
        UNROLL
        for (size_t i = 0; i < 4; i++) {
            const size_t sample = l2_min(4 * group + i, 2 * channels - 1);
            samples[i] = sample < channels ? left[sample] : right[sample - channels];
        }
        v_transpose_quads(samples);
        UNROLL
        for (size_t x = 0; x < LANES; x++)
            memcpy(to + 2 * channels * x + 4 * group, (const float *)&samples[x % 4] + x / 4 * 4,
                   sizeof(quad));
    }
}
#endif

INLINE void double_few_channels(const l2_doubling_job *job, vf weights[WEIGHT_VECTORS][LANES],
                                size_t x, size_t channels)
{
    vf corners[CORNERS][4];
    double_pixels(job, weights, x, channels, corners);
    pack_pixels(corners[0], corners[1], channels, job->results[0] + 2 * channels * x);
    pack_pixels(corners[2], corners[3], channels, job->results[1] + 2 * channels * x);
}

NOINLINE void double_many_channels(const l2_doubling_job *job, vf weights[WEIGHT_VECTORS][LANES],
                                   size_t x)
{
    const size_t channels = job->channels;
    for (size_t c = 0; c < channels; c++) {
        vf corners[CORNERS][4];
        double_pixels(job, weights, x + c * job->plane_stride, 1, corners);
        for (size_t corner = 0; corner < CORNERS; corner++) {
            float *to = job->results[corner / 2] + (2 * x + corner % 2) * channels + c;
            for (size_t lane = 0; lane < LANES; lane++)
                to[2 * channels * lane] = corners[corner][0][lane];
        }
    }
}

static void double_row(const l2_doubling_job *given)
{
    const l2_doubling_job job = *given; /* a copy that stores cannot alias */
    blends chosen[DOUBLED_AT_ONCE / LANES];
    vf weights[WEIGHT_VECTORS][LANES];
    for (size_t x = 0; x < job.pixels; x += LANES) {
        if (x % DOUBLED_AT_ONCE == 0)
            choose_blends(&job, x, l2_round_up(l2_min(job.pixels - x, DOUBLED_AT_ONCE), LANES),
                          chosen);
        if (job.next_row)
            prefetch_lines(job.next_row + x * job.next_pixel_bytes, LANES * job.next_pixel_bytes);
        blend_weights(job.table, &chosen[x % DOUBLED_AT_ONCE / LANES], weights);
        if (job.channels == 1)
            double_few_channels(&job, weights, x, 1);
        else if (job.channels == 2)
            double_few_channels(&job, weights, x, 2);
        else if (job.channels == 3)
            double_few_channels(&job, weights, x, 3);
        else if (job.channels == 4)
            double_few_channels(&job, weights, x, 4);
        else
            double_many_channels(given, weights, x);
    }
}

#endif
