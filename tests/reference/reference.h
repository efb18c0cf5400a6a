/* What every result must equal: a plain model in double precision, written from the formulas of
 * docs/accuracy.md. It shares no code with the library and uses no lookup table.
 *
 * It serves tests and benchmarks only, so it exits when memory runs out. Kernels never change once
 * made, and threads may share them. */
#ifndef REFERENCE_H
#define REFERENCE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Zeroed memory, to be freed with free. Never NULL. */
void *ref_allocate(size_t count, size_t size);

/* Kernels ------------------------------------------------------------------------------------- */

typedef struct ref_kernel ref_kernel;

/* L2Opt1 to L2Opt32, L2Photo2 to L2Photo32, Linear, Keys or Cubic3, in any case. L2Edge gives
 * L2Photo3, as it is along one axis. Otherwise NULL. */
ref_kernel *ref_kernel_create(const char *name);

/* An even function, which is called with 0 <= x < support. */
ref_kernel *ref_kernel_create_custom(double (*function)(double x, void *context), void *context,
                                     double support);

/* From now on the kernel is seen through the paper's Eq. 14, with `size` entries per unit. */
void ref_kernel_tabulate(ref_kernel *kernel, size_t size, bool nearest);

double ref_kernel_support(const ref_kernel *kernel);
double ref_kernel_value(const ref_kernel *kernel, double x);
void ref_kernel_destroy(ref_kernel *kernel);

/* Weights along one axis ---------------------------------------------------------------------- */

/* Sample first + i weighs weight[i]. The weights sum to 1, and the caller frees them. */
typedef struct ref_taps {
    ptrdiff_t first;
    size_t count;
    double *weight;
    ptrdiff_t first_central, last_central; /* the samples that anti-ringing looks at */
} ref_taps;

/* Around `position` on an endless axis. */
ref_taps ref_taps_at(const ref_kernel *kernel, double position, double stretch);

/* For sample `index` of a resize from `from` to `to` samples. */
ref_taps ref_resize_taps(const ref_kernel *kernel, double blur, size_t from, size_t to,
                         size_t index);

/* Pixels -------------------------------------------------------------------------------------- */

/* Values are in sample units: 0 to 255, 0 to 65535, 0 to 1. */
typedef struct ref_format {
    size_t channels;
    double minimum, maximum; /* the nominal range; alpha is opaque at the maximum */
    bool integer;            /* false for float samples and HDRI builds */
    bool has_alpha;
    size_t alpha;       /* its channel */
    uint64_t unblended; /* bit c set: channel c is not multiplied by alpha */
    /* How images of this format are resampled. */
    size_t first_srgb, end_srgb; /* the channels that are taken to linear light */
    double antiring;
} ref_format;

typedef struct ref_image {
    ref_format format;
    size_t width, height;
    double *samples; /* packed rows of packed pixels */
} ref_image;

ref_image ref_image_create(const ref_format *format, size_t width, size_t height);
void ref_image_destroy(ref_image *image);

static inline double *ref_pixel(const ref_image *image, size_t x, size_t y)
{
    return image->samples + (y * image->width + x) * image->format.channels;
}

/* From one nominal range onto another, neither clamped nor rounded. */
double ref_convert(const ref_format *from, const ref_format *to, double value);
void ref_image_convert(ref_image *image, const ref_format *to);

/* The rules of alpha and linear light, each on one pixel in place: before resampling, after it, and
 * when storing. */
void ref_multiply_alpha(const ref_format *format, double *pixel);
void ref_divide_alpha(const ref_format *format, double *pixel);
void ref_clamp(const ref_format *format, double *pixel);

/* Resampling ---------------------------------------------------------------------------------- */

/* Results are divided by alpha, but neither clamped nor rounded: the comparisons below clamp. */

/* Writes the channels of the pixel at (x, y), not multiplied by alpha. */
typedef void ref_reader(const void *context, ptrdiff_t x, ptrdiff_t y, double *pixel);

/* A source that is read on demand, so it may be large or go on beyond its edges. */
typedef struct ref_source {
    ref_format format;
    size_t width, height;
    ref_reader *read;
    const void *context;
} ref_source;

/* Reads an image, which must outlive the source. Beyond the edge it repeats the nearest pixel. */
ref_source ref_source_of(const ref_image *image);

ref_image ref_resize(const ref_image *source, size_t width, size_t height, const ref_kernel *kernel,
                     double blur);

/* Makes alpha 0 in a premultiplied resize of `source` wherever it was transparent all round. */
void ref_keep_transparent(const ref_image *source, double blur, ref_image *resized);

/* Pixel (x, y) of the resize to width by height. Reads nothing beyond the source's edges. */
void ref_resize_pixel(const ref_source *source, size_t width, size_t height,
                      const ref_kernel *kernel, double blur, size_t x, size_t y, double *pixel);

/* Resizes the middle axis of samples[outer][from][inner] into new memory that the caller frees. */
double *ref_resize_axis(const double *samples, size_t outer, size_t from, size_t inner, size_t to,
                        const ref_kernel *kernel, double blur);

/* The same for the least (sign -1) or greatest (sign 1) of the samples that anti-ringing looks at.
 */
double *ref_extreme_axis(const double *samples, size_t outer, size_t from, size_t inner, size_t to,
                         double blur, int sign);

double ref_antiring(double value, double low, double high, double strength);

/* A position in the source, with pixel centres at whole numbers, and the kernel's stretch there. */
typedef struct ref_footprint {
    double u, v;
    double stretch_u, stretch_v;
} ref_footprint;

/* The stretch of a source coordinate that has these derivatives. */
double ref_stretch(double by_x, double by_y, double blur);

/* The footprint of result pixel (x, y) under a map as l2opt_warp takes it. False where w <= 0. */
bool ref_project(const double m[9], double blur, double x, double y, ref_footprint *footprint);

/* The warp's sampler. The source's reader supplies whatever lies beyond the edges. */
void ref_sample(const ref_source *source, const ref_kernel *kernel, const ref_footprint *footprint,
                double *pixel);

/* L2Edge -------------------------------------------------------------------------------------- */

/* For each of a pixel's four results and each pixel of its window, both in reading order. */
void ref_edge_weights(double theta, double r, double weights[4][25]);

/* One doubling of the samples as they are. It also makes an image of each window's range. */
ref_image ref_double(const ref_image *source, ref_image *ranges);

/* By what share of its window's range the worst sample of a doubling is off, beyond rounding. Alpha
 * and linear light are as in the format of `actual`. */
double ref_doubling_error(const ref_image *source, const ref_image *actual);

/* Comparison ---------------------------------------------------------------------------------- */

/* The worst error over the channels, in steps: one unit of an integer sample, or 1/65535 of the
 * range of a float. With alpha, colours count multiplied by their alpha.
 * NaN on one side only gives infinity. */
double ref_pixel_error(const ref_format *format, const double *exact, const double *actual);

/* The most steps that a result may be off: 4 in linear light, unless it has 8 bits, and else 1. */
double ref_tolerance(const ref_format *format);

typedef struct ref_error {
    double steps;
    size_t x, y;
} ref_error;

/* The worst pixel. Images of different shapes are infinitely far apart. */
ref_error ref_image_error(const ref_image *exact, const ref_image *actual);

#ifdef __cplusplus
}
#endif

#endif
