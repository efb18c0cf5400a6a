#include "batch/server/source.h"

#include "batch/server/damage.h"
#include "batch/server/magick.h"
#include "batch/server/placeholders.h"
#include "launch/text.h"

#include <stdbool.h>
#include <string.h>
#include <unistd.h>

/* Begins the word for a source that cannot stand between its format and its selection. */
#define STAND_IN "l2opt-batch-source/"

static const l2_request *current;

void l2_read_source_of(const l2_request *request)
{
    current = request;
}

char *l2_source_word(const char *place)
{
    const int prefix = (int)l2_format_prefix_length(place);
    const char *selection = place + prefix + strlen(L2_SOURCE_PLACE);
    char *word = l2_format("%.*s%s%s", prefix, place, current->source, selection);
    /* ImageMagick takes the word for a file if there is one, and else for a pattern. */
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

/* ImageMagick 7.1.2 keeps filename:literal in the registry, and the user's options that follow must
 * not find it there. */
static Image *read_literally(ImageInfo *info, const char *filename, ExceptionInfo *exception)
{
    char *before = MAGICK(GetImageRegistry)(StringRegistryType, L2_LITERAL, exception);
    MAGICK(SetImageRegistry)(StringRegistryType, L2_LITERAL, "true", exception);
    Image *images = MAGICK(ReadImages)(info, filename, exception);
    if (before) {
        MAGICK(SetImageRegistry)(StringRegistryType, L2_LITERAL, before, exception);
        MAGICK(DestroyString)(before);
    } else {
        MAGICK(DeleteImageRegistry)(L2_LITERAL);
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
    Image *images = l2_ends_in_bracket(current->source) ? read_literally(info, word, exception)
                                                        : MAGICK(ReadImages)(info, word, exception);
    for (Image *image = images; *current->original && image; image = image->next)
        restore_identity(image, word, exception);
    return images;
}

/* Gives the selection as a setting, so that the name stays whole. `parts` follows STAND_IN. */
static Image *read_for_stand_in(const ImageInfo *info, const char *parts, ExceptionInfo *exception)
{
    const int format = (int)strcspn(parts, "/");
    if (format && l2_ends_in_bracket(current->source)) {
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
    MAGICK(SetImageOption)(own, L2_LITERAL, "true");
    char *word = l2_format("%.*s%s%s", format, parts, format ? ":" : "", current->source);
    Image *images = read_literally(own, word, exception);
    for (Image *image = images; image; image = image->next) {
        MAGICK(DeleteImageArtifact)(image, L2_LITERAL);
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
