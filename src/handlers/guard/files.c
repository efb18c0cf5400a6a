#include "handlers/guard/files.h"

#include "handlers/refusal.h"

#include <string.h>

/* The coders that resize with the image's filter. As modules, they call the handlers. */
static const char resizing_readers[] = " BAYER BAYERA MSL MSVG MVG SVG SVGZ VID ";
static const char resizing_writers[] =
    " AI ASHLAR CUR EPDF EPT EPT2 EPT3 HRZ ICO ICON ICN MSL PCD PCDS PDF PDFA PTIF UHDR VID ";

static bool coders_are_built_in(void)
{
    return !strstr(l2_magickcore.GetMagickFeatures(), "Modules");
}

static bool is_listed(const char *format, const char *formats)
{
    char word[16];
    return snprintf(word, sizeof word, " %s ", format) < (int)sizeof word &&
           strcasestr(formats, word);
}

bool l2_reading_refused(const ImageInfo *info, const char *filename, ExceptionInfo *exception)
{
    const l2_selection ignored = l2_ignored_selection_for_read(info);
    if (!ignored.name)
        return false;
    ImageInfo *parsed = l2_settings_for(info, filename);
    RectangleInfo size = {0};
    const MagickStatusType given =
        parsed->extract ? l2_magickcore.ParseAbsoluteGeometry(parsed->extract, &size) : NoValue;
    bool closed = false;
    if ((given & (WidthValue | HeightValue)) && !(given & (XValue | YValue)))
        closed = l2_refused(ignored, "resizing while reading, as in in.png[400x300]",
                            "read the image and then -resize it, or " L2_PLAIN_FILTER, exception);
    else if (coders_are_built_in() && is_listed(parsed->magick, resizing_readers))
        closed = l2_refused(ignored, parsed->magick, L2_PLAIN_FILTER, exception);
    l2_magickcore.DestroyImageInfo(parsed);
    return closed;
}

bool l2_writing_refused(const ImageInfo *info, const Image *images, const char *filename,
                        ExceptionInfo *exception)
{
    const l2_selection ignored =
        coders_are_built_in() ? l2_ignored_selection_in_list(images) : (l2_selection){0};
    if (!ignored.name)
        return false;
    ImageInfo *parsed = l2_settings_for(info, filename);
    const char *format = *parsed->magick ? parsed->magick : images->magick;
    const bool closed = is_listed(format, resizing_writers) &&
                        l2_refused(ignored, format, L2_PLAIN_FILTER, exception);
    l2_magickcore.DestroyImageInfo(parsed);
    return closed;
}
