/* The adapter computes every distortion's map itself. These tests hold it to stock's, on random
 * arguments of every count, right and wrong. */
#include "support/model.h"

#include <l2opt-magick.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    COLUMNS = 13,
    ROWS = 10,
    MOST_ARGUMENTS = 128,
    LARGEST_SIDE = 400,
    LARGEST_MODELLED_AREA = 1500
};

static unsigned short seed[3];

static double between(double low, double high)
{
    return low + (high - low) * erand48(seed);
}

static bool one_in(int n)
{
    return nrand48(seed) % n == 0;
}

#define BARREL_RANGES                                                                     \
    {                                                                                     \
        {-0.1, 0.1}, {-0.1, 0.1}, {-0.2, 0.2}, {0.5, 2}, {0, 0.3}, {0, 0.3}, {-0.2, 0.2}, \
            {0.5, 2}, {0, 9},                                                             \
        {                                                                                 \
            0, 9                                                                          \
        }                                                                                 \
    }

/* Control points, or else the range of each argument in turn. */
static const struct method {
    DistortMethod method;
    int most;
    double ranges[10][2];
} methods[] = {
    {AffineDistortion, 24, {{0}}},
    {RigidAffineDistortion, 24, {{0}}},
    {PerspectiveDistortion, 28, {{0}}},
    {BilinearForwardDistortion, 28, {{0}}},
    {BilinearReverseDistortion, 28, {{0}}},
    {ShepardsDistortion, 20, {{0}}},
    {PolynomialDistortion, 112, {{0}}},
    {ScaleRotateTranslateDistortion,
     8,
     {{-2, 9}, {-9, 9}, {-2, 3}, {-2, 3}, {-9, 9}, {0, 9}, {0, 9}}},
    {AffineProjectionDistortion, 7, {{-2, 2}, {-1, 1}, {-1, 1}, {-2, 2}, {-9, 9}, {-9, 9}}},
    {PerspectiveProjectionDistortion,
     9,
     {{-2, 2}, {-1, 1}, {-9, 9}, {-1, 1}, {-2, 2}, {-9, 9}, {-0.1, 0.1}, {-0.1, 0.1}}},
    {ArcDistortion, 5, {{-20, 400}, {-400, 400}, {-2, 20}, {-2, 20}}},
    {PolarDistortion, 7, {{-1, 12}, {-1, 4}, {0, 12}, {0, 12}, {-200, 100}, {-100, 400}}},
    {DePolarDistortion, 9, {{-1, 12}, {-1, 4}, {0, 12}, {0, 12}, {-200, 100}, {-100, 400}}},
    {Cylinder2PlaneDistortion, 2, {{-10, 170}}},
    {Plane2CylinderDistortion, 2, {{-10, 170}}},
    {BarrelDistortion, 11, BARREL_RANGES},
    {BarrelInverseDistortion, 11, BARREL_RANGES},
    {ResizeDistortion, 3, {{1, 30}, {1, 30}}},
};

static void draw_control_points(double *arguments, int count)
{
    const double scale = between(0.6, 1.5);
    const double shake = one_in(5) ? 0 : 1.5;
    const double turn = one_in(4) ? between(-3, 3) : 0;
    for (double *p = arguments; p < arguments + count; p += 4) {
        p[0] = between(0, COLUMNS);
        p[1] = between(0, ROWS);
        p[2] = scale * (p[0] * cos(turn) - p[1] * sin(turn)) + between(-shake, shake);
        p[3] = scale * (p[0] * sin(turn) + p[1] * cos(turn)) + between(-shake, shake);
    }
}

static int draw_arguments(const struct method *kind, double *arguments)
{
    int count = 1 + (int)(nrand48(seed) % kind->most);
    if (kind->ranges[0][1] != 0) {
        if (one_in(2))
            count = kind->most - 1;
        for (int i = 0; i < count; i++) {
            const double *range = kind->ranges[i % 10];
            const double value = between(range[0], range[1]);
            /* Whole numbers reach the special values, and the ties in rounding a best fit. */
            arguments[i] = one_in(4) ? round(value) : value;
        }
        return count;
    }
    /* Stock 7.1.1 reads past an incomplete last point of a polynomial. */
    if (kind->method == PolynomialDistortion || !one_in(8))
        count = (count + 3) / 4 * 4;
    if (kind->method != PolynomialDistortion) {
        draw_control_points(arguments, count);
        return count;
    }
    static const double orders[] = {0, 1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6};
    arguments[0] = orders[nrand48(seed) % COUNT(orders)];
    draw_control_points(arguments + 1, count);
    return count + 1;
}

