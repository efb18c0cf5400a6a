#include "config.h"

#include "codec/png/simd/tier.h"

#include "l2opt.h"

const l2_png_tier *l2_best_png_tier(void)
{
    const char *name = l2opt_isa();
    if (!name)
        return NULL;
#ifdef L2_HAVE_AVX512
    if (strcmp(name, l2_png_avx512_tier.name) == 0 && __builtin_cpu_supports("bmi2"))
        return &l2_png_avx512_tier;
#endif
#ifdef L2_HAVE_AVX2
    if (strcmp(name, l2_png_avx2_tier.name) == 0 && __builtin_cpu_supports("bmi2"))
        return &l2_png_avx2_tier;
#endif
#if defined(L2_HAVE_NEON) && __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__
    if (strcmp(name, l2_png_neon_tier.name) == 0)
        return &l2_png_neon_tier;
#endif
    return &l2_png_scalar_tier;
}
