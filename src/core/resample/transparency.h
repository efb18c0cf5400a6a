/* Transparent stays transparent: a result whose central taps, as in base/antiring.h, are all fully
 * transparent has alpha 0. The kernel's outer lobes would otherwise draw a faint outline round
 * every shape, which turns solid when alpha is dropped. */
#ifndef L2_TRANSPARENCY_H
#define L2_TRANSPARENCY_H

#include "resample/tile.h"

#define L2_ALL_BUT_SIGN 0x7fffffffU /* the bits that tell whether a float is 0 */

enum {
    L2_MARKED_ROWS = 32 /* result rows that share one row of marks */
};

/* Narrows the tiles of a plan that has sized its buffers, and adds to its scratch memory. */
void l2_reserve_marks(l2_resize *plan);

/* In a tile that has just been computed, clears the pixels whose central taps are all
 * transparent. */
void l2_clear_transparent(const l2_resize_tile *tile);

/* The steps of l2_clear_transparent, for an order that has discarded the source by the end of a
 * tile. Each source sample of a row has a mark, whose bit i says that the sample is not 0 in some
 * central row of the result's row `rows.first + i`. */
static inline uint32_t *l2_source_marks(const l2_resize_tile *tile)
{
    return (void *)(tile->scratch + tile->plan->marks_offsets[0]);
}
void l2_reset_source_marks(const l2_resize_tile *tile, size_t count);
void l2_clear_unmarked(const l2_resize_tile *tile, l2_span rows);

#endif
