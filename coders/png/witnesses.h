/* Finds a few hundred pixels of an image on which stock's PNG writer makes the same choices.
 *
 * Stock looks at the pixels only to ask whether some kind exists: questions.h lists the kinds. A
 * pixel that answers such a question is a witness. With one for each, and every colour if there are
 * few, a small image gets the answers of the large one. In a photograph without alpha they are all
 * in the first rows. */
#ifndef L2_PNG_WITNESSES_H
#define L2_PNG_WITNESSES_H

#include "codec/png/encoder.h"
#include "coders/png/questions.h"
#include "job.h"

#define L2_NO_MEMORY "the fast writer needs more memory"

typedef struct l2_witnesses {
    Quantum *pixels; /* in the image's order; free with l2_release */
    size_t count;
    l2_png_answers answers;
} l2_witnesses;

/* NULL, or why no small image can stand for this one. Reports nothing. */
const char *l2_find_witnesses(const l2_job *job, const ImageInfo *info, const l2_png_tier *tier,
                              const l2_png_image *rows, l2_witnesses *witnesses);

#endif
