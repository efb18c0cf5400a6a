/* A 256x256x128 volume, enlarged by 1.5 on each axis, against SciPy. */
#include "../harness/process.h"
#include "job.h"
#include "sections.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    AXES = 3,
    WHITE = 4095
};

typedef struct volume_job {
    l2opt_array source, result;
    const char *numpy_type;
} volume_job;

static double voxel(const l2opt_array *array, size_t z, size_t y, size_t x)
{
    const size_t index = (z * array->size[1] + y) * array->size[2] + x;
    if (array->sample == L2OPT_F32)
        return ((const float *)array->samples)[index];
    return ((const int16_t *)array->samples)[index];
}

static double exact_voxel(const volume_job *job, const ref_kernel *kernel, const size_t *at)
{
    ref_taps taps[AXES];
    for (size_t a = 0; a < AXES; a++)
        taps[a] = ref_resize_taps(kernel, 1, job->source.size[a], job->result.size[a], at[a]);
    double sum = 0;
    for (size_t z = 0; z < taps[0].count; z++)
        for (size_t y = 0; y < taps[1].count; y++)
            for (size_t x = 0; x < taps[2].count; x++)
                sum += taps[0].weight[z] * taps[1].weight[y] * taps[2].weight[x] *
                       voxel(&job->source, (size_t)taps[0].first + z, (size_t)taps[1].first + y,
                             (size_t)taps[2].first + x);
    for (size_t a = 0; a < AXES; a++)
        free(taps[a].weight);
    return sum;
}

static bool check(void *context)
{
    const volume_job *job = context;
    const size_t *size = job->result.size;
    const double step = job->result.sample == L2OPT_F32 ? WHITE / 65535.0 : 1;
    ref_kernel *kernel = ref_kernel_create("L2Opt3");
    bool exact = true;
    for (size_t i = 0; i < 512; i++) {
        const size_t at[AXES] = {i / 64 * (size[0] - 1) / 7, i / 8 % 8 * (size[1] - 1) / 7,
                                 i % 8 * (size[2] - 1) / 7};
        const double actual = voxel(&job->result, at[0], at[1], at[2]);
        exact = exact && fabs(actual - exact_voxel(job, kernel, at)) <= step;
    }
    ref_kernel_destroy(kernel);
    return exact;
}

static double run_ours(void *context)
{
    const volume_job *job = context;
    const double start = bench_now();
    l2opt_table *table = core_table("L2Opt3");
    core_require(l2opt_array_resize(&job->source, &job->result, table, NULL));
    l2opt_table_destroy(table);
    return bench_now() - start;
}

/* A Python that has SciPy, or NULL. The first on the PATH is often not the system's. */
static const char *find_python(void)
{
    static const char *const candidates[] = {"python3", "/usr/bin/python3"};
    const char *probe = "import importlib.util as u, sys; sys.exit(not u.find_spec('scipy'))";
    static const char *found;
    for (size_t i = 0; i < BENCH_COUNT(candidates) && !found; i++)
        if (bench_spawn((const char *[]){candidates[i], "-c", probe, NULL}).status == 0)
            found = candidates[i];
    return found;
}

static double run_scipy(void *context)
{
    const volume_job *job = context;
    char script[BENCH_PATH_SIZE];
    snprintf(script, sizeof script, "%s/bench/peers/scipy_zoom.py",
             bench_setting("L2OPT_TEST_SRCDIR", "."));
    char sizes[AXES][24];
    for (size_t a = 0; a < AXES; a++)
        snprintf(sizes[a], sizeof sizes[a], "%zu", job->source.size[a]);
    const bench_outcome outcome = bench_spawn((const char *[]){
        find_python(), script, job->numpy_type, sizes[0], sizes[1], sizes[2], NULL});
    if (outcome.status != 0)
        bench_fail("SciPy failed");
    return strtod(outcome.output, NULL);
}

static l2opt_image allocate_slices(l2opt_array *array)
{
    l2opt_image slices = {.width = array->size[2],
                          .height = array->size[0] * array->size[1],
                          .channels = 1,
                          .sample = array->sample};
    array->samples = slices.pixels = bench_allocate(bench_image_bytes(&slices));
    return slices;
}

static void race(l2opt_sample sample, const char *numpy_type)
{
    volume_job job = {
        .source = {.sample = sample, .dimensions = AXES, .size = {128, 256, 256}},
        .result = {.sample = sample, .dimensions = AXES, .size = {192, 384, 384}},
        .numpy_type = numpy_type,
    };
    const l2opt_image slices = allocate_slices(&job.source);
    allocate_slices(&job.result);
    bench_paint(&slices, WHITE);

    const bench_contestant contestants[] = {
        {.run = run_ours, .check = check, .context = &job},
        {.run = find_python() ? run_scipy : NULL, .context = &job, .at_least = 50},
    };
    bench_race(contestants, BENCH_COUNT(contestants));
    free(job.source.samples);
    free(job.result.samples);
}

void core_volume_section(void)
{
    bench_table("A 256×256×128 volume, enlarged 1.5× on each axis",
                "L2Opt3 | scipy.ndimage.zoom, order 3");
    if (bench_case("volume/s16"))
        race(L2OPT_S16, "int16");
    if (bench_case("volume/f32"))
        race(L2OPT_F32, "float32");
}
