#include "volume/volume.h"

#include <string.h>

size_t l2_count_from(double number)
{
    return number >= 1 && number <= (double)L2_MAX_SIDE && number == floor(number) ? (size_t)number
                                                                                   : 0;
}

size_t *l2_along(l2_place *place, char axis)
{
    return strchr("Cc", axis) ? &place->channel : strchr("Zz", axis) ? &place->slice : &place->time;
}

l2_place l2_place_in(l2_place extent, const char *order, size_t index)
{
    l2_place place = {0};
    for (; *order; index /= *l2_along(&extent, *order), order++)
        *l2_along(&place, *order) = index % *l2_along(&extent, *order);
    return place;
}

size_t l2_index_in(l2_place extent, const char *order, l2_place place)
{
    size_t index = 0;
    for (size_t i = strlen(order); i--;)
        index = index * *l2_along(&extent, order[i]) + *l2_along(&place, order[i]);
    return index;
}

bool l2_is_axis_order(const char *order)
{
    return strlen(order) == 3 && strpbrk(order, "Cc") && strpbrk(order, "Zz") &&
           strpbrk(order, "Tt");
}

void l2_arrange(l2_volume *volume, l2_place extent, const char *order)
{
    size_t index = 0;
    for (const Image *image = volume->job->image; image; image = image->next)
        volume->images[l2_index_of(extent, l2_place_in(extent, order, index++))] = image;
    volume->extent = extent;
}

l2_reading l2_mismatch(const l2_volume *volume, l2_place extent)
{
    const size_t described = l2_image_count(extent);
    /* ImageJ writes a stack of over 4 GB with one directory, so only one image of it is read. */
    if (volume->count == 1 && described > 1)
        return L2_AMBIGUOUS;
    const bool has_one_axis = extent.channel == 1 && (extent.slice == 1 || extent.time == 1);
    return has_one_axis ? L2_UNUSABLE : L2_AMBIGUOUS;
}
