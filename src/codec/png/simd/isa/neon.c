/* NEON on 64-bit ARM. */
#define TIER l2_png_neon_tier
#define TIER_NAME "neon"
#define BYTES 16
#define HAS_LOOKUP
#define HAS_BLOCKS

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

INLINE vb b_excess(vb a, vb b)
{
    return vqsubq_u8(a, b);
}

INLINE vb b_shift_in(vb lanes, const uint8_t *first, size_t lane_bytes)
{
    if (lane_bytes == 4)
        return (vb)vextq_u32(vdupq_n_u32(load_32(first)), (v32)lanes, 3);
    return (vb)vextq_u64(vdupq_n_u64(load_64(first)), (v64)lanes, 1);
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

INLINE vb b_load_blocks(const uint8_t *const *at)
{
    return vld1q_u8(at[0]);
}

INLINE void b_store_blocks(uint8_t *const *at, vb bytes)
{
    vst1q_u8(at[0], bytes);
}

INLINE vb b_shuffle(vb bytes, vb index)
{
    return vqtbl1q_u8(bytes, index);
}

INLINE void b_interleave(vb a, vb b, size_t lane_bytes, vb to[2])
{
    to[0] = lane_bytes == 4 ? (vb)vzip1q_u32((v32)a, (v32)b) : (vb)vzip1q_u64((v64)a, (v64)b);
    to[1] = lane_bytes == 4 ? (vb)vzip2q_u32((v32)a, (v32)b) : (vb)vzip2q_u64((v64)a, (v64)b);
}

#include "codec/png/simd/body/tier_table.h"
