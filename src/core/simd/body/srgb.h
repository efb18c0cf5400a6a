/* The sRGB curve on vectors, in both directions.
 *
 * Each direction is a straight line up to a knee, and then a power, 2.4 or its reciprocal. A call
 * to pow for each sample would take many times as long as the resize, and a table of all 16-bit
 * values needs a gather and does not serve floats. But a float is a mantissa m, from 1 to 2, times
 * 2^e. So
 *
 *     (m 2^e)^p = m^p 2^(e p)
 *
 * where m^p is smooth enough for a short polynomial, and 2^(e p) comes from a table that fits a
 * register. The exponent's low four bits index one such table. Its high four bits, which only
 * samples above white change, index another. The error is at most an eighth of a 16-bit step. */
#ifndef L2_BODY_SRGB_H
#define L2_BODY_SRGB_H

#include "simd/body/vector.h"

enum {
    POWER_TERMS = 6
};

typedef struct power {
    float terms[POWER_TERMS]; /* of the polynomial that equals m^p at Chebyshev's nodes */
    float by_low_bits[16];    /* 2^((i - 15) p) */
    float by_high_bits[16];   /* 2^(16 (i - 7) p) */
} power;

static const power decoding_power = {
    {0.0277172867f, -0.166961849f, 0.811429916f, 0.371100696f, -0.0471778292f, 0.00389245508f},
    {1.45519152e-11f, 7.6805469e-11f, 4.05381696e-10f, 2.13961742e-09f, 1.12929684e-08f,
     5.96046448e-08f, 3.14595201e-07f, 1.66044343e-06f, 8.76387295e-06f, 4.62559987e-05f,
     0.000244140625f, 0.00128858194f, 0.00680117628f, 0.0358968236f, 0.189464571f, 1},
    {[7] = 1,
     3.62703573e+11f,
     1.31553882e+23f,
     4.77150629e+34f,
     INFINITY,
     INFINITY,
     INFINITY,
     INFINITY,
     INFINITY},
};

static const power encoding_power = {
    {0.378249163f, 0.946032156f, -0.482285205f, 0.202089757f, -0.0492275911f, 0.0051434881f},
    {0.0131390065f, 0.0175384695f, 0.0234110481f, 0.03125f, 0.0417137454f, 0.0556811699f,
     0.0743254447f, 0.0992125657f, 0.132432887f, 0.176776695f, 0.235968578f, 0.314980262f,
     0.420448208f, 0.561231024f, 0.749153538f, 1},
    {[7] = 1,
     101.593667f,
     10321.2732f,
     1048576,
     106528681.0f,
     1.08226394e+10f,
     1.09951163e+12f,
     1.11703419e+14f,
     1.13483599e+16f},
};

/* A tone curve in one direction, for samples whose white is the layout's range. */
typedef struct curve {
    const float *table; /* of another curve than sRGB's; usually NULL */
    const power *power;
    vf white, knee, slope;
    vf scale, offset; /* of the power's base */
    vf terms[POWER_TERMS], result_offset;
} curve;

INLINE curve curve_of(const l2_layout *layout, bool encodes)
{
    const float white = layout->range, gain = (float)(1 + L2_SRGB_OFFSET);
    curve c = {
        .power = encodes ? &encoding_power : &decoding_power,
        .white = v_splat(white),
        .knee = v_splat(white * (float)(encodes ? L2_SRGB_LINEAR_KNEE : L2_SRGB_ENCODED_KNEE)),
        .slope = v_splat((float)(encodes ? L2_SRGB_SLOPE : 1 / L2_SRGB_SLOPE)),
        .scale = v_splat((float)(1 / (encodes ? white : white * (1 + L2_SRGB_OFFSET)))),
        .offset = v_splat(encodes ? 0 : (float)(L2_SRGB_OFFSET / (1 + L2_SRGB_OFFSET))),
        .result_offset = v_splat(encodes ? -white * (float)L2_SRGB_OFFSET : 0),
    };
    if (layout->tones)
        c.table = encodes ? layout->tones->encoding : layout->tones->decoding;
    UNROLL
    for (size_t i = 0; i < POWER_TERMS; i++)
        c.terms[i] = v_splat(c.power->terms[i]) * (encodes ? white * gain : white);
    return c;
}

