/* -colorspace between sRGB and RGB. ImageMagick copies a pixel cache when its colorspace changes,
 * so a new cache that has the right one is filled, and takes the old one's place. */
#include "bands.h"
#include "image/channels.h"
#include "image/result.h"
#include "operators/operators.h"
#include "pixels/transfer.h"

enum {
    BAND_ROWS = 16
};

typedef struct converter {
    const l2_tier *tier;
    l2_layout layout;
    bool encodes;
} converter;

static bool convert_band(const void *context, const l2_band *band)
{
    const converter *c = context;
    const l2_rows source = l2_read_rows(band->source, band->rows);
    const l2_rows result = l2_begin_rows(band->result, band->rows);
    if (!source.pixels || !result.pixels)
        return false;
    l2_transfer_pixels(c->tier, c->layout, c->encodes, source.pixels,
                       band->source->image->columns * (band->rows.end - band->rows.first),
                       result.pixels);
    return l2_store(band->result);
}

l2_outcome l2_colorspace_operator(const l2_call *call, ExceptionInfo *exception)
{
    const Image *image = call->image;
    const ColorspaceType colorspace = call->colorspace;
    l2_job job;
    if (!l2_job_begin(&job, image, exception))
        return l2_made(NULL);
    converter c = {l2_best_tier(), l2_layout_of(image), .encodes = colorspace == sRGBColorspace};
    if (!c.tier || !l2_has_pixels(image) || image->storage_class != DirectClass ||
        l2_masks_writes(image) || !l2_clones_keep_channels(image))
        return l2_declined("it has a palette, a mask or a channel that is being dropped");
    /* Late releases clear the type only if -channel has outdated the pixel cache's own channels. */
    if (image->channel_mask != DefaultChannels)
        l2_clear_type_as_writing_does((Image *)image, exception);
    c.layout.srgb.end = l2_colour_channels(image);
    Image *result =
        l2_new_result_in(colorspace, image, (l2_size){image->columns, image->rows}, exception);
    if (!result)
        return l2_made(NULL);
    const l2_bands bands = {
        .operation = "colorspace",
        .band_rows = BAND_ROWS,
        .threads = l2_thread_count(image, result, image->columns * image->rows),
        .run = convert_band,
        .context = &c,
    };
    job.filter_name = "the sRGB curve";
    Image *changed = l2_fill_result(&job, bands, result) ? (Image *)image : NULL;
    if (changed) {
        l2_exchange_pixels(changed, result);
        DeleteImageProfile(changed, "icc");
        DeleteImageProfile(changed, "icm");
        SetImageColorspace(changed, colorspace, exception);
        l2_clear_type_as_writing_does(changed, exception);
    }
    DestroyImage(result);
    return l2_made(changed);
}
