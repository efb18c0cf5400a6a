/* ImageMagick's TIFF writer picks a format for each page from that page's pixels, so a blank slice
 * can get another than the rest. Readers then stop at it, or take the whole stack for its type. */
#ifndef L2_VOLUME_PAGES_H
#define L2_VOLUME_PAGES_H

#include "report.h"

/* Sees to it that all images of a finished list will be written in one format. A list that
 * is described is meant for a TIFF, whatever it was read from. */
bool l2_make_pages_alike(Image *results, bool is_described, ExceptionInfo *exception);

#endif
