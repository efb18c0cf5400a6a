/* l2opt for MagickCore programs.
 *
 * Each function returns a new image, which the caller destroys, or NULL with the reason in
 * `exception`. The source is left untouched. Its progress monitor is called and may cancel, and its
 * artifacts (filter:blur, l2opt:antiring, l2opt:linear-light, distort:viewport, ...) are obeyed.
 *
 * `kernel` is a name such as "L2Opt3". NULL means the artifact l2opt:kernel, or else the
 * environment's L2OPT_KERNEL, or else L2Opt3.
 *
 * As with MagickCore's own functions, many threads may call these at once on different images, and
 * each call uses up to ImageMagick's thread limit. None of them needs the hook. */
#ifndef L2OPT_MAGICK_H
#define L2OPT_MAGICK_H

#include <MagickCore/MagickCore.h>

#ifdef __cplusplus
extern "C" {
#endif

/* As ResizeImage. */
Image *L2OptResizeImage(const Image *image, size_t columns, size_t rows, const char *kernel,
                        ExceptionInfo *exception);

/* As RotateImage: clockwise, on a canvas that fits, filled with the background colour. */
Image *L2OptRotateImage(const Image *image, double degrees, const char *kernel,
                        ExceptionInfo *exception);

/* As DistortImage, for every method. */
Image *L2OptDistortImage(const Image *image, DistortMethod method, size_t number_arguments,
                         const double *arguments, MagickBooleanType bestfit, const char *kernel,
                         ExceptionInfo *exception);

/* Resamples across the whole list that `images` is part of, to a new list of `frames` images.
 * All its images must have the same size and channels. Free the result with DestroyImageList.
 * `kernel` may also name one of ImageMagick's filters: "Point" takes the nearest image.
 *
 * A description from ImageJ or OME in the comment, or DICOM's tags, say which image is which slice.
 * Each channel and time of a hyperstack gets `frames` images. The result then has ImageJ's
 * description, with its own spacings. */
Image *L2OptResampleStack(const Image *images, size_t frames, const char *kernel,
                          ExceptionInfo *exception);

/* The same along all three axes, with nothing rounded between them. `size` is a percentage such as
 * "200%", samples such as "256x256x120", the side of a voxel such as "1mm" or "0.5um", or
 * "isotropic" for the finest of the three spacings. */
Image *L2OptResampleVolume(const Image *images, const char *size, const char *kernel,
                           ExceptionInfo *exception);

#ifdef __cplusplus
}
#endif

#endif
