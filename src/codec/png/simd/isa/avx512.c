/* AVX-512 F and BW, with BMI2 for the shifts of the bit stream. */
#define TIER l2_png_avx512_tier
#define TIER_NAME "avx512"
#define BYTES 64
#define HAS_LOOKUP

#include "codec/png/simd/body/bytes.h"

#include <immintrin.h>

INLINE vb b_min(vb a, vb b)
{
    return (vb)_mm512_min_epu8((__m512i)a, (__m512i)b);
}

INLINE vb b_max(vb a, vb b)
{
    return (vb)_mm512_max_epu8((__m512i)a, (__m512i)b);
}

INLINE v64 b_sums(vb bytes)
{
    return (v64)_mm512_sad_epu8((__m512i)bytes, _mm512_setzero_si512());
}

INLINE bool b_any(vb bytes)
{
    return _mm512_test_epi64_mask((__m512i)bytes, (__m512i)bytes);
}

/* A shuffle reads 16 entries. Each overwrites the lanes whose index is at least its first. */
INLINE vb b_look_up(const uint8_t *table, vb index)
{
    __m512i found = _mm512_setzero_si512();
#pragma GCC unroll 4
    for (size_t first = 0; first < L2_SMALL_RESIDUALS; first += 16) {
        const __m512i part = _mm512_broadcast_i32x4(_mm_loadu_si128((const void *)(table + first)));
        const __mmask64 lanes =
            _mm512_cmpge_epu8_mask((__m512i)index, _mm512_set1_epi8((char)first));
        found = _mm512_mask_shuffle_epi8(found, lanes, part, (__m512i)index);
    }
    return (vb)found;
}

#include "codec/png/simd/body/tier_table.h"
