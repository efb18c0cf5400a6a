/* Images, the alpha rules, and how far a result is from the exact one. */
#include "reference.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Below this alpha, colours are clamped even in float samples. */
static const double FAINT_ALPHA = 1.0 / 256;

void *ref_allocate(size_t count, size_t size)
{
    void *memory = calloc(count ? count : 1, size ? size : 1);
    if (!memory) {
        (void)fputs("reference: out of memory\n", stderr);
        exit(99); /* a hard error, to automake */
    }
    return memory;
}

ref_image ref_image_create(const ref_format *format, size_t width, size_t height)
{
    return (ref_image){*format, width, height,
                       ref_allocate(width * height, format->channels * sizeof(double))};
}

void ref_image_destroy(ref_image *image)
{
    free(image->samples);
    image->samples = NULL;
}

double ref_convert(const ref_format *from, const ref_format *to, double value)
{
    const double scale = (to->maximum - to->minimum) / (from->maximum - from->minimum);
    return to->minimum + (value - from->minimum) * scale;
}

void ref_image_convert(ref_image *image, const ref_format *to)
{
    for (size_t i = 0; i < image->width * image->height * to->channels; i++)
        image->samples[i] = ref_convert(&image->format, to, image->samples[i]);
    image->format = *to;
}

/* Lets NaN through. */
static double clamp(double value, double low, double high)
{
    if (value < low)
        return low;
    return value > high ? high : value;
}

static void read_image(const void *context, ptrdiff_t x, ptrdiff_t y, double *pixel)
{
    const ref_image *image = context;
    const size_t column = (size_t)clamp((double)x, 0, (double)image->width - 1);
    const size_t row = (size_t)clamp((double)y, 0, (double)image->height - 1);
    memcpy(pixel, ref_pixel(image, column, row), image->format.channels * sizeof *pixel);
}

ref_source ref_source_of(const ref_image *image)
{
    return (ref_source){image->format, image->width, image->height, read_image, image};
}

static bool is_alpha(const ref_format *format, size_t channel)
{
    return format->has_alpha && channel == format->alpha;
}

static bool is_blended(const ref_format *format, size_t channel)
{
    return format->has_alpha && channel != format->alpha &&
           !(channel < 64 && (format->unblended >> channel & 1));
}

static double alpha_of(const ref_format *format, const double *pixel)
{
    return format->has_alpha ? pixel[format->alpha] / format->maximum : 1;
}

static double to_linear(double v)
{
    return v <= 0.04045 ? v / 12.92 : pow((v + 0.055) / 1.055, 2.4);
}

static double to_srgb(double v)
{
    return v <= 0.0031308 ? v * 12.92 : 1.055 * pow(v, 1 / 2.4) - 0.055;
}

static void transfer(const ref_format *format, double (*curve)(double), double *pixel)
{
    for (size_t c = format->first_srgb; c < format->end_srgb; c++)
        pixel[c] = format->maximum * curve(pixel[c] / format->maximum);
}

void ref_multiply_alpha(const ref_format *format, double *pixel)
{
    transfer(format, to_linear, pixel);
    const double alpha = alpha_of(format, pixel);
    for (size_t c = 0; c < format->channels; c++)
        if (is_blended(format, c))
            pixel[c] = alpha == 0 ? 0 : pixel[c] * alpha;
}

void ref_divide_alpha(const ref_format *format, double *pixel)
{
    const double alpha = alpha_of(format, pixel);
    for (size_t c = 0; c < format->channels; c++)
        if (is_blended(format, c))
            pixel[c] = alpha == 0 ? 0 : pixel[c] / alpha;
    transfer(format, to_srgb, pixel);
}

static double stored(const ref_format *format, const double *pixel, size_t channel, bool faint)
{
    if (format->integer || is_alpha(format, channel) || (faint && is_blended(format, channel)))
        return clamp(pixel[channel], format->minimum, format->maximum);
    return pixel[channel];
}

void ref_clamp(const ref_format *format, double *pixel)
{
    const bool faint = alpha_of(format, pixel) < FAINT_ALPHA;
    for (size_t c = 0; c < format->channels; c++)
        pixel[c] = stored(format, pixel, c, faint);
}

static double distance(const ref_format *format, const double *exact, const double *actual,
                       bool faint)
{
    double worst = 0;
    for (size_t c = 0; c < format->channels; c++) {
        double wanted = stored(format, exact, c, faint);
        double found = actual[c];
        if (is_blended(format, c)) {
            wanted *= clamp(alpha_of(format, exact), 0, 1);
            found *= alpha_of(format, actual);
        }
        if (isnan(wanted) != isnan(found))
            return INFINITY;
        worst = fmax(worst, fabs(wanted - found));
    }
    return format->integer ? worst : worst * 65535 / (format->maximum - format->minimum);
}

double ref_pixel_error(const ref_format *format, const double *exact, const double *actual)
{
    /* The rule for faint pixels is a jump, so an alpha within a step of it may fall either way. */
    const double alpha = alpha_of(format, exact);
    const double step = 1.0 / 65535;
    return fmin(distance(format, exact, actual, alpha - step < FAINT_ALPHA),
                distance(format, exact, actual, alpha + step < FAINT_ALPHA));
}

double ref_tolerance(const ref_format *format)
{
    const bool has_8_bits = format->integer && format->maximum == 255;
    return format->first_srgb < format->end_srgb && !has_8_bits ? 4 : 1;
}

ref_error ref_image_error(const ref_image *exact, const ref_image *actual)
{
    if (exact->width != actual->width || exact->height != actual->height ||
        exact->format.channels != actual->format.channels)
        return (ref_error){INFINITY, 0, 0};
    ref_error worst = {0, 0, 0};
    for (size_t y = 0; y < exact->height; y++)
        for (size_t x = 0; x < exact->width; x++) {
            const double steps =
                ref_pixel_error(&exact->format, ref_pixel(exact, x, y), ref_pixel(actual, x, y));
            if (steps > worst.steps)
                worst = (ref_error){steps, x, y};
        }
    return worst;
}
