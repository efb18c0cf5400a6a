/* Resizes that only pick pixels: -sample, and the filter Point. */
#ifndef L2_MAGICK_SAMPLE_H
#define L2_MAGICK_SAMPLE_H

#include "job.h"

typedef struct l2_sampling {
    const char *operation, *progress_tag;
    size_t columns, rows;
    /* Gives the source's column or row for a column or row of the result. It never decreases. */
    size_t (*pick)(const void *axis, size_t output);
    const void *across, *down;
    bool clears_hidden_colour; /* makes the colour under alpha 0 black, as a filter does */
} l2_sampling;

bool l2_can_sample(const Image *image);

/* Makes a result of picked pixels, which keeps the source's palette. */
Image *l2_sample_image(const l2_job *job, const l2_sampling *sampling);

#endif
