/* A call into MagickCore or libl2opt-magick as a contestant. Each run allocates its result. */
#ifndef BENCH_MAGICK_JOB_H
#define BENCH_MAGICK_JOB_H

#include "../harness/formula.h"
#include "../harness/harness.h"
#include "../harness/scene.h"

#include <l2opt-magick.h>

typedef enum magick_resampler {
    RESAMPLER_L2OPT,
    RESAMPLER_STOCK
} magick_resampler;

typedef struct magick_job {
    Image *source;
    bench_formula formula;
    magick_resampler resampler;
    size_t threads;
    const bench_size *size; /* of a resize; NULL for a distortion */
    DistortMethod method;
    size_t argument_count;
    double arguments[16];
} magick_job;

static const bench_size magick_halved_icon = {"icon", 64, 64, 32, 32};

/* A painted RGB or RGBA source, for L2Opt3 on one thread. Copies of the job share the source. */
magick_job magick_job_create(bool alpha);
magick_job magick_job_create_resize(const bench_size *size, const char *kernel); /* RGB */
void magick_job_destroy(magick_job *job);

/* Whether a result passes the check against the job's formula. */
bool magick_job_accepts(const magick_job *job, Image *image);

bench_contestant magick_job_enter(magick_job *job, double target);

/* Races the job against stock's Lanczos, and destroys it. */
void magick_job_race_stock(magick_job *job, double target);

#endif
