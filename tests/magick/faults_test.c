/* When something fails under a call, it returns an error, leaks nothing and leaves the source
 * whole. */
#include "support/calls.h"

#include <dlfcn.h>
#include <l2opt-magick.h>
#include <math.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

/* Every block that ImageMagick hands out is counted. */
static long live_blocks;

static void *counting_malloc(size_t size)
{
    live_blocks++;
    return malloc(size);
}

static void *counting_realloc(void *block, size_t size)
{
    live_blocks += !block;
    return realloc(block, size);
}

static void counting_free(void *block)
{
    live_blocks -= block != NULL;
    free(block);
}

/* ImageMagick aborts when some of its own allocations fail, so only the adapter's requests are
 * refused. This program stands in for the functions that it makes them through. */
static long requests_until_refusal = -1;

static bool refuses(const void *caller)
{
    Dl_info place;
    return requests_until_refusal >= 0 && dladdr(caller, &place) &&
           strstr(place.dli_fname, "libl2opt-magick") && requests_until_refusal-- == 0;
}

#define REFUSED refuses(__builtin_return_address(0))
#define STOCK_FUNCTION(name) ((__typeof__(name) *)dlsym(RTLD_NEXT, #name))

void *AcquireQuantumMemory(const size_t count, const size_t quantum)
{
    return REFUSED ? NULL : STOCK_FUNCTION(AcquireQuantumMemory)(count, quantum);
}

Image *CloneImage(const Image *image, const size_t columns, const size_t rows,
                  const MagickBooleanType detach, ExceptionInfo *raised)
{
    if (!REFUSED)
        return STOCK_FUNCTION(CloneImage)(image, columns, rows, detach, raised);
    ThrowMagickException(raised, GetMagickModule(), ResourceLimitError, "MemoryAllocationFailed",
                         "`%s'", "clone");
    return NULL;
}

typedef struct holdings {
    long blocks;
    MagickSizeType memory, map, disk, files;
} holdings;

static holdings held_now(void)
{
    return (holdings){live_blocks, GetMagickResource(MemoryResource),
                      GetMagickResource(MapResource), GetMagickResource(DiskResource),
                      GetMagickResource(FileResource)};
}

typedef struct trial {
    int call;
    Image *source, *right;
} trial;

static MagickBooleanType cancel_at(const char *text, const MagickOffsetType done,
                                   const MagickSizeType total, void *reports_left)
{
    ck_assert(text && done >= 0 && (MagickSizeType)done <= total);
    return (*(long *)reports_left)-- != 0;
}

/* ImageMagick keeps what it sets up for its first exception and its first temporary file. */
static void warm_up(void)
{
    const MagickSizeType area = GetMagickResourceLimit(AreaResource);
    SetMagickResourceLimit(AreaResource, 1);
    Image *image = noise_image(4, 4, false);
    ck_assert_ptr_null(ResizeImage(image, 0, 0, UndefinedFilter, exception));
    DestroyImage(image);
    SetMagickResourceLimit(AreaResource, area);
}

static trial begin_trial(int call)
{
    trial work = {call, call_source(47, 38), NULL};
    work.right = require(make_call(call, work.source, "L2Photo3", exception));
    warm_up();
    return work;
}

/* Returns whether the call gave an image. If it did, the image is the right one. */
static bool attempt(const trial *work)
{
    const holdings before = held_now();
    ExceptionInfo *raised = AcquireExceptionInfo();
    Image *result = make_call(work->call, work->source, "L2Photo3", raised);
    const bool succeeded = result != NULL;
    if (succeeded) {
        ck_assert_uint_eq(GetImageListLength(result), GetImageListLength(work->right));
        assert_same_pixels(GetLastImageInList(result), GetLastImageInList(work->right), "result");
    } else {
        /* At ErrorException itself, magick would go on with the image as it was. */
        ck_assert_int_gt(raised->severity, ErrorException);
    }
    DestroyImageList(result);
    DestroyExceptionInfo(raised);
    const holdings after = held_now();
    ck_assert_int_eq(after.blocks, before.blocks);
    ck_assert_mem_eq(&after, &before, sizeof after);
    return succeeded;
}

static void end_trial(const trial *work)
{
    Image *fresh = call_source(47, 38);
    assert_same_pixels(work->source, fresh, "the source");
    assert_same_attributes(work->source, fresh, "the source");
    ck_assert_int_eq(GetImageVirtualPixelMethod(work->source), TileVirtualPixelMethod);
    DestroyImageList(fresh);
    DestroyImageList(work->source);
    DestroyImageList(work->right);
}

