/* The mark on an image that was resized as it was read: the artifact L2_STREAMED_SETTING. It
 * travels with the image and its clones until the command's resize, whose handler clears it. */
#ifndef L2_STREAMING_MARK_H
#define L2_STREAMING_MARK_H

#include "base/layout.h"

#include <MagickCore/MagickCore.h>
#include <stdio.h>
#include <stdlib.h>

/* What the command's resize must give. The image has that size already, once it is oriented, unless
 * it is a thumbnail with one step to go. */
typedef struct l2_mark {
    l2_size size;
    RectangleInfo page;
    bool is_part_of_read; /* as in l2_streamed_read */
} l2_mark;

static inline void l2_print_mark(l2_mark mark, char text[MagickPathExtent])
{
    (void)snprintf(text, MagickPathExtent, "%zu %zu %zu %zu %zd %zd %d", mark.size.width,
                   mark.size.height, mark.page.width, mark.page.height, mark.page.x, mark.page.y,
                   mark.is_part_of_read);
}

/* All zeros for NULL, or for text that is no mark. */
static inline l2_mark l2_parse_mark(const char *text)
{
    ssize_t n[7] = {0};
    char *rest = (char *)text;
    for (size_t i = 0; rest && i < sizeof n / sizeof *n; i++)
        n[i] = strtol(rest, &rest, 10);
    return (l2_mark){
        {(size_t)n[0], (size_t)n[1]}, {(size_t)n[2], (size_t)n[3], n[4], n[5]}, n[6] != 0};
}

#endif
