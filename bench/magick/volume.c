/* A CT scan of 60 slices of 512x512 as a list of images, given cubic voxels, against SciPy. */
#include "../harness/volume.h"
#include "sections.h"

#include <stdlib.h>
#include <string.h>

typedef struct volume_job {
    bench_volume arrays;
    Image *source, *result;
    const char *size;
    ExceptionInfo *exception;
} volume_job;

/* Copies the pixels of a list of grey images to the array's slices, or else the other way. */
static void copy_slices(Image *images, const l2opt_array *array, bool to_array,
                        ExceptionInfo *exception)
{
    if (GetImageListLength(images) != array->size[0] || images->rows != array->size[1] ||
        images->columns != array->size[2])
        bench_fail("the volume has another size");
    const size_t count = images->columns * images->rows;
    Quantum *slice = array->samples;
    for (Image *image = images; image; image = image->next, slice += count) {
        Quantum *pixels = GetAuthenticPixels(image, 0, 0, image->columns, image->rows, exception);
        if (!pixels || GetImagePixelCacheType(image) != MemoryCache)
            bench_fail("ImageMagick's limits put a slice on disk");
        memcpy(to_array ? slice : pixels, to_array ? pixels : slice, count * sizeof *slice);
    }
}

/* Its pixels are 0.7 mm wide, and its slices 2.5 mm apart. */
static Image *create_scan(const l2opt_array *array, ExceptionInfo *exception)
{
    Image *slices = NULL;
    for (size_t z = 0; z < array->size[0]; z++) {
        Image *slice = AcquireImage(NULL, exception);
        slice->colorspace = GRAYColorspace;
        slice->resolution.x = slice->resolution.y = 1 / 0.7;
        SetImageExtent(slice, array->size[2], array->size[1], exception);
        AppendImageToList(&slices, slice);
    }
    SetImageProperty(slices, "comment", "ImageJ=\nunit=mm\nspacing=2.5\n", exception);
    copy_slices(slices, array, false, exception);
    return slices;
}

static double run(void *context)
{
    volume_job *job = context;
    DestroyImageList(job->result);
    SetMagickResourceLimit(ThreadResource, 1);
    const double start = bench_now();
    job->result = L2OptResampleVolume(job->source, job->size, "L2Opt3", job->exception);
    const double seconds = bench_now() - start;
    if (job->exception->severity != UndefinedException)
        bench_fail("%s", job->exception->reason);
    return seconds;
}

static bool check(void *context)
{
    const volume_job *job = context;
    copy_slices(job->result, &job->arrays.result, true, job->exception);
    return bench_volume_is_exact(&job->arrays);
}

static void race(const char *size, size_t slices, size_t side, double target)
{
    const l2opt_sample sample = sizeof(Quantum) == sizeof(float) ? L2OPT_F32 : L2OPT_U16;
    volume_job job = {
        .arrays = {{.sample = sample, .dimensions = BENCH_AXES, .size = {60, 512, 512}},
                   {.sample = sample, .dimensions = BENCH_AXES, .size = {slices, side, side}},
                   .scipy_order = 1},
        .size = size,
        .exception = AcquireExceptionInfo(),
    };
    bench_volume_allocate(&job.arrays);
    job.source = create_scan(&job.arrays.source, job.exception);
    const bench_contestant contestants[] = {
        {.run = run, .check = check, .context = &job},
        bench_volume_enter_scipy(&job.arrays, target),
    };
    bench_race(contestants, BENCH_COUNT(contestants));
    DestroyImageList(job.source);
    DestroyImageList(job.result);
    DestroyExceptionInfo(job.exception);
    free(job.arrays.source.samples);
    free(job.arrays.result.samples);
}

void magick_volume_section(void)
{
    bench_table("A list of 60 slices of 512×512, given cubic voxels",
                "L2Opt3 | scipy.ndimage.zoom, order 1");
    if (bench_case("volume/" FLAVOUR "/isotropic"))
        race("isotropic", 214, 512, 10);
    if (bench_case("volume/" FLAVOUR "/1mm"))
        race("1mm", 150, 358, 0);
}
