#include "config.h"

#include "simd/tier.h"

#include <stdlib.h>
#include <strings.h>

/* How wide a vector L2OPT_ISA allows. Naming another architecture's set caps the width too. */
static size_t allowed_bits(void)
{
    static const struct {
        const char *name;
        size_t bits;
    } caps[] = {{"", SIZE_MAX}, {"scalar", 1}, {"neon", 128}, {"avx2", 256}, {"avx512", 512}};
    const char *name = getenv("L2OPT_ISA");
    for (size_t i = 0; i < sizeof caps / sizeof *caps; i++)
        if (strcasecmp(name ? name : "", caps[i].name) == 0)
            return caps[i].bits;
    return 0;
}

const l2_tier *l2_best_tier(void)
{
    const size_t bits = allowed_bits();
#ifdef L2_HAVE_AVX512
    if (bits >= 512 && __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512bw") &&
        __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512vl"))
        return &l2_avx512_tier;
#endif
#ifdef L2_HAVE_AVX2
    if (bits >= 256 && __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma"))
        return &l2_avx2_tier;
#endif
#ifdef L2_HAVE_NEON
    if (bits >= 128)
        return &l2_neon_tier;
#endif
    return bits ? &l2_scalar_tier : NULL;
}

const char *l2opt_isa(void)
{
    const l2_tier *tier = l2_best_tier();
    return tier ? tier->name : NULL;
}
