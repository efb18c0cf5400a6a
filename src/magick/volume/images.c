#include "volume/images.h"

#include "array/slices.h"
#include "image/channels.h"
#include "image/result.h"
#include "volume/precision.h"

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

bool l2_check_slices(const Image *first, ExceptionInfo *exception)
{
    size_t index = 0;
    for (const Image *f = first; f; f = f->next, index++) {
        if (!l2_check_precision(f, exception))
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

/* The depth of an image with a palette can be that of its indices, too few bits for its colours. */
static size_t bits_for(const Image *image, bool keeps_palette)
{
    const bool has_colours = image->storage_class == PseudoClass && l2_colour_channels(image) > 1;
    return has_colours && !keeps_palette ? l2_max(image->depth, 8) : image->depth;
}

/* Each result takes its properties from the source that is nearest to it, but for its depth: a
 * blank slice is often stored with 1 bit, and what is mixed from it needs more. */
Image *l2_new_slices(const l2_volume *source, const size_t size[L2_AXES], bool keeps_palette)
{
    const l2_job *job = source->job;
    size_t bits = 0;
    for (size_t i = 0; i < source->count; i++)
        bits = l2_max(bits, bits_for(source->images[i], keeps_palette));
    const l2_place from = l2_resampled_extent(source), to = {from.channel, size[L2_Z], from.time};
    Image *last = NULL;
    for (size_t i = 0; i < l2_image_count(to); i++) {
        l2_place place = l2_place_in(to, "CZT", i);
        place.slice = l2_nearest_sample(from.slice, to.slice, place.slice);
        const Image *nearest = source->images[l2_index_of(from, place)];
        Image *image = new_slice(job, nearest, (l2_size){size[L2_X], size[L2_Y]}, keeps_palette);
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
