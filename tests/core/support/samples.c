#include "samples.h"

#include <string.h>

static const struct {
    const char *name;
    size_t size;
    double minimum, maximum;
} TYPES[] = {
    [L2OPT_U8] = {"u8", 1, 0, UINT8_MAX},
    [L2OPT_U16] = {"u16", 2, 0, UINT16_MAX},
    [L2OPT_S16] = {"s16", 2, INT16_MIN, INT16_MAX},
    [L2OPT_F32] = {"f32", 4, 0, 1},
};

typedef union any_sample {
    uint8_t u8;
    uint16_t u16;
    int16_t s16;
    float f32;
} any_sample;

const char *sample_name(l2opt_sample sample)
{
    return TYPES[sample].name;
}

size_t sample_size(l2opt_sample sample)
{
    return TYPES[sample].size;
}

ref_format sample_format(l2opt_sample sample, size_t channels, l2opt_alpha alpha)
{
    return (ref_format){
        .channels = channels,
        .minimum = TYPES[sample].minimum,
        .maximum = TYPES[sample].maximum,
        .integer = sample != L2OPT_F32,
        .has_alpha = alpha != L2OPT_ALPHA_NONE,
        .alpha = alpha == L2OPT_ALPHA_LAST ? channels - 1 : 0,
    };
}

double sample_load(l2opt_sample sample, const void *address)
{
    any_sample held = {.f32 = 0};
    memcpy(&held, address, sample_size(sample));
    switch (sample) {
    case L2OPT_U8:
        return held.u8;
    case L2OPT_U16:
        return held.u16;
    case L2OPT_S16:
        return held.s16;
    default:
        return held.f32;
    }
}

void sample_store(l2opt_sample sample, void *address, double value)
{
    any_sample held = {.f32 = (float)value};
    if (sample == L2OPT_U8)
        held.u8 = (uint8_t)value;
    else if (sample == L2OPT_U16)
        held.u16 = (uint16_t)value;
    else if (sample == L2OPT_S16)
        held.s16 = (int16_t)value;
    memcpy(address, &held, sample_size(sample));
}

double sample_level(l2opt_sample sample, double share)
{
    const double value =
        TYPES[sample].minimum + share * (TYPES[sample].maximum - TYPES[sample].minimum);
    return sample == L2OPT_F32 ? (float)value : round(value);
}

double sample_random(l2opt_sample sample, bool harsh, random_state *random)
{
    const double share = random_between(random, 0, 1);
    return sample_level(sample, harsh ? round(share) : share);
}
