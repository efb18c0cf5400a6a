/* What the hook calls in this library, which it loads at run time. Not for other programs. */
#ifndef L2_EXPORTS_H
#define L2_EXPORTS_H

#include "l2opt-magick.h"

#include <math.h>
#include <stdbool.h>

/* Whether RotateImage would only move pixels, and need no filter. */
static inline bool l2_is_quarter_turn(double degrees)
{
    return fabs(remainder(degrees, 90)) * (3.14159265358979323846 / 180) < MagickEpsilon;
}

typedef Image *l2_thumbnail_function(const Image *image, size_t columns, size_t rows,
                                     ExceptionInfo *exception);

/* With no kernel, it takes stock's steps, each through the hook. */
Image *l2_thumbnail_image(const Image *image, size_t columns, size_t rows, const char *kernel,
                          l2_thumbnail_function *stock, ExceptionInfo *exception);

/* False if the resize is left to stock. Otherwise *result is the image, or NULL with an error. */
bool l2_accelerate_resize(const Image *image, size_t columns, size_t rows, FilterType type,
                          Image **result, ExceptionInfo *exception);

/* The same for SampleImage. */
bool l2_accelerate_sample(const Image *image, size_t columns, size_t rows, Image **result,
                          ExceptionInfo *exception);

/* False if the image is left to `stock`, which is ImageMagick's own PNG writer. */
bool l2_write_png(const ImageInfo *info, Image *image, EncodeImageHandler *stock, bool *written,
                  ExceptionInfo *exception);

/* The hook may load this library only after a fork, and tells it which process came before. */
void l2_set_first_process(pid_t process);

typedef struct l2_adapter {
    __typeof__(l2_set_first_process) *set_first_process;
    __typeof__(L2OptResizeImage) *resize;
    __typeof__(L2OptRotateImage) *rotate;
    __typeof__(L2OptDistortImage) *distort;
    __typeof__(l2_thumbnail_image) *thumbnail;
    __typeof__(l2_accelerate_resize) *accelerate;
    __typeof__(l2_write_png) *write_png;
    __typeof__(l2_accelerate_sample) *accelerate_sample;
} l2_adapter;

/* The structure grows only at its end, and gets a new name in each release in which it does, so
 * that a hook never reads past an older adapter's. The old names stay: a process that started
 * before an upgrade loads the new adapter with its old hook. */
extern const l2_adapter L2OptPrivateAdapter2, L2OptPrivateTakeover1;
#define L2_ADAPTER_SYMBOL "L2OptPrivateAdapter2"

#endif
