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

/* a - b, or 0 if that is negative. */
INLINE vb b_excess(vb a, vb b);

/* Moves each lane of 4 or 8 bytes to the next, and loads the first. */
INLINE vb b_shift_in(vb lanes, const uint8_t *first, size_t lane_bytes);

/* The sum of each eight bytes. */
INLINE v64 b_sums(vb bytes);

/* Whether any bit is set. */
INLINE bool b_any(vb bytes);

#ifdef HAS_LOOKUP
/* table[index[i]], for indices below L2_SMALL_RESIDUALS. */
INLINE vb b_look_up(const uint8_t *table, vb index);
#endif

#ifdef HAS_BLOCKS
/* A vector is made of blocks of 16 bytes. These take an address for each block. */
INLINE vb b_load_blocks(const uint8_t *const *at);
INLINE void b_store_blocks(uint8_t *const *at, vb bytes);

/* Within each block: bytes[index[i]], for indices below 16. */
INLINE vb b_shuffle(vb bytes, vb index);

/* Within each block: lanes of 4 or 8 bytes from a and b in turn, which fill two vectors. */
INLINE void b_interleave(vb a, vb b, size_t lane_bytes, vb to[2]);
#endif

INLINE vb b_load(const uint8_t *at)
{
    vb bytes;
    memcpy(&bytes, at, sizeof bytes);
    return bytes;
}

INLINE uint32_t load_32(const uint8_t *at)
{
    uint32_t word;
    memcpy(&word, at, sizeof word);
    return word;
}

INLINE uint64_t load_64(const uint8_t *at)
{
    uint64_t word;
    memcpy(&word, at, sizeof word);
    return word;
}

INLINE vb b_select(vb mask, vb if_set, vb if_clear)
{
    return (mask & if_set) | (~mask & if_clear);
}

#endif
