/* A command writes a draft and not its result, and on another machine it reads a copy of its
 * source. Neither may show in what it writes. So the command line's calls to read and to write
 * images come here first. */
#include "batch/server/names.h"

#include "batch/server/magick.h"

#include <fcntl.h>
#include <stdbool.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#define LITERAL "filename:literal"

static const l2_request *current;

void l2_use_real_names(const l2_request *request)
{
    current = request;
}

static void restore_identity(Image *image, ExceptionInfo *exception)
{
    (void)snprintf(image->magick_filename, sizeof image->magick_filename, "%s", current->original);
    char date[MagickTimeExtent];
    MAGICK(FormatMagickTime)(current->changed, sizeof date, date);
    /* With SOURCE_DATE_EPOCH, ImageMagick does not take dates from the file. */
    if (!getenv("SOURCE_DATE_EPOCH"))
        MAGICK(SetImageProperty)(image, "date:create", date, exception);
}

/* ImageMagick 7.1.2 takes such an ending for a choice of frames, even if the file exists. */
static bool ends_in_bracket(const char *path)
{
    return *path && path[strlen(path) - 1] == ']';
}

/* ImageMagick 7.1.2 keeps filename:literal in the registry, and the user's options that follow must
 * not find it there. */
static Image *read_literally(ImageInfo *info, const char *filename, ExceptionInfo *exception)
{
    char *before = MAGICK(GetImageRegistry)(StringRegistryType, LITERAL, exception);
    MAGICK(SetImageRegistry)(StringRegistryType, LITERAL, "true", exception);
    Image *images = MAGICK(ReadImages)(info, filename, exception);
    if (before) {
        MAGICK(SetImageRegistry)(StringRegistryType, LITERAL, before, exception);
        MAGICK(DestroyString)(before);
    } else {
        MAGICK(DeleteImageRegistry)(LITERAL);
    }
    return images;
}

Image *ReadImages(ImageInfo *info, const char *filename, ExceptionInfo *exception)
{
    if (!current || strcmp(filename, current->source) != 0)
        return MAGICK(ReadImages)(info, filename, exception);
    Image *images = ends_in_bracket(filename) ? read_literally(info, filename, exception)
                                              : MAGICK(ReadImages)(info, filename, exception);
    for (Image *image = images; *current->original && image; image = image->next)
        restore_identity(image, exception);
    return images;
}

/* The copy of a source with an absolute path has that path less its first slash, and from this
 * ImageMagick 7.1.2 makes a thumbnail's URI. */
static void restore_thumbnail_uri(Image *image, ExceptionInfo *exception)
{
    if (*current->original != '/' || strcmp(image->magick_filename, current->original) != 0)
        return;
    const char *uri = MAGICK(GetImageProperty)(image, "Thumb::URI", exception);
    if (uri && strncmp(uri, "./", 2) == 0)
        MAGICK(FormatImageProperty)(image, "Thumb::URI", "file://%s", uri + 1);
}

/* Others record at most the base name, which the draft shares. */
static bool records_path(const char *format)
{
    static const char *const formats[] = {"cin",  "dpx",  "epi",  "eps", "eps2",
                                          "eps3", "epsf", "epsi", "h",   "json",
                                          "ps",   "ps2",  "ps3",  "xwd", "yaml"};
    for (size_t i = 0; i < sizeof formats / sizeof *formats; i++)
        if (strcasecmp(format, formats[i]) == 0)
            return true;
    return false;
}

/* Given an open file, these writers use the name only as text. That is not so for every writer. */
static MagickBooleanType write_as_result(ImageInfo *info, Image *images, const char *format,
                                         ExceptionInfo *exception)
{
    char name[PATH_MAX + 16];
    info->file = fopen(current->draft, "w+be");
    if (!info->file)
        return MAGICK(WriteImages)(info, images, current->draft, exception);
    /* A colon in the name would be taken for the end of a format. */
    const bool needs_format = strchr(current->result, ':');
    (void)snprintf(name, sizeof name, "%s%s%s", needs_format ? format : "", needs_format ? ":" : "",
                   current->result);
    const MagickBooleanType written = MAGICK(WriteImages)(info, images, name, exception);
    (void)fclose(info->file); /* writes.c sees a failure */
    info->file = NULL;
    return written;
}

/* Given several frames and a % in the path, ImageMagick writes a file for each, even under
 * filename:literal. So this writes through a path without one, and renames the file. */
static MagickBooleanType write_without_percent(const ImageInfo *info, Image *images,
                                               ExceptionInfo *exception)
{
    char path[PATH_MAX + 64];
    const char *name = strrchr(current->draft, '/') + 1;
    (void)snprintf(path, sizeof path, "%.*s", (int)(name - current->draft), current->draft);
    const int folder = open(path, O_DIRECTORY | O_CLOEXEC);
    /* Not /proc/self, which a delegate would take for its own. */
    (void)snprintf(path, sizeof path, "/proc/%ld/fd/%d/%s", (long)getpid(), folder, name);
    for (char *percent = path; (percent = strchr(percent, '%'));)
        *percent = '_';
    const MagickBooleanType written = MAGICK(WriteImages)(info, images, path, exception);
    /* If this fails the draft stays empty, which is reported. */
    (void)rename(path, current->draft);
    close(folder);
    return written;
}

static bool is_one_file(const ImageInfo *info, const Image *images, const char *format,
                        ExceptionInfo *exception)
{
    const MagickInfo *writer = MAGICK(GetMagickInfo)(format, exception);
    return writer && (!images->next || (info->adjoin && MAGICK(GetMagickAdjoin)(writer)));
}

MagickBooleanType WriteImages(const ImageInfo *info, Image *images, const char *filename,
                              ExceptionInfo *exception)
{
    if (!current || !filename || strcmp(filename, current->draft) != 0)
        return MAGICK(WriteImages)(info, images, filename, exception);
    for (Image *image = images; image; image = image->next)
        restore_thumbnail_uri(image, exception);
    if (strchr(filename, '%') && images && images->next)
        return write_without_percent(info, images, exception);
    ImageInfo *own = MAGICK(CloneImageInfo)(info);
    /* Not SetImageOption: ImageMagick 7.1.2 looks in the registry, which only this also sets. */
    if (strchr(filename, '%') || ends_in_bracket(filename))
        MAGICK(DefineImageOption)(own, LITERAL "=true");
    const char *dot = strrchr(filename, '.');
    const MagickBooleanType written =
        dot && records_path(dot + 1) && is_one_file(info, images, dot + 1, exception)
            ? write_as_result(own, images, dot + 1, exception)
            : MAGICK(WriteImages)(own, images, filename, exception);
    MAGICK(DestroyImageInfo)(own);
    return written;
}
