/* Finds what a command will do to a file up to its first resize. Those steps are then done to a
 * description of the file that has no pixels, to see the size and the page that the resize will
 * give. */
#include "kernel/kernel.h"
#include "kernel/names.h"
#include "settings/read.h"
#include "stock/orientation.h"
#include "stock/pages.h"
#include "streaming/record.h"

/* These settings are applied to the image after the read, and would meet the small one. */
static bool needs_whole_picture(const ImageInfo *info)
{
    static const char *const options[] = {"caption", "comment", "label",       "orient",
                                          "page",    "taint",   "tile-offset", "virtual-pixel"};
    for (size_t i = 0; i < sizeof options / sizeof *options; i++)
        if (GetImageOption(info, options[i]))
            return true;
    return info->verbose != MagickFalse;
}

/* An l2_setting_visitor. Its calls reach the handlers, as the command's will. It gives up at a bad
 * name, which is left for the command to report. */
static bool apply_setting(const char *option, const char *value, void *context)
{
    ImageInfo *settings = context;
    if (strcmp(option, "-define") == 0) {
        char name[MagickPathExtent];
        (void)snprintf(name, sizeof name, "%.*s", (int)strcspn(value, "="), value);
        return !l2_suggest_setting(name) && DefineImageOption(settings, value) != MagickFalse;
    }
    const bool is_known =
        !value || l2_kernel_or_default_member(value) ||
        (!l2_family_of(value) && ParseCommandOption(MagickFilterOptions, MagickFalse, value) >= 0);
    return is_known &&
           SetImageOption(settings, "filter", value ? value : "undefined") != MagickFalse;
}

/* For a size after the file's name, as in in.jpg[800x600], or from -extract. */
static l2_next_steps steps_of_extract(const ImageInfo *info, const l2_read_context *context)
{
    RectangleInfo region = {0};
    const MagickStatusType given = ParseAbsoluteGeometry(info->extract, &region);
    if (!(given & (WidthValue | HeightValue)) || (given & (XValue | YValue)))
        return (l2_next_steps){.reason = "it is to be cropped"};
    if (context->binds_own_calls)
        return (l2_next_steps){.reason = "this ImageMagick resizes it by itself"};
    return (l2_next_steps){.option = "-resize", .geometry = info->extract};
}

static l2_next_steps steps_of_command(const l2_read_context *context, ImageInfo *settings)
{
    if (!context->line)
        return (l2_next_steps){.reason = "no command line says what comes next"};
    const l2_next_steps steps =
        l2_look_ahead(context->line, context->word, apply_setting, settings);
    return steps.reason || IsGeometry(steps.geometry) != MagickFalse
               ? steps
               : (l2_next_steps){.reason = "the size is malformed"};
}

static const char *orient_description(l2_streamed_read *read, ExceptionInfo *exception)
{
    Image *image = read->before_resize;
    const l2_orientation o = read->orientation = l2_orientation_after_reading(image, exception);
    if (!o.mirrors_x && !o.mirrors_y && !o.swaps_axes)
        return NULL;
    const RectangleInfo page = image->page;
    if (page.width != image->columns || page.height != image->rows || page.x || page.y)
        return "its page is to be oriented too";
    const l2_size size = l2_oriented_size(o, read->window);
    image->page = l2_turned_page(o, image, (RectangleInfo){size.width, size.height, 0, 0});
    image->columns = size.width;
    image->rows = size.height;
    return NULL;
}

/* Does to the description what the command does between the read and the resize. */
static const char *apply_steps(const l2_next_steps *steps, const ImageInfo *settings,
                               l2_streamed_read *read, ExceptionInfo *exception)
{
    Image *image = read->before_resize;
    if (GetImageProfile(image, "hdrgm"))
        return "it has a gain map";
    l2_set_page_as_reading_does(image);
    const char *reason = steps->orients ? orient_description(read, exception) : NULL;
    if (reason)
        return reason;
    if (image->columns > GetMagickResourceLimit(WidthResource) ||
        image->rows > GetMagickResourceLimit(HeightResource))
        return "once turned, it is beyond the limits";
    if (steps->strips)
        StripImage(image, exception);
    SyncImageSettings(settings, image, exception);
    l2_check_artifact_names(image, exception);
    return GetImageArtifact(image, "filter:verbose") || GetImageArtifact(image, "filter:filter")
               ? L2_RESIZE_WOULD_REPORT
               : NULL;
}

static const char *predict_resize(const l2_next_steps *steps, const l2_read_context *context,
                                  l2_streamed_read *read, ExceptionInfo *exception)
{
    Image *image = read->before_resize;
    RectangleInfo region = {0}, absolute = {image->columns, image->rows, 0, 0};
    ParseRegionGeometry(image, steps->geometry, &region, exception);
    if (!region.width || !region.height || region.width > L2_MAX_SIDE ||
        region.height > L2_MAX_SIDE)
        return L2_RESIZE_WOULD_REPORT;
    /* ReadImage resizes nothing if the numbers are the image's size, whatever signs follow them. */
    ParseAbsoluteGeometry(steps->geometry, &absolute);
    if ((region.width == image->columns && region.height == image->rows) ||
        (read->is_part_of_read && absolute.width == image->columns &&
         absolute.height == image->rows))
        return "it has the size already";
    const l2_operator op = strcmp(steps->option, "-resize") == 0  ? L2_RESIZE
                           : strcmp(steps->option, "-scale") == 0 ? L2_SCALE
                                                                  : L2_THUMBNAIL;
    read->resize =
        (l2_call){op, image, .filter = image->filter, .size = {region.width, region.height}};
    if (!context->reaches_adapter(&read->resize))
        return "the resize is left to ImageMagick";
    read->page = l2_resized_page(image, read->resize.size, exception);
    return exception->severity == UndefinedException ? NULL : L2_RESIZE_WOULD_REPORT;
}

const char *l2_predict_read(const ImageInfo *info, const l2_read_context *context,
                            const Image *file, l2_streamed_read *read)
{
    *read = (l2_streamed_read){.window = {file->columns, file->rows},
                               .is_part_of_read = info->extract != NULL};
    if (needs_whole_picture(info))
        return "a setting such as -verbose, -label or -page needs all of it";
    ImageInfo *settings = CloneImageInfo(info); /* as they will be at the resize */
    ExceptionInfo *messages = AcquireExceptionInfo();
    const l2_next_steps steps =
        info->extract ? steps_of_extract(info, context) : steps_of_command(context, settings);
    const char *reason = steps.reason;
    if (!reason) {
        read->before_resize = CloneImage(file, 0, 0, MagickTrue, messages);
        reason = read->before_resize ? apply_steps(&steps, settings, read, messages)
                                     : L2_RESIZE_WOULD_REPORT;
    }
    if (!reason)
        reason = predict_resize(&steps, context, read, messages);
    DestroyExceptionInfo(messages);
    DestroyImageInfo(settings);
    return reason;
}
