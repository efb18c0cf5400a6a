/* AVX-512 F, BW, DQ and VL: 32 registers of 16 floats. */
#define TIER l2_avx512_tier
#define TIER_NAME "avx512"
#define LANES 16
#define WIDE_WIDTH 6
#define NARROW_WIDTH 6
#define PERMUTES_TWO
#define MASKS_LANES

#include "simd/body/vector.h"

#include <immintrin.h>

INLINE vf v_splat(float value)
{
    return _mm512_set1_ps(value);
}

INLINE vf v_fma(vf a, vf b, vf c)
{
    return _mm512_fmadd_ps(a, b, c);
}

INLINE vf v_min(vf a, vf b)
{
    return _mm512_min_ps(b, a);
}

INLINE vf v_max(vf a, vf b)
{
    return _mm512_max_ps(b, a);
}

INLINE vf v_sqrt(vf value)
{
    return _mm512_sqrt_ps(value);
}

INLINE vf v_min_integers(l2opt_sample sample, vf a, vf b)
{
    const __m512i x = (__m512i)a, y = (__m512i)b;
    return (vf)(sample == L2OPT_U8 ? _mm512_min_epu8(x, y) : _mm512_min_epu16(x, y));
}

INLINE vf v_max_integers(l2opt_sample sample, vf a, vf b)
{
    const __m512i x = (__m512i)a, y = (__m512i)b;
    return (vf)(sample == L2OPT_U8 ? _mm512_max_epu8(x, y) : _mm512_max_epu16(x, y));
}

INLINE vf v_load(l2opt_sample sample, const char *at)
{
    const void *from = at;
    switch (sample) {
    case L2OPT_U8:
        return _mm512_cvtepi32_ps(_mm512_cvtepu8_epi32(_mm_loadu_si128(from)));
    case L2OPT_U16:
        return _mm512_cvtepi32_ps(_mm512_cvtepu16_epi32(_mm256_loadu_si256(from)));
    case L2OPT_S16:
        return _mm512_cvtepi32_ps(_mm512_cvtepi16_epi32(_mm256_loadu_si256(from)));
    default:
        return _mm512_loadu_ps(from);
    }
}

INLINE void v_store(l2opt_sample sample, char *at, vf value)
{
    /* An unsigned conversion that overflows gives all ones, which saturates as it should. */
    const __m512i positive = _mm512_cvtps_epu32(_mm512_max_ps(value, v_splat(0)));
    void *to = at;
    switch (sample) {
    case L2OPT_U8:
        _mm_storeu_si128(to, _mm512_cvtusepi32_epi8(positive));
        break;
    case L2OPT_U16:
        _mm256_storeu_si256(to, _mm512_cvtusepi32_epi16(positive));
        break;
    case L2OPT_S16:
        value = v_min(value, v_splat(INT16_MAX));
        _mm256_storeu_si256(to, _mm512_cvtsepi32_epi16(_mm512_cvtps_epi32(value)));
        break;
    default:
        _mm512_storeu_ps(to, value);
    }
}

INLINE __mmask64 mask_of_bytes(l2opt_sample sample, size_t count)
{
    return UINT64_MAX >> (64 - count * l2_sample_bytes(sample));
}

INLINE vf v_load_part(l2opt_sample sample, const char *at, size_t count)
{
    const __m512i bytes = _mm512_maskz_loadu_epi8(mask_of_bytes(sample, count), at);
    return v_load(sample, (const char *)&bytes);
}

INLINE void v_store_part(l2opt_sample sample, char *at, vf value, size_t count)
{
    __m512i bytes = _mm512_setzero_si512();
    v_store(sample, (char *)&bytes, value);
    _mm512_mask_storeu_epi8(at, mask_of_bytes(sample, count), bytes);
}

