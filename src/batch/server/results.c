#include "batch/server/results.h"

#include "batch/server/magick.h"
#include "batch/server/opens.h"
#include "batch/server/placeholders.h"
#include "launch/text.h"

#include <fcntl.h>
#include <stdbool.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

static const l2_request *current;
static int current_socket;

void l2_write_results_of(const l2_request *request, int socket)
{
    current = request;
    current_socket = socket;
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

/* A word that names a draft, such as png8:DRAFT. */
typedef struct target {
    const char *word, *draft;
    int prefix; /* the length of what comes before the draft */
    char format[MagickPathExtent];
} target;

/* Given an open file, these writers use the name only as text. That is not so for every writer. */
static MagickBooleanType write_as_result(ImageInfo *info, Image *images, const target *t,
                                         ExceptionInfo *exception)
{
    info->file = fopen(t->draft, "w+be");
    if (!info->file)
        return MAGICK(WriteImages)(info, images, t->word, exception);
    char *result = l2_format("%.*s%s", (int)l2_stem_length(current->result), current->result,
                             t->draft + l2_stem_length(current->draft));
    /* A colon in the name would be taken for the end of a format. */
    const bool needs_format = t->prefix || strchr(result, ':');
    char *name =
        l2_format("%s%s%s", needs_format ? t->format : "", needs_format ? ":" : "", result);
    const MagickBooleanType written = MAGICK(WriteImages)(info, images, name, exception);
    (void)fclose(info->file); /* writes.c sees a failure */
    info->file = NULL;
    free(name);
    free(result);
    return written;
}

/* Given several frames and a % in the path, ImageMagick writes a file for each, even under
 * filename:literal. So this writes through a path without one, and renames the file. */
static MagickBooleanType write_without_percent(const ImageInfo *info, Image *images,
                                               const target *t, ExceptionInfo *exception)
{
    const char *name = l2_base_name(t->draft);
    char *path = l2_format("%.*s", (int)(name - t->draft), t->draft);
    const int folder = open(path, O_DIRECTORY | O_CLOEXEC);
    /* Not /proc/self, which a delegate would take for its own. */
    char *word =
        l2_format("%.*s/proc/%ld/fd/%d/%s", t->prefix, t->word, (long)getpid(), folder, name);
    for (char *percent = word; (percent = strchr(percent, '%'));)
        *percent = '_';
    const MagickBooleanType written = MAGICK(WriteImages)(info, images, word, exception);
    /* If this fails the draft stays empty, which is reported. */
    (void)rename(word + t->prefix, t->draft);
    close(folder);
    free(word);
    free(path);
    return written;
}

static bool is_one_file(const ImageInfo *info, const Image *images, const char *format,
                        ExceptionInfo *exception)
{
    const MagickInfo *writer = MAGICK(GetMagickInfo)(format, exception);
    return writer && (!images->next || (info->adjoin && MAGICK(GetMagickAdjoin)(writer)));
}

static MagickBooleanType write_draft(const ImageInfo *info, Image *images, const char *word,
                                     ExceptionInfo *exception)
{
    target t = {.word = word, .prefix = (int)l2_format_prefix_length(word)};
    t.draft = word + t.prefix;
    if (t.prefix)
        (void)snprintf(t.format, sizeof t.format, "%.*s", t.prefix - 1, word);
    else
        (void)snprintf(t.format, sizeof t.format, "%s", l2_extension(word));
    for (Image *image = images; image; image = image->next)
        restore_thumbnail_uri(image, exception);
    if (strchr(word, '%') && images && images->next)
        return write_without_percent(info, images, &t, exception);
    ImageInfo *own = MAGICK(CloneImageInfo)(info);
    /* Not SetImageOption: ImageMagick 7.1.2 looks in the registry, which only this also sets. */
    if (strchr(word, '%') || l2_ends_in_bracket(word))
        MAGICK(DefineImageOption)(own, L2_LITERAL "=true");
    const MagickBooleanType written =
        records_path(t.format) && is_one_file(info, images, t.format, exception)
            ? write_as_result(own, images, &t, exception)
            : MAGICK(WriteImages)(own, images, word, exception);
    MAGICK(DestroyImageInfo)(own);
    return written;
}

static MagickBooleanType write_other_file(const ImageInfo *info, Image *images, const char *word,
                                          ExceptionInfo *exception)
{
    l2_begin_asking(current_socket);
    const MagickBooleanType written = MAGICK(WriteImages)(info, images, word, exception);
    if (l2_end_asking())
        return written;
    /* Not every coder reports a file that it could not open. */
    if (exception->severity < ErrorException)
        THROW(exception, FileOpenError, "cannot write", word);
    return MagickFalse;
}

MagickBooleanType WriteImages(const ImageInfo *info, Image *images, const char *filename,
                              ExceptionInfo *exception)
{
    if (!current || !filename)
        return MAGICK(WriteImages)(info, images, filename, exception);
    const bool is_draft = strncmp(filename + l2_format_prefix_length(filename), current->draft,
                                  l2_stem_length(current->draft)) == 0;
    return is_draft ? write_draft(info, images, filename, exception)
                    : write_other_file(info, images, filename, exception);
}
