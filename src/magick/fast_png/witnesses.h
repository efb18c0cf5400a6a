/* Finds a few hundred pixels of an image on which stock's PNG writer makes the same choices.
 *
 * Stock looks at the pixels only to ask whether some kind exists: one that is not grey, not opaque,
 * or needs 16 bits, and a 257th colour. A pixel that answers such a question is a witness. With one
 * for each, and every colour if there are few, a small image gets the answers of the large one. In
 * a photograph without alpha they are all in the first rows. */
#ifndef L2_PNG_WITNESSES_H
#define L2_PNG_WITNESSES_H

#include "job.h"
#include "png/encoder.h"

typedef struct l2_witnesses {
    Quantum *pixels; /* free with l2_release */
    size_t count;
    bool has_every_colour;
} l2_witnesses;

/* The two ways in which stock rounds to 8 bits: SetImageDepth's, and ExportQuantumPixels'. */
#define L2_DEPTH_ROUNDING (MAGICKCORE_HDRI_ENABLE ? L2_TO_8_BITS : L2_TO_8_BITS_DOWN)
#define L2_EXPORT_ROUNDING (MAGICKCORE_HDRI_ENABLE ? L2_TO_8_BITS_SINGLE : L2_TO_8_BITS)

/* False if no small image can stand for this one, or it could not be read. Reports nothing. */
bool l2_find_witnesses(const l2_job *job, const l2_png_tier *tier, const l2_png_image *rows,
                       l2_witnesses *witnesses);

#endif
