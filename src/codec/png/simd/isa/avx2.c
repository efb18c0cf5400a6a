/* AVX2, with BMI2 for the shifts of the bit stream. */
#define TIER l2_png_avx2_tier
#define TIER_NAME "avx2"
#define BYTES 32
#define HAS_LOOKUP

#include "codec/png/simd/body/bytes.h"

#include <immintrin.h>

INLINE vb b_min(vb a, vb b)
{
    return (vb)_mm256_min_epu8((__m256i)a, (__m256i)b);
}

INLINE vb b_max(vb a, vb b)
{
    return (vb)_mm256_max_epu8((__m256i)a, (__m256i)b);
}

INLINE v64 b_sums(vb bytes)
{
    return (v64)_mm256_sad_epu8((__m256i)bytes, _mm256_setzero_si256());
}

INLINE bool b_any(vb bytes)
{
    return !_mm256_testz_si256((__m256i)bytes, (__m256i)bytes);
}

/* A shuffle reads 16 entries, and gives 0 where the top bit of its index is set. */
INLINE vb b_look_up(const uint8_t *table, vb index)
{
    vb found = {0};
#pragma GCC unroll 4
    for (size_t first = 0; first < L2_SMALL_RESIDUALS; first += 16) {
        const __m128i part = _mm_loadu_si128((const void *)(table + first));
        const __m256i within =
            _mm256_adds_epu8((__m256i)(index ^ (uint8_t)first), _mm256_set1_epi8(0x70));
        found |= (vb)_mm256_shuffle_epi8(_mm256_broadcastsi128_si256(part), within);
    }
    return found;
}

#include "codec/png/simd/body/tier_table.h"
