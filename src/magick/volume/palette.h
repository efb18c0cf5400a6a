/* Slices with a palette. Their indices are often the data, and the colours only a way to show it.
 */
#ifndef L2_VOLUME_PALETTE_H
#define L2_VOLUME_PALETTE_H

#include "volume/volume.h"

/* Whether the results keep the palette. They do if their pixels are copies, as labels' are, and if
 * the palette is a lookup table through which ImageJ shows intensities. */
bool l2_keeps_palette(const l2_volume *source, bool are_copies);

/* Rounds a result's resampled indices to entries of its palette, and gives it their colours. */
bool l2_follow_indices(Image *result, ExceptionInfo *exception);

#endif
