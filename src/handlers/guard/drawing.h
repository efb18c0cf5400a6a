/* Drawings that paste a scaled image. */
#ifndef L2_DRAWING_H
#define L2_DRAWING_H

#include "handlers/magickcore.h"

/* If this thread is drawing with a kernel, gives an image that was just read the canvas's settings.
 */
void l2_inherit_from_canvas(Image *image);

#endif
