/* l2opt-magick.h, with no hook in the process. */
#include "support/model.h"

#include <l2opt-magick.h>
#include <math.h>
#include <string.h>

static const filter DEFAULT_FILTER = {"L2Opt3", 1};

START_TEST(the_kernel_is_the_argument_or_the_artifact_or_the_default)
{
    static const char *const choices[][3] = {
        {NULL, NULL, "L2Opt3"}, {NULL, "Keys", "Keys"}, {"l2photo4", "Keys", "L2Photo4"}};
    Image *source = noise_image(31, 20, true);
    if (choices[_i][1])
        SetImageArtifact(source, "l2opt:kernel", choices[_i][1]);
    SetImageArtifact(source, "filter:blur", "1.1");
    source->filter = MitchellFilter;
    Image *result = require(L2OptResizeImage(source, 17, 45, choices[_i][0], exception));
    assert_resized(source, result, (filter){choices[_i][2], 1.1}, choices[_i][2]);
    ck_assert_int_eq(exception->severity, UndefinedException);
    DestroyImage(result);
    DestroyImage(source);
}
END_TEST

START_TEST(every_width_and_channel_count_is_right)
{
    for (size_t width = 1; width <= 70; width++) {
        Image *source = noise_image(width, 3, _i % 2);
        if (_i / 2 != 1)
            TransformImageColorspace(source, _i < 2 ? GRAYColorspace : CMYKColorspace, exception);
        if (_i >= 6)
            ReplaceImageInList(&source, require(ChannelFxImage(source, "red=>meta0", exception)));
        Image *result = require(L2OptResizeImage(source, 71 - width, 4, NULL, exception));
        assert_resized(source, result, DEFAULT_FILTER, "widths");
        DestroyImage(result);
        DestroyImage(source);
    }
}
END_TEST

START_TEST(attributes_are_stocks_and_the_source_is_untouched)
{
    Image *source = noise_image(31, 20, false);
    SetImageType(source, _i ? PaletteType : GrayscaleType, exception);
    QueryColorCompliance("#f008", AllCompliance, &source->background_color, exception);
    source->page = (RectangleInfo){60, 50, 7, -3};
    source->filter = LanczosFilter;
    StringInfo *gain_map = StringToStringInfo("a gain map");
    SetImageProfile(source, "hdrgm", gain_map, exception);
    DestroyStringInfo(gain_map);
    Image *before = require(CloneImage(source, 0, 0, MagickTrue, exception));
    ck_assert(GetAuthenticPixels(before, 0, 0, 1, 1, exception)); /* now the pixels are its own */
    before->type = source->type;

    Image *ours[] = {require(L2OptResizeImage(source, 17, 45, NULL, exception)),
                     require(L2OptResizeImage(source, 31, 20, NULL, exception)),
                     require(L2OptRotateImage(source, 17, NULL, exception))};
    assert_same_pixels(source, before, "the source");
    assert_same_attributes(source, before, "the source");
    Image *stock[] = {ResizeImage(source, 17, 45, LanczosFilter, exception),
                      ResizeImage(source, 31, 20, LanczosFilter, exception),
                      RotateImage(source, 17, exception)};
    for (int i = 0; i < COUNT(ours); i++) {
        assert_same_attributes(ours[i], stock[i], i < 2 ? "resize" : "rotate");
        DestroyImage(ours[i]);
        DestroyImage(stock[i]);
    }
    DestroyImage(before);
    DestroyImage(source);
}
END_TEST

/* Stock's resize, when it is to update no channel, shows which source pixel it would copy. */
static Image *copied_by_stock(const Image *image, size_t columns, size_t rows)
{
    Image *copy = require(CloneImage(image, 0, 0, MagickTrue, exception));
    SetImageChannelMask(copy, UndefinedChannel);
    Image *result = require(ResizeImage(copy, columns, rows, LanczosFilter, exception));
    DestroyImage(copy);
    return result;
}

static const PixelMask masks[] = {WritePixelMask, ReadPixelMask, CompositePixelMask};

