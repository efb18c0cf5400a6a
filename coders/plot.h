/* The picture that L2PLOT makes. */
#ifndef L2_PLOT_H
#define L2_PLOT_H

#include "kernel_list.h"

#include <MagickCore/MagickCore.h>

/* Fills the image with two charts and a legend. Returns false with an exception. */
bool l2_plot_kernels(Image *image, const l2_kernel_list *list, ExceptionInfo *exception);

#endif
