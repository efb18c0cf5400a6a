#include "job.h"

/* Only one result lives at a time: with two, stock's would pass the memory limit of Debian's policy
 * and go to disk. */
static Image *last_result;

static Image *require(Image *image, ExceptionInfo *exception)
{
    if (!image || exception->severity != UndefinedException)
        bench_fail("%s", exception->reason ? exception->reason : "ImageMagick failed");
    DestroyExceptionInfo(exception);
    return image;
}

static l2opt_image pixels_of(Image *image)
{
    ExceptionInfo *exception = AcquireExceptionInfo();
    Quantum *pixels = GetAuthenticPixels(image, 0, 0, image->columns, image->rows, exception);
    require(pixels ? image : NULL, exception);
    if (GetImagePixelCacheType(image) != MemoryCache)
        bench_fail("ImageMagick's limits put an image on disk");
    return (l2opt_image){
        .pixels = pixels,
        .width = image->columns,
        .height = image->rows,
        .channels = GetPixelChannels(image),
        .sample = sizeof(Quantum) == sizeof(float) ? L2OPT_F32 : L2OPT_U16,
        .alpha = image->alpha_trait == UndefinedPixelTrait ? L2OPT_ALPHA_NONE : L2OPT_ALPHA_LAST,
    };
}

static magick_job create(bool alpha, size_t width, size_t height)
{
    ExceptionInfo *exception = AcquireExceptionInfo();
    Image *source = AcquireImage(NULL, exception);
    source->alpha_trait = alpha ? BlendPixelTrait : UndefinedPixelTrait;
    source->filter = LanczosFilter;
    SetImageExtent(source, width, height, exception);
    require(source, exception);

    const magick_job job = {
        .source = source,
        .formula = {.source = pixels_of(source), .white = QuantumRange, .kernel = "L2Opt3"},
        .threads = 1,
    };
    bench_paint(&job.formula.source, job.formula.white);
    return job;
}

magick_job magick_job_create(bool alpha)
{
    return create(alpha, BENCH_WIDTH, BENCH_HEIGHT);
}

magick_job magick_job_create_resize(const bench_size *size, const char *kernel)
{
    magick_job job = create(false, size->source_width, size->source_height);
    job.size = size;
    job.formula.kernel = kernel;
    return job;
}

static void forget_result(void)
{
    if (last_result)
        last_result = DestroyImage(last_result);
}

void magick_job_destroy(magick_job *job)
{
    forget_result();
    job->source = DestroyImage(job->source);
}

static Image *call(const magick_job *job, ExceptionInfo *exception)
{
    const bench_size *size = job->size;
    const char *kernel = job->formula.kernel;
    if (job->resampler == RESAMPLER_L2OPT)
        return size ? L2OptResizeImage(job->source, size->width, size->height, kernel, exception)
                    : L2OptDistortImage(job->source, job->method, job->argument_count,
                                        job->arguments, MagickFalse, kernel, exception);
    return size ? ResizeImage(job->source, size->width, size->height, LanczosFilter, exception)
                : DistortImage(job->source, job->method, job->argument_count, job->arguments,
                               MagickFalse, exception);
}

static void set_option(Image *image, const char *setting, bool is_on)
{
    SetImageArtifact(image, setting, is_on ? "true" : "false");
}

static double run(void *context)
{
    const magick_job *job = context;
    forget_result();
    SetMagickResourceLimit(ThreadResource, job->threads);
    set_option(job->source, "l2opt:antiring", job->formula.antiring > 0);
    set_option(job->source, "l2opt:linear-light", job->formula.linear_light);

    ExceptionInfo *exception = AcquireExceptionInfo();
    const double start = bench_now();
    Image *result = call(job, exception);
    const double seconds = bench_now() - start;
    last_result = require(result, exception);
    return seconds;
}

bool magick_job_accepts(const magick_job *job, Image *image)
{
    const l2opt_image result = pixels_of(image);
    return job->resampler == RESAMPLER_STOCK ? bench_is_alike(&job->formula, &result)
                                             : bench_is_exact(&job->formula, &result);
}

static bool check(void *context)
{
    return magick_job_accepts(context, last_result);
}

bench_contestant magick_job_enter(magick_job *job, double target)
{
    return (bench_contestant){run, check, job, .at_least = target};
}

void magick_job_race_stock(magick_job *job, double target)
{
    magick_job stock = *job;
    stock.resampler = RESAMPLER_STOCK;
    const bench_contestant contestants[] = {magick_job_enter(job, 0),
                                            magick_job_enter(&stock, target)};
    bench_race(contestants, BENCH_COUNT(contestants));
    magick_job_destroy(job);
}
