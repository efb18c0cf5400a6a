#include "model.h"

#include "reference/reference.h"

#include <math.h>
#include <stdlib.h>

/* The formula holds for any affine map, but past 64 the model takes too long. */
static const double LARGEST_AFFINE_STRETCH = 64;
static const double LARGEST_OTHER_STRETCH = 8;

/* An image seen through the filtered channels of a result, which may have more than its source. */
typedef struct view {
    const Image *image;
    ref_format format;
    PixelChannel channels[MaxPixelChannels];
} view;

/* Stock resizes only the channels that are to be updated, but distorts them all. */
static view view_of(const Image *result, bool skip_copied)
{
    view seen = {result, {.maximum = QuantumRange, .integer = !MAGICKCORE_HDRI_ENABLE}, {0}};
    for (ssize_t i = 0; i < (ssize_t)GetPixelChannels(result); i++) {
        const PixelChannel channel = GetPixelChannelChannel(result, i);
        const PixelTrait traits = GetPixelChannelTraits(result, channel);
        const bool copied = traits & CopyPixelTrait;
        if (channel == AlphaPixelChannel) {
            seen.format.has_alpha = true;
            seen.format.alpha = seen.format.channels;
        } else if (copied && (skip_copied || channel >= IndexPixelChannel)) {
            continue;
        } else if (!copied && !(traits & BlendPixelTrait)) {
            seen.format.unblended |= 1U << seen.format.channels;
        }
        seen.channels[seen.format.channels++] = channel;
    }
    const char *antiring = getenv("L2OPT_ANTIRING");
    const bool is_linear =
        result->colorspace == RGBColorspace || result->colorspace == LinearGRAYColorspace;
    seen.format.antiring = antiring ? strtod(antiring, NULL) : is_linear;
    const bool is_srgb =
        result->colorspace == sRGBColorspace || result->colorspace == GRAYColorspace;
    while (getenv("L2OPT_LINEAR_LIGHT") && is_srgb && seen.format.end_srgb < seen.format.channels &&
           seen.channels[seen.format.end_srgb] <= BluePixelChannel)
        seen.format.end_srgb++;
    return seen;
}

void use_options(int variant)
{
    static const char *const strengths[OPTION_VARIANTS] = {"1", "0", "0.6"};
    setenv("L2OPT_ANTIRING", strengths[variant % OPTION_VARIANTS], 1);
    if (variant % OPTION_VARIANTS)
        setenv("L2OPT_LINEAR_LIGHT", "true", 1);
}

static void read_pixel(const void *context, ptrdiff_t x, ptrdiff_t y, double *values)
{
    const view *seen = context;
    const Quantum *pixel = GetVirtualPixels(seen->image, x, y, 1, 1, exception);
    for (size_t c = 0; c < seen->format.channels; c++) {
        const PixelChannel channel = seen->channels[c];
        if (channel == AlphaPixelChannel)
            values[c] = GetPixelAlpha(seen->image, pixel);
        else if (GetPixelChannelTraits(seen->image, channel) == UndefinedPixelTrait)
            values[c] = GetPixelGray(seen->image, pixel);
        else
            values[c] = GetPixelChannel(seen->image, channel, pixel);
    }
}

static void assert_pixel(const view *result, size_t x, size_t y, const double *exact,
                         bool alpha_copied, const char *label)
{
    const ref_format *format = &result->format;
    double actual[MaxPixelChannels] = {0};
    read_pixel(result, (ptrdiff_t)x, (ptrdiff_t)y, actual);
    if (alpha_copied)
        actual[format->alpha] = fmin(QuantumRange, fmax(0, exact[format->alpha]));
    const double steps = ref_pixel_error(format, exact, actual);
    const size_t last = format->channels - 1;
    if (steps > ref_tolerance(format))
        ck_abort_msg("%.900s: pixel %zu,%zu is %.3f steps off: %.2f .. %.2f for %.2f .. %.2f",
                     label, x, y, steps, actual[0], actual[last], exact[0], exact[last]);
}

static ref_image samples_of(view seen, const Image *image)
{
    seen.image = image;
    const ref_image samples = ref_image_create(&seen.format, image->columns, image->rows);
    for (size_t y = 0; y < image->rows; y++)
        for (size_t x = 0; x < image->columns; x++)
            read_pixel(&seen, (ptrdiff_t)x, (ptrdiff_t)y, ref_pixel(&samples, x, y));
    return samples;
}

