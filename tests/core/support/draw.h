/* Jobs drawn at random. A seed gives the same job on every machine. */
#ifndef TEST_DRAW_H
#define TEST_DRAW_H

#include "job.h"

/* Mostly the kernels that people use, and at times any of support up to `max_support`. Never
 * L2Edge, which has its own bound and tests. */
const char *draw_kernel(random_state *random, size_t max_support);

/* None, most of the time. */
double draw_blur(random_state *random);

job_spec draw_resize(uint64_t seed);
job_spec draw_affine(uint64_t seed);
job_spec draw_perspective(uint64_t seed);

/* One of the three, in turn. */
job_spec draw_job(uint64_t seed);

/* One of those with anti-ringing, linear light or both. */
job_spec draw_job_with_options(uint64_t seed);
double draw_antiring(random_state *random);

/* A resize from any sample type to any, half of the time with those options. */
job_spec draw_conversion(uint64_t seed);

/* One of those, in a shape that is tall enough to go round a ring of rows several times. */
job_spec draw_stream(uint64_t seed);

#endif
