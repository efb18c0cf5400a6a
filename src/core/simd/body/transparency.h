/* The two loops of resample/transparency.c. Marks have 32 bits for each sample of a row. */
#ifndef L2_BODY_TRANSPARENCY_H
#define L2_BODY_TRANSPARENCY_H

#include "simd/body/vector.h"

enum {
    MARKED_VECTORS = 4
};

/* Marks the nonzero samples of `width` vectors, or with a width of 1, of fewer `bytes`. The rows
 * are ORed as they lie in memory, and only the outcome is converted. */
INLINE void mark_vectors(l2opt_sample sample, const char *row, l2_stride stride, size_t rows,
                         size_t width, size_t bytes, vi tested, vi bit, vi *marks)
{
    vi any[MARKED_VECTORS] = {0};
    for (; rows; rows--, row = l2_skip_rows(&stride, row, 1)) {
        UNROLL
        for (size_t i = 0; i < width; i++) {
            vi samples = {0};
            memcpy(&samples, row + i * sizeof(vi), bytes);
            any[i] |= samples;
        }
    }
    const size_t step = LANES * l2_sample_bytes(sample);
    UNROLL
    for (size_t i = 0; i < width; i++) {
        const vi joined = any[i] & tested;
        UNROLL
        for (size_t at = 0; at < sizeof joined; at += step)
            *marks++ |= ((vi)v_load(sample, (const char *)&joined + at) != 0) & bit;
    }
}

INLINE void mark_nonzero_as(l2opt_sample sample, const char *row, l2_stride stride, size_t rows,
                            size_t bytes, vi tested, vi bit, vi *marks)
{
    const size_t spread = sizeof(float) / l2_sample_bytes(sample), vectors = bytes / sizeof(vi);
    size_t i = 0;
    for (; i + MARKED_VECTORS <= vectors; i += MARKED_VECTORS)
        mark_vectors(sample, row + i * sizeof(vi), stride, rows, MARKED_VECTORS, sizeof(vi), tested,
                     bit, marks + i * spread);
    for (; i < vectors; i++)
        mark_vectors(sample, row + i * sizeof(vi), stride, rows, 1, sizeof(vi), tested, bit,
                     marks + i * spread);
    if (bytes % sizeof(vi))
        mark_vectors(sample, row + i * sizeof(vi), stride, rows, 1, bytes % sizeof(vi), tested, bit,
                     marks + i * spread);
}

static void mark_nonzero(l2opt_sample sample, const char *row, const l2_stride *stride, size_t rows,
                         size_t samples, uint32_t tested, uint32_t bit, uint32_t *marks)
{
    const size_t bytes = samples * l2_sample_bytes(sample);
    const vi all_tested = (vi){0} + (int32_t)tested, bits = (vi){0} + (int32_t)bit;
    FOR_SAMPLE(sample,
               mark_nonzero_as(SAMPLE, row, *stride, rows, bytes, all_tested, bits, (vi *)marks));
}

INLINE void clear_marked_as(l2opt_sample sample, const vi *marks, vi bit, size_t samples, char *row)
{
    for (size_t i = 0; i < samples; i += LANES, row += LANES * l2_sample_bytes(sample)) {
        const vi is_kept = (*marks++ & bit) == 0;
        v_store_some(sample, row, (vf)((vi)v_load_some(sample, row, samples - i) & is_kept),
                     samples - i);
    }
}

static void clear_marked(l2opt_sample sample, const uint32_t *marks, uint32_t bit, size_t samples,
                         char *row)
{
    FOR_SAMPLE(sample,
               clear_marked_as(SAMPLE, (const vi *)marks, (vi){0} + (int32_t)bit, samples, row))
}

#endif
