/* The two loops of resample/transparency.c. Marks have 32 bits for each sample of a row. */
#ifndef L2_BODY_TRANSPARENCY_H
#define L2_BODY_TRANSPARENCY_H

#include "simd/body/vector.h"

/* Samples are joined as they lie in memory, and only the outcome is converted. */
INLINE void mark_vector(l2opt_sample sample, const char *row, l2_stride stride, size_t rows,
                        size_t bytes, vi tested, vi bit, vi *marks)
{
    vi any = {0};
    for (; rows; rows--, row = l2_skip_rows(&stride, row, 1)) {
        vi samples = {0};
        memcpy(&samples, row, bytes);
        any |= samples;
    }
    any &= tested;
    const size_t step = LANES * l2_sample_bytes(sample);
    UNROLL
    for (size_t i = 0; i < sizeof any / step; i++)
        marks[i] |= ((vi)v_load(sample, (const char *)&any + i * step) != 0) & bit;
}

INLINE void mark_nonzero_as(l2opt_sample sample, const char *row, l2_stride stride, size_t rows,
                            size_t bytes, vi tested, vi bit, vi *marks)
{
    for (; bytes >= sizeof(vi); bytes -= sizeof(vi), row += sizeof(vi)) {
        mark_vector(sample, row, stride, rows, sizeof(vi), tested, bit, marks);
        marks += sizeof(float) / l2_sample_bytes(sample);
    }
    if (bytes)
        mark_vector(sample, row, stride, rows, bytes, tested, bit, marks);
}

static void mark_nonzero(l2opt_sample sample, const char *row, const l2_stride *stride, size_t rows,
                         size_t samples, uint32_t tested, uint32_t bit, uint32_t *marks){
    FOR_SAMPLE(sample,
               mark_nonzero_as(SAMPLE, row, *stride, rows, samples *l2_sample_bytes(SAMPLE),
                               (vi){0} + (int32_t)tested, (vi){0} + (int32_t)bit, (vi *)marks))}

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
