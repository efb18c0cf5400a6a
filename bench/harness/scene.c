#include "scene.h"

#include "harness.h"

#include <math.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

const bench_size bench_sizes[BENCH_SIZES] = {
    [BENCH_ENLARGE] = {"125%", BENCH_WIDTH, BENCH_HEIGHT, 5000, 3750},
    [BENCH_HALVE] = {"50%", BENCH_WIDTH, BENCH_HEIGHT, 2000, 1500},
    [BENCH_SHRINK] = {"20%", BENCH_WIDTH, BENCH_HEIGHT, 800, 600},
    [BENCH_SMALL] = {"small", 256, 256, 320, 320},
};

size_t bench_sample_bytes(l2opt_sample sample)
{
    if (sample == L2OPT_U8)
        return 1;
    return sample == L2OPT_F32 ? 4 : 2;
}

size_t bench_image_bytes(const l2opt_image *image)
{
    return image->width * image->height * image->channels * bench_sample_bytes(image->sample);
}

void *bench_allocate(size_t bytes)
{
    const size_t huge_page = (size_t)2 << 20;
    const size_t rounded = (bytes / huge_page + 1) * huge_page;
    void *memory = aligned_alloc(huge_page, rounded);
    if (!memory)
        bench_fail("cannot allocate %zu bytes", bytes);
#ifdef MADV_HUGEPAGE
    madvise(memory, rounded, MADV_HUGEPAGE);
#endif
    return memset(memory, 0, rounded);
}

/* The scene along one axis, from -1 to 1. */
static float profile(size_t position, size_t channel, double period)
{
    const double turns = (double)position / period;
    const double shift = (double)channel;
    const double edge = fmod(turns * 2.3, 1) < 0.5 ? 0.25 : -0.25;
    return (float)(0.55 * sin(2 * M_PI * turns + shift) + 0.2 * sin(71 * turns + shift / 4) + edge);
}

static float grain(size_t index)
{
    uint32_t hash = (uint32_t)index * 0x9E3779B1U;
    hash = (hash ^ (hash >> 15)) * 0x85EBCA6BU;
    return (float)(int32_t)hash * 0x1p-31F;
}

static void store(const l2opt_image *image, size_t index, float value)
{
    if (image->sample == L2OPT_U8)
        ((uint8_t *)image->pixels)[index] = (uint8_t)value;
    else if (image->sample == L2OPT_F32)
        ((float *)image->pixels)[index] = value;
    else
        ((uint16_t *)image->pixels)[index] = (uint16_t)value;
}

void bench_paint(const l2opt_image *image, double white)
{
    const l2opt_image shape = *image;
    const size_t row_samples = shape.width * shape.channels;
    float *across = bench_allocate(row_samples * sizeof *across);
    for (size_t i = 0; i < row_samples; i++)
        across[i] = profile(i / shape.channels, i % shape.channels, 431);

    for (size_t y = 0; y < shape.height; y++) {
        const float down = profile(y, 0, 317);
        for (size_t i = 0; i < row_samples; i++) {
            const size_t index = y * row_samples + i;
            const float level = 0.5F + 0.45F * across[i] * down + 0.03F * grain(index);
            store(&shape, index, level * (float)white);
        }
    }
    free(across);
}

void bench_rotation(const l2opt_image *image, double degrees, double map[9])
{
    const double c = cos(degrees * M_PI / 180);
    const double s = sin(degrees * M_PI / 180);
    const double x = ((double)image->width - 1) / 2;
    const double y = ((double)image->height - 1) / 2;
    const double rotation[9] = {c, s, x - c * x - s * y, -s, c, y + s * x - c * y, 0, 0, 1};
    memcpy(map, rotation, sizeof rotation);
}
