/* Weights, resizing and the warp's sampler. */
#include "reference.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* A sample within 1e-4 of the stretch may count either way. */
static bool is_central(double sample, double position, double stretch)
{
    return fabs(sample - position) < fmax(stretch, 1) - 5e-5;
}

static void find_central(ref_taps *taps, double position, double stretch, double lowest,
                         double highest)
{
    double first = fmin(highest, fmax(lowest, floor(position + 0.5))), last = first;
    while (first > lowest && is_central(first - 1, position, stretch))
        first--;
    while (last < highest && is_central(last + 1, position, stretch))
        last++;
    taps->first_central = (ptrdiff_t)first;
    taps->last_central = (ptrdiff_t)last;
}

/* The taps around `position` that lie from `lowest` to `highest`. */
static ref_taps taps_within(const ref_kernel *kernel, double position, double stretch,
                            double lowest, double highest)
{
    const double reach = ref_kernel_support(kernel) * stretch;
    const double first = fmax(lowest, floor(position - reach));
    const double last = fmin(highest, ceil(position + reach));
    ref_taps taps = {.first = (ptrdiff_t)first, .count = (size_t)(last - first) + 1};
    find_central(&taps, position, stretch, lowest, highest);
    taps.weight = ref_allocate(taps.count, sizeof *taps.weight);

    double sum = 0;
    for (size_t i = 0; i < taps.count; i++) {
        taps.weight[i] = ref_kernel_value(kernel, (first + (double)i - position) / stretch);
        sum += taps.weight[i];
    }
    if (fabs(sum) < 1e-9) {
        taps.first = (ptrdiff_t)fmin(highest, fmax(lowest, floor(position + 0.5)));
        taps.count = 1;
        taps.weight[0] = sum = 1;
    }
    for (size_t i = 0; i < taps.count; i++)
        taps.weight[i] /= sum;
    return taps;
}

ref_taps ref_taps_at(const ref_kernel *kernel, double position, double stretch)
{
    return taps_within(kernel, position, stretch, -INFINITY, INFINITY);
}

ref_taps ref_resize_taps(const ref_kernel *kernel, double blur, size_t from, size_t to,
                         size_t index)
{
    const double n = (double)from;
    const double m = (double)to;
    return taps_within(kernel, ((double)index + 0.5) * n / m - 0.5, fmax(1, n / m) * blur, 0,
                       n - 1);
}

double *ref_resize_axis(const double *samples, size_t outer, size_t from, size_t inner, size_t to,
                        const ref_kernel *kernel, double blur)
{
    double *result = ref_allocate(outer * to * inner, sizeof *result);
    for (size_t index = 0; index < to; index++) {
        const ref_taps taps = ref_resize_taps(kernel, blur, from, to, index);
        for (size_t block = 0; block < outer; block++) {
            const double *in = samples + (block * from + (size_t)taps.first) * inner;
            double *out = result + (block * to + index) * inner;
            for (size_t tap = 0; tap < taps.count; tap++)
                for (size_t i = 0; i < inner; i++)
                    out[i] += taps.weight[tap] * in[tap * inner + i];
        }
        free(taps.weight);
    }
    return result;
}

double *ref_extreme_axis(const double *samples, size_t outer, size_t from, size_t inner, size_t to,
                         double blur, int sign)
{
    double *result = ref_allocate(outer * to * inner, sizeof *result);
    const double ratio = (double)from / (double)to;
    for (size_t index = 0; index < to; index++) {
        ref_taps taps;
        find_central(&taps, ((double)index + 0.5) * ratio - 0.5, fmax(1, ratio) * blur, 0,
                     (double)from - 1);
        for (size_t line = 0; line < outer * inner; line++) {
            const size_t block = line / inner, i = line % inner;
            double most = -INFINITY;
            for (size_t k = (size_t)taps.first_central; k <= (size_t)taps.last_central; k++)
                most = fmax(most, sign * samples[(block * from + k) * inner + i]);
            result[(block * to + index) * inner + i] = sign * most;
        }
    }
    return result;
}

double ref_antiring(double value, double low, double high, double strength)
{
    return value + strength * (fmin(fmax(value, low), high) - value);
}

/* Transparent stays transparent. The pixel is premultiplied. */
static void keep_transparent(const ref_format *format, const double *low, const double *high,
                             double *pixel)
{
    if (format->has_alpha && low[format->alpha] == 0 && high[format->alpha] == 0)
        for (size_t c = 0; c < format->channels; c++)
            if (c >= 64 || !(format->unblended >> c & 1) || c == format->alpha)
                pixel[c] = 0;
}

static double *extreme_image(const ref_image *image, size_t width, size_t height, double blur,
                             int sign)
{
    const size_t channels = image->format.channels;
    const bool rows_first = width * image->height < image->width * height;
    double *half = rows_first ? ref_extreme_axis(image->samples, image->height, image->width,
                                                 channels, width, blur, sign)
                              : ref_extreme_axis(image->samples, 1, image->height,
                                                 image->width * channels, height, blur, sign);
    double *whole =
        rows_first ? ref_extreme_axis(half, 1, image->height, width * channels, height, blur, sign)
                   : ref_extreme_axis(half, height, image->width, channels, width, blur, sign);
    free(half);
    return whole;
}

void ref_keep_transparent(const ref_image *source, double blur, ref_image *resized)
{
    const ref_format *format = &source->format;
    if (!format->has_alpha)
        return;
    double *low = extreme_image(source, resized->width, resized->height, blur, -1);
    double *high = extreme_image(source, resized->width, resized->height, blur, 1);
    for (size_t i = 0; i < resized->width * resized->height * format->channels;
         i += format->channels)
        keep_transparent(format, low + i, high + i, resized->samples + i);
    free(low);
    free(high);
}

