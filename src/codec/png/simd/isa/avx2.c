/* AVX2, with BMI2 for the shifts of the bit stream. */
#define TIER l2_png_avx2_tier
#define TIER_NAME "avx2"
#define BYTES 32
#define HAS_LOOKUP
#define HAS_BLOCKS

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

INLINE vb b_excess(vb a, vb b)
{
    return (vb)_mm256_subs_epu8((__m256i)a, (__m256i)b);
}

INLINE vb b_shift_in(vb lanes, const uint8_t *first, size_t lane_bytes)
{
    if (lane_bytes == 4) {
        const __m256i moved =
            _mm256_permutevar8x32_epi32((__m256i)lanes, _mm256_setr_epi32(0, 0, 1, 2, 3, 4, 5, 6));
        return (vb)_mm256_blend_epi32(moved, _mm256_set1_epi32((int)load_32(first)), 1);
    }
    const __m256i moved = _mm256_permute4x64_epi64((__m256i)lanes, _MM_SHUFFLE(2, 1, 0, 0));
    return (vb)_mm256_blend_epi32(moved, _mm256_set1_epi64x((long long)load_64(first)), 3);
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

INLINE vb b_load_blocks(const uint8_t *const *at)
{
    return (vb)_mm256_set_m128i(_mm_loadu_si128((const void *)at[1]),
                                _mm_loadu_si128((const void *)at[0]));
}

INLINE void b_store_blocks(uint8_t *const *at, vb bytes)
{
    _mm_storeu_si128((void *)at[0], _mm256_castsi256_si128((__m256i)bytes));
    _mm_storeu_si128((void *)at[1], _mm256_extracti128_si256((__m256i)bytes, 1));
}

INLINE vb b_shuffle(vb bytes, vb index)
{
    return (vb)_mm256_shuffle_epi8((__m256i)bytes, (__m256i)index);
}

INLINE void b_interleave(vb a, vb b, size_t lane_bytes, vb to[2])
{
    const __m256i x = (__m256i)a, y = (__m256i)b;
    to[0] = (vb)(lane_bytes == 4 ? _mm256_unpacklo_epi32(x, y) : _mm256_unpacklo_epi64(x, y));
    to[1] = (vb)(lane_bytes == 4 ? _mm256_unpackhi_epi32(x, y) : _mm256_unpackhi_epi64(x, y));
}

#include "codec/png/simd/body/tier_table.h"