/* As l2_decode_tone, in either direction. */
NOINLINE vf look_up_tone(const float *table, vf white, vf value)
{
    const vi is_inside = (value > v_splat(0)) & (value < white);
    const vf inside = v_select(is_inside, value / white, v_splat(0));
    const vf position = v_sqrt(v_sqrt(inside)) * (float)L2_TONE_STEPS;
    const vi index = __builtin_convertvector(position, vi);
    vf here, next;
    v_gather_pairs(table, index, &here, &next);
    const vf found = v_fma(position - __builtin_convertvector(index, vf), next - here, here);
    return v_select(is_inside, found * white, value);
}

/* Decodes or encodes a vector. Unless `is_float`, the value must be at most white. */
INLINE vf apply_curve(const curve *c, vf value, bool is_float)
{
    if (__builtin_expect(c->table != NULL, false))
        return look_up_tone(c->table, c->white, value);
    const vi bits = (vi)v_fma(value, c->scale, c->offset);
    const vf mantissa = (vf)((bits & 0x7fffff) | 0x3f800000);
    vf sum = c->terms[POWER_TERMS - 1];
    UNROLL
    for (size_t i = 2; i <= POWER_TERMS; i++)
        sum = v_fma(sum, mantissa, c->terms[POWER_TERMS - i]);
    vf factor = v_look_up_16(c->power->by_low_bits, bits >> 23);
    if (is_float)
        factor *= v_look_up_16(c->power->by_high_bits, bits >> 27);
    /* The line keeps NaN and infinity as they are. */
    const vi is_curved = is_float ? (value > c->knee) & (value < INFINITY) : value > c->knee;
    vf curved = v_fma(sum, factor, c->result_offset);
    /* No rounding hides the polynomial's error in floats. It must not move white, or pass it. */
    if (is_float)
        curved = v_select(value > c->white, curved,
                          v_select(value < c->white, v_min(curved, c->white), c->white));
    return v_select(is_curved, curved, value * c->slope);
}

INLINE vf encode_sample(const curve *c, vf value, bool is_float)
{
    return apply_curve(c, is_float ? value : v_min(value, c->white), is_float);
}

/* Which lanes the curve applies to, for one vector of packed pixels after another. */
typedef struct srgb_lanes {
    vi channel;
    int32_t channels, step, first, end;
} srgb_lanes;

INLINE bool is_all_srgb(const l2_layout *layout)
{
    return layout->srgb.end - layout->srgb.first == layout->channels;
}

INLINE srgb_lanes srgb_lanes_at(const l2_layout *layout, size_t sample)
{
    srgb_lanes lanes = {.channels = (int32_t)layout->channels,
                        .step = (int32_t)(LANES % layout->channels),
                        .first = (int32_t)layout->srgb.first,
                        .end = (int32_t)layout->srgb.end};
    int32_t channel = (int32_t)(sample % layout->channels);
    for (size_t i = 0; i < LANES; i++, channel = channel + 1 < lanes.channels ? channel + 1 : 0)
        lanes.channel[i] = channel;
    return lanes;
}

INLINE vi next_srgb_lanes(srgb_lanes *lanes)
{
    const vi chosen = (lanes->channel >= lanes->first) & (lanes->channel < lanes->end);
    lanes->channel += lanes->step;
    lanes->channel -= (lanes->channel >= lanes->channels) & lanes->channels;
    return chosen;
}

/* Applies the curve to transposed pixels, where each channel is a vector of its own. */
INLINE void transfer_transposed_as(const l2_layout *layout, vf *pixel, size_t count, bool encodes,
                                   bool is_float)
{
    const curve c = curve_of(layout, encodes);
    const size_t channels = is_all_srgb(layout) ? count * layout->channels : layout->channels;
    const l2_span colours = is_all_srgb(layout) ? (l2_span){0, channels} : layout->srgb;
    for (const vf *end = pixel + count * layout->channels; pixel < end; pixel += channels)
        for (size_t i = colours.first; i < colours.end; i++)
            pixel[i] = encodes ? encode_sample(&c, pixel[i], is_float)
                               : apply_curve(&c, pixel[i], is_float);
}

NOINLINE void decode_transposed(const l2_pass *pass, vf *pixel, size_t count)
{
    if (pass->source_sample == L2OPT_F32 || pass->keeps_white)
        transfer_transposed_as(pass->layout, pixel, count, false, true);
    else
        transfer_transposed_as(pass->layout, pixel, count, false, false);
}

NOINLINE void encode_transposed(const l2_pass *pass, vf *pixel, size_t count)
{
    if (pass->result.sample == L2OPT_F32)
        transfer_transposed_as(pass->layout, pixel, count, true, true);
    else
        transfer_transposed_as(pass->layout, pixel, count, true, false);
}

#endif
