/* A command writes drafts and not its results, and on another machine it reads a copy of its
 * source. Neither may show in what it writes. So the command line's calls to read and to write
 * images come here first. */
#include "batch/server/names.h"

#include "batch/server/damage.h"
#include "batch/server/magick.h"
#include "batch/server/opens.h"
#include "batch/server/placeholders.h"
#include "launch/text.h"

#include <fcntl.h>
#include <stdbool.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#define LITERAL "filename:literal"

/* Begins the word for a source that cannot stand between its format and its selection. */
#define STAND_IN "l2opt-batch-source/"

static const l2_request *current;
static int current_socket;

void l2_use_real_names(const l2_request *request, int socket)
{
    current = request;
    current_socket = socket;
}

char *l2_source_word(const char *place)
{
    const int prefix = (int)l2_format_prefix_length(place);
    const char *selection = place + prefix + strlen(L2_SOURCE_PLACE);
    char *word = l2_format("%.*s%s%s", prefix, place, current->source, selection);
    /* ImageMagick takes a word that names no file for a pattern, and one that does for that file.
     */
    if ((!prefix && !*selection) ||
        (!strpbrk(current->source, "*?[]{}%\\") && access(word, F_OK) != 0))
        return word;
    free(word);
    /* The slashes keep the selection from being taken for a pattern. */
    return l2_format(STAND_IN "%.*s/%s/source", prefix ? prefix - 1 : 0, place, selection);
}

static void restore_identity(Image *image, const char *word, ExceptionInfo *exception)
{
    const int prefix = (int)l2_format_prefix_length(word);
    char *name = l2_format("%.*s%s%s", prefix, word, current->original,
                           word + prefix + strlen(current->source));
    MAGICK(CopyMagickString)(image->magick_filename, name, sizeof image->magick_filename);
    free(name);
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

static bool is_source_word(const char *word)
{
    const char *path = word + l2_format_prefix_length(word);
    const size_t length = strlen(current->source);
    return strncmp(path, current->source, length) == 0 && (!path[length] || path[length] == '[');
}

static Image *read_source(ImageInfo *info, const char *word, ExceptionInfo *exception)
{
    Image *images = ends_in_bracket(current->source) ? read_literally(info, word, exception)
                                                     : MAGICK(ReadImages)(info, word, exception);
    for (Image *image = images; *current->original && image; image = image->next)
        restore_identity(image, word, exception);
    return images;
}

/* Gives the selection as a setting, so that the name stays whole. `parts` is FORMAT/SELECTION/...
 */
static Image *read_for_stand_in(const ImageInfo *info, const char *parts, ExceptionInfo *exception)
{
    const int format = (int)strcspn(parts, "/");
    if (format && ends_in_bracket(current->source)) {
        THROW(exception, OptionError, "a name that ends in ] cannot follow a format",
              current->source);
        return NULL;
    }
    ImageInfo *own = MAGICK(CloneImageInfo)(info);
    const char *selection = parts + format + 1;
    (void)snprintf(own->filename, sizeof own->filename, STAND_IN "source%.*s",
                   (int)strcspn(selection, "/"), selection);
    MAGICK(SetImageInfo)(own, 1, exception);
    /* With a choice of frames, a %d in the name would become their numbers. */
    MAGICK(SetImageOption)(own, LITERAL, "true");
    char *word = l2_format("%.*s%s%s", format, parts, format ? ":" : "", current->source);
    Image *images = read_literally(own, word, exception);
    for (Image *image = images; image; image = image->next) {
        MAGICK(DeleteImageArtifact)(image, LITERAL);
        if (*current->original)
            restore_identity(image, word, exception);
    }
    free(word);
    MAGICK(DestroyImageInfo)(own);
    return images;
}

Image *ReadImages(ImageInfo *info, const char *filename, ExceptionInfo *exception)
{
    if (!current)
        return MAGICK(ReadImages)(info, filename, exception);
    Image *images;
    if (strncmp(filename, STAND_IN, strlen(STAND_IN)) == 0)
        images = read_for_stand_in(info, filename + strlen(STAND_IN), exception);
    else if (is_source_word(filename))
        images = read_source(info, filename, exception);
    else
        images = MAGICK(ReadImages)(info, filename, exception);
    if (images)
        l2_fail_if_incomplete(images->filename, exception);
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
        (void)snprintf(t.format, sizeof t.format, "%s", l2_extension_of(word));
    for (Image *image = images; image; image = image->next)
        restore_thumbnail_uri(image, exception);
    if (strchr(word, '%') && images && images->next)
        return write_without_percent(info, images, &t, exception);
    ImageInfo *own = MAGICK(CloneImageInfo)(info);
    /* Not SetImageOption: ImageMagick 7.1.2 looks in the registry, which only this also sets. */
    if (strchr(word, '%') || ends_in_bracket(word))
        MAGICK(DefineImageOption)(own, LITERAL "=true");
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
