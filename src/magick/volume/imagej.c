#include "volume/imagej.h"

#include <string.h>

/* ImageJ's unit for an axis that has none. */
#define NO_UNIT "pixel"

enum {
    DIRECTORY_BYTES = 384 /* the most that ImageMagick's usual TIFF tags take */
};

static const char *const unit_keys[L2_AXES] = {"unit", "yunit", "zunit"};

/* The start of the next line, or NULL after the last. */
static const char *next_line(const char *line)
{
    const char *end = strchr(line, '\n');
    return end && end[1] ? end + 1 : NULL;
}

static bool has_key(const char *line, const char *key)
{
    return strncmp(line, key, strlen(key)) == 0 && line[strlen(key)] == '=';
}

/* The value runs to the end of its line. Accepts a NULL description. */
static const char *text_of(const char *description, const char *key, const char *otherwise)
{
    for (const char *line = description; line; line = next_line(line))
        if (has_key(line, key))
            return line + strlen(key) + 1;
    return otherwise;
}

static double number_of(const char *description, const char *key, double otherwise)
{
    const char *text = text_of(description, key, NULL);
    return text ? InterpretLocaleValue(text, NULL) : otherwise;
}

static l2_place extent_of(const char *description, size_t list_length)
{
    l2_place extent = {
        .channel = l2_count_from(number_of(description, "channels", 1)),
        .slice = l2_count_from(number_of(description, "slices", 1)),
        .time = l2_count_from(number_of(description, "frames", 1)),
    };
    /* Without counts of their own, the images are slices. */
    const size_t images = l2_count_from(number_of(description, "images", 1));
    if (l2_image_count(extent) == 1)
        extent.slice = images <= 1 ? list_length : images;
    return extent;
}

static void read_spacings(l2_volume *volume, const Image *described, const char *description)
{
    l2_spacing named = l2_spacing_of(1, text_of(description, "unit", ""));
    if (strcmp(named.unit, NO_UNIT) == 0 || strcmp(named.unit, NO_UNIT "s") == 0 ||
        strcmp(named.unit, " ") == 0)
        *named.unit = '\0';
    const bool has_unit = *named.unit;

    /* ImageJ takes the resolution to be in the description's unit, but for this one pair. A
     * description with no version was given by hand, as to a PNG, whose unit is centimetres. */
    const bool is_per_centimetre = described->units == PixelsPerCentimeterResolution &&
                                   strcmp(named.unit, "um") == 0 &&
                                   description[strlen(L2_IMAGEJ_START)] != '\n';
    const double scale = is_per_centimetre ? 1e4 : 1;
    /* ImageJ leaves out a spacing of 1. A file of one slice says nothing of the next one, though,
     * and without a unit nothing ties a spacing to a resolution in inches or centimetres. */
    const bool is_stack =
        number_of(description, "images", 1) > 1 || number_of(description, "slices", 1) > 1;
    const double spacing = fabs(number_of(description, "spacing", has_unit && is_stack ? 1 : 0));
    const double steps[L2_AXES] = {
        described->resolution.x > 0 ? scale / described->resolution.x : 1,
        described->resolution.y > 0 ? scale / described->resolution.y : 1,
        has_unit || described->units == UndefinedResolution ? spacing : 0,
    };
    for (size_t axis = 0; axis < L2_AXES; axis++)
        volume->spacings[axis] = l2_spacing_of(
            steps[axis], has_unit ? text_of(description, unit_keys[axis], named.unit) : "");
    volume->interval =
        l2_spacing_of(number_of(description, "finterval", 0), text_of(description, "tunit", ""));
}

l2_reading l2_read_imagej(l2_volume *volume, const Image *described, const char *description)
{
    const l2_place extent = extent_of(description, volume->count);
    if (l2_image_count(extent) != volume->count)
        return l2_mismatch(volume, extent);
    /* Only some other programs write an order. */
    const char *text = text_of(description, "order", "czt");
    char order[8];
    CopyMagickString(order, text, l2_min(strcspn(text, "\r\n") + 1, sizeof order));
    if (!l2_is_axis_order(order))
        return l2_mismatch(volume, extent);
    l2_arrange(volume, extent, order);
    read_spacings(volume, described, description);
    volume->imagej = description;
    return L2_FOLLOWED;
}

l2_reading l2_read_scifio(l2_volume *volume, const Image *described, const char *description)
{
    (void)described;
    return l2_mismatch(volume, extent_of(description, volume->count));
}

/* Adds the line key=value, unless the value is NaN. */
static void add_number(char **description, const char *key, double value)
{
    char line[MagickPathExtent];
    FormatLocaleString(line, sizeof line, "%s=%.12g\n", key, value);
    if (!isnan(value))
        ConcatenateString(description, line);
}

static void add_text(char **description, const char *key, const char *value)
{
    char line[MagickPathExtent];
    FormatLocaleString(line, sizeof line, "%s=%s\n", key, value);
    ConcatenateString(description, line);
}

static void add_counts(char **description, l2_place extent)
{
    if (extent.channel > 1)
        add_number(description, "channels", (double)extent.channel);
    if (extent.slice > 1)
        add_number(description, "slices", (double)extent.slice);
    if (extent.time > 1)
        add_number(description, "frames", (double)extent.time);
    if ((extent.channel > 1) + (extent.slice > 1) + (extent.time > 1) > 1)
        add_text(description, "hyperstack", "true");
}