static Image *draw_source(char *label)
{
    static const char *const viewports[] = {"9x8", "11x7-3+2", "+2-4", "8", "12x9+20+20", "x"};
    static const char *const scales[] = {"2", "0.5", "1.25", "-1.5", "0.05"};
    Image *source = noise_image(COLUMNS, ROWS, one_in(2));
    SetImageVirtualPixelMethod(source, TileVirtualPixelMethod, exception);
    source->filter = PointFilter;
    if (one_in(2))
        source->page = (RectangleInfo){40, 30, (ssize_t)between(-6, 9), (ssize_t)between(-6, 9)};
    const char *viewport = one_in(4) ? viewports[nrand48(seed) % COUNT(viewports)] : NULL;
    const char *scale = one_in(4) ? scales[nrand48(seed) % COUNT(scales)] : NULL;
    if (viewport)
        SetImageArtifact(source, "distort:viewport", viewport);
    if (scale)
        SetImageArtifact(source, "distort:scale", scale);
    (void)sprintf(label, "page %+zd%+zd viewport %s scale %s", source->page.x, source->page.y,
                  viewport ? viewport : "none", scale ? scale : "none");
    return source;
}

/* The reason, without the place in the source code that ImageMagick appends. */
static int reason_length(const ExceptionInfo *raised)
{
    const char *end = raised->reason ? strstr(raised->reason, " @ ") : NULL;
    return end ? (int)(end - raised->reason) : 0;
}

static void assert_same_report(const ExceptionInfo *ours, const ExceptionInfo *stock,
                               const char *label)
{
    /* A report of a size beyond the limit quotes that size, which may be any huge number. */
    const int length = stock->severity == OptionError ? reason_length(stock) : 0;
    ck_assert_msg(ours->severity == stock->severity &&
                      (!length || strncmp(ours->reason, stock->reason, (size_t)length) == 0),
                  "%.900s:\n  ours  %s\n  stock %s", label, ours->reason, stock->reason);
}

/* Returns the share of the result's pixels that were checked. */
static double check_one(const struct method *kind)
{
    double arguments[MOST_ARGUMENTS] = {0};
    char list[MOST_ARGUMENTS * 16] = "";
    char label[sizeof list + 256];
    const int count = draw_arguments(kind, arguments);
    for (int i = 0; i < count; i++) {
        char *end = list + strlen(list);
        (void)sprintf(end, "%s%.3f", i ? "," : "", arguments[i]);
        arguments[i] = strtod(end + (i > 0), NULL);
    }
    Image *source = draw_source(label);
    const MagickBooleanType bestfit = one_in(2) ? MagickTrue : MagickFalse;
    (void)sprintf(label + strlen(label), " %cdistort %s %s", bestfit ? '+' : '-',
                  CommandOptionToMnemonic(MagickDistortOptions, kind->method), list);

    ExceptionInfo *our_report = AcquireExceptionInfo();
    ExceptionInfo *stock_report = AcquireExceptionInfo();
    SetMagickResourceLimit(WidthResource, LARGEST_SIDE);
    SetMagickResourceLimit(HeightResource, LARGEST_SIDE);
    Image *stock =
        DistortImage(source, kind->method, (size_t)count, arguments, bestfit, stock_report);
    Image *ours = L2OptDistortImage(source, kind->method, (size_t)count, arguments, bestfit, "Keys",
                                    our_report);
    SetMagickResourceLimit(WidthResource, (MagickSizeType)LARGEST_SIDE * 10);
    SetMagickResourceLimit(HeightResource, (MagickSizeType)LARGEST_SIDE * 10);

    double share = 0;
    /* Stock draws something for a map that flattens the image. We say what is wrong. */
    if (ours || !reports(our_report, OptionError, "singular")) {
        assert_same_report(our_report, stock_report, label);
        ck_assert_msg(!ours == !stock, "%.900s: only one of the two gave an image", label);
    }
    if (ours && stock) {
        assert_same_attributes(ours, stock, label);
        if (kind->method == ResizeDistortion)
            share = 1;
        else if (ours->columns * ours->rows <= LARGEST_MODELLED_AREA)
            share = assert_distorted(source, ours, (distortion){kind->method, list, bestfit},
                                     (filter){"Keys", 1}, label);
    }
    DestroyImageList(ours);
    DestroyImageList(stock);
    DestroyImage(source);
    DestroyExceptionInfo(our_report);
    DestroyExceptionInfo(stock_report);
    return share;
}

/* L2OPT_TEST_ROUNDS asks for a longer run. */
START_TEST(random_arguments_give_stocks_geometry_or_stocks_error)
{
    const char *asked = getenv("L2OPT_TEST_ROUNDS");
    const long rounds = asked ? strtol(asked, NULL, 10) : 60;
    double checked = 0;
    for (long round = 0; round < rounds; round++) {
        seed[0] = 0x330e, seed[1] = (unsigned short)(round * 40503), seed[2] = (unsigned short)_i;
        BEGIN_STOCK_LEAK();
        checked += check_one(&methods[_i]);
        END_STOCK_LEAK();
    }
    ck_assert_double_gt(checked, 0.15 * (double)rounds);
}
END_TEST

static void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, random_arguments_give_stocks_geometry_or_stocks_error, 0,
                        COUNT(methods));
}

int main(void)
{
    return can_observe_stock() ? run_tests("geometry", add_tests) : EXIT_SKIPPED;
}
