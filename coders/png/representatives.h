/* Finds a few hundred pixels of an image on which stock's PNG writer makes the same choices.
 *
 * Stock looks at the pixels only to ask whether some kind exists: questions.h lists the kinds. The
 * first pixel of a kind is its representative. With one for each, and every colour if there are
 * few, a small image gets the answers of the large one. In a photograph without alpha they are all
 * in the first rows. */
#ifndef L2_PNG_REPRESENTATIVES_H
#define L2_PNG_REPRESENTATIVES_H

#include "codec/png/encoder.h"
#include "coders/png/questions.h"
#include "job.h"

#define L2_NO_MEMORY "the fast writer needs more memory"

typedef struct l2_representatives {
    Quantum *pixels; /* in the image's order; free with l2_release */
    size_t count;
    l2_png_answers answers;
} l2_representatives;

/* Finds the representatives. Returns NULL, or why no small image can stand for this one, and raises
 * no exception. */
const char *l2_find_representatives(const l2_job *job, const ImageInfo *info,
                                    const l2_png_tier *tier, const l2_png_image *rows,
                                    l2_representatives *representatives);

#endif
