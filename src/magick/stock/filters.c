#include "stock/filters.h"

#include "kernel/kernel.h"

#include <math.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

#define ENDLESS INFINITY
#define GREATEST_BETA 500 /* its Bessel function is still finite */

enum {
    SINC_LOBES = 4,
    MOST_JINC_LOBES = 16,
    LAST_KNOWN_VERSION = 0x712
};

typedef struct definition {
    const char *name; /* as -filter takes it */
    l2_shape *shape;
    double support;
    double first_zero; /* where it ends as a window */
    double extent;     /* 0 if the filter is a sinc, with the shape for its window */
    double b, c;       /* of a cubic */
    double blur;       /* 0 for none */
} definition;

static const definition definitions[] = {
    {"Point", l2_box, 0, .extent = ENDLESS},
    {"Box", l2_box, 0.5, .extent = ENDLESS},
    {"Triangle", l2_triangle, 1, 1, .extent = 1},
    {"Quadratic", l2_quadratic, 1.5, 1.5, .extent = 1.5},
    {"Gaussian", l2_gaussian, 2, 1.5, .extent = ENDLESS},
    {"Lagrange", l2_lagrange, 2, 1, .extent = ENDLESS},
    {"CubicSpline", l2_natural_spline, 2, 0.5, .extent = 4},
    {"MagicKernelSharp2013", l2_magic_sharp_2013, 2.5, 1, .extent = 2.5},
    {"MagicKernelSharp2021", l2_magic_sharp_2021, 4.5, 1, .extent = 4.5},
    {"Sinc", l2_sinc, SINC_LOBES, 1, .extent = ENDLESS},
    {"SincFast", l2_sinc, SINC_LOBES, 1, .extent = ENDLESS},
    {"Jinc", l2_jinc, 3, 1.2196698912665045, .extent = ENDLESS},

    {"Hermite", l2_cubic, 1, 1, 2, .b = 0, .c = 0},
    {"Catrom", l2_cubic, 2, 1, 2, .b = 0, .c = 0.5},
    {"Mitchell", l2_cubic, 2, 8.0 / 7, 2, .b = 1.0 / 3, .c = 1.0 / 3},
    {"Cubic", l2_cubic, 2, 2, 2, .b = 1, .c = 0},
    {"Spline", l2_cubic, 2, 2, 2, .b = 1, .c = 0},
    {"Robidoux", l2_cubic, 2, 1.1685777620836932, 2, .b = 0.37821575509399867,
     .c = 0.31089212245300067},
    {"RobidouxSharp", l2_cubic, 2, 1.105822933719019, 2, .b = 0.2620145123990142,
     .c = 0.3689927438004929},

    {"Lanczos", l2_sinc, 3, .first_zero = 1},
    {"LanczosRadius", l2_sinc, 3, .first_zero = 1},
    {"LanczosSharp", l2_sinc, 3, 1, .blur = 0.9812505644269356},
    {"Lanczos2", l2_sinc, 2, .first_zero = 1},
    {"Lanczos2Sharp", l2_sinc, 2, 1, .blur = 0.9549963639785485},
    {"Cosine", l2_cosine, 3, .first_zero = 1},
    {"Welch", l2_welch, 3, .first_zero = 1},
    {"Bartlett", l2_triangle, SINC_LOBES, .first_zero = 1},
    {"Blackman", l2_blackman, SINC_LOBES, .first_zero = 1},
    {"Bohman", l2_bohman, SINC_LOBES, .first_zero = 1},
    {"Hamming", l2_hamming, SINC_LOBES, .first_zero = 1},
    {"Hann", l2_hann, SINC_LOBES, .first_zero = 1},
    {"Kaiser", l2_kaiser, SINC_LOBES, .first_zero = 1},
    {"Parzen", l2_cubic, SINC_LOBES, 2, .b = 1},
};

/* By name, since the enum of an older ImageMagick lacks some. */
static const definition *definition_of(ssize_t type)
{
    const char *name = CommandOptionToMnemonic(MagickFilterOptions, type);
    for (size_t i = 0; i < sizeof definitions / sizeof *definitions; i++)
        if (strcmp(name, definitions[i].name) == 0)
            return &definitions[i];
    return NULL;
}

/* As leniently as stock: what is no number is 0. */
static double number(const Image *image, const char *setting, double otherwise)
{
    const char *text = GetImageArtifact(image, setting);
    return text ? InterpretLocaleValue(text, NULL) : otherwise;
}

