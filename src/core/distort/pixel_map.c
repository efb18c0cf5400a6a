#include "distort/pixel_map.h"

/* From a pixel of the result to pixel indices of the source. The margin becomes the coverage. */
static inline l2_mapped map_pixel(const l2_pixel_map *map, double x, double y)
{
    const l2_mapping *mapping = &map->mapping;
    const double size = map->pixel_size;
    const l2_mapped to = mapping->at(mapping, map->origin.x - mapping->centre.x + x * size,
                                     map->origin.y - mapping->centre.y + y * size);
    return (l2_mapped){to.u + (mapping->source_centre.x - map->source_origin.x),
                       to.v + (mapping->source_centre.y - map->source_origin.y),
                       to.ux * size,
                       to.uy * size,
                       to.vx * size,
                       to.vy * size,
                       to.margin / size + 0.5};
}

static void map_points(const void *context, size_t x, size_t y, size_t count, l2_points *points)
{
    for (size_t i = 0; i < count; i++) {
        const l2_mapped to = map_pixel(context, (double)(ptrdiff_t)(x + i), (double)(ptrdiff_t)y);
        points->u[i] = to.u;
        points->v[i] = to.v;
        points->stretch_u[i] = l2_stretch(to.ux, to.uy);
        points->stretch_v[i] = l2_stretch(to.vx, to.vy);
        points->coverage[i] = to.margin < 1 ? (float)to.margin : 1;
    }
}

static bool map_smoothly(const void *context, double x, double y, double values[L2_MAP_VALUES])
{
    const l2_mapped to = map_pixel(context, x, y);
    values[L2_U] = to.u;
    values[L2_V] = to.v;
    values[L2_SQUARED_STRETCH_U] = to.ux * to.ux + to.uy * to.uy;
    values[L2_SQUARED_STRETCH_V] = to.vx * to.vx + to.vy * to.vy;
    return to.margin >= 1;
}

/* From canvases to pixel indices, on both sides. */
static l2_projection project_pixels(const l2_pixel_map *map)
{
    const double size = map->pixel_size;
    l2_projection p = map->mapping.projection;
    for (double *row = p.m; row < p.m + 9; row += 3) {
        row[2] += row[0] * map->origin.x + row[1] * map->origin.y;
        row[0] *= size;
        row[1] *= size;
    }
    for (size_t i = 0; i < 3; i++) {
        p.m[i] -= map->source_origin.x * p.m[6 + i];
        p.m[3 + i] -= map->source_origin.y * p.m[6 + i];
    }
    p.fade *= size;
    return p;
}

void l2_set_warp_map(l2_warp_request *request, const l2_pixel_map *map)
{
    const l2_mapping *mapping = &map->mapping;
    request->projection = project_pixels(map);
    request->map = mapping->at ? map_points : NULL;
    request->smooth_map = mapping->at && !mapping->has_small_features ? map_smoothly : NULL;
    request->map_context = map;
}
