#include "handlers/io/first_resize.h"

#include "handlers/command.h"
#include "handlers/dispatch.h"
#include "handlers/naming.h"
#include "handlers/streamed.h"
#include "kernel/kernel.h"

#include <string.h>

static _Thread_local l2_read_call *innermost;

void l2_enter_read(l2_read_call *call, const char *filename)
{
    *call = (l2_read_call){innermost, filename, false};
    innermost = call;
}

void l2_leave_read(const l2_read_call *call)
{
    innermost = call->outer;
}

/* Where the calls inside MagickCore are hidden, only the name tells that it is the same file. */
static bool is_same_file(const ImageInfo *info, const char *filename)
{
    char part[MagickPathExtent];
    l2_magickcore.GetPathComponent(filename, MagickPath, part);
    if (*part)
        return l2_is_same_name(part, info->magick);
    l2_magickcore.GetPathComponent(filename, CanonicalPath, part);
    return !info->blob && strcmp(part, info->filename) == 0;
}

/* The name that ReadImages got, if the reader has been called for that very file. */
static const char *name_being_read(const ImageInfo *info)
{
    l2_read_call *call = innermost;
    if (!l2_binds_own_calls())
        call = call && !call->filename ? call->outer : NULL;
    if (!call || !call->filename || call->outer || call->has_read)
        return NULL;
    call->has_read = true;
    return !l2_binds_own_calls() || is_same_file(info, call->filename) ? call->filename : NULL;
}

/* ReadImage applies these to what the reader returns, or every later option does. */
static bool needs_source(const ImageInfo *info)
{
    static const char *const options[] = {"caption", "comment", "label",       "orient",
                                          "page",    "taint",   "tile-offset", "virtual-pixel"};
    for (size_t i = 0; i < sizeof options / sizeof *options; i++)
        if (l2_magickcore.GetImageOption(info, options[i]))
            return true;
    return info->verbose != MagickFalse;
}

/* A bad name is left for the command to report. */
static bool apply_setting(const char *option, const char *value, void *context)
{
    ImageInfo *settings = context;
    if (strcmp(option, "-define") == 0) {
        char name[MagickPathExtent];
        (void)snprintf(name, sizeof name, "%.*s", (int)strcspn(value, "="), value);
        return !l2_suggest_setting(name) &&
               l2_handle_DefineImageOption(settings, value) != MagickFalse;
    }
    const bool is_known =
        !value || l2_kernel_or_default_member(value) ||
        l2_magickcore.ParseCommandOption(MagickFilterOptions, MagickFalse, value) >= 0;
    return is_known &&
           l2_handle_SetImageOption(settings, "filter", value ? value : "undefined") != MagickFalse;
}

static const char *look_at_extract(const ImageInfo *info, l2_first_resize *resize)
{
    RectangleInfo region = {0};
    const MagickStatusType given = l2_magickcore.ParseAbsoluteGeometry(info->extract, &region);
    if (!(given & (WidthValue | HeightValue)) || (given & (XValue | YValue)))
        return "it is to be cropped";
    if (l2_binds_own_calls())
        return "this ImageMagick resizes it by itself";
    resize->geometry = info->extract;
    resize->is_part_of_read = true;
    return NULL;
}

static const char *look_at_command(const ImageInfo *info, ImageInfo *settings,
                                   l2_first_resize *resize)
{
    const char *filename = name_being_read(info);
    size_t word = 0;
    const l2_command_line *line = filename ? l2_command_reading(filename, &word) : NULL;
    if (!line)
        return "no command line says what comes next";
    const l2_foreseen seen = l2_look_ahead(line, word, apply_setting, settings);
    if (seen.reason)
        return seen.reason;
    const char *option = line->words[seen.resize];
    resize->kind = strcmp(option, "-resize") == 0  ? L2_RESIZE
                   : strcmp(option, "-scale") == 0 ? L2_SCALE
                                                   : L2_THUMBNAIL;
    if (resize->kind == L2_SCALE && !l2_is_active(settings, NULL))
        return "-scale is left to ImageMagick";
    resize->geometry = line->words[seen.resize + 1];
    resize->orients = seen.orients;
    resize->strips = seen.strips;
    return l2_magickcore.IsGeometry(resize->geometry) != MagickFalse ? NULL
                                                                     : "the size is malformed";
}

l2_first_resize l2_find_first_resize(const ImageInfo *info)
{
    if (l2_has_streamed_image())
        return (l2_first_resize){.reason = "another file still waits for its resize"};
    if (needs_source(info))
        return (l2_first_resize){.reason =
                                     "a setting such as -verbose, -label or -page needs all of it"};
    ImageInfo *settings = l2_magickcore.CloneImageInfo(info);
    l2_first_resize resize = {.settings = settings};
    resize.reason =
        info->extract ? look_at_extract(info, &resize) : look_at_command(info, settings, &resize);
    resize.kernel = l2_kernel_in(settings).name;
    return resize;
}

void l2_release_first_resize(const l2_first_resize *resize)
{
    if (resize->settings)
        l2_magickcore.DestroyImageInfo((ImageInfo *)resize->settings);
}