START_TEST(only_a_write_mask_protects_pixels_from_a_resize)
{
    enum {
        COLUMNS = 23,
        ROWS = 41
    };
    Image *source = noise_image(31, 20, _i % 2);
    Image *mask = require(SeparateImage(source, RedChannel, exception));
    BilevelImage(mask, QuantumRange / 2.0, exception);
    Image *filtered = require(L2OptResizeImage(source, COLUMNS, ROWS, NULL, exception));
    Image *copied = copied_by_stock(source, COLUMNS, ROWS);
    Image *copied_mask = copied_by_stock(mask, COLUMNS, ROWS);
    ck_assert(SetImageMask(source, masks[_i / 2], mask, exception));
    Image *result = require(L2OptResizeImage(source, COLUMNS, ROWS, NULL, exception));
    Image *result_mask = require(GetImageMask(result, masks[_i / 2], exception));
    ck_assert_double_eq(largest_difference(result_mask, copied_mask), 0);

    for (ssize_t i = 0; i < (ssize_t)COLUMNS * ROWS; i++) {
        const ssize_t x = i % COLUMNS;
        const ssize_t y = i / COLUMNS;
        const bool is_protected = masks[_i / 2] == WritePixelMask &&
                                  *GetVirtualPixels(copied_mask, x, y, 1, 1, exception) == 0;
        const Quantum *wanted =
            GetVirtualPixels(is_protected ? copied : filtered, x, y, 1, 1, exception);
        const Quantum *found = GetVirtualPixels(result, x, y, 1, 1, exception);
        const double alpha = is_protected ? 1 : QuantumScale * GetPixelAlpha(filtered, wanted);
        for (size_t c = 0; c < GetPixelChannels(filtered); c++)
            if (!(fabs((double)found[c] - wanted[c]) * (c < 3 ? alpha : 1) <= 1))
                ck_abort_msg("pixel %zd,%zd is %g, not %g", x, y, 1.0 * found[c], 1.0 * wanted[c]);
    }
    Image *all[] = {source, mask, filtered, copied, copied_mask, result, result_mask};
    for (int i = 0; i < COUNT(all); i++)
        DestroyImage(all[i]);
}
END_TEST

/* As in stock, a mask protects nothing from a distortion. */
START_TEST(masks_do_not_change_a_rotation)
{
    Image *source = noise_image(31, 20, _i % 2);
    Image *mask = require(SeparateImage(source, RedChannel, exception));
    Image *plain = require(L2OptRotateImage(source, 17, NULL, exception));
    ck_assert(SetImageMask(source, masks[_i / 2], mask, exception));
    Image *masked = require(L2OptRotateImage(source, 17, NULL, exception));
    ck_assert_int_eq(masked->channels, source->channels);
    ck_assert(SetImageMask(masked, masks[_i / 2], NULL, exception));
    ck_assert_double_le(largest_difference(masked, plain), 1);
    DestroyImage(masked);
    DestroyImage(plain);
    DestroyImage(mask);
    DestroyImage(source);
}
END_TEST

/* Where a distortion enlarges, Keys is stock's Catrom interpolation. This needs no model. */
static const struct {
    DistortMethod method;
    const char *arguments;
} enlargements[] = {
    {ScaleRotateTranslateDistortion, "17"},
    {AffineDistortion, "0,0,3,2,47,0,40,6,0,38,-2,53"},
    {RigidAffineDistortion, "0,0,3,2,47,0,40,9"},
    {AffineProjectionDistortion, "0.8,0.3,-0.2,1.3,4,-3"},
    {PerspectiveDistortion, "0,0,3,2,47,0,41,6,0,38,-2,33,47,38,50,41"},
    {PerspectiveProjectionDistortion, "1.1,0.2,3,-0.1,0.9,2,0.004,0.003"},
    {BilinearForwardDistortion, "0,0,3,2,47,0,41,6,0,38,-2,33,47,38,50,41"},
    {BilinearReverseDistortion, "0,0,3,2,47,0,41,6,0,38,-2,33,47,38,50,41"},
    {PolynomialDistortion, "1.5,0,0,3,2,47,0,41,6,0,38,-2,33,47,38,50,41"},
    {ArcDistortion, "200,140,45"},
    {PolarDistortion, "40,0,0,0"},
    {DePolarDistortion, "12"},
    {Cylinder2PlaneDistortion, "80"},
    {Plane2CylinderDistortion, "80"},
    {BarrelDistortion, "0.02,0.05,0.1"},
    {BarrelInverseDistortion, "0.01,-0.05,-0.1,1.1"},
    {ShepardsDistortion, "10,10,12,11,35,25,33,26"},
};

START_TEST(keys_is_stocks_catrom_where_a_map_enlarges)
{
    Image *source = noise_image(47, 38, false);
    source->filter = PointFilter;
    source->interpolate = CatromInterpolatePixel;
    SetImageArtifact(source, "distort:viewport", "30x25+8+6");
    SetImageArtifact(source, "distort:scale", "3");
    const DistortMethod method = enlargements[_i].method;
    ssize_t count = 0;
    double *arguments = StringToArrayOfDoubles(enlargements[_i].arguments, &count, exception);
    Image *stock =
        require(DistortImage(source, method, (size_t)count, arguments, MagickFalse, exception));
    Image *ours = require(L2OptDistortImage(source, method, (size_t)count, arguments, MagickFalse,
                                            "Keys", exception));
    ck_assert_double_le(largest_difference(ours, stock), 1);
    RelinquishMagickMemory(arguments);
    DestroyImage(ours);
    DestroyImage(stock);
    DestroyImage(source);
}
END_TEST

