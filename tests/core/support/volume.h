/* An l2opt_array in guarded memory, and its distance from the model. */
#ifndef TEST_VOLUME_H
#define TEST_VOLUME_H

#include "guarded.h"
#include "samples.h"
#include "weights.h"

typedef struct volume {
    l2opt_array array;
    size_t count; /* of samples */
    size_t bytes; /* from the lowest sample to the end of the highest */
    guarded memory;
} volume;

/* Takes the sample type and sizes from `shape`. With `scatter`, the axes lie in memory in any order
 * and direction, and may have gaps. Without, it is a C array. */
volume volume_create(l2opt_array shape, random_state *scatter);
void volume_destroy(const volume *target);

/* Samples are numbered as in a C array. */
void *volume_address(const volume *source, size_t number);
double volume_get(const volume *source, size_t number);
void volume_fill_noise(const volume *target, random_state *random);

/* Whether the bytes between the samples still hold GUARDED_FILL. */
bool volume_gaps_untouched(const volume *source);

/* The worst error in steps of a resize, or of interpolation at `count` points. */
double volume_resize_error(const volume *source, const volume *result, const ref_kernel *kernel,
                           const l2opt_options_ex *options);
double volume_interpolation_error(const volume *source, const double *points, size_t count,
                                  const double *values, const ref_kernel *kernel,
                                  const l2opt_options_ex *options);

/* Draw a case from the seed, run it, and return its worst error in steps. */
double try_array_resize(uint64_t seed, l2opt_sample sample);
double try_array_conversion(uint64_t seed, l2opt_sample sample); /* to any other type */
double try_interpolation(uint64_t seed, l2opt_sample sample);

#endif