static void assert_doubled(const Image *source, const Image *result, const char *label)
{
    const view output = view_of(result, true);
    ref_image given = samples_of(output, source), found = samples_of(output, result);
    const double error = ref_doubling_error(&given, &found);
    ck_assert_msg(error <= 0.05, "%.900s: off by %g of a window's range", label, error);
    ref_image_destroy(&given);
    ref_image_destroy(&found);
}

void assert_resized(const Image *source, const Image *result, filter used, const char *label)
{
    if (LocaleCompare(used.kernel, "L2Edge") == 0) {
        assert_doubled(source, result, label);
        return;
    }
    const view output = view_of(result, true);
    ref_image samples = samples_of(output, source);
    ref_kernel *kernel = ref_kernel_create(used.kernel);
    ref_image exact = ref_resize(&samples, result->columns, result->rows, kernel, used.blur);
    const bool alpha_copied =
        output.format.has_alpha && GetPixelAlphaTraits(result) & CopyPixelTrait;
    for (size_t y = 0; y < result->rows; y++)
        for (size_t x = 0; x < result->columns; x++)
            assert_pixel(&output, x, y, ref_pixel(&exact, x, y), alpha_copied, label);
    ref_image_destroy(&exact);
    ref_image_destroy(&samples);
    ref_kernel_destroy(kernel);
}

/* The matte colour as the result's channels hold it. */
static void read_matte(const view *result, double *values)
{
    view dot = *result;
    Image *image = require(CloneImage(result->image, 1, 1, MagickTrue, exception));
    PixelInfo matte;
    ConformPixelInfo(image, &result->image->matte_color, &matte, exception);
    SetPixelViaPixelInfo(image, &matte, QueueAuthenticPixels(image, 0, 0, 1, 1, exception));
    SyncAuthenticPixels(image, exception);
    dot.image = image;
    read_pixel(&dot, 0, 0, values);
    DestroyImage(image);
}

double assert_distorted(const Image *source, const Image *result, distortion how, filter used,
                        const char *label)
{
    size_t count = 0;
    map_point *points = observe_stock_map(source, how, &count);
    ck_assert_msg(count == result->columns * result->rows, "%.900s: not stock's size", label);

    Image *painted = require(CloneImage(result, 0, 0, MagickTrue, exception));
    painted->matte_color = source->matte_color;
    const view output = view_of(painted, false);
    view input = output;
    input.image = source;
    const ref_source reader = {input.format, source->columns, source->rows, read_pixel, &input};
    ref_kernel *kernel = ref_kernel_create(used.kernel);
    double matte[MaxPixelChannels] = {0};
    read_matte(&output, matte);

    size_t checked = 0, sampled = 0;
    for (size_t i = 0; i < count; i++) {
        const map_point *point = &points[i];
        const ref_footprint at = {point->u, point->v, ref_stretch(point->stretch_u, 0, used.blur),
                                  ref_stretch(point->stretch_v, 0, used.blur)};
        const double stretch = fmax(at.stretch_u, at.stretch_v);
        const bool defined =
            point->smooth && point->validity == 1 &&
            stretch <= (is_affine(how.method) ? LARGEST_AFFINE_STRETCH : LARGEST_OTHER_STRETCH);
        if (!defined && point->validity > 0)
            continue;
        double exact[MaxPixelChannels] = {0};
        if (defined)
            ref_sample(&reader, kernel, &at, exact);
        assert_pixel(&output, i % result->columns, i / result->columns, defined ? exact : matte,
                     false, label);
        checked++;
        sampled += defined;
    }
    ref_kernel_destroy(kernel);
    DestroyImage(painted);
    free(points);
    return sampled ? (double)checked / (double)count : 0; /* the matte alone shows nothing */
}

void assert_rotated(const Image *source, const Image *result, const char *degrees, filter used,
                    const char *label)
{
    Image *copy = require(CloneImage(source, 0, 0, MagickTrue, exception));
    const VirtualPixelMethod before =
        SetImageVirtualPixelMethod(copy, BackgroundVirtualPixelMethod, exception);
    const distortion turn = {ScaleRotateTranslateDistortion, degrees, true};
    const double share = assert_distorted(copy, result, turn, used, label);
    ck_assert_msg(share == 1, "%.900s: only %.2f of the result was checked", label, share);
    /* The method belongs to the pixel cache, which the copy may share with the source. */
    SetImageVirtualPixelMethod(copy, before, exception);
    DestroyImage(copy);
}