/* An unknown step counts as 1, as in ImageJ, so that the result keeps its proportions there. */
static double new_step(const l2_volume *source, size_t axis, double stretch)
{
    const double step = source->spacings[axis].step;
    return (step > 0 ? step : 1) * stretch;
}

static void add_spacings(char **description, const l2_volume *source,
                         const double stretches[L2_AXES])
{
    const l2_spacing *spacings = source->spacings;
    const char *unit = spacings[L2_X].step > 0 ? spacings[L2_X].unit : "";
    for (size_t axis = 0; axis < L2_AXES && *unit; axis++) {
        const char *own = spacings[axis].step > 0 ? spacings[axis].unit : NO_UNIT;
        if (axis == L2_X || strcmp(own, unit) != 0)
            add_text(description, unit_keys[axis], own);
    }
    add_number(description, "spacing", new_step(source, L2_Z, stretches[L2_Z]));

    /* ImageJ counts x and y from the edge of the first pixel, and z from the first slice. */
    const char *old = source->imagej;
    const Image *first = source->images[0];
    const bool is_cropped = first->page.width > first->columns || first->page.height > first->rows;
    const RectangleInfo crop = is_cropped ? first->page : (RectangleInfo){0};
    add_number(description, "xorigin",
               (number_of(old, "xorigin", NAN) - (double)crop.x) / stretches[L2_X]);
    add_number(description, "yorigin",
               (number_of(old, "yorigin", NAN) - (double)crop.y) / stretches[L2_Y]);
    add_number(description, "zorigin",
               (number_of(old, "zorigin", NAN) + 0.5) / stretches[L2_Z] - 0.5);
}

static void add_times(char **description, const l2_volume *source, double stretch)
{
    if (source->interval.step > 0)
        add_number(description, "finterval", source->interval.step * stretch);
    if (*source->interval.unit)
        add_text(description, "tunit", source->interval.unit);
}

/* Copies the description's other lines, such as the range to display and what the samples' values
 * stand for. */
static void add_other_lines(char **description, const char *old)
{
    static const char *const rewritten[] = {
        "images", "channels", "slices",  "frames",  "hyperstack", "order",     "unit",  "yunit",
        "zunit",  "spacing",  "xorigin", "yorigin", "zorigin",    "finterval", "tunit", "fps"};
    char text[MagickPathExtent];
    for (const char *line = old ? next_line(old) : NULL; line; line = next_line(line)) {
        bool is_rewritten = false;
        for (size_t i = 0; i < sizeof rewritten / sizeof *rewritten; i++)
            is_rewritten |= has_key(line, rewritten[i]);
        FormatLocaleString(text, sizeof text, "%.*s\n",
                           (int)l2_min(strcspn(line, "\n"), sizeof text - 2), line);
        if (!is_rewritten)
            ConcatenateString(description, text);
    }
}

/* Whether tifffile could take the images to lie end to end in an uncompressed TIFF, and so read a
 * directory as pixels. It does where they would all fit before the second directory, which is
 * always so for two images. */
static bool could_seem_contiguous(const Image *first, size_t images, const char *description)
{
    size_t directory = DIRECTORY_BYTES + strlen(description);
    ResetImageProfileIterator(first);
    for (const char *name; (name = GetNextImageProfile(first));)
        directory += GetStringInfoLength(GetImageProfile(first, name));
    const size_t image_bytes = first->columns * first->rows * first->depth / 8;
    return images > 1 && l2_product(images - 2, image_bytes) <= directory;
}

void l2_write_imagej(const l2_volume *source, const size_t size[L2_AXES], Image *results)
{
    const Image *first = source->images[0];
    const bool is_movie = l2_is_movie(source);
    const double third_stretch = (double)l2_resampled_extent(source).slice / (double)size[L2_Z];
    const double stretches[L2_AXES] = {(double)first->columns / (double)size[L2_X],
                                       (double)first->rows / (double)size[L2_Y],
                                       is_movie ? 1 : third_stretch};
    l2_place extent = source->extent;
    *(is_movie ? &extent.time : &extent.slice) = size[L2_Z];

    /* Given a version, ImageJ takes the images to lie end to end in the file, as it writes them.
     * ImageMagick puts a directory after each. */
    char *description = AcquireString(L2_IMAGEJ_START "\n");
    add_counts(&description, extent);
    if (!source->is_resized)
        add_spacings(&description, source, stretches);
    add_times(&description, source, is_movie ? third_stretch : 1);
    add_number(&description, "fps", number_of(source->imagej, "fps", NAN) / third_stretch);
    add_other_lines(&description, source->imagej);
    /* With a count of 0, tifffile reads page by page. ImageJ counts the pages in any case. */
    const size_t images = l2_image_count(extent);
    add_number(&description, "images",
               could_seem_contiguous(results, images, description) ? 0 : (double)images);
    SetImageProperty(results, "comment", description, source->job->exception);
    DestroyString(description);

    const bool keeps_units = source->imagej && !*source->spacings[L2_X].unit && !source->is_resized;
    for (Image *image = results; image; image = image->next) {
        image->resolution.x = source->is_resized ? 0 : 1 / new_step(source, L2_X, stretches[L2_X]);
        image->resolution.y = source->is_resized ? 0 : 1 / new_step(source, L2_Y, stretches[L2_Y]);
        if (!keeps_units)
            image->units = UndefinedResolution;
    }
}