INLINE void v_transpose_quads(vf rows[4])
{
    const vf low01 = _mm512_unpacklo_ps(rows[0], rows[1]),
             high01 = _mm512_unpackhi_ps(rows[0], rows[1]);
    const vf low23 = _mm512_unpacklo_ps(rows[2], rows[3]),
             high23 = _mm512_unpackhi_ps(rows[2], rows[3]);
    rows[0] = _mm512_shuffle_ps(low01, low23, 0x44);
    rows[1] = _mm512_shuffle_ps(low01, low23, 0xee);
    rows[2] = _mm512_shuffle_ps(high01, high23, 0x44);
    rows[3] = _mm512_shuffle_ps(high01, high23, 0xee);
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
        const vf even01 = _mm512_shuffle_f32x4(quads[i], quads[i + 4], 0x88);
        const vf odd01 = _mm512_shuffle_f32x4(quads[i], quads[i + 4], 0xdd);
        const vf even23 = _mm512_shuffle_f32x4(quads[i + 8], quads[i + 12], 0x88);
        const vf odd23 = _mm512_shuffle_f32x4(quads[i + 8], quads[i + 12], 0xdd);
        rows[i] = _mm512_shuffle_f32x4(even01, even23, 0x88);
        rows[i + 4] = _mm512_shuffle_f32x4(odd01, odd23, 0x88);
        rows[i + 8] = _mm512_shuffle_f32x4(even01, even23, 0xdd);
        rows[i + 12] = _mm512_shuffle_f32x4(odd01, odd23, 0xdd);
    }
}

INLINE vf v_pick(vf value, vi index)
{
    return _mm512_permutevar_ps(value, (__m512i)index);
}

INLINE vf v_permute(vf value, vi index)
{
    return _mm512_permutexvar_ps((__m512i)index, value);
}

INLINE vf v_permute_two(vf low, vf high, vi index)
{
    return _mm512_permutex2var_ps(low, (__m512i)index, high);
}

INLINE vf v_fma_unless_zero(vf a, vf b, vf c)
{
    return _mm512_mask3_fmadd_ps(a, b, c, _mm512_cmp_ps_mask(a, v_splat(0), _CMP_NEQ_OQ));
}

INLINE vf v_load_quad(const float *at)
{
    return _mm512_broadcast_f32x4(_mm_loadu_ps(at));
}

INLINE vf v_load_half(const float *at)
{
    return _mm512_zextps256_ps512(_mm256_loadu_ps(at));
}

INLINE quad v_add_quads(vf value)
{
    const __m256 halves = _mm512_castps512_ps256(value) + _mm512_extractf32x8_ps(value, 1);
    return _mm256_castps256_ps128(halves) + _mm256_extractf128_ps(halves, 1);
}

INLINE vf add_neighbouring_quads(vf a, vf b)
{
    return _mm512_shuffle_f32x4(a, b, 0x88) + _mm512_shuffle_f32x4(a, b, 0xdd);
}

INLINE vf v_add_quads_of_each(const vf values[LANES / 4])
{
    return add_neighbouring_quads(add_neighbouring_quads(values[0], values[1]),
                                  add_neighbouring_quads(values[2], values[3]));
}

INLINE vf v_look_up_16(const float table[16], vi index)
{
    return v_permute(_mm512_loadu_ps(table), index);
}

INLINE void v_gather_pairs(const float *table, vi index, vf *here, vf *next)
{
    vf halves[2];
    UNROLL
    for (size_t h = 0; h < 2; h++) {
        const __m256i half = h ? _mm512_extracti32x8_epi32((__m512i)index, 1)
                               : _mm512_castsi512_si256((__m512i)index);
        halves[h] = (vf)_mm512_i32gather_pd(half, table, 4);
    }
    *here = _mm512_permutex2var_ps(halves[0], (__m512i)(2 * v_lanes()), halves[1]);
    *next = _mm512_permutex2var_ps(halves[0], (__m512i)(2 * v_lanes() + 1), halves[1]);
}

#include "simd/body/tier_table.h"
