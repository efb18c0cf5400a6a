/* The conversion from a source's units to a result's samples.
 *
 * Sums, alpha, anti-ringing and the sRGB curve all work in the units of the source. Only as it is
 * stored is a value taken from the source's nominal range to the result's. */
#ifndef L2_CONVERSION_H
#define L2_CONVERSION_H

#include "base/layout.h"

#define L2_LEAST_OPACITY 1e-30f       /* its reciprocal is still finite */
#define L2_LEAST_STOCK_OPACITY 1e-12f /* MagickEpsilon */

/* What becomes of a result whose alpha is faint, or outside its range. */
typedef enum l2_alpha_rule {
    /* Colour is 0 where alpha is, and what was transparent all round stays so. */
    L2_KERNEL_ALPHA,
    /* Colour is the quotient wherever the sum of alpha is not 0, as from ImageMagick's filters. */
    L2_STOCK_FILTER_ALPHA,
    /* As L2_STOCK_FILTER_ALPHA, but floats are never clamped, as from ImageMagick's other
     * operators. */
    L2_UNCLAMPED_ALPHA
} l2_alpha_rule;

typedef struct l2_conversion {
    l2opt_sample sample; /* of the result */
    bool rescales;       /* false if the scale is 1 and the offset 0 */
    float scale, offset;
    float hidden_from, hidden_to; /* the opacities at which colour is made 0 */
    bool keeps_excess;            /* alpha, and colour under faint alpha, are not clamped */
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
    const float invisible = sample == L2OPT_F32 ? L2_LEAST_OPACITY : half_step * (1 / range);
    return (l2_conversion){sample, rescales, scale, offset, -INFINITY, invisible, false};
}

static inline l2_conversion l2_with_alpha_rule(l2_conversion conversion, l2_alpha_rule rule)
{
    if (rule != L2_KERNEL_ALPHA) {
        conversion.hidden_from = -L2_LEAST_STOCK_OPACITY;
        conversion.hidden_to = L2_LEAST_STOCK_OPACITY;
    }
    conversion.keeps_excess = rule == L2_UNCLAMPED_ALPHA;
    return conversion;
}

/* Returns the conversion to floats in the source's units, which another pass will read. */
static inline l2_conversion l2_to_intermediate(void)
{
    return (l2_conversion){
        .sample = L2OPT_F32, .scale = 1, .hidden_from = -INFINITY, .hidden_to = L2_LEAST_OPACITY};
}

#endif
