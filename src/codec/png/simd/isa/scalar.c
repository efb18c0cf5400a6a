/* Portable C, in GNU C's generic vectors. */
#define TIER l2_png_scalar_tier
#define TIER_NAME "scalar"
#define BYTES 16

#include "codec/png/simd/body/bytes.h"

/* Compilers turn these loops into single instructions, which they do not do for b_select. */
INLINE vb b_min(vb a, vb b)
{
    vb least;
    for (size_t i = 0; i < BYTES; i++)
        least[i] = a[i] < b[i] ? a[i] : b[i];
    return least;
}

INLINE vb b_max(vb a, vb b)
{
    vb greatest;
    for (size_t i = 0; i < BYTES; i++)
        greatest[i] = a[i] < b[i] ? b[i] : a[i];
    return greatest;
}

INLINE vb b_excess(vb a, vb b)
{
    return a - b_min(a, b);
}

INLINE vb b_shift_in(vb lanes, const uint8_t *first, size_t lane_bytes)
{
    if (lane_bytes == 8)
        return (vb)(v64){load_64(first), ((v64)lanes)[0]};
    const v32 old = (v32)lanes;
    return (vb)((v32){load_32(first)} | (v32){0, old[0], old[1], old[2]});
}

INLINE v64 b_sums(vb bytes)
{
    v64 sums = (v64)(((v16)bytes & 0xff) + ((v16)bytes >> 8));
    sums += sums >> 32;
    return (sums + (sums >> 16)) & 0xffff;
}

INLINE bool b_any(vb bytes)
{
    return ((v64)bytes)[0] | ((v64)bytes)[1];
}

#include "codec/png/simd/body/tier_table.h"
