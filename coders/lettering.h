/* Text drawn with lines, so that a plot reads the same on a machine that has no fonts. */
#ifndef L2_LETTERING_H
#define L2_LETTERING_H

#include "canvas.h"

/* `height` is that of a capital, in pixels. */
double l2_text_width(const char *text, double height);

/* Draws ASCII letters, digits and a few marks with the canvas's pen, from x on the baseline y. Any
 * other character is a space. */
void l2_draw_text(l2_canvas *canvas, const char *text, double x, double y, double height);

#endif
