/* Samples to bytes. These loops narrow their elements, which compilers do better from plain C than
 * from vector types, so the tiers are compiled with -ftree-vectorize. */
#ifndef L2_PNG_BODY_ROUND_H
#define L2_PNG_BODY_ROUND_H

#include "codec/png/simd/body/bytes.h"

INLINE uint8_t divide_by_257(uint16_t value)
{
    return (uint8_t)((uint16_t)(value - (value >> 8)) >> 8);
}

INLINE void store_big_endian(uint8_t *to, uint16_t value)
{
    if (__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__)
        value = (uint16_t)(value << 8 | value >> 8);
    memcpy(to, &value, sizeof value);
}

static void round_integers(l2_rounding rounding, const uint16_t *restrict samples, size_t count,
                           uint8_t *restrict to)
{
    if (rounding == L2_TO_16_BITS) {
        for (size_t i = 0; i < count; i++)
            store_big_endian(to + 2 * i, samples[i]);
        return;
    }
    const uint16_t half = rounding == L2_TO_8_BITS_DOWN ? 0 : 128, most = UINT16_MAX - half;
    for (size_t i = 0; i < count; i++)
        to[i] = divide_by_257((uint16_t)((samples[i] < most ? samples[i] : most) + half));
}

/* NaN gives 0. */
INLINE float clamp_to(float value, float greatest)
{
    const float positive = value > 0 ? value : 0;
    return positive < greatest ? positive : greatest;
}

static void round_floats(l2_rounding rounding, const float *restrict samples, size_t count,
                         uint8_t *restrict to)
{
    if (rounding == L2_TO_16_BITS) {
        for (size_t i = 0; i < count; i++)
            store_big_endian(to + 2 * i, (uint16_t)(int32_t)(clamp_to(samples[i], 65535) + 0.5f));
    } else if (rounding == L2_TO_8_BITS_SINGLE) {
        for (size_t i = 0; i < count; i++)
            to[i] = (uint8_t)(int32_t)(clamp_to(samples[i], 65535) / 257 + 0.5f);
    } else {
        /* (x + 128.5) / 257, with the sum taken in halves as integers, so that it is exact. */
        for (size_t i = 0; i < count; i++) {
            const int32_t halves = (int32_t)(2 * clamp_to(samples[i], 65535 - 128));
            to[i] = divide_by_257((uint16_t)((halves + 257) >> 1));
        }
    }
}

#endif
