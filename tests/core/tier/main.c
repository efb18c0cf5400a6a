/* One harness for every instruction set. It is linked once for each, as tier-scalar, tier-avx2 and
 * so on, and takes the set from its own name, so that each has its own verdict. */
#include "cases.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    EXIT_SKIPPED = 77
};

void verify_batch(job_spec (*draw)(uint64_t seed), int batch, size_t usual_seeds)
{
    const size_t seeds = cases_to_try(usual_seeds);
    for (size_t i = 0; i < seeds; i++)
        verify(draw((size_t)batch * seeds + i));
}

int variants_to_try(size_t all)
{
    return (int)(cases_to_try(all) < all ? cases_to_try(all) : all);
}

job_spec turned(job_spec spec)
{
    spec.map = rotation(spec.from, spec.to, 17, (double)spec.to.width / (double)spec.from.width);
    return spec;
}

/* Asks the compiler's run-time library, so that a tier which l2opt overlooks is not skipped. */
static bool processor_has(const char *tier)
{
#if defined(__x86_64__)
    if (strcmp(tier, "avx2") == 0)
        return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma");
    if (strcmp(tier, "avx512") == 0)
        return __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512bw") &&
               __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512vl");
#elif defined(__aarch64__)
    if (strcmp(tier, "neon") == 0)
        return true;
#endif
    return strcmp(tier, "scalar") == 0;
}

int main(int argc, char **argv)
{
    const char *dash = argc > 0 ? strrchr(argv[0], '-') : NULL;
    const char *tier = dash ? dash + 1 : "";
    setenv("L2OPT_ISA", tier, 1);
    const char *in_use = l2opt_isa();
    if (in_use && !processor_has(tier)) {
        printf("skipped: this processor lacks %s\n", tier);
        return EXIT_SKIPPED;
    }
    if (!in_use || strcmp(in_use, tier) != 0) {
        printf("L2OPT_ISA=%s gave %s\n", tier, in_use ? in_use : "an error");
        return EXIT_FAILURE;
    }

    Suite *suite = suite_create(tier);
    add_resize_cases(suite);
    add_warp_cases(suite);
    add_exactness_cases(suite);
    add_alpha_cases(suite);
    add_bounds_cases(suite);
    add_table_cases(suite);
    add_plan_cases(suite);
    add_array_cases(suite);
    add_option_cases(suite);
    add_type_cases(suite);
    add_stream_cases(suite);
    add_edge_cases(suite);
    return run_suite(suite);
}
