/* ImageMagick's own distortion maps, observed rather than written a second time: the test program
 * stands in for ResamplePixelColor and notes each position that stock DistortImage asks for. */
#ifndef TESTS_MAGICK_STOCK_MAP_H
#define TESTS_MAGICK_STOCK_MAP_H

#include "harness.h"

typedef struct map_point {
    double u, v;                 /* in the source, with pixel centres at whole numbers */
    double stretch_u, stretch_v; /* the lengths of their gradients */
    double validity;             /* below 1, the rest is the matte colour */
    bool smooth;                 /* false at seams and kinks, where there is no gradient */
} map_point;

typedef struct distortion {
    DistortMethod method;
    const char *arguments; /* as on the command line */
    bool bestfit;
} distortion;

bool is_affine(DistortMethod method);

/* Whether this libMagickCore lets its calls to itself be seen. */
bool can_observe_stock(void);

/* One point for each pixel of the result, row by row. The source gives the size, the page offset
 * and the artifacts. Free the points with free(). */
map_point *observe_stock_map(const Image *source, distortion how, size_t *count);

#endif
