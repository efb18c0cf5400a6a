/* The operators that the handlers can ask of the adapter.
 *
 * The handlers of a running process may be older than the adapter that they load. So an operator's
 * arguments never change once released: a change takes a new name. */
#ifndef L2_OPERATORS_H
#define L2_OPERATORS_H

#include <MagickCore/MagickCore.h>
#include <math.h>
#include <stdbool.h>

/* MagickCore's function, which a handler takes over; and the adapter's function for it. */
#define L2_OPERATORS(X)                              \
    X(ResizeImage, l2_resize_operator)               \
    X(SampleImage, l2_sample_operator)               \
    X(ThumbnailImage, l2_thumbnail_operator)         \
    X(RotateImage, l2_rotate_operator)               \
    X(DistortImage, l2_distort_operator)             \
    X(ScaleImage, l2_scale_operator)                 \
    X(BlurImage, l2_blur_operator)                   \
    X(GaussianBlurImage, l2_gaussian_blur_operator)  \
    X(SharpenImage, l2_sharpen_operator)             \
    X(UnsharpMaskImage, l2_unsharp_operator)         \
    X(FlipImage, l2_flip_operator)                   \
    X(FlopImage, l2_flop_operator)                   \
    X(TransposeImage, l2_transpose_operator)         \
    X(TransverseImage, l2_transverse_operator)       \
    X(IntegralRotateImage, l2_quarter_turn_operator) \
    X(TransformImageColorspace, l2_colorspace_operator)

/* Of -resize, -sample, -scale and -thumbnail. Only the first has a filter. Rotating takes the
 * degrees, and quarter turns their number. -colorspace takes the colorspace, and changes the image
 * itself. */
typedef struct l2_size_arguments {
    size_t columns, rows;
    FilterType filter;
} l2_size_arguments;

typedef struct l2_blur_arguments {
    double radius, sigma;
    double gain, threshold; /* only of -unsharp */
} l2_blur_arguments;

typedef struct l2_distort_arguments {
    DistortMethod method;
    size_t count;
    const double *numbers;
    MagickBooleanType bestfit;
} l2_distort_arguments;

typedef enum l2_resize_kind {
    L2_RESIZE,
    L2_THUMBNAIL,
    L2_SCALE
} l2_resize_kind;

/* The resize that is the first thing a command does to a file's pixels, which a reader may do. */
typedef struct l2_first_resize {
    const char *reason; /* why there is none; the rest is then unset */
    l2_resize_kind kind;
    const char *geometry, *kernel;
    const ImageInfo *settings; /* as they will be by then */
    bool orients, strips;      /* whether -auto-orient and -strip come before it */
    bool is_part_of_read;      /* as in in.jpg[800x600] */

    /* If the reader did it: the size and the page that the command's own call must now give. The
     * image has that size, once it is oriented, unless it is a thumbnail with one step to go. */
    bool is_done;
    size_t columns, rows;
    RectangleInfo page;
} l2_first_resize;

typedef enum l2_verdict {
    L2_DONE,
    L2_DECLINED, /* stock must do it */
    L2_FAILED    /* the exception says why */
} l2_verdict;

typedef struct l2_outcome {
    l2_verdict verdict;
    Image *image;       /* the new one, if it made any */
    const char *reason; /* if it declined: static text, for the log */
} l2_outcome;

/* With no kernel it gives the result of stock's filter. With one it never declines. */
typedef l2_outcome l2_operator_function(const Image *image, const void *arguments,
                                        const char *kernel, ExceptionInfo *exception);

#define L2_DECLARE_OPERATOR(stock, function) l2_operator_function function;
L2_OPERATORS(L2_DECLARE_OPERATOR)

/* NULL is a failure. */
static inline l2_outcome l2_made(Image *image)
{
    return (l2_outcome){image ? L2_DONE : L2_FAILED, image, NULL};
}

static inline l2_outcome l2_declined(const char *reason)
{
    return (l2_outcome){L2_DECLINED, NULL, reason};
}

/* Whether RotateImage would only move pixels, and need no filter. */
static inline bool l2_is_quarter_turn(double degrees)
{
    return fabs(remainder(degrees, 90)) * (3.14159265358979323846 / 180) < MagickEpsilon;
}

#endif
