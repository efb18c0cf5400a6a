/* include/l2opt.h.  Generated from l2opt.h.in by configure.  */
/* l2opt: resampling of images and arrays with tabulated kernels.
 *
 * Threads: every function may be called from any thread. Kernels, tables and plans never change
 * once made, so threads may share them. Two calls must not write the same result rows or use the
 * same scratch memory at once.
 *
 * Ownership: the caller owns all sample memory, and the library keeps no pointer to it. A table or
 * plan belongs to the caller until its destroy function. Returned strings and kernels are static.
 *
 * Errors: nothing aborts or prints. A call that fails leaves the result untouched, unless its
 * comment says otherwise. A source and its result must not overlap. */
#ifndef L2OPT_H
#define L2OPT_H

#include <stddef.h>

/* The version of this header. l2opt_version gives that of the library in use. */
#define L2OPT_VERSION_MAJOR 1
#define L2OPT_VERSION_MINOR 1
#define L2OPT_VERSION_PATCH 0

#ifdef __cplusplus
extern "C" {
#endif

typedef enum l2opt_status {
    L2OPT_OK = 0,
    L2OPT_ERROR_ARGUMENT, /* a null pointer, a value out of range, or rows outside the result */
    L2OPT_ERROR_KERNEL,   /* no such kernel */
    L2OPT_ERROR_TABLE,    /* a table's size or support is out of range, or a value is not finite */
    L2OPT_ERROR_BLUR,     /* the blur is out of range */
    L2OPT_ERROR_LAYOUT,   /* source and result do not match, or a stride is too short */
    L2OPT_ERROR_SIZE,     /* a size is zero or too large */
    L2OPT_ERROR_MAP,      /* a map is singular, is not finite, or reduces too much */
    L2OPT_ERROR_ISA,      /* the environment's L2OPT_ISA is not a known name */
    L2OPT_ERROR_MEMORY,
    L2OPT_ERROR_OPTIONS /* the size of l2opt_options_ex is wrong, or it sets an unknown option */
} l2opt_status;

/* A phrase that says what went wrong and what is accepted. Never NULL. */
const char *l2opt_status_text(l2opt_status status);

/* The library's version, such as "1.0.0". */
const char *l2opt_version(void);

/* The instruction set that a plan made now would use: "scalar", "avx2", "avx512" or "neon".
 * The environment's L2OPT_ISA caps it. NULL if that variable holds anything else. */
const char *l2opt_isa(void);

/* Kernels ------------------------------------------------------------------------------------- */

typedef struct l2opt_kernel l2opt_kernel;

/* The kernel of this name, in any letter case, or NULL. */
const l2opt_kernel *l2opt_kernel_find(const char *name);

/* Lists the kernels: NULL once `index` is past the last. */
const l2opt_kernel *l2opt_kernel_at(size_t index);

/* For a NULL kernel these give NULL, 0 and NaN. */
const char *l2opt_kernel_name(const l2opt_kernel *kernel);
size_t l2opt_kernel_support(const l2opt_kernel *kernel);
double l2opt_kernel_value(const l2opt_kernel *kernel, double x);

/* Tables -------------------------------------------------------------------------------------- */

typedef struct l2opt_table l2opt_table;

typedef enum l2opt_lookup {
    L2OPT_LOOKUP_LINEAR = 0, /* interpolate between entries */
    L2OPT_LOOKUP_NEAREST     /* take the nearest entry */
} l2opt_lookup;

/* Tabulates a kernel with `size` entries per unit interval, from 1 to 1000000. A size of 0 picks
 * one that, interpolated, keeps 16-bit results within one step at a blur above 0.5. On failure
 * *table is NULL. */
l2opt_status l2opt_table_create(const l2opt_kernel *kernel, size_t size, l2opt_lookup lookup,
                                l2opt_table **table);

/* The same for an even function of your own, which is taken as 0 beyond `support` (above 0, at most
 * 32). It is called on this thread with 0 <= x <= support, and never after this call returns.
 * Weights are scaled to sum to 1; values should be of the order of 1, as sums below 1e-6 may count
 * as 0. */
l2opt_status l2opt_table_create_custom(double (*function)(double x, void *context), void *context,
                                       double support, size_t size, l2opt_lookup lookup,
                                       l2opt_table **table);

/* The weight that the table gives at x. NaN for a NULL table. */
double l2opt_table_value(const l2opt_table *table, double x);

/* Accepts NULL. */
void l2opt_table_destroy(l2opt_table *table);

/* Images -------------------------------------------------------------------------------------- */

typedef enum l2opt_sample {
    L2OPT_U8 = 1,
    L2OPT_U16,
    L2OPT_S16, /* cannot have alpha */
    L2OPT_F32  /* alpha runs from 0 to 1; only it, and the colour of faint pixels, is clamped */
} l2opt_sample;

/* Where alpha is, if the colours are not yet multiplied by it. Premultiplied pixels need NONE. */
typedef enum l2opt_alpha {
    L2OPT_ALPHA_NONE = 0,
    L2OPT_ALPHA_LAST,
    L2OPT_ALPHA_FIRST
} l2opt_alpha;

/* Rows of packed pixels, in the machine's byte order and with any alignment. A source is only
 * read. A source and its result must agree in channels, sample and alpha. */
typedef struct l2opt_image {
    void *pixels; /* the top left pixel */
    size_t width, height, channels;
    l2opt_sample sample;
    l2opt_alpha alpha;
    ptrdiff_t stride; /* bytes from a row to the next; may be negative; 0 means no padding */
} l2opt_image;

/* What lies beyond the source, for warps and interpolation. */
typedef enum l2opt_edge {
    L2OPT_EDGE_CLAMP = 0, /* the nearest sample of the source */
    L2OPT_EDGE_BACKGROUND,
    L2OPT_EDGE_TILE,
    L2OPT_EDGE_MIRROR
} l2opt_edge;

/* All zeros, or a NULL pointer in its place, gives the defaults. */
typedef struct l2opt_options {
    double blur; /* widens the kernel, from 0.01 to 100; 0 means 1 */
    l2opt_edge edge;
    const double *background; /* one value per channel, in sample units; NULL means zeros */
} l2opt_options;

/* Resizes the source to the size of the result, on the calling thread. Samples beyond the source
 * are dropped and the other weights scaled up, so the edge and background do not apply. */
l2opt_status l2opt_resize(const l2opt_image *source, const l2opt_image *result,
                          const l2opt_table *table, const l2opt_options *options);

/* Fills the result through an affine or perspective map, on the calling thread. With pixel centres
 * at whole numbers, result pixel (x, y) shows the source at
 *     u = (m[0] x + m[1] y + m[2]) / w,   v = (m[3] x + m[4] y + m[5]) / w,
 * where w = m[6] x + m[7] y + m[8]. Where w <= 0 it shows the background. The kernel widens
 * wherever the map reduces. */
l2opt_status l2opt_warp(const l2opt_image *source, const l2opt_image *result, const double m[9],
                        const l2opt_table *table, const l2opt_options *options);

/* Plans --------------------------------------------------------------------------------------- */

typedef struct l2opt_plan l2opt_plan;

/* Prepare the two calls above for images of these shapes. Pixels and strides are not looked at,
 * and the table and options are not needed afterwards. On failure *plan is NULL. */
l2opt_status l2opt_plan_resize(const l2opt_image *source, const l2opt_image *result,
                               const l2opt_table *table, const l2opt_options *options,
                               l2opt_plan **plan);
l2opt_status l2opt_plan_warp(const l2opt_image *source, const l2opt_image *result,
                             const double m[9], const l2opt_table *table,
                             const l2opt_options *options, l2opt_plan **plan);

/* The bytes of scratch memory that one run needs. 0 for a NULL plan. */
size_t l2opt_plan_scratch_size(const l2opt_plan *plan);

/* Computes `rows` rows of the result from `first_row` on. Both images are described whole, and have
 * the shapes that the plan was made for. The bytes do not depend on how the rows are split, and
 * bands of 64 rows or more are the fastest. `scratch` may have any alignment; if NULL, the run
 * allocates its own. Otherwise it allocates nothing, except in a perspective that reduces by more
 * than 8, where each run makes small copies of the source; if memory for those runs out, here or
 * in l2opt_warp, some of the rows have been written. */
l2opt_status l2opt_plan_run(const l2opt_plan *plan, const l2opt_image *source,
                            const l2opt_image *result, size_t first_row, size_t rows,
                            void *scratch);

/* Accepts NULL. */
void l2opt_plan_destroy(l2opt_plan *plan);

/* Arrays -------------------------------------------------------------------------------------- */

#define L2OPT_MAX_DIMENSIONS 8

/* A signal of 1 to 8 dimensions. If all strides are 0 it is laid out as a C array, with the last
 * axis varying fastest. */
typedef struct l2opt_array {
    void *samples; /* the sample whose indices are all 0 */
    l2opt_sample sample;
    size_t dimensions;
    size_t size[L2OPT_MAX_DIMENSIONS];
    ptrdiff_t stride[L2OPT_MAX_DIMENSIONS]; /* in bytes; may be negative */
} l2opt_array;

/* Resizes along every axis whose size differs between the two, and leaves the other axes alone,
 * whatever the blur. Nothing is rounded between axes. An array with gaps or reversed axes goes
 * through a temporary copy. */
l2opt_status l2opt_array_resize(const l2opt_array *source, const l2opt_array *result,
                                const l2opt_table *table, const l2opt_options *options);

/* Interpolates at `count` points, each given as one finite coordinate per axis, with samples at
 * whole numbers. Writes `count` values, neither rounded nor clamped. The background is one value.
 */
l2opt_status l2opt_array_interpolate(const l2opt_array *source, const double *points, size_t count,
                                     const l2opt_table *table, const l2opt_options *options,
                                     double *values);

/* Options that can grow ----------------------------------------------------------------------- */

/* l2opt_options never changes. Later versions add their options to the end of this structure, and
 * 0 is always an option's default. So clear it, set its size, and then set what you need:
 *
 *     l2opt_options_ex options = {.size = sizeof options, .blur = 1.2};
 *
 * A newer library gives the defaults to the options that the program does not know. An older one
 * fails with L2OPT_ERROR_OPTIONS if an option that it does not know is set. */
typedef struct l2opt_options_ex {
    size_t size; /* sizeof(l2opt_options_ex) */
    double blur; /* this and the next two are as in l2opt_options */
    l2opt_edge edge;
    const double *background;

    /* The strength of anti-ringing, from 0 to 1. At 1, no result leaves the range of the source
     * samples around it, so edges get no halos. */
    double antiring;
    unsigned long long flags; /* any of those below */
} l2opt_options_ex;

/* The image's channels, other than alpha, are sRGB values, and are resampled in linear light. White
 * is 1 in a float image. Signed samples and arrays give L2OPT_ERROR_LAYOUT. */
#define L2OPT_LINEAR_LIGHT 1ULL

/* Each is the function of the same name without _ex. NULL options give the defaults. */
l2opt_status l2opt_resize_ex(const l2opt_image *source, const l2opt_image *result,
                             const l2opt_table *table, const l2opt_options_ex *options);
l2opt_status l2opt_warp_ex(const l2opt_image *source, const l2opt_image *result, const double m[9],
                           const l2opt_table *table, const l2opt_options_ex *options);
l2opt_status l2opt_plan_resize_ex(const l2opt_image *source, const l2opt_image *result,
                                  const l2opt_table *table, const l2opt_options_ex *options,
                                  l2opt_plan **plan);
l2opt_status l2opt_plan_warp_ex(const l2opt_image *source, const l2opt_image *result,
                                const double m[9], const l2opt_table *table,
                                const l2opt_options_ex *options, l2opt_plan **plan);
l2opt_status l2opt_array_resize_ex(const l2opt_array *source, const l2opt_array *result,
                                   const l2opt_table *table, const l2opt_options_ex *options);
l2opt_status l2opt_array_interpolate_ex(const l2opt_array *source, const double *points,
                                        size_t count, const l2opt_table *table,
                                        const l2opt_options_ex *options, double *values);

#ifdef __cplusplus
}
#endif

#endif
