#include "stack/description.h"

#include "base/arithmetic.h"
#include "report.h"

#include <string.h>

#define PROPERTY "comment" /* a TIFF's ImageDescription */
#define IMAGEJ "ImageJ="

static bool starts_with(const char *text, const char *start)
{
    return strncmp(text, start, strlen(start)) == 0;
}

/* Whose description of a volume the comment is, or NULL. */
static const char *author_of(const char *comment)
{
    if (!comment)
        return NULL;
    if (starts_with(comment, IMAGEJ))
        return "ImageJ";
    if (starts_with(comment, "SCIFIO="))
        return "SCIFIO";
    if (*comment == '<' && (strstr(comment, "<OME") || strstr(comment, ":OME")))
        return "OME";
    if (starts_with(comment, "shape=") || (*comment == '{' && strstr(comment, "\"shape\":")))
        return "tifffile";
    return NULL;
}

/* ImageJ's description is lines of KEY=VALUE. NULL after the last. */
static const char *next_line(const char *line)
{
    const char *end = strchr(line, '\n');
    return end && end[1] ? end + 1 : NULL;
}

static bool has_key(const char *line, const char *key)
{
    return starts_with(line, key) && line[strlen(key)] == '=';
}

static double value_of(const char *description, const char *key, double otherwise)
{
    for (const char *line = description; line; line = next_line(line))
        if (has_key(line, key))
            return InterpretLocaleValue(line + strlen(key) + 1, NULL);
    return otherwise;
}

/* Whether it describes these frames, as one run along depth or time. */
static bool is_one_axis(const char *description, double count)
{
    const double slices = value_of(description, "slices", 1);
    const double frames = value_of(description, "frames", 1);
    return value_of(description, "images", count) == count &&
           value_of(description, "channels", 1) == 1 && (slices == 1 || frames == 1) &&
           (slices * frames == count || slices * frames == 1);
}

typedef struct entry {
    const char *key;
    double value; /* NaN to leave the key out */
} entry;

/* Free it with DestroyString. */
static char *update_imagej(const char *description, double before, double after)
{
    const bool is_time = value_of(description, "frames", 1) != 1;
    const double step = before / after, origin = value_of(description, "zorigin", NAN);
    const entry entries[] = {
        {"images", after},
        {is_time ? "frames" : "slices", after},
        {"spacing", is_time ? value_of(description, "spacing", NAN)
                            : value_of(description, "spacing", 1) * step},
        {"zorigin", is_time ? origin : (origin + 0.5) / step - 0.5},
        {"finterval", value_of(description, "finterval", NAN) * (is_time ? step : 1)},
        {"fps", value_of(description, "fps", NAN) / step},
    };
    const size_t count = sizeof entries / sizeof *entries;
    /* Given a version, ImageJ takes the frames to lie end to end in the file, as it writes them.
     * ImageMagick puts a directory after each. */
    char *updated = AcquireString(IMAGEJ "\n"), text[MagickPathExtent];
    for (size_t i = 0; i < count; i++) {
        FormatLocaleString(text, sizeof text, "%s=%.12g\n", entries[i].key, entries[i].value);
        if (!isnan(entries[i].value))
            ConcatenateString(&updated, text);
    }
    for (const char *line = next_line(description); line; line = next_line(line)) {
        bool is_replaced = false;
        for (size_t i = 0; i < count; i++)
            is_replaced |= has_key(line, entries[i].key);
        FormatLocaleString(text, sizeof text, "%.*s\n",
                           (int)l2_min(strcspn(line, "\n"), sizeof text - 2), line);
        if (!is_replaced)
            ConcatenateString(&updated, text);
    }
    return updated;
}

void l2_update_description(const Image *sources, Image *results, ExceptionInfo *exception)
{
    const Image *described = NULL;
    for (const Image *image = sources; image && !described; image = image->next)
        if (author_of(GetImageProperty(image, PROPERTY, exception)))
            described = image;
    if (!described)
        return;
    /* Each result has the comment of its nearest source. */
    for (Image *image = results; image; image = image->next)
        if (author_of(GetImageProperty(image, PROPERTY, exception)))
            DeleteImageProperty(image, PROPERTY);

    const char *description = GetImageProperty(described, PROPERTY, exception);
    const double before = (double)GetImageListLength(sources);
    if (!starts_with(description, IMAGEJ) || !is_one_axis(description, before)) {
        (void)L2_THROW(exception, OptionWarning,
                       "the %s description of `%s' cannot be updated for the new stack, and is "
                       "dropped; +set comment drops it without this warning",
                       author_of(description), described->filename);
        return;
    }
    char *updated = update_imagej(description, before, (double)GetImageListLength(results));
    SetImageProperty(results, PROPERTY, updated, exception);
    DestroyString(updated);
}
