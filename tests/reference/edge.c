/* L2Edge's doubling. It solves all 28 equations for each pixel, at the pixel's own angle and ratio.
 */
#include "reference.h"

#include <math.h>

enum {
    PIXELS = 25,
    UNKNOWNS = PIXELS + 3,
    CORNERS = 4
};

static double column_of(int pixel)
{
    return pixel % 5 - 2;
}

static double row_of(int pixel)
{
    return floor(pixel / 5.0) - 2;
}

static double distance(double cosine, double sine, double r, double dx, double dy, double e)
{
    const double u = dx * cosine + dy * sine, v = dy * cosine - dx * sine;
    return sqrt(u * u + v * v / (r * r) + e);
}

/* Gaussian elimination with row pivoting, and back substitution. */
static void eliminate(double system[UNKNOWNS][UNKNOWNS + CORNERS])
{
    for (int k = 0; k < UNKNOWNS; k++) {
        int best = k;
        for (int i = k; i < UNKNOWNS; i++)
            best = fabs(system[i][k]) > fabs(system[best][k]) ? i : best;
        for (int j = 0; j < UNKNOWNS + CORNERS; j++) {
            const double kept = system[k][j];
            system[k][j] = system[best][j];
            system[best][j] = kept;
        }
        for (int i = k + 1; i < UNKNOWNS; i++) {
            const double factor = system[i][k] / system[k][k];
            for (int j = k; j < UNKNOWNS + CORNERS; j++)
                system[i][j] -= factor * system[k][j];
        }
    }
    for (int k = UNKNOWNS; k--;)
        for (int j = UNKNOWNS; j < UNKNOWNS + CORNERS; j++) {
            for (int i = k + 1; i < UNKNOWNS; i++)
                system[k][j] -= system[k][i] * system[i][j];
            system[k][j] /= system[k][k];
        }
}

void ref_edge_weights(double theta, double r, double weights[4][25])
{
    const double cosine = cos(theta), sine = sin(theta);
    double system[UNKNOWNS][UNKNOWNS + CORNERS] = {{0}};
    for (int i = 0; i < PIXELS; i++) {
        const double x = column_of(i), y = row_of(i);
        for (int j = 0; j < PIXELS; j++)
            system[i][j] = distance(cosine, sine, r, x - column_of(j), y - row_of(j), 0.4);
        system[i][PIXELS] = system[PIXELS][i] = 1;
        system[i][PIXELS + 1] = system[PIXELS + 1][i] = x;
        system[i][PIXELS + 2] = system[PIXELS + 2][i] = y;
    }
    for (int corner = 0; corner < CORNERS; corner++) {
        const double px = corner % 2 ? 0.25 : -0.25, py = corner / 2 ? 0.25 : -0.25;
        for (int i = 0; i < PIXELS; i++)
            system[i][UNKNOWNS + corner] =
                distance(cosine, sine, r, column_of(i) - px, row_of(i) - py, 0.25);
        system[PIXELS][UNKNOWNS + corner] = 1;
        system[PIXELS + 1][UNKNOWNS + corner] = px;
        system[PIXELS + 2][UNKNOWNS + corner] = py;
    }
    eliminate(system);
    for (int corner = 0; corner < CORNERS; corner++)
        for (int i = 0; i < PIXELS; i++)
            weights[corner][i] = system[i][UNKNOWNS + corner];
}

static void weigh_window(const double *window[PIXELS], size_t channels, double weights[4][25])
{
    static const double binomial[] = {1, 3, 3, 1};
    double xx = 0, xy = 0, yy = 0;
    for (size_t cell = 0; cell < 16; cell++)
        for (size_t c = 0; c < channels; c++) {
            const double *const *at = window + cell / 4 * 5 + cell % 4;
            const double gx = at[1][c] + at[6][c] - at[0][c] - at[5][c];
            const double gy = at[5][c] + at[6][c] - at[0][c] - at[1][c];
            const double weight = binomial[cell / 4] * binomial[cell % 4];
            xx += weight * gx * gx;
            xy += weight * gx * gy;
            yy += weight * gy * gy;
        }
    const double spread = hypot(xx - yy, 2 * xy), large = xx + yy + spread;
    const double small = fmax(xx + yy - spread, 0);
    ref_edge_weights(atan2(2 * xy, xx - yy) / 2, large > 0 ? fmin(4, cbrt(large / small)) : 1,
                     weights);
}