/* On a flat plane, all that is left to differ is how the horizon blends into the matte colour. */
START_TEST(the_horizon_is_stocks)
{
    static const double planes[][16] = {
        {0, 0, 18, 16.3, 47, 0, 29, 15.1, 0, 38, 0, 38, 47, 38, 47, 38},
        {0, 0, 22, 14, 47, 0, 47, 0, 0, 38, 20, 22, 47, 38, 47, 38},
        {0, 0, 0, 0, 47, 0, 47, 0, 0, 38, 18, 17, 47, 38, 29, 19},
    };
    Image *source = noise_image(47, 38, _i % 2);
    QueryColorCompliance("#29c", AllCompliance, &source->background_color, exception);
    QueryColorCompliance(_i % 2 ? "#f806" : "#f80", AllCompliance, &source->matte_color, exception);
    SetImageBackgroundColor(source, exception);
    SetImageVirtualPixelMethod(source, TileVirtualPixelMethod, exception);
    source->filter = PointFilter;
    const double *plane = planes[_i / 2];
    Image *stock =
        require(DistortImage(source, PerspectiveDistortion, 16, plane, MagickFalse, exception));
    Image *ours = require(
        L2OptDistortImage(source, PerspectiveDistortion, 16, plane, MagickFalse, NULL, exception));
    ck_assert_uint_gt(GetNumberColors(stock, NULL, exception), 5);
    ck_assert_double_le(largest_difference(ours, stock), 1);
    DestroyImage(ours);
    DestroyImage(stock);
    DestroyImage(source);
}
END_TEST

START_TEST(random_virtual_pixels_come_from_the_image)
{
    Image *source = noise_image(20, 20, false);
    SetImageVirtualPixelMethod(source, RandomVirtualPixelMethod, exception);
    const double away[] = {0, 0, 100, 100};
    Image *result =
        require(L2OptDistortImage(source, AffineDistortion, 4, away, MagickFalse, NULL, exception));
    ck_assert_uint_gt(GetNumberColors(result, NULL, exception), 150);
    AppendImageToList(&source, result);
    Image *both = require(AppendImages(source, MagickTrue, exception));
    if (!MAGICKCORE_HDRI_ENABLE)
        ck_assert_uint_eq(GetNumberColors(both, NULL, exception), 400);
    DestroyImage(both);
    DestroyImageList(source);
}
END_TEST

/* Frames of one row are the rows of an image. */
START_TEST(a_stack_follows_the_formula)
{
    static const size_t counts[] = {1, 5, 12, 31};
    Image *whole = noise_image(37, 12, _i % 2);
    Image *frames = require(CropImageToTiles(whole, "37x1", exception));
    Image *stack =
        require(L2OptResampleStack(GetImageFromList(frames, 5), counts[_i / 2], NULL, exception));
    ck_assert_ptr_null(stack->previous);
    ck_assert_uint_eq(GetImageListLength(stack), counts[_i / 2]);
    Image *joined = require(AppendImages(stack, MagickTrue, exception));
    assert_resized(whole, joined, DEFAULT_FILTER, "stack");
    DestroyImage(joined);
    DestroyImageList(stack);
    DestroyImageList(frames);
    DestroyImage(whole);
}
END_TEST

START_TEST(one_nan_stays_in_its_footprint)
{
    Image *source = noise_image(40, 40, false);
    const float nan = NAN;
    Quantum *pixel = GetAuthenticPixels(source, 20, 20, 1, 1, exception);
    memcpy(pixel, &nan, sizeof *pixel);
    SyncAuthenticPixels(source, exception);
    const double turn[] = {17};
    Image *result = require(_i ? L2OptDistortImage(source, ScaleRotateTranslateDistortion, 1, turn,
                                                   MagickFalse, NULL, exception)
                               : L2OptResizeImage(source, 41, 39, NULL, exception));
    const Quantum *samples =
        GetVirtualPixels(result, 0, 0, result->columns, result->rows, exception);
    size_t spoilt = 0;
    for (size_t i = 0; i < result->columns * result->rows * 3; i++) {
        const size_t x = i / 3 % result->columns;
        const size_t y = i / 3 / result->columns;
        if (!isnan((double)samples[i]))
            continue;
        spoilt++;
        ck_assert(i % 3 == 0 && hypot((double)x - 20, (double)y - 20) < 5.5);
    }
    ck_assert(spoilt >= 25 && spoilt <= 42);
    DestroyImage(result);
    DestroyImage(source);
}
END_TEST

static void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, the_kernel_is_the_argument_or_the_artifact_or_the_default, 0, 3);
    tcase_add_loop_test(tests, every_width_and_channel_count_is_right, 0, 8);
    tcase_add_loop_test(tests, attributes_are_stocks_and_the_source_is_untouched, 0, 2);
    tcase_add_loop_test(tests, only_a_write_mask_protects_pixels_from_a_resize, 0,
                        2 * COUNT(masks));
    tcase_add_loop_test(tests, masks_do_not_change_a_rotation, 0, 2 * COUNT(masks));
    tcase_add_loop_test(tests, keys_is_stocks_catrom_where_a_map_enlarges, 0, COUNT(enlargements));
    tcase_add_loop_test(tests, the_horizon_is_stocks, 0, 6);
    tcase_add_test(tests, random_virtual_pixels_come_from_the_image);
    tcase_add_loop_test(tests, a_stack_follows_the_formula, 0, 8);
    if (MAGICKCORE_HDRI_ENABLE)
        tcase_add_loop_test(tests, one_nan_stays_in_its_footprint, 0, 2);
}

int main(void)
{
    return run_tests("api", add_tests);
}
