#ifndef BENCH_MAGICK_SECTIONS_H
#define BENCH_MAGICK_SECTIONS_H

#include "job.h"

#if defined(MAGICKCORE_HDRI_SUPPORT)
#define FLAVOUR "Q16HDRI"
#define ON_Q16(target) 0
#define RESIZE_TARGET 25
#define ROTATION_TARGET 32
#else
#define FLAVOUR "Q16"
#define ON_Q16(target) (target)
#define RESIZE_TARGET 30
#define ROTATION_TARGET 40
#endif

/* resize.c */
void magick_resize_section(void);
void magick_zimg_section(void);
void magick_portable_section(void);
void magick_threads_section(void);
void magick_accelerate_section(void);

/* options.c */
void magick_options_section(void);

/* volume.c */
void magick_volume_section(void);

/* distort.c */
void magick_distort_section(void);

/* Makes the job `-distort SRT 17`. The job points to `map` afterwards. */
void magick_set_rotation(magick_job *job, double map[9]);

#endif
