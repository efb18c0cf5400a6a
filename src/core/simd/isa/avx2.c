/* AVX2 with FMA: 16 registers of 8 floats. */
#define TIER l2_avx2_tier
#define TIER_NAME "avx2"
#define LANES 8
#define WIDE_WIDTH 6
#define NARROW_WIDTH 4

#include "simd/body/vector.h"

#include <immintrin.h>

INLINE vf v_splat(float value)
{
    return _mm256_set1_ps(value);
}

INLINE vf v_fma(vf a, vf b, vf c)
{
    return _mm256_fmadd_ps(a, b, c);
}

INLINE vf v_min(vf a, vf b)
{
    return _mm256_min_ps(b, a);
}

INLINE vf v_max(vf a, vf b)
{
    return _mm256_max_ps(b, a);
}

INLINE vf v_sqrt(vf value)
{
    return _mm256_sqrt_ps(value);
}

INLINE vf v_min_integers(l2opt_sample sample, vf a, vf b)
{
    const __m256i x = (__m256i)a, y = (__m256i)b;
    return (vf)(sample == L2OPT_U8 ? _mm256_min_epu8(x, y) : _mm256_min_epu16(x, y));
}

INLINE vf v_max_integers(l2opt_sample sample, vf a, vf b)
{
    const __m256i x = (__m256i)a, y = (__m256i)b;
    return (vf)(sample == L2OPT_U8 ? _mm256_max_epu8(x, y) : _mm256_max_epu16(x, y));
}

INLINE vf v_load(l2opt_sample sample, const char *at)
{
    const void *from = at;
    switch (sample) {
    case L2OPT_U8:
        return _mm256_cvtepi32_ps(_mm256_cvtepu8_epi32(_mm_loadl_epi64(from)));
    case L2OPT_U16:
        return _mm256_cvtepi32_ps(_mm256_cvtepu16_epi32(_mm_loadu_si128(from)));
    case L2OPT_S16:
        return _mm256_cvtepi32_ps(_mm256_cvtepi16_epi32(_mm_loadu_si128(from)));
    default:
        return _mm256_loadu_ps(from);
    }
}

INLINE void v_store(l2opt_sample sample, char *at, vf value)
{
    /* A conversion that overflows gives the least integer, so only the top needs a clamp. */
    const __m256i whole = _mm256_cvtps_epi32(v_min(value, v_splat(UINT16_MAX)));
    const __m128i low = _mm256_castsi256_si128(whole), high = _mm256_extracti128_si256(whole, 1);
    const __m128i words = _mm_packs_epi32(low, high);
    void *to = at;
    switch (sample) {
    case L2OPT_U8:
        _mm_storel_epi64(to, _mm_packus_epi16(words, words));
        break;
    case L2OPT_U16:
        _mm_storeu_si128(to, _mm_packus_epi32(low, high));
        break;
    case L2OPT_S16:
        _mm_storeu_si128(to, words);
        break;
    default:
        _mm256_storeu_ps(to, value);
    }
}

INLINE void v_transpose_quads(vf rows[4])
{
    const vf low01 = _mm256_unpacklo_ps(rows[0], rows[1]),
             high01 = _mm256_unpackhi_ps(rows[0], rows[1]);
    const vf low23 = _mm256_unpacklo_ps(rows[2], rows[3]),
             high23 = _mm256_unpackhi_ps(rows[2], rows[3]);
    rows[0] = _mm256_shuffle_ps(low01, low23, 0x44);
    rows[1] = _mm256_shuffle_ps(low01, low23, 0xee);
    rows[2] = _mm256_shuffle_ps(high01, high23, 0x44);
    rows[3] = _mm256_shuffle_ps(high01, high23, 0xee);
}

INLINE void v_transpose(vf rows[LANES])
{
    vf quads[LANES];
    UNROLL
    for (size_t i = 0; i < LANES; i++)
        quads[i] = rows[i];
    UNROLL
    for (size_t i = 0; i < LANES; i += 4)
        v_transpose_quads(quads + i);
    UNROLL
    for (size_t i = 0; i < 4; i++) {
        rows[i] = _mm256_permute2f128_ps(quads[i], quads[i + 4], 0x20);
        rows[i + 4] = _mm256_permute2f128_ps(quads[i], quads[i + 4], 0x31);
    }
}

INLINE vf v_pick(vf value, vi index)
{
    return _mm256_permutevar_ps(value, (__m256i)index);
}

INLINE vf v_permute(vf value, vi index)
{
    return _mm256_permutevar8x32_ps(value, (__m256i)index);
}

INLINE vf v_load_quad(const float *at)
{
    const __m128 four = _mm_loadu_ps(at);
    return _mm256_set_m128(four, four);
}

INLINE vf v_load_half(const float *at)
{
    return _mm256_zextps128_ps256(_mm_loadu_ps(at));
}

INLINE quad v_add_quads(vf value)
{
    return _mm256_castps256_ps128(value) + _mm256_extractf128_ps(value, 1);
}

INLINE vf v_add_quads_of_each(const vf values[LANES / 4])
{
    return _mm256_permute2f128_ps(values[0], values[1], 0x21) +
           _mm256_blend_ps(values[0], values[1], 0xf0);
}

INLINE vf v_look_up_16(const float table[16], vi index)
{
    return _mm256_blendv_ps(v_permute(_mm256_loadu_ps(table), index),
                            v_permute(_mm256_loadu_ps(table + 8), index),
                            (vf)_mm256_slli_epi32((__m256i)index, 28));
}

INLINE __m128 load_two_pairs(const float *first, const float *second)
{
    return _mm_loadh_pi((__m128)_mm_loadl_epi64((const void *)first), (const void *)second);
}

/* Plain loads: the gather instruction is slower on many processors that stop at AVX2. */
INLINE void v_gather_pairs(const float *table, vi index, vf *here, vf *next)
{
    const vf low = _mm256_set_m128(load_two_pairs(table + index[4], table + index[5]),
                                   load_two_pairs(table + index[0], table + index[1]));
    const vf high = _mm256_set_m128(load_two_pairs(table + index[6], table + index[7]),
                                    load_two_pairs(table + index[2], table + index[3]));
    *here = _mm256_shuffle_ps(low, high, 0x88);
    *next = _mm256_shuffle_ps(low, high, 0xdd);
}

#include "simd/body/tier_table.h"