START_TEST(each_allocation_fails_in_turn)
{
    const trial work = begin_trial(_i);
    long failures = 0;
    for (long granted = 0; requests_until_refusal < 0; granted++) {
        requests_until_refusal = granted;
        failures += !attempt(&work);
    }
    requests_until_refusal = -1;
    ck_assert_int_ge(failures, 3);
    end_trial(&work);
}
END_TEST

START_TEST(a_monitor_cancels_at_each_report_in_turn)
{
    const trial work = begin_trial(_i);
    long reports_left = -1;
    long granted = 0;
    for (Image *frame = work.source; frame; frame = frame->next) {
        SetImageProgressMonitor(frame, cancel_at, &reports_left);
        SetImageProgress(frame, "the first report leaves an artifact", 0, 2);
    }
    for (; reports_left < 0; granted++) {
        reports_left = granted;
        const bool succeeded = attempt(&work);
        ck_assert(succeeded == (reports_left >= 0));
    }
    ck_assert_int_gt(granted, 1);
    end_trial(&work);
}
END_TEST

/* With no map and no disk to fall back on, a call fails until the limit admits all it needs. */
START_TEST(memory_runs_out_at_every_level)
{
    const trial work = begin_trial(_i);
    const MagickSizeType used = GetMagickResource(MemoryResource);
    SetMagickResourceLimit(MapResource, 0);
    SetMagickResourceLimit(DiskResource, 0);
    MagickSizeType spare = 1000;
    for (bool succeeded = false; !succeeded; spare += spare / 4) {
        ck_assert_uint_lt(spare, 100000000);
        SetMagickResourceLimit(MemoryResource, used + spare);
        succeeded = attempt(&work);
    }
    ck_assert_uint_gt(spare, 4000);
    SetMagickResourceLimit(MemoryResource, used + 100000000);
    end_trial(&work);
}
END_TEST

START_TEST(the_disk_runs_out_at_every_level)
{
    const trial work = begin_trial(_i);
    SetMagickResourceLimit(AreaResource, 1);
    SetMagickResourceLimit(MapResource, 0);
    MagickSizeType disk = 1000;
    for (bool succeeded = false; !succeeded; disk += disk / 2) {
        ck_assert_uint_lt(disk, 100000000);
        SetMagickResourceLimit(DiskResource, disk);
        succeeded = attempt(&work);
    }
    ck_assert_uint_gt(disk, 4000);
    SetMagickResourceLimit(DiskResource, 100000000);
    end_trial(&work);
}
END_TEST

static void assert_refused(Image *result, const char *cause)
{
    ck_assert_ptr_null(result);
    ck_assert_msg(reports(exception, ErrorException, cause), "wanted '%s', got '%.300s'", cause,
                  exception->reason ? exception->reason : "");
    ClearMagickException(exception);
}

START_TEST(absurd_sizes_and_names_are_refused)
{
    static const size_t sizes[][2] = {
        {SIZE_MAX, 1},
        {1, SIZE_MAX},
        {SIZE_MAX, SIZE_MAX},
        {SIZE_MAX / 2 + 1, 2},
        {(size_t)1 << (4 * sizeof(size_t)), (size_t)1 << (4 * sizeof(size_t))}};
    Image *source = call_source(9, 9);
    assert_refused(L2OptResizeImage(source, 0, 5, NULL, exception), "ero");
    for (int i = 0; i < COUNT(sizes); i++)
        assert_refused(L2OptResizeImage(source, sizes[i][0], sizes[i][1], NULL, exception), "");
    assert_refused(L2OptResampleStack(source, 0, NULL, exception), "");
    assert_refused(L2OptResampleStack(source, SIZE_MAX, NULL, exception), "");
    SetMagickResourceLimit(ListLengthResource, 10);
    assert_refused(L2OptResampleStack(source, 11, NULL, exception), "ength");
    assert_refused(L2OptResampleVolume(source, "9x9", NULL, exception), "9x9");
    assert_refused(L2OptResampleVolume(source, NULL, NULL, exception), "size");

    const size_t megabyte = 1 << 20;
    char *text = calloc(megabyte + 1, 1);
    memset(text, '7', megabyte);
    for (int call = 0; call < CALL_COUNT; call++) {
        assert_refused(make_call(call, source, text, exception), "777");
        assert_refused(make_call(call, source, "%s%n%s", exception), "%s%n%s");
        assert_refused(make_call(call, source, "", exception), "kernel");
    }
    SetImageArtifact(source, "filter:blur", text);
    assert_refused(L2OptResizeImage(source, 5, 5, NULL, exception), "filter:blur");
    free(text);
    DestroyImageList(source);
}
END_TEST

