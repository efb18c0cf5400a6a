/* AVX-512 F and BW, with BMI2 for the shifts of the bit stream. */
#define TIER l2_png_avx512_tier
#define TIER_NAME "avx512"
#define BYTES 64
#define HAS_LOOKUP
#define HAS_BLOCKS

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

INLINE vb b_excess(vb a, vb b)
{
    return (vb)_mm512_subs_epu8((__m512i)a, (__m512i)b);
}

INLINE vb b_shift_in(vb lanes, const uint8_t *first, size_t lane_bytes)
{
    if (lane_bytes == 4)
        return (vb)_mm512_alignr_epi32((__m512i)lanes, _mm512_set1_epi32((int)load_32(first)), 15);
    return (vb)_mm512_alignr_epi64((__m512i)lanes, _mm512_set1_epi64((long long)load_64(first)), 7);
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

INLINE vb b_load_blocks(const uint8_t *const *at)
{
    __m512i bytes = _mm512_castsi128_si512(_mm_loadu_si128((const void *)at[0]));
    bytes = _mm512_inserti32x4(bytes, _mm_loadu_si128((const void *)at[1]), 1);
    bytes = _mm512_inserti32x4(bytes, _mm_loadu_si128((const void *)at[2]), 2);
    return (vb)_mm512_inserti32x4(bytes, _mm_loadu_si128((const void *)at[3]), 3);
}

INLINE void b_store_blocks(uint8_t *const *at, vb bytes)
{
    _mm_storeu_si128((void *)at[0], _mm512_castsi512_si128((__m512i)bytes));
    _mm_storeu_si128((void *)at[1], _mm512_extracti32x4_epi32((__m512i)bytes, 1));
    _mm_storeu_si128((void *)at[2], _mm512_extracti32x4_epi32((__m512i)bytes, 2));
    _mm_storeu_si128((void *)at[3], _mm512_extracti32x4_epi32((__m512i)bytes, 3));
}

INLINE vb b_shuffle(vb bytes, vb index)
{
    return (vb)_mm512_shuffle_epi8((__m512i)bytes, (__m512i)index);
}

INLINE void b_interleave(vb a, vb b, size_t lane_bytes, vb to[2])
{
    const __m512i x = (__m512i)a, y = (__m512i)b;
    to[0] = (vb)(lane_bytes == 4 ? _mm512_unpacklo_epi32(x, y) : _mm512_unpacklo_epi64(x, y));
    to[1] = (vb)(lane_bytes == 4 ? _mm512_unpackhi_epi32(x, y) : _mm512_unpackhi_epi64(x, y));
}

#include "codec/png/simd/body/tier_table.h"
