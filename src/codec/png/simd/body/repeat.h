/* Searches back for a string. Four of its bytes are compared at a vector of places at once. */
#ifndef L2_PNG_BODY_REPEAT_H
#define L2_PNG_BODY_REPEAT_H

#include "codec/png/simd/body/bytes.h"

static size_t find_repeat(const uint8_t *at, size_t length, size_t window)
{
    const size_t second = length / 3, third = 2 * length / 3, last = length - 1;
    for (size_t far = BYTES; far < window + BYTES; far += BYTES) {
        const uint8_t *from = at - far;
        const vb unlike = (b_load(from) ^ at[0]) | (b_load(from + second) ^ at[second]) |
                          (b_load(from + third) ^ at[third]) | (b_load(from + last) ^ at[last]);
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
