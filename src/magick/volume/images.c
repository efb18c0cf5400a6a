#include "volume/images.h"

#include "array/slices.h"
#include "image/channels.h"
#include "image/result.h"

/* Reading raw grey, stock calls only the first frame Gray, and gives the others three channels. */
static bool is_unlabelled_grey(const Image *image, const Image *first, ExceptionInfo *exception)
{
    return first->colorspace == GRAYColorspace && image->colorspace == sRGBColorspace &&
           IdentifyImageGray(image, exception) != UndefinedType;
}

static bool same_channels(const Image *a, const Image *b, ExceptionInfo *exception)
{
    return (a->colorspace == b->colorspace || is_unlabelled_grey(a, b, exception)) &&
           l2_have_same_channels(a, b);
}

static bool is_format(const Image *image, const char *format)
{
    return LocaleCompare(image->magick, format) == 0;
}

static bool was_read_from_floats(const Image *image, ExceptionInfo *exception)
{
    static const char *const float_formats[] = {"EXR", "FL32", "HDR", "PFM", "PHM"};
    for (size_t i = 0; i < sizeof float_formats / sizeof *float_formats; i++)
        if (is_format(image, float_formats[i]))
            return true;
    /* A raw file has the format that the user defines. For others, that is meant for writing. */
    const char *format = is_format(image, "GRAY") && image->depth > 16
                             ? GetImageArtifact(image, "quantum:format")
                             : GetImageProperty(image, "quantum:format", exception);
    return format && LocaleCompare(format, "floating-point") == 0;
}

/* Labels are often saved as 32-bit integers, of which Q16 keeps only the upper half. */
static bool was_read_from_wide_integers(const Image *image)
{
    const bool is_tiff =
        is_format(image, "TIFF") || is_format(image, "TIF") || is_format(image, "TIFF64");
    /* After -depth, an image's depth is no longer its file's. */
    return is_tiff && image->depth > MAGICKCORE_QUANTUM_DEPTH && !GetImageArtifact(image, "depth");
}

static bool check_samples(const Image *image, ExceptionInfo *exception)
{
    if (MAGICKCORE_HDRI_ENABLE)
        return true;
    const char *loss = was_read_from_floats(image, exception) ? "floats, which Q16 has clamped"
                       : was_read_from_wide_integers(image)
                           ? "integers of over 16 bits, which Q16 has rounded"
                           : NULL;
    return !loss ||
           L2_THROW(exception, ImageError, "`%s' holds %s; use the Q16HDRI build of ImageMagick",
                    image->filename, loss);
}

bool l2_check_slices(const Image *first, ExceptionInfo *exception)
{
    size_t index = 0;
    for (const Image *f = first; f; f = f->next, index++) {
        if (!check_samples(f, exception))
            return false;
        if (f->columns != first->columns || f->rows != first->rows)
            return L2_THROW(exception, ImageError,
                            "a stack needs frames of one size, but frame %zu `%s' is %zux%zu and "
                            "frame 0 is %zux%zu",
                            index, f->filename, f->columns, f->rows, first->columns, first->rows);
        if (!same_channels(f, first, exception))
            return L2_THROW(
                exception, ImageError,
                "a stack needs frames with the same colorspace and channels, but frame %zu `%s' "
                "differs from frame 0; -type or -colorspace and -alpha make them alike",
                index, f->filename);
    }
    return true;
}

/* The indices of a coloured palette are labels. A grey one is how ImageMagick reads DICOM. */
static bool has_coloured_palettes(const l2_volume *source)
{
    for (size_t i = 0; i < source->count; i++)
        if (source->images[i]->storage_class != PseudoClass ||
            source->images[i]->colorspace != sRGBColorspace)
            return false;
    return true;
}

static Image *new_slice(const l2_job *job, const Image *model, l2_size size, bool keeps_palette)
{
    if (keeps_palette)
        return l2_new_clone(model, size, job->exception);
    /* Every clone would get its own copy of a colormap, which for 16 bits is 6 MB. */
    Image direct = *model;
    direct.colormap = NULL;
    direct.colors = 0;
    return l2_new_result_in(job->image->colorspace, &direct, size, job->exception);
}

/* Each result takes its properties from the source that is nearest to it, but for its depth: a
 * blank slice is often stored with 1 bit, and what is mixed from it needs more. */
Image *l2_new_slices(const l2_volume *source, const size_t size[L2_AXES], bool are_copies)
{
    const l2_job *job = source->job;
    const bool keeps_palettes = are_copies && has_coloured_palettes(source);
    size_t bits = 0;
    for (size_t i = 0; i < source->count; i++)
        bits = l2_max(bits, source->images[i]->depth);
    const l2_place from = l2_resampled_extent(source), to = {from.channel, size[L2_Z], from.time};
    Image *last = NULL;
    for (size_t i = 0; i < l2_image_count(to); i++) {
        l2_place place = l2_place_in(to, "CZT", i);
        place.slice = l2_nearest_sample(from.slice, to.slice, place.slice);
        const Image *nearest = source->images[l2_index_of(from, place)];
        Image *image = new_slice(job, nearest, (l2_size){size[L2_X], size[L2_Y]}, keeps_palettes);
        if (!image)
            return DestroyImageList(last);
        image->scene = job->image->scene + i;
        image->type = UndefinedType;
        image->depth = bits;
        AppendImageToList(&last, image);
        last = image;
        if (image->previous && GetPixelChannels(image) != GetPixelChannels(image->previous)) {
            (void)L2_THROW(job->exception, ImageError,
                           "the channels of `%s' differ from those of the stack's first frame",
                           nearest->filename);
            return DestroyImageList(last);
        }
    }
    return GetFirstImageInList(last);
}
