/* Inputs on which resamplers are known to go wrong, each with its right answer. */
#include "support/model.h"

#include <math.h>

static const char *const operations[] = {
    "-resize 37%",
    "-resize 400%",
    "-distort SRT '1.7 17'",
    "-distort SRT '0.4 -33'",
    "-distort Perspective '0,0 3,2  47,0 41,6  0,38 -2,33  47,38 50,41'",
    "-distort Barrel 0.02,0.05,0.1",
    "-distort Resize 170%",
};

static Image *result_of(const char *input, const char *operation)
{
    run("magick %s -filter L2Opt3 %s result.mpc", input, operation);
    return read_image("result.mpc");
}

/* Asserts the claim for every pixel, and destroys the image. */
static void assert_everywhere(Image *image, bool (*claim)(const PixelInfo *), const char *label)
{
    size_t visible = 0;
    for (ssize_t y = 0; y < (ssize_t)image->rows; y++)
        for (ssize_t x = 0; x < (ssize_t)image->columns; x++) {
            PixelInfo pixel;
            GetOneVirtualPixelInfo(image, EdgeVirtualPixelMethod, x, y, &pixel, exception);
            if (!claim(&pixel))
                ck_abort_msg("%s: pixel %zd,%zd is %.3f,%.3f,%.3f,%.3f", label, x, y, pixel.red,
                             pixel.green, pixel.blue, pixel.alpha);
            visible += pixel.alpha >= QuantumRange / 16.0;
        }
    ck_assert_msg(visible > 0, "%s: nothing shows", label);
    DestroyImage(image);
}

static bool shows_no_red(const PixelInfo *p)
{
    return p->alpha <= 0 || fabs(p->red - p->green) <= 1;
}

static bool keeps_its_colour(const PixelInfo *p)
{
    return p->alpha < QuantumRange / 16.0 ||
           (fabs(p->red - 0x1234) <= 1 && fabs(p->green - 0x89ab) <= 1 &&
            fabs(p->blue - 0xfedc) <= 1);
}

static bool is_exactly_flat(const PixelInfo *p)
{
    return p->red == 0x1234 && p->green == 0x89ab && p->blue == 0xfedc && p->alpha == QuantumRange;
}

static bool is_finite_with_alpha_in_range(const PixelInfo *p)
{
    const bool faint = p->alpha < QuantumRange / 256.0 - 1;
    return p->alpha >= 0 && p->alpha <= QuantumRange && isfinite(p->red + p->green + p->blue) &&
           (!faint || (p->red >= 0 && p->red <= QuantumRange));
}

static bool is_opaque(const PixelInfo *p)
{
    return p->alpha == QuantumRange;
}

static const struct {
    const char *input;
    bool (*claim)(const PixelInfo *);
} claims[] = {
    {"-size 47x38 xc: -alpha set -channel GBA -fx 'hypot(i-23,j-19)<12' +channel", shows_no_red},
    {"rgba.miff -channel R -evaluate set 4660 -channel G -evaluate set 35243 "
     "-channel B -evaluate set 65244 +channel",
     keeps_its_colour},
    {"-size 47x38 'xc:#123489abfedc'", is_exactly_flat},
    {"-size 47x38 'xc:#123489abfedc' -alpha opaque", is_exactly_flat},
    {"rgba.miff -channel A -fx 'i>20' +channel", is_finite_with_alpha_in_range},
    {"rgb.miff -alpha opaque", is_opaque},
};

START_TEST(a_claim_holds_for_every_pixel)
{
    const char *operation = operations[_i % COUNT(operations)];
    const int row = _i / COUNT(operations);
    assert_everywhere(result_of(claims[row].input, operation), claims[row].claim, operation);
}
END_TEST

START_TEST(odd_sizes_stay_flat)
{
    static const char *const sizes[][2] = {
        {"-size 11x17 'xc:#123489abfedc'", "-resize 11x153!"},
        {"-size 2x2 'xc:#123489abfedc'", "-resize 1x1"},
        {"-size 1x1 'xc:#123489abfedc'", "-resize 9x7!"},
    };
    for (int i = 0; i < COUNT(sizes); i++)
        assert_everywhere(result_of(sizes[i][0], sizes[i][1]), is_exactly_flat, sizes[i][1]);
}
END_TEST

static bool is_grey_188(const PixelInfo *p)
{
    return fabs(p->green / 257 - 188) < 1.5;
}

START_TEST(linear_light_averages_a_checkerboard_to_188)
{
    assert_everywhere(result_of("-size 64x64 pattern:gray50 -colorspace sRGB",
                                "-colorspace RGB -resize 50% -colorspace sRGB -shave 3"),
                      is_grey_188, "linear light");
}
END_TEST

