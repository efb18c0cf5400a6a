/* The byte vectors of a tier. Its file defines BYTES, includes this, defines the primitives that
 * are declared below, and then includes body/tier_table.h, which builds the rest from them. */
#ifndef L2_PNG_BODY_BYTES_H
#define L2_PNG_BODY_BYTES_H

#include "base/arithmetic.h"
#include "codec/png/simd/tier.h"

#define INLINE static inline __attribute__((always_inline))

typedef uint8_t vb __attribute__((vector_size(BYTES)));
typedef uint16_t v16 __attribute__((vector_size(BYTES)));
typedef uint32_t v32 __attribute__((vector_size(BYTES)));
typedef uint64_t v64 __attribute__((vector_size(BYTES)));

INLINE vb b_min(vb a, vb b);
INLINE vb b_max(vb a, vb b);

/* The sum of each eight bytes. */
INLINE v64 b_sums(vb bytes);

/* Whether any bit is set. */
INLINE bool b_any(vb bytes);

#ifdef HAS_LOOKUP
/* table[index[i]], for indices below L2_SMALL_RESIDUALS. */
INLINE vb b_look_up(const uint8_t *table, vb index);
#endif

INLINE vb b_load(const uint8_t *at)
{
    vb bytes;
    memcpy(&bytes, at, sizeof bytes);
    return bytes;
}

INLINE vb b_select(vb mask, vb if_set, vb if_clear)
{
    return (mask & if_set) | (~mask & if_clear);
}

#endif
