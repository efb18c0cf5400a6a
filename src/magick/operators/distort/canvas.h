/* The size and offset of a distortion's result. Follows DistortImage, in MagickCore/distort.c. */
#ifndef L2_CANVAS_H
#define L2_CANVAS_H

#include "distort/mapping.h"

#include <MagickCore/MagickCore.h>

/* The arguments of DistortImage. */
typedef struct l2_distort_call {
    const Image *image;
    DistortMethod method;
    const double *arguments;
    size_t count;
    bool bestfit;
} l2_distort_call;

typedef struct l2_canvas {
    RectangleInfo area;
    double pixel_size; /* the side of a result's pixel on the canvas: 1 over distort:scale */
} l2_canvas;

/* Has stock check the arguments and print what -verbose asks for. Gives the offset and height of
 * the canvas before any viewport, or is false with stock's error. A height of 0 is left to the map.
 */
bool l2_probe_canvas(const l2_distort_call *call, RectangleInfo *fitted, ExceptionInfo *exception);

/* Completes the canvas that l2_probe_canvas began, with its width, the viewport and the scale. */
bool l2_finish_canvas(const l2_distort_call *call, const RectangleInfo *fitted,
                      const l2_mapping *mapping, l2_canvas *canvas, ExceptionInfo *exception);

#endif
