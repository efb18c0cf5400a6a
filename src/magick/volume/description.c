#include "volume/description.h"

#include "volume/dicom.h"
#include "volume/imagej.h"
#include "volume/ome.h"
#include "volume/tifffile.h"

#include <string.h>

#define PROPERTY "comment" /* a TIFF's ImageDescription */

typedef struct author {
    const char *name;
    l2_reading (*read)(l2_volume *volume, const Image *described, const char *description);
} author;

static bool starts_with(const char *text, const char *start)
{
    return strncmp(text, start, strlen(start)) == 0;
}

/* Whose description of a volume the image's comment is. The name is NULL if it is none. */
static author author_of(const Image *image, ExceptionInfo *exception)
{
    const char *comment = GetImageProperty(image, PROPERTY, exception);
    if (!comment)
        return (author){0};
    if (starts_with(comment, L2_IMAGEJ_START))
        return (author){"ImageJ", l2_read_imagej};
    if (starts_with(comment, "SCIFIO="))
        return (author){"SCIFIO", l2_read_scifio};
    if (*comment == '<' && (strstr(comment, "<OME") || strstr(comment, ":OME")))
        return (author){"OME", l2_read_ome};
    if (starts_with(comment, "shape=") || (*comment == '{' && strstr(comment, "\"shape\":")))
        return (author){"tifffile", l2_read_tifffile};
    return (author){0};
}

static bool follow_description(l2_volume *volume, const Image *described, author by)
{
    ExceptionInfo *exception = volume->job->exception;
    l2_reading reading =
        by.read(volume, described, GetImageProperty(described, PROPERTY, exception));
    const size_t depth = l2_resampled_extent(volume).slice;
    /* It was written on the first image, so the list has been reordered since. */
    if (described->previous && depth != volume->count)
        reading = L2_AMBIGUOUS;
    if (reading == L2_AMBIGUOUS && volume->count == 1)
        return L2_THROW(exception, ImageError,
                        "only one image of `%s' was read, but its %s description is of more, as "
                        "when ImageJ saves over 4 GB; +set comment takes it for the only slice",
                        described->filename, by.name);
    if (reading == L2_AMBIGUOUS)
        return L2_THROW(exception, ImageError,
                        "the %s description of `%s' does not tell which slice, channel and time "
                        "each of the %zu images is; +set comment takes them all for slices",
                        by.name, described->filename, volume->count);
    if (depth == 1 && volume->count > 1)
        return L2_THROW(exception, ImageError,
                        "the %s description of `%s' says that its %zu images are channels of one "
                        "slice; +set comment takes them for slices",
                        by.name, described->filename, volume->count);
    if (reading == L2_UNUSABLE)
        (void)L2_THROW(exception, OptionWarning,
                       "the %s description of `%s' cannot be updated for the new stack, and is "
                       "dropped; +set comment drops it without this warning",
                       by.name, described->filename);
    volume->is_described = reading == L2_FOLLOWED;
    return true;
}

/* ImageMagick changes neither the resolution nor a description when it resizes. It scales the
 * page, though, which a crop leaves as it was. */
static bool is_resized(const Image *image, l2_size measured)
{
    const size_t width = image->page.width ? image->page.width : image->columns;
    const size_t height = image->page.height ? image->page.height : image->rows;
    return measured.width && (width != measured.width || height != measured.height);
}

bool l2_read_volume(const l2_job *job, l2_volume *volume)
{
    const Image *first = job->image;
    const size_t count = GetImageListLength(first);
    *volume = (l2_volume){
        .job = job,
        .images = (const Image **)l2_job_allocate(job, count, sizeof(Image *)),
        .count = count,
        .measured = {first->magick_columns, first->magick_rows},
    };
    if (!volume->images)
        return false;
    l2_arrange(volume, (l2_place){1, count, 1}, "Z");

    const Image *described = first;
    while (described && !author_of(described, job->exception).name)
        described = described->next;
    if (described) {
        if (!follow_description(volume, described, author_of(described, job->exception)))
            return false;
    } else if (l2_is_dicom(first, job->exception)) {
        volume->is_described = true;
        if (!l2_read_dicom(volume))
            return false;
    }
    for (size_t axis = L2_Y; axis < L2_AXES; axis++)
        l2_convert_spacing(&volume->spacings[axis], &volume->spacings[L2_X]);
    volume->is_resized = volume->is_described && is_resized(first, volume->measured);
    return true;
}

static bool has_unit(const l2_volume *volume)
{
    return volume->spacings[L2_X].step > 0 && *volume->spacings[L2_X].unit;
}

bool l2_can_describe(const l2_volume *source, const size_t size[L2_AXES])
{
    /* ImageMagick applies this setting again before it writes. */
    const Image *first = source->job->image;
    const bool keeps_resolution =
        source->imagej && size[L2_X] == first->columns && size[L2_Y] == first->rows;
    if (!has_unit(source) || source->is_resized || keeps_resolution || !first->image_info ||
        !GetImageOption(first->image_info, "density"))
        return true;
    return L2_THROW(source->job->exception, OptionError,
                    "-density would overwrite the size of a pixel in the result of `%s'; put "
                    "+density before -process",
                    first->filename);
}

void l2_describe_results(const l2_volume *source, const size_t size[L2_AXES], Image *results)
{
    ExceptionInfo *exception = source->job->exception;
    const Image *first = source->images[0];
    for (Image *image = results; image; image = image->next) {
        /* Each result has the properties of its nearest source. */
        if (author_of(image, exception).name)
            DeleteImageProperty(image, PROPERTY);
        l2_forget_dicom_place(image);
        if (source->is_described) {
            /* The description is of this very size, as if it had been read so. */
            image->page = (RectangleInfo){image->columns, image->rows, 0, 0};
            image->magick_columns = image->columns;
            image->magick_rows = image->rows;
        } else if (image->units != UndefinedResolution) {
            image->resolution.x *= (double)size[L2_X] / (double)first->columns;
            image->resolution.y *= (double)size[L2_Y] / (double)first->rows;
        }
    }
    if (source->is_described)
        l2_write_imagej(source, size, results);
    if (source->is_resized && has_unit(source))
        (void)L2_THROW(exception, OptionWarning,
                       "the slices of `%s' changed size after they were read, so the result has no "
                       "unit; `l2opt volume' resizes them and keeps it",
                       first->filename);
}
