/* Settings, as KEY=VALUE with semicolons between them. An operation on a flat image either gives a
 * flat image and no error, or an error and no image. */
#include "magick.h"

#include "l2opt-magick.h"
#include "operators/operators.h"

#include <string.h>

/* A number that was accepted must be all of the text, and in range. */
static void require_in_range(const Image *image, const char *setting, double least, double greatest)
{
    const char *text = GetImageArtifact(image, setting);
    if (!text)
        return;
    char *end = NULL;
    const double value = strtod(text, &end);
    REQUIRE(end != text && !*end && value >= least && value <= greatest);
}

/* With no source, any blur is accepted, as by stock's filters. */
static void require_sound(const Image *source, Image *result, ExceptionInfo *exception)
{
    REQUIRE((result != NULL) == (exception->severity < ErrorException));
    if (result) {
        REQUIRE(is_flat(result, exception));
        if (source)
            require_in_range(source, "filter:blur", 0.01, 100);
        DestroyImage(result);
        fuzz_accepted++;
    }
    ClearMagickException(exception);
}

void fuzz_text(char *text)
{
    static const FilterType stock_filters[] = {LanczosFilter, MitchellFilter, BoxFilter,
                                               PointFilter,   GaussianFilter, JincFilter,
                                               KaiserFilter,  LagrangeFilter, CubicSplineFilter};
    const FilterType stock_filter =
        stock_filters[strlen(text) % (sizeof stock_filters / sizeof *stock_filters)];
    ExceptionInfo *exception = AcquireExceptionInfo();
    Image *image = create_flat_image(exception);
    for (char *value; (value = strsep(&text, ";"));) {
        const char *key = strsep(&value, "=");
        SetImageArtifact(image, key, value ? value : "");
    }

    Image *result = L2OptResizeImage(image, 11, 3, NULL, exception);
    if (result)
        require_in_range(image, "l2opt:table-size", 1, 1000000);
    require_sound(image, result, exception);
    require_sound(image, L2OptRotateImage(image, 17, NULL, exception), exception);
    const l2_call call = {L2_RESIZE, image, .filter = stock_filter, .size = {11, 3}};
    const l2_outcome outcome = l2_resize_operator(&call, exception);
    if (outcome.verdict != L2_DECLINED)
        require_sound(NULL, outcome.image, exception);

    DestroyImage(image);
    DestroyExceptionInfo(exception);
}
