/* A 256x256x128 volume, enlarged by 1.5 on each axis, against SciPy. */
#include "../harness/volume.h"
#include "job.h"
#include "sections.h"

#include <stdlib.h>

static bool check(void *volume)
{
    return bench_volume_is_exact(volume);
}

static double run_ours(void *context)
{
    const bench_volume *volume = context;
    const double start = bench_now();
    l2opt_table *table = core_table("L2Opt3");
    core_require(l2opt_array_resize(&volume->source, &volume->result, table, NULL));
    l2opt_table_destroy(table);
    return bench_now() - start;
}

static void race(l2opt_sample sample)
{
    bench_volume volume = {
        .source = {.sample = sample, .dimensions = BENCH_AXES, .size = {128, 256, 256}},
        .result = {.sample = sample, .dimensions = BENCH_AXES, .size = {192, 384, 384}},
        .scipy_order = 3,
    };
    bench_volume_allocate(&volume);
    const bench_contestant contestants[] = {
        {.run = run_ours, .check = check, .context = &volume},
        bench_volume_enter_scipy(&volume, 50),
    };
    bench_race(contestants, BENCH_COUNT(contestants));
    free(volume.source.samples);
    free(volume.result.samples);
}

void core_volume_section(void)
{
    bench_table("A 256×256×128 volume, enlarged 1.5× on each axis",
                "L2Opt3 | scipy.ndimage.zoom, order 3");
    if (bench_case("volume/s16"))
        race(L2OPT_S16);
    if (bench_case("volume/f32"))
        race(L2OPT_F32);
}
