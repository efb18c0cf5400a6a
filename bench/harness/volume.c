#include "volume.h"

#include "process.h"
#include "reference/reference.h"
#include "scene.h"

#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

static l2opt_image allocate_slices(l2opt_array *array)
{
    l2opt_image slices = {.width = array->size[2],
                          .height = array->size[0] * array->size[1],
                          .channels = 1,
                          .sample = array->sample};
    array->samples = slices.pixels = bench_allocate(bench_image_bytes(&slices));
    return slices;
}

void bench_volume_allocate(bench_volume *volume)
{
    const l2opt_image slices = allocate_slices(&volume->source);
    allocate_slices(&volume->result);
    bench_paint(&slices, BENCH_VOLUME_WHITE);
}

static double voxel(const l2opt_array *array, size_t z, size_t y, size_t x)
{
    const size_t index = (z * array->size[1] + y) * array->size[2] + x;
    if (array->sample == L2OPT_F32)
        return ((const float *)array->samples)[index];
    if (array->sample == L2OPT_U16)
        return ((const uint16_t *)array->samples)[index];
    return ((const int16_t *)array->samples)[index];
}

static double exact_voxel(const bench_volume *volume, const ref_kernel *kernel, const size_t *at)
{
    const l2opt_array *source = &volume->source;
    ref_taps taps[BENCH_AXES];
    for (size_t a = 0; a < BENCH_AXES; a++)
        taps[a] = ref_resize_taps(kernel, 1, source->size[a], volume->result.size[a], at[a]);
    double sum = 0;
    for (size_t z = 0; z < taps[0].count; z++)
        for (size_t y = 0; y < taps[1].count; y++)
            for (size_t x = 0; x < taps[2].count; x++)
                sum += taps[0].weight[z] * taps[1].weight[y] * taps[2].weight[x] *
                       voxel(source, (size_t)taps[0].first + z, (size_t)taps[1].first + y,
                             (size_t)taps[2].first + x);
    for (size_t a = 0; a < BENCH_AXES; a++)
        free(taps[a].weight);
    return source->sample == L2OPT_U16 ? fmax(sum, 0) : sum;
}

bool bench_volume_is_exact(const bench_volume *volume)
{
    const size_t *size = volume->result.size;
    const double step = volume->result.sample == L2OPT_F32 ? BENCH_VOLUME_WHITE / 65535.0 : 1;
    ref_kernel *kernel = ref_kernel_create("L2Opt3");
    bool exact = true;
    for (size_t i = 0; i < 512; i++) {
        const size_t at[BENCH_AXES] = {i / 64 * (size[0] - 1) / 7, i / 8 % 8 * (size[1] - 1) / 7,
                                       i % 8 * (size[2] - 1) / 7};
        const double actual = voxel(&volume->result, at[0], at[1], at[2]);
        exact = exact && fabs(actual - exact_voxel(volume, kernel, at)) <= step;
    }
    ref_kernel_destroy(kernel);
    return exact;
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
    const bench_volume *volume = context;
    const l2opt_sample sample = volume->source.sample;
    const char *type = sample == L2OPT_F32 ? "float32" : sample == L2OPT_U16 ? "uint16" : "int16";
    char script[BENCH_PATH_SIZE], order[16], shapes[2][64];
    snprintf(script, sizeof script, "%s/bench/peers/scipy_zoom.py",
             bench_setting("L2OPT_TEST_SRCDIR", "."));
    snprintf(order, sizeof order, "%d", volume->scipy_order);
    for (size_t i = 0; i < 2; i++) {
        const size_t *size = i ? volume->result.size : volume->source.size;
        snprintf(shapes[i], sizeof shapes[i], "%zu,%zu,%zu", size[0], size[1], size[2]);
    }
    const bench_outcome outcome = bench_spawn(
        (const char *[]){find_python(), script, type, order, shapes[0], shapes[1], NULL});
    if (outcome.status != 0)
        bench_fail("SciPy failed");
    return strtod(outcome.output, NULL);
}

bench_contestant bench_volume_enter_scipy(bench_volume *volume, double target)
{
    return (bench_contestant){
        .run = find_python() ? run_scipy : NULL, .context = volume, .at_least = target};
}
