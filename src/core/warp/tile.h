/* The points of one tile of a warp, and what each of them shows. */
#ifndef L2_TILE_H
#define L2_TILE_H

#include "warp/warp.h"

/* A map that is not affine is sampled exactly up to a stretch of 8 both ways, and beyond that while
 * the product of the two stretches, and each one, stay within these limits. */
#define L2_EXACT_STRETCH_AREA 128.0f
#define L2_EXACT_STRETCH 64.0f

/* A point shows a level of the pyramid, the background or the matte colour. */
enum {
    L2_SHOWS_BACKGROUND = L2_MAX_LEVELS,
    L2_SHOWS_MATTE,
    L2_SHOWS_COUNT
};

typedef struct l2_tile {
    l2_points rows[L2_TILE_HEIGHT];
    uint8_t shows[L2_TILE_HEIGHT][L2_TILE_WIDTH];
} l2_tile;

typedef struct l2_rect {
    l2_span columns, rows;
} l2_rect;

/* Returns the bounds of the points in `rect` that show `shown`. */
l2_survey l2_survey_points(const l2_tile *tile, const l2_rect *rect, uint8_t shown);

/* Returns the bounds of the points in `rect` for an affine map, whose corners bound the rest. */
l2_survey l2_survey_corners(const l2_tile *tile, const l2_rect *rect);

static inline bool l2_needs_level(const l2_warp *plan, float stretch_u, float stretch_v)
{
    const float narrowing = plan->filter.blur < 1 ? (float)plan->filter.blur : 1;
    stretch_u *= narrowing;
    stretch_v *= narrowing;
    return !plan->affine && (stretch_u * stretch_v > L2_EXACT_STRETCH_AREA ||
                             stretch_u > L2_EXACT_STRETCH || stretch_v > L2_EXACT_STRETCH);
}

/* Whether footprints from `least` to `greatest` on this axis (0 or 1) see only background. */
bool l2_misses_source(const l2_warp *plan, l2_size source, size_t axis, double least,
                      double greatest, float stretch);

/* Fills tile->shows for the points in `rect`. Scales each point to its level of the pyramid, and
 * moves one that is far outside the image to an equivalent position near it. Returns a bit for each
 * value in `shows`. */
uint32_t l2_classify_points(const l2_warp *plan, const l2_pyramid *source, l2_tile *tile,
                            const l2_rect *rect);

#endif