static bool is_mid_grey(const PixelInfo *p)
{
    return fabs(QuantumScale * p->green - 0.5) < 0.06;
}

/* Past a stretch of 8 any average will do, but it must be one. */
START_TEST(strong_reductions_do_not_alias)
{
    static const char *const reductions[] = {
        "-distort SRT '0.021 7'",
        "-distort Perspective '0,0 0,0  640,0 40,3  0,640 2,37  640,640 30,30' -crop 25x25+3+3",
        "-distort Perspective '0,0 25,12  64,0 39,12  0,64 0,64  64,64 64,64' -crop 60x4+0+1",
        "-distort Barrel 0,0,0.5,19.3",
        "-distort BilinearReverse '0,0 0,0  1500,0 64,0  0,1300 0,64  1400,1700 64,64'",
    };
    for (int i = 0; i < COUNT(reductions); i++)
        assert_everywhere(result_of("-size 64x64 pattern:gray50 -virtual-pixel Tile "
                                    "-mattecolor gray50",
                                    reductions[i]),
                          is_mid_grey, reductions[i]);
}
END_TEST

/* Multiplying a float by alpha and dividing it again can change its last bit. */
#define LAST_BIT (MAGICKCORE_HDRI_ENABLE ? 1.0 / 256 : 0)

/* Pairs of commands whose results lie within so many steps. */
static const struct {
    const char *first, *second;
    double steps;
} pairs[] = {
    {"rgb.miff -alpha opaque -resize 150% -alpha off", "rgb.miff -resize 150%", 1},
    {"rgb.miff -alpha opaque -rotate 17 -alpha off", "rgb.miff -rotate 17", 1},
    {"rgb.miff -resize 200% -flip -flop", "rgb.miff -flip -flop -resize 200%", 1},
    {"rgb.miff -resize 300% -flip -flop", "rgb.miff -flip -flop -resize 300%", 1},
    {"rgb.miff -resize 125% -flip -flop", "rgb.miff -flip -flop -resize 125%", 1},
    {"rgb.miff +distort SRT '2 0' -flip -flop", "rgb.miff -flip -flop +distort SRT '2 0'", 1},
    {"rgb.miff -distort SRT 180", "rgb.miff -flip -flop", 0},
    {"rgba.miff -distort SRT 180", "rgba.miff -flip -flop", LAST_BIT},
    {"rgba.miff -distort SRT 0", "rgba.miff", LAST_BIT},
    {"rgba.miff -resize 100%", "rgba.miff", 0},
    {"rgba.miff -rotate 90", "rgba.miff -transpose -flop", 0},
    {"rgba.miff -rotate -180", "rgba.miff -flip -flop", 0},
    {"rgba.miff -colorspace Gray -resize 150% -colorspace sRGB",
     "rgba.miff -colorspace Gray -colorspace sRGB -resize 150%", 1},
    {"rgba.miff -colors 9 -resize 150%", "rgba.miff -colors 9 -type TrueColorAlpha -resize 150%",
     1},
    {"rgba.miff -colors 9 -rotate 17", "rgba.miff -colors 9 -type TrueColorAlpha -rotate 17", 1},
};

START_TEST(two_ways_agree)
{
    run("magick -filter L2Opt3 \\( %s -write first.mpc \\) +delete %s second.mpc", pairs[_i].first,
        pairs[_i].second);
    Image *first = read_image("first.mpc");
    Image *second = read_image("second.mpc");
    const double steps = largest_difference(first, second);
    ck_assert_msg(steps <= pairs[_i].steps, "%s: %g steps", pairs[_i].first, steps);
    DestroyImage(first);
    DestroyImage(second);
}
END_TEST

/* Overshoot neither wraps round nor is clipped between the passes. */
START_TEST(hard_edges_follow_the_formula)
{
    static const char *const patterns[] = {"i>20", "(floor(i/3)+floor(j/3))%2"};
    run(STOCK " rgb.miff -fx '%s' source.mpc", patterns[_i]);
    Image *source = read_image("source.mpc");
    Image *result = result_of("source.mpc", "-resize 230%");
    assert_resized(source, result, (filter){"L2Opt3", 1}, patterns[_i]);
    DestroyImage(result);
    DestroyImage(source);
}
END_TEST

static void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_claim_holds_for_every_pixel, 0, COUNT(claims) * COUNT(operations));
    tcase_add_test(tests, odd_sizes_stay_flat);
    tcase_add_test(tests, linear_light_averages_a_checkerboard_to_188);
    tcase_add_test(tests, strong_reductions_do_not_alias);
    tcase_add_loop_test(tests, two_ways_agree, 0, COUNT(pairs));
    tcase_add_loop_test(tests, hard_edges_follow_the_formula, 0, 2);
}

int main(void)
{
    return run_tests("pitfalls", add_tests);
}
