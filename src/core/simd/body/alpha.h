/* Multiplying by alpha, and dividing by it again. Alpha itself keeps its own scale throughout. */
#ifndef L2_BODY_ALPHA_H
#define L2_BODY_ALPHA_H

#include "simd/body/vector.h"

#define FAINT_ALPHA (1.0f / 256)

INLINE vf reciprocal_of_alpha(const l2_conversion *to, vf opacity)
{
    const vi shows = (opacity > v_splat(to->hidden_to)) | (opacity < v_splat(to->hidden_from));
    return v_select(shows, v_splat(1) / opacity, v_splat(0));
}

/* The constants that apply alpha to vectors of whole pixels, as they lie in a row. */
typedef struct packed_alpha {
    vi source;   /* for v_pick: the lane of each lane's alpha */
    vi weighted; /* lanes that alpha multiplies */
    vi is_alpha;
    vf range, unit;
    vf scale, offset; /* alpha * scale + offset is the opacity in weighted lanes, and else 1 */
} packed_alpha;

INLINE packed_alpha packed_alpha_of(const l2_layout *layout)
{
    const vi lane = v_lanes() & 3;
    const vi channel = lane & ((int32_t)layout->channels - 1);
    packed_alpha alpha = {
        .source = lane - channel + (int32_t)layout->alpha,
        .is_alpha = channel == (int32_t)layout->alpha,
        .range = v_splat(layout->range),
        .unit = v_splat(1 / layout->range),
    };
    const vi unweighted = ((vi){0} + (int32_t)(layout->unweighted & 15)) >> channel & 1;
    alpha.weighted = ~alpha.is_alpha & (unweighted == 0);
    alpha.scale = v_select(alpha.weighted, alpha.unit, v_splat(0));
    alpha.offset = v_select(alpha.weighted, v_splat(0), v_splat(1));
    return alpha;
}

/* Multiplies colour by opacity. Float colour under alpha 0 is often NaN or infinite, and must
 * vanish all the same. */
INLINE vf weigh_colour(vf colour, vf opacity, bool is_float)
{
    return is_float ? v_select(opacity == v_splat(0), v_splat(0), colour * opacity)
                    : colour * opacity;
}

INLINE vf premultiply_packed(const packed_alpha *alpha, vf pixels, bool is_float)
{
    const vf opacity = v_fma(v_pick(pixels, alpha->source), alpha->scale, alpha->offset);
    return weigh_colour(pixels, opacity, is_float);
}

/* Divides packed pixels by their alpha. Integer results are clamped when stored, so only float ones
 * need `clamp`. */
INLINE vf unpremultiply_packed(const packed_alpha *alpha, const l2_conversion *to, vf pixels,
                               bool clamp)
{
    const vf opacity = v_fma(v_pick(pixels, alpha->source), alpha->scale, alpha->offset);
    pixels *= reciprocal_of_alpha(to, opacity);
    if (!clamp || to->keeps_excess)
        return pixels;
    const vi clamped = alpha->is_alpha | (opacity < v_splat(FAINT_ALPHA));
    return v_select(clamped, v_clamp(pixels, alpha->range), pixels);
}

/* Multiplies by alpha in transposed pixels, where each channel is a vector of its own. */
static void premultiply_transposed(const l2_layout *layout, vf *pixel, size_t count)
{
    const l2_layout local = *layout;
    for (; count; count--, pixel += local.channels) {
        const vf opacity = pixel[local.alpha] * (1 / local.range);
        for (size_t c = 0; c < local.channels; c++)
            if (l2_is_weighted(&local, c))
                pixel[c] = weigh_colour(pixel[c], opacity, true);
    }
}

INLINE void unpremultiply_transposed_as(const l2_layout *layout, l2_conversion to, vf *pixel,
                                        size_t count, bool clamp)
{
    const vf range = v_splat(layout->range), unit = v_splat(1 / layout->range);
    for (; count; count--, pixel += layout->channels) {
        const vf opacity = pixel[layout->alpha] * unit;
        const vf reciprocal = reciprocal_of_alpha(&to, opacity);
        const vi faint = opacity < v_splat(FAINT_ALPHA);
        _Pragma("GCC unroll 4") for (size_t c = 0; c < layout->channels; c++)
        {
            if (!l2_is_weighted(layout, c))
                continue;
            const vf colour = pixel[c] * reciprocal;
            pixel[c] = clamp ? v_select(faint, v_clamp(colour, range), colour) : colour;
        }
        if (clamp)
            pixel[layout->alpha] = v_clamp(pixel[layout->alpha], range);
    }
}

static void unpremultiply_transposed(const l2_layout *layout, const l2_conversion *to, vf *pixel,
                                     size_t count)
{
    const l2_layout given = *layout;
    const l2_layout rgba = {.channels = 4, .alpha = 3, .range = given.range};
    if (given.channels != 4 || given.alpha != 3 || given.unweighted & 7)
        unpremultiply_transposed_as(&given, *to, pixel, count, !to->keeps_excess);
    else if (to->sample == L2OPT_F32 && !to->keeps_excess)
        unpremultiply_transposed_as(&rgba, *to, pixel, count, true);
    else
        unpremultiply_transposed_as(&rgba, *to, pixel, count, false);
}

/* The rest of this file is scalar code, for pixels in a row that straddle vectors. */
INLINE float clamp_sample(float value, float greatest)
{
    return value < 0 ? 0 : value > greatest ? greatest : value;
}

static void unpremultiply_row(const l2_layout *layout, l2_conversion to, float *pixel, size_t count)
{
    const l2_layout local = *layout;
    for (; count; count--, pixel += local.channels) {
        const float opacity = pixel[local.alpha] * (1 / local.range);
        const float reciprocal =
            opacity > to.hidden_to || opacity < to.hidden_from ? 1 / opacity : 0;
        for (size_t c = 0; c < local.channels; c++) {
            if (!l2_is_weighted(&local, c))
                continue;
            pixel[c] *= reciprocal;
            if (opacity < FAINT_ALPHA && !to.keeps_excess)
                pixel[c] = clamp_sample(pixel[c], local.range);
        }
        if (!to.keeps_excess)
            pixel[local.alpha] = clamp_sample(pixel[local.alpha], local.range);
    }
}

#endif
