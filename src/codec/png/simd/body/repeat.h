/* Searches back for a string. Some of its bytes are compared at a vector of places at once. */
#ifndef L2_PNG_BODY_REPEAT_H
#define L2_PNG_BODY_REPEAT_H

#include "codec/png/simd/body/bytes.h"

enum {
    COMPARED_AT_ONCE = 12 /* with fewer, a smooth picture would pass at too many places */
};

static size_t find_repeat(const uint8_t *at, size_t length, size_t window)
{
    size_t places[COMPARED_AT_ONCE];
    vb wanted[COMPARED_AT_ONCE];
    for (size_t i = 0; i < COMPARED_AT_ONCE; i++) {
        places[i] = i * (length - 1) / (COMPARED_AT_ONCE - 1);
        wanted[i] = (vb){0} + at[places[i]];
    }
    for (size_t far = BYTES; far < window + BYTES; far += BYTES) {
        vb unlike = {0};
#pragma GCC unroll 12
        for (size_t i = 0; i < COMPARED_AT_ONCE; i++)
            unlike |= b_load(at - far + places[i]) ^ wanted[i];
        const v64 candidates = (v64)(unlike == 0);
        if (!b_any((vb)candidates))
            continue;
        for (size_t word = BYTES / 8; word--;) {
            uint64_t left = l2_little_endian(candidates[word]) & 0x0101010101010101;
            while (left) {
                const size_t bit = 63 - (size_t)__builtin_clzll(left);
                const size_t distance = far - 8 * word - bit / 8;
                if (distance <= window && memcmp(at - distance, at, length) == 0)
                    return distance;
                left ^= (uint64_t)1 << bit;
            }
        }
    }
    return 0;
}

#endif
