/* Portable C, in GNU C's generic vectors. */
#define TIER l2_png_scalar_tier
#define TIER_NAME "scalar"
#define BYTES 16

#include "codec/png/simd/body/bytes.h"

INLINE vb b_min(vb a, vb b)
{
    return b_select((vb)(a < b), a, b);
}

INLINE vb b_max(vb a, vb b)
{
    return b_select((vb)(a < b), b, a);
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