/* Up to 7.1.2, filter:filter has no effect, as stock takes its value for a boolean. */
static bool is_replaced(const Image *image)
{
    const char *text = GetImageArtifact(image, "filter:filter");
    size_t version = 0;
    GetMagickVersion(&version);
    return text && (version > LAST_KNOWN_VERSION || IsStringTrue(text) != MagickFalse);
}

static double support_of(const Image *image, const definition *d, const l2_stock_filter *filter)
{
    double support = d->support;
    if (d->shape == l2_gaussian)
        support *= fmax(2 * filter->parameters.sigma, 1);
    const char *lobes = GetImageArtifact(image, "filter:lobes");
    if (lobes)
        support = fmax((double)strtol(lobes, NULL, 10), 1);
    if (filter->shape == l2_jinc)
        support = l2_jinc_zero(fmin(support, MOST_JINC_LOBES));
    return fabs(number(image, "filter:support", support));
}

static void read_parameters(const Image *image, const definition *d, l2_stock_filter *filter)
{
    l2_shape_parameters *p = &filter->parameters;
    /* Given only one of B and C, the other follows from Keys' line, B + 2C = 1. */
    const bool has_b = GetImageArtifact(image, "filter:b"),
               has_c = GetImageArtifact(image, "filter:c");
    p->b = number(image, "filter:b", has_c ? 1 - 2 * number(image, "filter:c", 0) : d->b);
    p->c = number(image, "filter:c", has_b ? (1 - p->b) / 2 : d->c);
    p->sigma = number(image, "filter:sigma", 0.5);
    p->beta = number(image, "filter:kaiser-beta", number(image, "filter:alpha", 6.5));
    if (GetImageArtifact(image, "filter:kaiser-alpha"))
        p->beta = L2_PI * number(image, "filter:kaiser-alpha", 0);
    p->support = support_of(image, d, filter);
    p->window_support = fabs(number(image, "filter:win-support", p->support));
}

const char *l2_stock_filter_of(const Image *image, FilterType type, l2_stock_filter *filter)
{
    const char *window_name = GetImageArtifact(image, "filter:window");
    const ssize_t window =
        window_name ? ParseCommandOption(MagickFilterOptions, MagickFalse, window_name) : 0;
    const definition *known = definition_of(window > 0 ? window : (ssize_t)type);
    if (!known || is_replaced(image))
        return "the plugin does not know this filter";
    definition d = *known;
    if (window > 0) {
        d.support = SINC_LOBES;
        d.extent = d.blur = 0;
    }
    const bool is_windowed = d.extent == 0;
    *filter = (l2_stock_filter){
        .name = window > 0 ? "a windowed Sinc" : d.name,
        .shape = is_windowed ? l2_sinc : d.shape,
        .extent = is_windowed ? ENDLESS : d.extent,
        .blur = (d.blur ? d.blur : 1) * number(image, "filter:blur", 1),
    };
    read_parameters(image, &d, filter);
    const l2_shape_parameters *p = &filter->parameters;
    if (is_windowed && p->window_support >= MagickEpsilon) {
        filter->window = d.shape;
        filter->window_scale = d.first_zero * (1 / p->window_support);
    }
    if (!isfinite(filter->blur + p->b + p->c + p->sigma + p->support) ||
        !(fabs(p->beta) <= GREATEST_BETA) ||
        !(p->window_support <= L2_MOST_LAGRANGE_POINTS / 2.0 ||
          (d.shape != l2_lagrange && isfinite(p->window_support))))
        return "a filter: setting is too large";
    filter->blur = fmax(filter->blur, MagickEpsilon);
    return NULL;
}

double l2_stock_filter_value(const l2_stock_filter *filter, double x)
{
    x = fabs(x) * (1 / filter->blur);
    const double window =
        filter->window ? filter->window(x * filter->window_scale, &filter->parameters) : 1;
    return window * filter->shape(x, &filter->parameters);
}

FilterType l2_stock_filter_named(const char *name)
{
    /* The parser would take the first word of a list, and under the hook our names too. */
    if (!name || l2_family_of(name) || strpbrk(name, ", \t\n!"))
        return UndefinedFilter;
    const ssize_t number = ParseCommandOption(MagickFilterOptions, MagickFalse, name);
    return number > 0 && number < SentinelFilter ? (FilterType)number : UndefinedFilter;
}
