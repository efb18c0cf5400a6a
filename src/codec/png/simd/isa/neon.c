/* NEON on 64-bit ARM. */
#define TIER l2_png_neon_tier
#define TIER_NAME "neon"
#define BYTES 16
#define HAS_LOOKUP

#include "codec/png/simd/body/bytes.h"

#include <arm_neon.h>

INLINE vb b_min(vb a, vb b)
{
    return vminq_u8(a, b);
}

INLINE vb b_max(vb a, vb b)
{
    return vmaxq_u8(a, b);
}

INLINE v64 b_sums(vb bytes)
{
    return vpaddlq_u32(vpaddlq_u16(vpaddlq_u8(bytes)));
}

INLINE bool b_any(vb bytes)
{
    return vmaxvq_u32(vreinterpretq_u32_u8(bytes));
}

INLINE vb b_look_up(const uint8_t *table, vb index)
{
    return vqtbl4q_u8(vld1q_u8_x4(table), index);
}

#include "codec/png/simd/body/tier_table.h"
