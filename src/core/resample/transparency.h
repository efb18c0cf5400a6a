/* Transparent stays transparent: a result whose central taps, as in base/antiring.h, are all fully
 * transparent has alpha 0. The kernel's outer lobes would otherwise draw a faint outline round
 * every shape, which turns solid when alpha is dropped. */
#ifndef L2_TRANSPARENCY_H
#define L2_TRANSPARENCY_H

#include "resample/tile.h"

#define L2_ALL_BUT_SIGN 0x7fffffffU /* the bits that tell whether a float is 0 */

enum {
    L2_MARKED_ROWS = 32 /* of the result, that are looked at together */
};

/* Narrows the tiles of a plan that has sized its buffers, and adds to its scratch memory. */
void l2_reserve_marks(l2_resize *plan);

/* Clears those pixels of a tile that has just been made. */
void l2_clear_transparent(const l2_resize_tile *tile);

/* Its steps, for an order that no longer has the source. A mark's bit i says that the sample is not
 * 0 in some central row of the result's row `rows.first + i`. */
static inline uint32_t *l2_source_marks(const l2_resize_tile *tile)
{
    return (void *)(tile->scratch + tile->plan->marks_offsets[0]);
}
void l2_reset_source_marks(const l2_resize_tile *tile, size_t count);
void l2_clear_unmarked(const l2_resize_tile *tile, l2_span rows);

#endif
