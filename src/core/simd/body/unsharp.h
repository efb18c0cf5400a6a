/* The last step of an unsharp mask. */
#ifndef L2_BODY_UNSHARP_H
#define L2_BODY_UNSHARP_H

#include "simd/body/vector.h"

INLINE void unsharp_as(l2opt_sample sample, l2_unsharp_mask mask, const char *source,
                       size_t samples, char *blurred)
{
    const vf gain = v_splat(mask.gain), threshold = v_splat(mask.threshold);
    for (size_t i = 0; i < samples; i += LANES) {
        const size_t offset = i * l2_sample_bytes(sample), left = samples - i;
        const vf value = v_load_some(sample, source + offset, left);
        const vf detail = value - v_load_some(sample, blurred + offset, left);
        v_store_some(sample, blurred + offset,
                     v_select(v_abs(detail) < threshold, value, v_fma(gain, detail, value)), left);
    }
}

static void unsharp(l2opt_sample sample, l2_unsharp_mask mask, const char *source, size_t samples,
                    char *blurred)
{
    FOR_SAMPLE(sample, unsharp_as(SAMPLE, mask, source, samples, blurred))
}

#endif
