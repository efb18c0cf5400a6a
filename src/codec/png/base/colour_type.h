/* The bits of a PNG's colour type. */
#ifndef L2_PNG_COLOUR_TYPE_H
#define L2_PNG_COLOUR_TYPE_H

enum {
    L2_PNG_HAS_PALETTE = 1,
    L2_PNG_HAS_COLOUR = 2,
    L2_PNG_HAS_ALPHA = 4
};

#endif
