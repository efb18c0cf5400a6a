/* A list of images, understood as a volume: which image is which slice, and how far apart the
 * samples lie. ImageMagick knows neither, but keeps what the files say as properties. */
#ifndef L2_VOLUME_H
#define L2_VOLUME_H

#include "job.h"
#include "volume/spacing.h"

enum {
    L2_X,
    L2_Y,
    L2_Z,
    L2_AXES
};

/* Where an image lies in a hyperstack, or how many of each a hyperstack has. */
typedef struct l2_place {
    size_t channel, slice, time;
} l2_place;

typedef struct l2_volume {
    const l2_job *job;
    const Image **images; /* in ImageJ's order: channels vary fastest, then slices, then times */
    size_t count;
    l2_place extent;

    bool is_described;  /* the source has a description, which the result must carry on */
    const char *imagej; /* the source's description, if it is ImageJ's */
    l2_spacing spacings[L2_AXES], interval;
    l2_size measured; /* the size of the slices that the spacings are true of */
    bool is_resized;  /* the slices were resized after reading, so the spacings are lost */
} l2_volume;

static inline size_t l2_index_of(l2_place extent, l2_place place)
{
    return (place.time * extent.slice + place.slice) * extent.channel + place.channel;
}

/* How many images a hyperstack has, or SIZE_MAX if that overflows. */
static inline size_t l2_image_count(l2_place extent)
{
    return l2_product(l2_product(extent.channel, extent.slice), extent.time);
}

/* Whether the volume has times but no depth. Time then serves as its third axis. */
static inline bool l2_is_movie(const l2_volume *volume)
{
    return volume->extent.slice == 1 && volume->extent.time > 1;
}

/* The same extent with a movie's times as slices, which keeps the images' order. */
static inline l2_place l2_resampled_extent(const l2_volume *volume)
{
    const l2_place extent = volume->extent;
    return l2_is_movie(volume) ? (l2_place){extent.channel, extent.time, 1} : extent;
}

/* What the readers of descriptions share. ------------------------------------------------------ */

/* A count that a description gives. 0, which matches no list, if it is not one. */
size_t l2_count_from(double number);

/* The member for the letter C, Z or T, in either case. */
size_t *l2_along(l2_place *place, char axis);

/* These convert between an image's index and its place, where the axes vary in `order`, the fastest
 * first. */
l2_place l2_place_in(l2_place extent, const char *order, size_t index);
size_t l2_index_in(l2_place extent, const char *order, l2_place place);

/* Whether the text is the letters C, Z and T in some order, in either case. */
bool l2_is_axis_order(const char *order);

/* Takes the list for a hyperstack of as many images, whose axes vary in that order. */
void l2_arrange(l2_volume *volume, l2_place extent, const char *order);

typedef enum l2_reading {
    L2_FOLLOWED,     /* the volume is now as described */
    L2_SAYS_NOTHING, /* the description adds nothing to what the list shows */
    L2_UNUSABLE, /* it does not fit, but the list is one run of slices: only spacings are lost */
    L2_AMBIGUOUS /* it has, or may have, several axes that the list does not match */
} l2_reading;

/* The verdict on a description whose extent does not match the list. */
l2_reading l2_mismatch(const l2_volume *volume, l2_place extent);

#endif
