/* From a source's units to a result's samples.
 *
 * Sums, alpha, anti-ringing and the sRGB curve all work in the units of the source. Only as it is
 * stored is a value taken from the source's nominal range to the result's. */
#ifndef L2_CONVERSION_H
#define L2_CONVERSION_H

#include "base/layout.h"

#define L2_LEAST_OPACITY 1e-30f /* its reciprocal is still finite */

typedef struct l2_conversion {
    l2opt_sample sample; /* of the result */
    bool rescales;       /* or the scale is 1 and the offset 0 */
    float scale, offset;
    float invisible_opacity; /* up to this the result's alpha is 0, and its colour must be 0 too */
} l2_conversion;

/* The width of a type's nominal range. */
static inline float l2_nominal_range(l2opt_sample sample)
{
    return sample == L2OPT_F32 ? 1.0f : sample == L2OPT_U8 ? UINT8_MAX : UINT16_MAX;
}

static inline float l2_nominal_minimum(l2opt_sample sample)
{
    return sample == L2OPT_S16 ? INT16_MIN : 0;
}

static inline l2_conversion l2_conversion_to(const l2_layout *source, l2opt_sample sample,
                                             float range)
{
    const float scale = range / source->range;
    const float offset = l2_nominal_minimum(sample) - scale * l2_nominal_minimum(source->sample);
    const bool rescales = scale != 1 || offset != 0;
    /* Rescaling rounds too, and may bring an alpha just above half a step down to that. */
    const float half_step = rescales ? 0.5f + 0x1p-21f : 0.5f;
    return (l2_conversion){sample, rescales, scale, offset,
                           sample == L2OPT_F32 ? L2_LEAST_OPACITY : half_step * (1 / range)};
}

/* To floats in the source's units, for another pass to read. */
static inline l2_conversion l2_to_intermediate(void)
{
    return (l2_conversion){.sample = L2OPT_F32, .scale = 1, .invisible_opacity = L2_LEAST_OPACITY};
}

#endif