static void resize_rows(ref_image *image, size_t width, const ref_kernel *kernel, double blur)
{
    double *old = image->samples;
    image->samples = ref_resize_axis(old, image->height, image->width, image->format.channels,
                                     width, kernel, blur);
    image->width = width;
    free(old);
}

static void resize_columns(ref_image *image, size_t height, const ref_kernel *kernel, double blur)
{
    double *old = image->samples;
    image->samples = ref_resize_axis(old, 1, image->height, image->width * image->format.channels,
                                     height, kernel, blur);
    image->height = height;
    free(old);
}

ref_image ref_resize(const ref_image *source, size_t width, size_t height, const ref_kernel *kernel,
                     double blur)
{
    const ref_format *format = &source->format;
    const size_t pixels = source->width * source->height;
    ref_image image = ref_image_create(format, source->width, source->height);
    memcpy(image.samples, source->samples, pixels * format->channels * sizeof(double));
    for (size_t i = 0; i < pixels; i++)
        ref_multiply_alpha(format, image.samples + i * format->channels);

    double *low = format->antiring > 0 ? extreme_image(&image, width, height, blur, -1) : NULL;
    double *high = low ? extreme_image(&image, width, height, blur, 1) : NULL;

    /* The order changes only the size of the image in between. */
    if (width * source->height < source->width * height) {
        resize_rows(&image, width, kernel, blur);
        resize_columns(&image, height, kernel, blur);
    } else {
        resize_columns(&image, height, kernel, blur);
        resize_rows(&image, width, kernel, blur);
    }

    for (size_t i = 0; low && i < width * height * format->channels; i++)
        image.samples[i] = ref_antiring(image.samples[i], low[i], high[i], format->antiring);
    ref_keep_transparent(source, blur, &image);
    free(low);
    free(high);
    for (size_t i = 0; i < width * height; i++)
        ref_divide_alpha(format, image.samples + i * format->channels);
    return image;
}

static void limit_pixel(const ref_source *source, const ref_taps *across, const ref_taps *down,
                        double *pixel)
{
    const size_t channels = source->format.channels;
    double *tap = ref_allocate(3 * channels, sizeof *tap), *low = tap + channels,
           *high = low + channels;
    for (size_t c = 0; c < channels; c++) {
        low[c] = INFINITY;
        high[c] = -INFINITY;
    }
    for (ptrdiff_t y = down->first_central; y <= down->last_central; y++)
        for (ptrdiff_t x = across->first_central; x <= across->last_central; x++) {
            source->read(source->context, x, y, tap);
            ref_multiply_alpha(&source->format, tap);
            for (size_t c = 0; c < channels; c++) {
                low[c] = fmin(low[c], tap[c]);
                high[c] = fmax(high[c], tap[c]);
            }
        }
    for (size_t c = 0; source->format.antiring > 0 && c < channels; c++)
        pixel[c] = ref_antiring(pixel[c], low[c], high[c], source->format.antiring);
    keep_transparent(&source->format, low, high, pixel);
    free(tap);
}

/* Frees the weights. */
static void weigh(const ref_source *source, ref_taps across, ref_taps down, double *pixel)
{
    const ref_format *format = &source->format;
    double *tap = ref_allocate(format->channels, sizeof *tap);
    memset(pixel, 0, format->channels * sizeof *pixel);
    for (size_t n = 0; n < down.count; n++)
        for (size_t k = 0; k < across.count; k++) {
            const double weight = across.weight[k] * down.weight[n];
            if (weight == 0)
                continue;
            source->read(source->context, across.first + (ptrdiff_t)k, down.first + (ptrdiff_t)n,
                         tap);
            ref_multiply_alpha(format, tap);
            for (size_t c = 0; c < format->channels; c++)
                pixel[c] += weight * tap[c];
        }
    if (format->antiring > 0 || format->has_alpha)
        limit_pixel(source, &across, &down, pixel);
    ref_divide_alpha(format, pixel);
    free(tap);
    free(across.weight);
    free(down.weight);
}

void ref_resize_pixel(const ref_source *source, size_t width, size_t height,
                      const ref_kernel *kernel, double blur, size_t x, size_t y, double *pixel)
{
    weigh(source, ref_resize_taps(kernel, blur, source->width, width, x),
          ref_resize_taps(kernel, blur, source->height, height, y), pixel);
}

double ref_stretch(double by_x, double by_y, double blur)
{
    return fmax(1, hypot(by_x, by_y)) * blur;
}

bool ref_project(const double m[9], double blur, double x, double y, ref_footprint *footprint)
{
    const double w = m[6] * x + m[7] * y + m[8];
    if (w <= 0)
        return false;
    const double u = (m[0] * x + m[1] * y + m[2]) / w;
    const double v = (m[3] * x + m[4] * y + m[5]) / w;
    *footprint = (ref_footprint){
        .u = u,
        .v = v,
        .stretch_u = ref_stretch((m[0] - u * m[6]) / w, (m[1] - u * m[7]) / w, blur),
        .stretch_v = ref_stretch((m[3] - v * m[6]) / w, (m[4] - v * m[7]) / w, blur),
    };
    return true;
}

void ref_sample(const ref_source *source, const ref_kernel *kernel, const ref_footprint *footprint,
                double *pixel)
{
    weigh(source, ref_taps_at(kernel, footprint->u, footprint->stretch_u),
          ref_taps_at(kernel, footprint->v, footprint->stretch_v), pixel);
}