/* Of the pixels up to `reach` from the middle. */
static double extreme(const double *window[PIXELS], size_t channel, int reach, int sign)
{
    double most = -INFINITY;
    for (int i = 0; i < PIXELS; i++)
        if (fabs(column_of(i)) <= reach && fabs(row_of(i)) <= reach)
            most = fmax(most, sign * window[i][channel]);
    return sign * most;
}

static size_t nearest(size_t index, double offset, size_t size)
{
    return (size_t)fmin(fmax((double)index + offset, 0), (double)size - 1);
}

static void double_pixel(const ref_image *source, size_t x, size_t y, const ref_image *result,
                         const ref_image *ranges)
{
    const double *window[PIXELS];
    for (int i = 0; i < PIXELS; i++)
        window[i] = ref_pixel(source, nearest(x, column_of(i), source->width),
                              nearest(y, row_of(i), source->height));
    double weights[CORNERS][PIXELS];
    weigh_window(window, source->format.channels, weights);
    for (size_t c = 0; c < source->format.channels; c++) {
        const double low = extreme(window, c, 1, -1), high = extreme(window, c, 1, 1);
        ref_pixel(ranges, x, y)[c] = extreme(window, c, 2, 1) - extreme(window, c, 2, -1);
        for (size_t corner = 0; corner < CORNERS; corner++) {
            double sum = 0;
            for (int i = 0; i < PIXELS; i++)
                sum += weights[corner][i] * window[i][c];
            ref_pixel(result, 2 * x + corner % 2, 2 * y + corner / 2)[c] =
                fmin(fmax(sum, low), high);
        }
    }
}

ref_image ref_double(const ref_image *source, ref_image *ranges)
{
    const ref_image result =
        ref_image_create(&source->format, 2 * source->width, 2 * source->height);
    *ranges = ref_image_create(&source->format, source->width, source->height);
    for (size_t y = 0; y < source->height; y++)
        for (size_t x = 0; x < source->width; x++)
            double_pixel(source, x, y, &result, ranges);
    return result;
}

static ref_image multiplied(const ref_image *image, const ref_format *format)
{
    const ref_image copy = ref_image_create(format, image->width, image->height);
    for (size_t i = 0; i < image->width * image->height; i++) {
        double *pixel = copy.samples + i * format->channels;
        for (size_t c = 0; c < format->channels; c++)
            pixel[c] =
                ref_convert(&image->format, format, image->samples[i * format->channels + c]);
        ref_multiply_alpha(format, pixel);
    }
    return copy;
}

/* Colour is clamped by the alpha that was found, whose own error is counted apart. */
static void clamp_colours(const ref_image *exact, const ref_image *found)
{
    const ref_format *format = &exact->format;
    for (size_t i = 0; format->has_alpha && i < exact->width * exact->height; i++) {
        double *pixel = exact->samples + i * format->channels;
        const double alpha = pixel[format->alpha];
        pixel[format->alpha] = found->samples[i * format->channels + format->alpha];
        ref_divide_alpha(format, pixel);
        ref_clamp(format, pixel);
        ref_multiply_alpha(format, pixel);
        pixel[format->alpha] = alpha;
    }
}

double ref_doubling_error(const ref_image *source, const ref_image *actual)
{
    const ref_format *format = &actual->format;
    /* The sRGB curve is up to 2.3 times as steep as a straight line. */
    const double rounding = ref_tolerance(format) * (format->end_srgb ? 2.3 : 1) *
                            (format->integer ? 1 : format->maximum / 65535);
    ref_image given = multiplied(source, format), found = multiplied(actual, format), ranges;
    ref_image exact = ref_double(&given, &ranges);
    ref_keep_transparent(&given, 1, &exact);
    double worst = found.width == exact.width && found.height == exact.height ? 0 : INFINITY;
    if (isfinite(worst))
        clamp_colours(&exact, &found);
    for (size_t i = 0; isfinite(worst) && i < exact.width * exact.height; i++)
        for (size_t c = 0; c < format->channels; c++) {
            const size_t x = i % exact.width, y = i / exact.width;
            const double excess =
                fabs(ref_pixel(&found, x, y)[c] - ref_pixel(&exact, x, y)[c]) - rounding;
            if (!(excess <= 0))
                worst = isnan(excess) ? INFINITY
                                      : fmax(worst, excess / ref_pixel(&ranges, x / 2, y / 2)[c]);
        }
    ref_image *const made[] = {&given, &found, &ranges, &exact};
    for (size_t i = 0; i < 4; i++)
        ref_image_destroy(made[i]);
    return worst;
}
