#include "batch/server/damage.h"

#include "batch/server/jpeg_scans.h"

#include <strings.h>

/* The decoders' words for pixels that they had to make up. */
static const char *const losses[] = {
    /* libjpeg */
    "premature end of data segment", "bad Huffman code", "bad arithmetic code", "instead of RST",
    /* libtiff, for a fax */
    "Premature EOF", "Premature EOL",
    /* ImageMagick */
    "unexpected end-of-file", "UnexpectedEndOfFile", "insufficient image data",
    "InsufficientImageData"};

static bool regards_warnings, has_warned;

static bool has_warning(ExceptionInfo *exception, const char *words)
{
    LinkedListInfo *list = exception->exceptions;
    const size_t count = list ? MAGICK(GetNumberOfElementsInLinkedList)(list) : 0;
    for (size_t i = 0; i < count; i++) {
        const ExceptionInfo *each = MAGICK(GetValueFromLinkedList)(list, i);
        const char *found = each->reason ? strcasestr(each->reason, words) : NULL;
        /* The file's name follows the first backquote. */
        if (found && !memchr(each->reason, '`', (size_t)(found - each->reason)))
            return true;
    }
    return false;
}

static bool lacks_pixels(const char *path, ExceptionInfo *exception)
{
    for (size_t i = 0; i < sizeof losses / sizeof *losses; i++)
        if (has_warning(exception, losses[i]))
            return true;
    /* Bytes to spare before an end that never came are padding, which was decoded as pixels. */
    return has_warning(exception, "Premature end of JPEG file") &&
           (has_warning(exception, "extraneous bytes before marker 0xd9") ||
            !l2_jpeg_has_all_scans(path));
}

void l2_fail_if_incomplete(const char *path, ExceptionInfo *exception)
{
    if (exception->severity != UndefinedException && exception->severity < ErrorException &&
        lacks_pixels(path, exception))
        THROW(exception, CorruptImageError, "part of the picture is missing", path);
}

void CatchException(ExceptionInfo *exception)
{
    has_warned |= exception->severity != UndefinedException;
    MAGICK(CatchException)(exception);
}

void l2_watch_warnings(char **command)
{
    regards_warnings = has_warned = false;
    for (char **word = command; *word; word++)
        regards_warnings |= strcasecmp(*word, "-regard-warnings") == 0;
}

bool l2_check_warnings(void)
{
    if (regards_warnings && has_warned)
        (void)fputs("under -regard-warnings, a warning fails the file\n", stderr);
    return !(regards_warnings && has_warned);
}
