#include "volume/tifffile.h"

#include <string.h>

enum {
    MOST_AXES = 16
};

typedef struct shape {
    size_t lengths[MOST_AXES], axes;
    const char *letters; /* one for each axis, or NULL */
} shape;

/* From {"shape": [20, 4, 4], "axes": "ZYX"}, or from shape=(20, 4, 4) in old files. */
static shape shape_of(const char *description)
{
    shape s = {0};
    const char *key = strstr(description, "\"shape\":");
    const char *at = strpbrk(key ? key : description, "[(");
    for (char *end; at && *at && strchr("[(,", *at) && s.axes < MOST_AXES; at = end)
        s.lengths[s.axes++] = l2_count_from(InterpretLocaleValue(at + 1, &end));
    key = strstr(description, "\"axes\":");
    at = key ? strchr(strchr(key, ':'), '"') : NULL;
    if (at && strcspn(at + 1, "\"") == s.axes)
        s.letters = at + 1;
    return s;
}

static bool has_other_metadata(const char *description, const shape *s)
{
    size_t keys = 0;
    for (const char *at = description; (at = strstr(at, "\":")); at++)
        keys++;
    return keys > (s->letters ? 2 : 1);
}

/* Whether more than one axis runs across the file's images, however many of those were read. */
static bool is_hyperstack(const shape *s, const Image *image, ExceptionInfo *exception)
{
    const char *photometric = GetImageProperty(image, "tiff:photometric", exception);
    const bool has_samples = (GetPixelChannels(image) > 1 && image->storage_class == DirectClass) ||
                             (photometric && strncmp(photometric, "min-is", 6) != 0 &&
                              strcmp(photometric, "palette") != 0);
    size_t long_axes = 0;
    for (size_t i = 0; i < s->axes; i++)
        long_axes += s->lengths[i] > 1;
    return long_axes > (has_samples ? 4 : 3);
}

/* Follows the letters of the first `axes` axes, which count the images. */
static l2_reading follow_letters(l2_volume *volume, const shape *s, size_t axes)
{
    l2_place extent = {1, 1, 1};
    char order[4] = "";
    size_t known = 0;
    for (size_t i = axes; i--;) {
        const char letter = s->letters[i];
        if (s->lengths[i] == 1)
            continue;
        if (!strchr("CZT", letter) || strchr(order, letter))
            return L2_AMBIGUOUS;
        order[known++] = letter;
        *l2_along(&extent, letter) = s->lengths[i];
    }
    l2_arrange(volume, extent, order);
    return L2_FOLLOWED;
}

l2_reading l2_read_tifffile(l2_volume *volume, const Image *described, const char *description)
{
    const shape s = shape_of(description);
    /* The first axes count the images. At least two more lie within each. */
    size_t axes = 0, images = 1, long_axes = 0;
    for (; axes + 2 < s.axes && images < volume->count; axes++) {
        images = l2_product(images, s.lengths[axes]);
        long_axes += s.lengths[axes] > 1;
    }
    if ((images != volume->count || long_axes < 2) &&
        is_hyperstack(&s, described, volume->job->exception))
        return L2_AMBIGUOUS;
    if (images != volume->count)
        return s.axes > 3 || has_other_metadata(description, &s) ? L2_UNUSABLE : L2_SAYS_NOTHING;
    const bool has_channels = s.letters && memchr(s.letters, 'C', axes);
    if (long_axes > 1 || has_channels)
        return s.letters ? follow_letters(volume, &s, axes) : L2_AMBIGUOUS;
    return has_other_metadata(description, &s) ? L2_UNUSABLE : L2_SAYS_NOTHING;
}
