/* Stock's own functions and filters, with acceleration on and off. It needs the hook. */
#include "sections.h"

#include <math.h>
#include <stdlib.h>

typedef enum operation {
    RESIZE,
    THUMBNAIL,
    SAMPLE,
    SCALE,
    UNSHARP,
    SHARPEN,
    BLUR,
    COLORSPACE,
    QUARTER_TURN
} operation;

typedef struct call {
    magick_job job;
    operation operation;
    FilterType filter;
    size_t columns, rows;
    bool accelerated, is_icon;
} call;

static Image *operate(const call *c, Image *source, ExceptionInfo *exception)
{
    switch (c->operation) {
    case RESIZE:
        return ResizeImage(source, c->columns, c->rows, c->filter, exception);
    case THUMBNAIL:
        return ThumbnailImage(source, c->columns, c->rows, exception);
    case SAMPLE:
        return SampleImage(source, c->columns, c->rows, exception);
    case SCALE:
        return ScaleImage(source, c->columns, c->rows, exception);
    case UNSHARP:
        return UnsharpMaskImage(source, 0, 0.75, 0.75, 0.008, exception);
    case SHARPEN:
        return SharpenImage(source, 0, 0.4, exception);
    case BLUR:
        return BlurImage(source, 0, 8, exception);
    case COLORSPACE:
        return TransformImageColorspace(source, RGBColorspace, exception) ? source : NULL;
    default:
        return RotateImage(source, 90, exception);
    }
}

static Image *make(const call *c, double *seconds)
{
    ExceptionInfo *exception = AcquireExceptionInfo();
    /* One operation changes its image, so it gets a copy with pixels of its own. */
    Image *source =
        c->operation == COLORSPACE ? FlipImage(c->job.source, exception) : c->job.source;
    SetMagickResourceLimit(ThreadResource, 1);
    SetImageArtifact(source, "l2opt:accelerate", c->accelerated ? "true" : "false");
    const double start = bench_now();
    Image *result = operate(c, source, exception);
    *seconds = bench_now() - start;
    if (!result || exception->severity != UndefinedException)
        bench_fail("%s", exception->reason ? exception->reason : "ImageMagick failed");
    DestroyExceptionInfo(exception);
    return result;
}

static double run(void *context)
{
    double seconds;
    DestroyImage(make(context, &seconds));
    return seconds;
}

/* On average, since stock's Q16 clips between its passes and we do not. */
static bool equals_stock(void *context)
{
    call stock = *(const call *)context;
    stock.accelerated = false;
    double seconds, sum = 0;
    Image *ours = make(context, &seconds), *theirs = make(&stock, &seconds);
    ExceptionInfo *exception = AcquireExceptionInfo();
    const Quantum *a = GetVirtualPixels(ours, 0, 0, stock.columns, stock.rows, exception);
    const Quantum *b = GetVirtualPixels(theirs, 0, 0, stock.columns, stock.rows, exception);
    const size_t count = stock.columns * stock.rows * GetPixelChannels(ours);
    for (size_t i = 0; i < count; i++)
        sum += fabs((double)a[i] - (double)b[i]);
    DestroyExceptionInfo(exception);
    DestroyImage(ours);
    DestroyImage(theirs);
    return sum <=
           (stock.operation == SAMPLE || stock.operation == QUARTER_TURN ? 0 : 2 * (double)count);
}

/* Of stock's filters, the benchmark has the formula of Lanczos alone. */
static bool check(void *context)
{
    const call *c = context;
    if (c->filter != LanczosFilter)
        return equals_stock(context);
    double seconds;
    Image *result = make(c, &seconds);
    const bool exact = magick_job_accepts(&c->job, result);
    DestroyImage(result);
    return exact;
}

static void race(call ours, double target)
{
    ours.job = ours.is_icon ? magick_job_create_resize(&magick_halved_icon, "L2Opt3")
                            : magick_job_create(false);
    ours.job.formula.kernel = "Lanczos3";
    ours.job.source->filter = ours.filter;
    call stock = ours;
    ours.accelerated = true;
    const bench_contestant contestants[] = {{run, check, &ours, .at_least = 0},
                                            {run, NULL, &stock, .at_least = target}};
    bench_race(contestants, BENCH_COUNT(contestants));
    magick_job_destroy(&ours.job);
}

void magick_accelerate_section(void)
{
    bench_table("Stock's filters and operations, " FLAVOUR, "l2opt:accelerate=true | Stock");
    for (size_t s = 0; s < BENCH_SMALL; s++) {
        const bench_size *size = &bench_sizes[s];
        if (bench_case("accelerate/" FLAVOUR "/rgb/%s", size->name))
            race((call){.filter = LanczosFilter, .columns = size->width, .rows = size->height}, 0);
    }
    if (bench_case("accelerate/" FLAVOUR "/icon"))
        race((call){.filter = LanczosFilter, .columns = 32, .rows = 32, .is_icon = true}, 4);
    for (FilterType filter = PointFilter; filter < SentinelFilter; filter++)
        if (bench_case("accelerate/" FLAVOUR "/%s/20%%",
                       CommandOptionToMnemonic(MagickFilterOptions, filter)))
            race((call){.filter = filter, .columns = 800, .rows = 600}, 10);
    if (bench_case("accelerate/" FLAVOUR "/thumbnail"))
        race((call){.operation = THUMBNAIL, .columns = 800, .rows = 600}, 12);
    if (bench_case("accelerate/" FLAVOUR "/sample"))
        race((call){.operation = SAMPLE, .columns = 3200, .rows = 2400}, 12);

    static const struct {
        const char *name;
        call call;
        double target;
    } operators[] = {
        {"scale", {.operation = SCALE, .columns = 800, .rows = 600}, 8},
        {"unsharp", {.operation = UNSHARP, .columns = BENCH_WIDTH, .rows = BENCH_HEIGHT}, 20},
        {"sharpen", {.operation = SHARPEN, .columns = BENCH_WIDTH, .rows = BENCH_HEIGHT}, 20},
        {"blur", {.operation = BLUR, .columns = BENCH_WIDTH, .rows = BENCH_HEIGHT}, 20},
        {"colorspace", {.operation = COLORSPACE, .columns = BENCH_WIDTH, .rows = BENCH_HEIGHT}, 10},
        {"quarter-turn",
         {.operation = QUARTER_TURN, .columns = BENCH_HEIGHT, .rows = BENCH_WIDTH},
         3},
    };
    for (size_t i = 0; i < BENCH_COUNT(operators); i++)
        if (bench_case("operator/" FLAVOUR "/%s", operators[i].name))
            race(operators[i].call, operators[i].target);
}
