/* The words after `-process l2opt`, on three flat frames. Either all the frames are replaced by
 * flat ones, or there is an error and the list is as it was. */
#include "magick.h"

#include <string.h>

size_t l2optImage(Image **images, int argc, const char **argv, ExceptionInfo *exception);

enum {
    FRAMES = 3,
    MAX_WORDS = 6
};

void fuzz_text(char *text)
{
    const char *words[MAX_WORDS + 1] = {NULL};
    int count = 0;
    while (text && *text && count < MAX_WORDS)
        words[count++] = strsep(&text, " ");

    ExceptionInfo *exception = AcquireExceptionInfo();
    Image *images = NULL;
    for (int i = 0; i < FRAMES; i++)
        AppendImageToList(&images, create_flat_image(exception));
    Image *original = ReferenceImage(images);

    REQUIRE(l2optImage(&images, count, words, exception) == MagickImageFilterSignature);
    const bool failed = exception->severity >= ErrorException;
    REQUIRE(failed == (images == original));
    fuzz_accepted += !failed;
    if (failed || (LocaleCompare(words[0], "stack") != 0 && LocaleCompare(words[0], "volume") != 0))
        REQUIRE(GetImageListLength(images) == FRAMES);
    for (const Image *image = images; image; image = GetNextImageInList(image)) {
        REQUIRE(!failed || (image->columns == FLAT_WIDTH && image->rows == FLAT_HEIGHT));
        REQUIRE(is_flat(image, exception));
    }

    DestroyImageList(images);
    DestroyImage(original);
    DestroyExceptionInfo(exception);
}
