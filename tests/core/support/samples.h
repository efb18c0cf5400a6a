/* The four sample types, seen as doubles in their own units. */
#ifndef TEST_SAMPLES_H
#define TEST_SAMPLES_H

#include "random.h"

#include <l2opt.h>
#include <reference/reference.h>

enum {
    SAMPLE_TYPES = 4
};

/* For loops over the types. */
static inline l2opt_sample sample_at(size_t index)
{
    return (l2opt_sample)(L2OPT_U8 + index % SAMPLE_TYPES);
}

const char *sample_name(l2opt_sample sample);
size_t sample_size(l2opt_sample sample);
ref_format sample_format(l2opt_sample sample, size_t channels, l2opt_alpha alpha);

double sample_load(l2opt_sample sample, const void *address);
void sample_store(l2opt_sample sample, void *address, double value);

/* The value nearest to this share of the nominal range that the type can hold. */
double sample_level(l2opt_sample sample, double share);

/* Any value of the nominal range or, if `harsh`, one of its two ends. */
double sample_random(l2opt_sample sample, bool harsh, random_state *random);

#endif
