/* A tone curve other than sRGB's, as a table for each direction.
 *
 * Curves are steep near black, one way or the other. So entries are spaced evenly in the fourth
 * root of a value, which makes linear interpolation exact to a tenth of a 16-bit step. Below 0 and
 * above 1, values are left as they are. */
#ifndef L2_TONE_TABLE_H
#define L2_TONE_TABLE_H

#include <stddef.h>

enum {
    L2_TONE_STEPS = 2048
};

typedef struct l2_tone_table {
    float decoding[L2_TONE_STEPS + 2], encoding[L2_TONE_STEPS + 2]; /* the last entry is repeated */
} l2_tone_table;

/* Returns the linear light of an encoded value from 0 to 1: 0 for black, and 1 for white. */
typedef double l2_tone_curve(const void *context, double value);

/* Returns the most by which decoding and then encoding moves a value. That is large if the curve is
 * flat somewhere, as one that clips the highlights is. */
double l2_tabulate_tones(l2_tone_curve *curve, const void *context, l2_tone_table *table);

double l2_decode_tone(const l2_tone_table *table, double value);

#endif
