/* A mapping between canvases, as a warp's map between pixel indices. */
#ifndef L2_PIXEL_MAP_H
#define L2_PIXEL_MAP_H

#include "distort/mapping.h"
#include "warp/warp.h"

typedef struct l2_pixel_map {
    l2_mapping mapping;
    l2_point origin, source_origin; /* where each image's first pixel has its centre */
    double pixel_size;              /* the side of a result pixel, on its canvas */
} l2_pixel_map;

/* Makes `map` the map of a warp. It must outlive the request's plan. */
void l2_set_warp_map(l2_warp_request *request, const l2_pixel_map *map);

#endif
