#include "coders/reading/reader.h"

#include "coders/reading/palette.h"
#include "coders/reading/resources.h"
#include "image/channels.h"
#include "image/result.h"
#include "streaming/decoding.h"

#define UNUSUAL_CHANNELS "its channels are unusual"

const char *l2_describe(l2_reading *reading, const l2_input *substitute)
{
    const ImageInfo *info = reading->info;
    ImageInfo *quiet = CloneImageInfo(info);
    quiet->progress_monitor = NULL;
    quiet->ping = substitute ? MagickFalse : MagickTrue;
    if (substitute)
        SetImageInfoBlob(quiet, substitute->bytes, substitute->size);
    Image *image = reading->description = reading->stock(quiet, reading->warnings);
    DestroyImageInfo(quiet);
    if (!image || image->next || reading->warnings->severity >= ErrorException)
        return "ImageMagick finds an error in it, or several images";
    image->ping = MagickFalse;
    image->extent = reading->file.input.size;
    image->progress_monitor = info->progress_monitor;
    DestroyImageInfo((ImageInfo *)image->image_info);
    image->image_info = CloneImageInfo(info);
    return NULL;
}

static bool has_palette(const l2_reading *reading)
{
    return reading->description->storage_class == PseudoClass;
}

/* Whether the decoder's rows, through the palette if there is one, are pixels of this image. */
static bool has_channels_of(const l2_reading *reading, const Image *image)
{
    const l2_decoder *decoder = &reading->decoder;
    const size_t colours = l2_colour_channels(image) + l2_has_alpha(image);
    return l2_has_plain_channels(image) &&
           GetPixelChannels(image) == colours + (image->storage_class == PseudoClass) &&
           (has_palette(reading) ? decoder->channels == 1 && decoder->sample == L2OPT_U8
                                 : decoder->channels == colours);
}

static l2_outcome fill(const l2_reading *reading, const l2_job *job, Image *image)
{
    const l2_decoder *decoder = &reading->decoder;
    if (!has_channels_of(reading, image))
        return l2_declined(UNUSUAL_CHANNELS);
    l2_palette palette;
    const l2opt_sample sample = has_palette(reading) ? L2OPT_U16 : decoder->sample;
    const l2_row_source rows =
        has_palette(reading) ? l2_palette_rows(&palette, decoder, image, sample) : decoder->rows;
    l2_resize_request request = l2_decoded_request(sample, l2_layout_of(image));
    request.horizontal = (l2_axis_request){image->columns, image->columns, .blur = 1};
    request.vertical = (l2_axis_request){image->rows, image->rows, .blur = 1};
    l2_resize copy;
    const l2opt_status status = l2_resize_create(&job->budget.allocator, &request, &copy);
    if (status != L2OPT_OK)
        return l2_declined(l2opt_status_text(status));
    const l2_bands names = {.progress_tag = "Load/Image", .counts_as_reader = true};
    const l2_outcome outcome = l2_decode_into(job, names, &rows, &copy, image);
    l2_resize_destroy(&copy);
    return outcome;
}

static l2_outcome read_whole(const l2_reading *reading, ExceptionInfo *exception)
{
    const Image *description = reading->description;
    ExceptionInfo *own = AcquireExceptionInfo();
    l2_job job;
    Image *image = l2_job_begin(&job, description, own)
                       ? l2_new_clone(description, reading->decoder.size, own)
                       : NULL;
    const l2_outcome outcome = image ? fill(reading, &job, image) : l2_declined(L2_BEYOND_LIMITS);
    if (outcome.image)
        image->type = description->type;
    else
        DestroyImageList(image);
    if (outcome.verdict == L2_FAILED)
        InheritException(exception, own);
    DestroyExceptionInfo(own);
    return outcome;
}

static l2_outcome stream(const l2_reading *reading, const l2_streamed_read *read, bool *has_begun,
                         ExceptionInfo *exception)
{
    const l2_decoder *decoder = &reading->decoder;
    Image *image = reading->description;
    ExceptionInfo *ignored = AcquireExceptionInfo();
    Image *pixel = l2_new_result(image, (l2_size){1, 1}, ignored);
    DestroyExceptionInfo(ignored);
    l2_palette palette;
    l2_streamed_source source = {image, decoder->rows, decoder->sample, .has_begun = false};
    const char *reason = !pixel                            ? L2_BEYOND_LIMITS
                         : has_channels_of(reading, pixel) ? NULL
                                                           : UNUSUAL_CHANNELS;
    const size_t channels = pixel ? GetPixelChannels(pixel) + has_palette(reading) : 0;
    if (!reason && !l2_policy_has_room_for(decoder->size, channels))
        reason = "policy.xml has no room for it";
    if (!reason && !l2_limits_have_room_for(decoder, channels))
        reason = "the limits have no room for what its decoder holds";
    if (!reason && has_palette(reading))
        source.rows = l2_palette_rows(&palette, decoder, pixel, source.sample);
    DestroyImageList(pixel);
    if (reason)
        return l2_declined(reason);
    const l2_outcome outcome = l2_run_streamed_read(read, &source, exception);
    *has_begun = source.has_begun;
    return outcome;
}

/* Streams the file if it can, and otherwise reads it whole. */
static l2_outcome read_pixels(const l2_reading *reading, const l2_read_context *context,
                              bool *is_resized_by_read, ExceptionInfo *exception)
{
    l2_streamed_read read;
    bool has_begun = false;
    const char *reason = l2_predict_read(reading->info, context, reading->description, &read);
    const l2_outcome streamed =
        reason ? l2_declined(reason) : stream(reading, &read, &has_begun, exception);
    DestroyImageList(read.before_resize);
    *is_resized_by_read = streamed.image && read.is_part_of_read;
    const l2_outcome outcome = has_begun ? streamed : read_whole(reading, exception);
    if (outcome.image)
        LogMagickEvent(AccelerateEvent, GetMagickModule(), "l2opt: %s of %zux%zu %s%s",
                       reading->format, reading->decoder.size.width, reading->decoder.size.height,
                       has_begun ? "streamed" : "read whole: ", has_begun ? "" : streamed.reason);
    return outcome;
}

l2_outcome l2_read_with(const char *format, l2_open_function *open, const ImageInfo *info,
                        DecodeImageHandler *stock, const l2_read_context *context,
                        ExceptionInfo *exception)
{
    if (!l2_flavour_matches(exception))
        return l2_made(NULL);
    if (info->scene)
        return l2_declined("a later frame is asked for");
    l2_reading reading = {format, info, stock, .warnings = AcquireExceptionInfo()};
    l2_budget_init(&reading.budget);
    const l2_serial_region region = l2_enter_serial_region();
    const char *reason = l2_input_open(&reading.file, info, &reading.budget.allocator);
    if (!reason)
        reason = open(&reading);
    bool is_resized_by_read = false;
    const l2_outcome outcome = reason
                                   ? l2_declined(reason)
                                   : read_pixels(&reading, context, &is_resized_by_read, exception);
    if (outcome.verdict != L2_DECLINED)
        InheritException(exception, reading.warnings);
    DestroyExceptionInfo(reading.warnings);
    if (reading.decoder.destroy)
        reading.decoder.destroy(reading.decoder.rows.context);
    DestroyImageList(reading.description);
    /* Stock's resize of in.jpg[800x600] makes an image that no longer knows its file. */
    l2_input_close(&reading.file, is_resized_by_read ? NULL : outcome.image);
    l2_leave_serial_region(region);
    return outcome;
}
