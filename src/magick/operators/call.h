/* One call of an operator, as a handler passes it to the adapter or to stock. */
#ifndef L2_OPERATORS_CALL_H
#define L2_OPERATORS_CALL_H

#include "base/layout.h"
#include "outcome.h"

typedef enum l2_operator {
    L2_RESIZE,
    L2_SAMPLE,
    L2_SCALE,
    L2_THUMBNAIL,
    L2_ROTATE,
    L2_DISTORT,
    L2_BLUR,
    L2_GAUSSIAN_BLUR,
    L2_SHARPEN,
    L2_UNSHARP,
    L2_FLIP,
    L2_FLOP,
    L2_TRANSPOSE,
    L2_TRANSVERSE,
    L2_QUARTER_TURN,
    L2_COLORSPACE, /* changes the image itself, and answers with that image */
    L2_OPERATOR_COUNT
} l2_operator;

typedef struct l2_blur_arguments {
    double radius, sigma;
    double gain, threshold; /* only for -unsharp */
} l2_blur_arguments;

typedef struct l2_distort_arguments {
    DistortMethod method;
    size_t count;
    const double *numbers;
    MagickBooleanType bestfit;
} l2_distort_arguments;

typedef struct l2_call {
    l2_operator op;
    const Image *image;
    const char *kernel; /* NULL asks for the result of stock's filter */
    FilterType filter;  /* the argument of -resize; the other operators use the image's filter */
    union {
        l2_size size; /* for -resize, -sample, -scale and -thumbnail */
        double degrees;
        l2_distort_arguments distort;
        l2_blur_arguments blur;
        size_t quarter_turns;
        ColorspaceType colorspace;
    };
} l2_call;

/* An operator never declines a call that has a kernel. */
typedef l2_outcome l2_operator_function(const l2_call *call, ExceptionInfo *exception);

#endif
