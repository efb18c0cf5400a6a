/* Rows of samples to and from float. */
#ifndef L2_BODY_CONVERT_H
#define L2_BODY_CONVERT_H

#include "simd/body/alpha.h"

INLINE void encode_as(l2opt_sample sample, const packed_alpha *alpha, const float *row,
                      size_t count, char *result)
{
    for (size_t i = 0; i < count; i += LANES) {
        vf value = v_load_some(L2OPT_F32, (const char *)(row + i), count - i);
        if (alpha)
            value = unpremultiply_packed(alpha, value, sample == L2OPT_F32);
        v_store_some(sample, result + i * l2_sample_bytes(sample), value, count - i);
    }
}

static void finish(const l2_layout *layout, float *row, size_t pixels, char *result)
{
    const packed_alpha packed = packed_alpha_of(layout);
    const packed_alpha *alpha = layout->has_alpha && l2_fills_vectors(layout) ? &packed : NULL;
    if (layout->has_alpha && !alpha)
        unpremultiply_row(layout, row, pixels);
    FOR_SAMPLE(layout->sample, encode_as(SAMPLE, alpha, row, pixels * layout->channels, result))
}

#endif