START_TEST(null_arguments_and_images_without_pixels_are_refused)
{
    const double angle = 5;
    Image *sources[] = {NULL, AcquireImage(NULL, exception)};
    for (int i = 0; i < COUNT(sources); i++) {
        assert_refused(L2OptResizeImage(sources[i], 5, 5, NULL, exception), "");
        assert_refused(L2OptRotateImage(sources[i], 5, NULL, exception), "");
        assert_refused(L2OptResampleStack(sources[i], 5, NULL, exception), "");
        assert_refused(L2OptResampleVolume(sources[i], "5x5x5", NULL, exception), "");
        assert_refused(
            L2OptDistortImage(sources[i], ArcDistortion, 1, &angle, MagickFalse, NULL, exception),
            "");
    }
    DestroyImage(sources[1]);
    Image *source = noise_image(9, 9, false);
    assert_refused(L2OptDistortImage(source, ArcDistortion, 1, NULL, MagickFalse, NULL, exception),
                   "");
    assert_refused(
        L2OptDistortImage(source, UndefinedDistortion, 1, &angle, MagickFalse, NULL, exception),
        "");
    assert_refused(
        L2OptDistortImage(source, SentinelDistortion, 1, &angle, MagickFalse, NULL, exception), "");
    assert_refused(L2OptRotateImage(source, NAN, NULL, exception), "");
    assert_refused(L2OptRotateImage(source, INFINITY, NULL, exception), "");
    DestroyImage(source);
}
END_TEST

/* Any answer will do but a crash, a hang, or NULL without a reason. */
START_TEST(extreme_arguments_of_every_method_are_survived)
{
    static const double extremes[] = {0, -1, 1e-300, 1e-9, 1e9, -1e18, 1e300, INFINITY, NAN};
    static const double usual[] = {1, 2, 3, 1, 9, 1, 8, 2, 1, 9, 2, 8, 9, 9, 7, 8};
    static const size_t counts[] = {0, 1, 2, 4, 6, 7, 8, 13, 16};
    static const VirtualPixelMethod edges[] = {EdgeVirtualPixelMethod, MirrorVirtualPixelMethod,
                                               DitherVirtualPixelMethod, BlackVirtualPixelMethod};
    SetMagickResourceLimit(WidthResource, 60);
    SetMagickResourceLimit(HeightResource, 60);
    Image *source = noise_image(6, 5, false);
    size_t turn = 0;
    for (int c = 0; c < COUNT(counts); c++)
        for (size_t place = 0; place < counts[c] + !counts[c]; place++)
            for (int e = 0; e < COUNT(extremes); e++, turn++) {
                double *arguments = malloc(counts[c] * sizeof *arguments + !counts[c]);
                for (size_t i = 0; i < counts[c]; i++)
                    arguments[i] = i == place ? extremes[e] : usual[i];
                SetImageVirtualPixelMethod(source, edges[turn / 2 % COUNT(edges)], exception);
                BEGIN_STOCK_LEAK();
                Image *result = L2OptDistortImage(source, (DistortMethod)_i, counts[c], arguments,
                                                  turn % 2, "Linear", exception);
                END_STOCK_LEAK();
                if (!result && exception->severity < ErrorException)
                    ck_abort_msg("no reason for %g at %zu of %zu", extremes[e], place, counts[c]);
                ClearMagickException(exception);
                DestroyImageList(result);
                free(arguments);
            }
    DestroyImage(source);
}
END_TEST

static void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, each_allocation_fails_in_turn, 0, CALL_COUNT);
    tcase_add_loop_test(tests, a_monitor_cancels_at_each_report_in_turn, 0, CALL_COUNT);
    tcase_add_loop_test(tests, memory_runs_out_at_every_level, 0, CALL_COUNT);
    tcase_add_loop_test(tests, the_disk_runs_out_at_every_level, 0, CALL_COUNT);
    tcase_add_test(tests, absurd_sizes_and_names_are_refused);
    tcase_add_test(tests, null_arguments_and_images_without_pixels_are_refused);
    tcase_add_loop_test(tests, extreme_arguments_of_every_method_are_survived, AffineDistortion,
                        RigidAffineDistortion + 1);
}

int main(void)
{
    SetMagickMemoryMethods(counting_malloc, counting_realloc, counting_free);
    return run_tests("faults", add_tests);
}
