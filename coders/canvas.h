/* Lines on an image, drawn by MagickCore. */
#ifndef L2_CANVAS_H
#define L2_CANVAS_H

#include <MagickCore/MagickCore.h>

#include <stdbool.h>

enum {
    /* MagickCore visits every pixel of a line's bounding box, so long curves go in short pieces. */
    L2_POINTS_PER_PIECE = 12
};

/* Once a line has failed, later ones do nothing. */
typedef struct l2_canvas {
    Image *image;
    DrawInfo *draw_info;
    ExceptionInfo *exception;
    MagickProgressMonitor monitor;
    bool good;
    size_t count;
    PointInfo pending[L2_POINTS_PER_PIECE];
} l2_canvas;

/* Paints the image white. */
l2_canvas l2_canvas_open(Image *image, ExceptionInfo *exception);

/* Returns whether everything was drawn. */
bool l2_canvas_close(l2_canvas *canvas);

void l2_set_pen(l2_canvas *canvas, const char *colour, double width);

/* Pixel centres are at whole numbers. */
void l2_move_to(l2_canvas *canvas, double x, double y);
void l2_line_to(l2_canvas *canvas, double x, double y);

#endif
