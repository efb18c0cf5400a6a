/* The table of functions that the handlers of 1.0.0 and 1.1.0 look for, in a process that started
 * before an upgrade. It never changes. */
#include "coders/formats.h"
#include "l2opt-magick.h"
#include "report.h"
#include "threads.h"

/* False if it is left to stock. Those handlers expect the adapter to log that. */
static bool is_handled(l2_outcome outcome, const char *operation, const Image *image)
{
    if (outcome.verdict == L2_DECLINED)
        LogMagickEvent(AccelerateEvent, GetMagickModule(),
                       L2_LEFT_TO_STOCK(operation, image, outcome.reason));
    return outcome.verdict != L2_DECLINED;
}

static Image *thumbnail(const Image *image, size_t columns, size_t rows, const char *kernel,
                        __typeof__(ThumbnailImage) *stock, ExceptionInfo *exception)
{
    const l2_size_arguments size = {columns, rows, UndefinedFilter};
    const l2_outcome outcome = l2_thumbnail_operator(image, &size, kernel, exception);
    return is_handled(outcome, "thumbnail", image) ? outcome.image
                                                   : stock(image, columns, rows, exception);
}

static bool accelerate(const Image *image, size_t columns, size_t rows, FilterType filter,
                       Image **result, ExceptionInfo *exception)
{
    const l2_size_arguments size = {columns, rows, filter};
    const l2_outcome outcome = l2_resize_operator(image, &size, NULL, exception);
    *result = outcome.image;
    return is_handled(outcome, "resize", image);
}

static bool accelerate_sample(const Image *image, size_t columns, size_t rows, Image **result,
                              ExceptionInfo *exception)
{
    const l2_size_arguments size = {columns, rows, UndefinedFilter};
    const l2_outcome outcome = l2_sample_operator(image, &size, NULL, exception);
    *result = outcome.image;
    return is_handled(outcome, "sample", image);
}

static bool write_png(const ImageInfo *info, Image *image, EncodeImageHandler *stock, bool *written,
                      ExceptionInfo *exception)
{
    const l2_outcome outcome = l2_write_png(info, image, stock, exception);
    *written = outcome.verdict == L2_DONE;
    return is_handled(outcome, "PNG writing", image);
}

typedef struct table {
    __typeof__(l2_set_first_process) *set_first_process;
    __typeof__(L2OptResizeImage) *resize;
    __typeof__(L2OptRotateImage) *rotate;
    __typeof__(L2OptDistortImage) *distort;
    __typeof__(thumbnail) *thumbnail;
    __typeof__(accelerate) *accelerate;
    __typeof__(write_png) *write_png;
    __typeof__(accelerate_sample) *accelerate_sample;
} table;

const table L2OptPrivateAdapter2 = {
    l2_set_first_process, L2OptResizeImage, L2OptRotateImage, L2OptDistortImage, thumbnail,
    accelerate,           write_png,        accelerate_sample};

extern const table L2OptPrivateTakeover1 __attribute__((alias("L2OptPrivateAdapter2")));
