/* Portable C, for any processor. It names no instruction: the compiler maps these groups of four
 * floats to whatever the target has. */
#define TIER l2_scalar_tier
#define TIER_NAME "scalar"
#define LANES 4
#define WIDE_WIDTH 4
#define NARROW_WIDTH 3

#include "simd/body/vector.h"

#include <math.h>

INLINE vf v_splat(float value)
{
    return (vf){value, value, value, value};
}

INLINE vf v_fma(vf a, vf b, vf c)
{
    return a * b + c;
}

INLINE vf v_min(vf a, vf b)
{
    return v_select(b < a, b, a);
}

INLINE vf v_max(vf a, vf b)
{
    return v_select(b > a, b, a);
}

INLINE vf v_sqrt(vf value)
{
    return (vf){sqrtf(value[0]), sqrtf(value[1]), sqrtf(value[2]), sqrtf(value[3])};
}

typedef uint8_t bytes16 __attribute__((vector_size(16)));
typedef uint16_t words8 __attribute__((vector_size(16)));
typedef uint64_t halves __attribute__((vector_size(16)));

/* Widening is written as interleaving with zeros, which compilers turn into one instruction. */
#if __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__
#define LOW_THEN_HIGH(low, high) low, high
#else
#define LOW_THEN_HIGH(low, high) high, low
#endif
#ifdef __clang__
#define SHUFFLE(type, a, b, ...) __builtin_shufflevector(a, b, __VA_ARGS__)
#else
#define SHUFFLE(type, a, b, ...) __builtin_shuffle(a, b, (type){__VA_ARGS__})
#endif

INLINE words8 widen_bytes(bytes16 value)
{
    const bytes16 both[2] = {LOW_THEN_HIGH(value, (bytes16){0})};
    return (words8)SHUFFLE(bytes16, both[0], both[1], 0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6,
                           22, 7, 23);
}

INLINE vi widen_words(words8 value)
{
    const words8 both[2] = {LOW_THEN_HIGH(value, (words8){0})};
    return (vi)SHUFFLE(words8, both[0], both[1], 0, 8, 1, 9, 2, 10, 3, 11);
}

INLINE vf v_min_integers(l2opt_sample sample, vf a, vf b)
{
    return v_select(
        sample == L2OPT_U8 ? (vi)((bytes16)b < (bytes16)a) : (vi)((words8)b < (words8)a), b, a);
}

INLINE vf v_max_integers(l2opt_sample sample, vf a, vf b)
{
    return v_select(
        sample == L2OPT_U8 ? (vi)((bytes16)b > (bytes16)a) : (vi)((words8)b > (words8)a), b, a);
}

INLINE vf v_load(l2opt_sample sample, const char *at)
{
    if (sample == L2OPT_F32) {
        vf value;
        memcpy(&value, at, sizeof value);
        return value;
    }
    vi whole;
    if (sample == L2OPT_U8) {
        int32_t bits;
        memcpy(&bits, at, sizeof bits);
        whole = widen_words(widen_bytes((bytes16)(vi){bits}));
    } else {
        uint64_t bits;
        memcpy(&bits, at, sizeof bits);
        whole = widen_words((words8)(halves){bits});
    }
    return __builtin_convertvector(sample == L2OPT_S16 ? (whole ^ 0x8000) - 0x8000 : whole, vf);
}

INLINE void v_store(l2opt_sample sample, char *at, vf value)
{
    typedef uint8_t bytes4 __attribute__((vector_size(4)));
    typedef uint16_t words4 __attribute__((vector_size(8)));
    if (sample == L2OPT_F32) {
        memcpy(at, &value, sizeof value);
        return;
    }
    const vf least = v_splat(sample == L2OPT_S16 ? INT16_MIN : 0);
    const vf greatest = least + (sample == L2OPT_U8 ? 255.0f : 65535.0f);
    /* Adding 1.5 * 2^23 leaves the rounded value in the low bits. */
    const vi rounded = (vi)(v_min(v_max(value, least), greatest) + 12582912.0f);
    const words4 words = __builtin_convertvector(rounded, words4);
    const bytes4 bytes = __builtin_convertvector(words, bytes4);
    if (sample == L2OPT_U8)
        memcpy(at, &bytes, sizeof bytes);
    else
        memcpy(at, &words, sizeof words);
}

INLINE void v_transpose(vf rows[LANES])
{
    const vf low01 = SHUFFLE(vi, rows[0], rows[1], 0, 4, 1, 5);
    const vf high01 = SHUFFLE(vi, rows[0], rows[1], 2, 6, 3, 7);
    const vf low23 = SHUFFLE(vi, rows[2], rows[3], 0, 4, 1, 5);
    const vf high23 = SHUFFLE(vi, rows[2], rows[3], 2, 6, 3, 7);
    rows[0] = SHUFFLE(vi, low01, low23, 0, 1, 4, 5);
    rows[1] = SHUFFLE(vi, low01, low23, 2, 3, 6, 7);
    rows[2] = SHUFFLE(vi, high01, high23, 0, 1, 4, 5);
    rows[3] = SHUFFLE(vi, high01, high23, 2, 3, 6, 7);
}

INLINE vf v_pick(vf value, vi index)
{
    /* RGBA is by far the commonest case, and a fixed shuffle is much cheaper. */
    if (index[0] == 3)
        return SHUFFLE(vi, value, value, 3, 3, 3, 3);
    return (vf){value[index[0]], value[index[1]], value[index[2]], value[index[3]]};
}

INLINE vf v_look_up_16(const float table[16], vi index)
{
    index &= 15;
    return (vf){table[index[0]], table[index[1]], table[index[2]], table[index[3]]};
}

#include "simd/body/four_lanes.h"
#include "simd/body/tier_table.h"
