/* The vector types of a tier. Its file defines LANES, includes this, defines the primitives that
 * are declared below, and then includes body/tier_table.h, which builds the rest from them. */
#ifndef L2_BODY_VECTOR_H
#define L2_BODY_VECTOR_H

#include "simd/tier.h"

/* Arguments that are constant at the call site pick the variant of a loop at compile time. */
#if defined(__OPTIMIZE__) && !defined(__SANITIZE_ADDRESS__) && !defined(__SANITIZE_THREAD__)
#define INLINE static inline __attribute__((always_inline))
#else /* instrumenting every variant would take minutes */
#define INLINE static inline
#endif
#define NOINLINE static __attribute__((noinline))
#define UNROLL _Pragma("GCC unroll 16")

typedef float vf __attribute__((vector_size(4 * LANES)));
typedef int32_t vi __attribute__((vector_size(4 * LANES)));
typedef float quad __attribute__((vector_size(16)));

INLINE vf v_splat(float value);
INLINE vf v_fma(vf a, vf b, vf c); /* a b + c */
INLINE vf v_min(vf a, vf b);
INLINE vf v_max(vf a, vf b);
INLINE vf v_sqrt(vf value);

/* The minimum and maximum of vectors that hold integer samples as they lie in memory: L2OPT_U8 or
 * L2OPT_U16. */
INLINE vf v_min_integers(l2opt_sample sample, vf a, vf b);
INLINE vf v_max_integers(l2opt_sample sample, vf a, vf b);

/* Load and store LANES samples, at any alignment. Storing integers rounds and clamps. */
INLINE vf v_load(l2opt_sample sample, const char *at);
INLINE void v_store(l2opt_sample sample, char *at, vf value);

INLINE void v_transpose(vf rows[LANES]);
INLINE void v_transpose_quads(vf rows[4]); /* within each group of four lanes */

/* In each group of four lanes, lane i takes that group's lane index[i]. */
INLINE vf v_pick(vf value, vi index);

/* Lane i takes lane index[i]. */
INLINE vf v_permute(vf value, vi index);

#ifdef PERMUTES_TWO
/* Lane i takes lane index[i] of the two together. */
INLINE vf v_permute_two(vf low, vf high, vi index);

/* As v_fma, but c where a is 0, even if b is NaN. */
INLINE vf v_fma_unless_zero(vf a, vf b, vf c);
#endif

/* Four floats, repeated in every group of four lanes; and the sum of those groups. */
INLINE vf v_load_quad(const float *at);
INLINE quad v_add_quads(vf value);

/* The lower half of a vector of floats, and zeros. */
INLINE vf v_load_half(const float *at);

/* Group i of the result is the sum of the groups of values[i]. */
INLINE vf v_add_quads_of_each(const vf values[LANES / 4]);

/* table[index[i] % 16]. */
INLINE vf v_look_up_16(const float table[16], vi index);

/* table[index[i]], and the entry after it. */
INLINE void v_gather_pairs(const float *table, vi index, vf *here, vf *next);

/* Keeps a loaded vector in a register. On x86 GCC would load it again for each use, which halves
 * the speed of a loop that uses it twice. */
INLINE vf v_keep(vf value)
{
#ifdef __AVX__
    __asm__("" : "+v"(value));
#endif
    return value;
}

INLINE vi v_lanes(void)
{
    vi lanes = {0};
    UNROLL
    for (int32_t i = 0; i < LANES; i++)
        lanes[i] = i;
    return lanes;
}

INLINE float v_sum(vf value)
{
    const quad sums = v_add_quads(value);
    return (sums[0] + sums[2]) + (sums[1] + sums[3]);
}

INLINE vf v_select(vi mask, vf if_set, vf if_clear)
{
    return (vf)((mask & (vi)if_set) | (~mask & (vi)if_clear));
}

INLINE vf v_abs(vf value)
{
    return (vf)((vi)value & INT32_MAX);
}

INLINE vf v_clamp(vf value, vf greatest)
{
    return v_min(v_max(value, v_splat(0)), greatest);
}

INLINE vf v_rescale(const l2_conversion *to, vf value)
{
    return v_fma(value, v_splat(to->scale), v_splat(to->offset));
}

/* As l2_antiring. `rest` is 1 less the strength. */
INLINE vf v_antiring(vf value, vf low, vf high, vf rest)
{
    const vf clamped = v_min(v_max(value, low), high);
    return v_fma(rest, value - clamped, clamped);
}

/* Load and store only the first `count` lanes. These serve the ends of rows, and touch no byte
 * beyond them. */
#ifdef MASKS_LANES
INLINE vf v_load_part(l2opt_sample sample, const char *at, size_t count);
INLINE void v_store_part(l2opt_sample sample, char *at, vf value, size_t count);
#else
NOINLINE vf v_load_part(l2opt_sample sample, const char *at, size_t count)
{
    char padded[sizeof(vf)] = {0};
    memcpy(padded, at, count * l2_sample_bytes(sample));
    return v_load(sample, padded);
}

NOINLINE void v_store_part(l2opt_sample sample, char *at, vf value, size_t count)
{
    char padded[sizeof(vf)];
    v_store(sample, padded, value);
    memcpy(at, padded, count * l2_sample_bytes(sample));
}
#endif

INLINE vf v_load_some(l2opt_sample sample, const char *at, size_t count)
{
    return count >= LANES ? v_load(sample, at) : v_load_part(sample, at, count);
}

INLINE void v_store_some(l2opt_sample sample, char *at, vf value, size_t count)
{
    if (count >= LANES)
        v_store(sample, at, value);
    else
        v_store_part(sample, at, value, count);
}

INLINE void prefetch_lines(const char *at, size_t bytes)
{
    UNROLL
    for (size_t offset = 0; offset < bytes; offset += L2_ALIGNMENT)
        __builtin_prefetch(at + offset);
}

/* Kahan's summation: `compensation` keeps what rounding took from the total. */
INLINE void v_add_compensated(vf *total, vf *compensation, vf term)
{
    const vf corrected = term + *compensation, sum = *total + corrected;
    *compensation = corrected - (sum - *total);
    *total = sum;
}

/* Expands `call` once for each sample type, with SAMPLE a constant. */
#define FOR_SAMPLE(sample, call)        \
    switch (sample) {                   \
        CASE_OF_SAMPLE(L2OPT_U8, call)  \
        CASE_OF_SAMPLE(L2OPT_U16, call) \
        CASE_OF_SAMPLE(L2OPT_S16, call) \
        CASE_OF_SAMPLE(L2OPT_F32, call) \
    }
#define CASE_OF_SAMPLE(constant, call)        \
    case constant: {                          \
        const l2opt_sample SAMPLE = constant; \
        call;                                 \
        break;                                \
    }

#endif
