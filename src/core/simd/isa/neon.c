/* NEON on 64-bit ARM: 32 registers of 4 floats. */
#define TIER l2_neon_tier
#define TIER_NAME "neon"
#define LANES 4
#define WIDE_WIDTH 8
#define NARROW_WIDTH 6

#include "simd/body/vector.h"

#include <arm_neon.h>

INLINE vf v_splat(float value)
{
    return vdupq_n_f32(value);
}

INLINE vf v_fma(vf a, vf b, vf c)
{
    return vfmaq_f32(c, a, b);
}

INLINE vf v_min(vf a, vf b)
{
    return vminq_f32(a, b);
}

INLINE vf v_max(vf a, vf b)
{
    return vmaxq_f32(a, b);
}

INLINE vf v_sqrt(vf value)
{
    return vsqrtq_f32(value);
}

INLINE vf v_min_integers(l2opt_sample sample, vf a, vf b)
{
    return sample == L2OPT_U8 ? (vf)vminq_u8((uint8x16_t)a, (uint8x16_t)b)
                              : (vf)vminq_u16((uint16x8_t)a, (uint16x8_t)b);
}

INLINE vf v_max_integers(l2opt_sample sample, vf a, vf b)
{
    return sample == L2OPT_U8 ? (vf)vmaxq_u8((uint8x16_t)a, (uint8x16_t)b)
                              : (vf)vmaxq_u16((uint16x8_t)a, (uint16x8_t)b);
}

/* Memory is reached as bytes, since samples may have any alignment. */
INLINE vf v_load(l2opt_sample sample, const char *at)
{
    const uint8_t *from = (const uint8_t *)at;
    switch (sample) {
    case L2OPT_U8: {
        uint32_t four;
        memcpy(&four, from, sizeof four);
        const uint16x8_t words = vmovl_u8(vreinterpret_u8_u32(vdup_n_u32(four)));
        return vcvtq_f32_u32(vmovl_u16(vget_low_u16(words)));
    }
    case L2OPT_U16:
        return vcvtq_f32_u32(vmovl_u16(vreinterpret_u16_u8(vld1_u8(from))));
    case L2OPT_S16:
        return vcvtq_f32_s32(vmovl_s16(vreinterpret_s16_u8(vld1_u8(from))));
    default:
        return vreinterpretq_f32_u8(vld1q_u8(from));
    }
}

INLINE void v_store(l2opt_sample sample, char *at, vf value)
{
    const int32x4_t whole = vcvtnq_s32_f32(value);
    const uint16x4_t words = vqmovun_s32(whole);
    uint8_t *to = (uint8_t *)at;
    switch (sample) {
    case L2OPT_U8: {
        const uint8x8_t bytes = vqmovn_u16(vcombine_u16(words, words));
        memcpy(to, &bytes, LANES);
        break;
    }
    case L2OPT_U16:
        vst1_u8(to, vreinterpret_u8_u16(words));
        break;
    case L2OPT_S16:
        vst1_u8(to, vreinterpret_u8_s16(vqmovn_s32(whole)));
        break;
    default:
        vst1q_u8(to, vreinterpretq_u8_f32(value));
    }
}

INLINE void v_transpose(vf rows[LANES])
{
    const vf low02 = vzip1q_f32(rows[0], rows[2]), high02 = vzip2q_f32(rows[0], rows[2]);
    const vf low13 = vzip1q_f32(rows[1], rows[3]), high13 = vzip2q_f32(rows[1], rows[3]);
    rows[0] = vzip1q_f32(low02, low13);
    rows[1] = vzip2q_f32(low02, low13);
    rows[2] = vzip1q_f32(high02, high13);
    rows[3] = vzip2q_f32(high02, high13);
}

INLINE vf v_pick(vf value, vi index)
{
    const vi bytes = index * 0x04040404 + 0x03020100;
    return vreinterpretq_f32_u8(vqtbl1q_u8(vreinterpretq_u8_f32(value), (uint8x16_t)bytes));
}

INLINE vf v_look_up_16(const float table[16], vi index)
{
    const vi bytes = (index & 15) * 0x04040404 + 0x03020100;
    return vreinterpretq_f32_u8(vqtbl4q_u8(vld1q_u8_x4((const uint8_t *)table), (uint8x16_t)bytes));
}

#include "simd/body/four_lanes.h"
#include "simd/body/tier_table.h"
