/* The primitives that need no instruction of their own when a vector is one group of four. */
#ifndef L2_BODY_FOUR_LANES_H
#define L2_BODY_FOUR_LANES_H

#include "simd/body/vector.h"

INLINE void v_transpose_quads(vf rows[4])
{
    v_transpose(rows);
}

INLINE vf v_permute(vf value, vi index)
{
    return v_pick(value, index);
}

INLINE vf v_load_quad(const float *at)
{
    return v_load(L2OPT_F32, (const char *)at);
}

INLINE vf v_load_half(const float *at)
{
    return (vf){at[0], at[1]};
}

INLINE quad v_add_quads(vf value)
{
    return value;
}

INLINE vf v_add_quads_of_each(const vf values[LANES / 4])
{
    return values[0];
}

INLINE void v_gather_pairs(const float *table, vi index, vf *here, vf *next)
{
    *here = (vf){table[index[0]], table[index[1]], table[index[2]], table[index[3]]};
    table++;
    *next = (vf){table[index[0]], table[index[1]], table[index[2]], table[index[3]]};
}

#endif
