/* Stock's filters on the core, against stock. */
#include "support/harness.h"

#include <math.h>
#include <string.h>

/* Stock Q16 clips between its passes, so there the input keeps clear of both ends of the range. */
#if MAGICKCORE_HDRI_ENABLE
#define SOFTEN ""
#else
#define SOFTEN " +level 23000,42000"
#endif

#define RAW "-define quantum:format=floating-point -depth 32 rgb:"
#define COPY_AT(size) "\\( -clone 0 -resize " size "! \\) "
#define SIZES \
    COPY_AT("61x13") COPY_AT("47x76") COPY_AT("47x38") COPY_AT("94x19") COPY_AT("9x8") "-delete 0"

/* Returns the largest difference over the sizes. */
static double distance_from_stock(const char *options)
{
    run_both_ways("rgb.miff" SOFTEN, options, "-define l2opt:accelerate=true " SIZES,
                  "-define l2opt:accelerate=false " SIZES);
    Image *ours = read_image("ours.mpc");
    Image *stock = read_image("stock.mpc");
    ck_assert_uint_eq(GetImageListLength(ours), 5);
    double largest = 0;
    for (const Image *a = ours, *b = stock; a; a = a->next, b = b->next) {
        assert_same_attributes(a, b, options);
        largest = fmax(largest, largest_difference(a, b));
    }
    DestroyImageList(ours);
    DestroyImageList(stock);
    return largest;
}

static const char *const covered[] = {
    "",
    "-alpha opaque",
    "-colors 40",
    "-colorspace Gray",
    ("-colorspace CMYK" SOFTEN),
    "-filter Lanczos -define filter:lobes=1",
    "-filter Lanczos -define filter:lobes=8",
    "-filter Lanczos2Sharp -define filter:lobes=4 -define filter:blur=1.2",
    "-filter Lanczos -define filter:blur=0.8",
    "-filter Triangle -define filter:blur=3",
    "-filter Box -define filter:blur=1.5",
    "-filter Mitchell -define filter:b=0.2",
    "-filter Catrom -define filter:c=0.75",
    "-filter Spline -define filter:b=0 -define filter:c=0.75",
    "-filter Lanczos -define filter:b=1",
    "-define filter:lobes=4 -define filter:blur=0.9",
    "-filter Triangle -define filter:support=2",
    "-filter Point -colors 40",
    "-filter Point -colors 40 -transparent black -alpha opaque",
    "-filter Gaussian -define filter:sigma=1.3",
    "-filter Gaussian -define filter:sigma=0.4 -define filter:support=1.25",
    "-filter Kaiser -define filter:kaiser-beta=3",
    "-filter Kaiser -define filter:kaiser-alpha=4 -define filter:alpha=1",
    "-filter Kaiser -define filter:alpha=2 -define filter:win-support=2",
    "-filter Jinc -define filter:lobes=7",
    "-filter Jinc -define filter:lobes=20",
    "-filter Lagrange -define filter:support=1.5",
    "-filter Lagrange -define filter:lobes=4",
    "-filter Lagrange -define filter:win-support=3",
    "-filter CubicSpline -define filter:lobes=3",
    "-filter CubicSpline -define filter:lobes=5",
    "-filter Bohman -define filter:win-support=1.7",
    "-filter Lanczos -define filter:support=2.4",
    "-filter Lanczos -define filter:win-support=5",
    "-filter Lanczos -define filter:win-support=0",
    "-filter Lanczos -define filter:lobes=40",
    "-filter Lanczos -define filter:support=0",
    "-filter Hann -define filter:filter=Triangle",
    "-define filter:window=Mitchell -define filter:b=0.5",
    "-define filter:window=Gaussian -define filter:sigma=0.7",
    "-define filter:window=nonesuch",
};

static void check_covered(const char *options)
{
    const double steps = distance_from_stock(options);
    ck_assert_msg(steps <= 2, "%s: %g steps", options, steps);
    run("L2OPT_ACCELERATE=1 magick -debug accelerate rgb.miff %s -resize 61x13! null: 2>&1 | "
        "grep -q 'resize of 47x38 to 61x13 with'",
        options);
}

START_TEST(covered_settings_run_on_the_core_within_two_steps)
{
    check_covered(covered[_i]);
}
END_TEST

START_TEST(every_filter_and_window_runs_on_the_core_within_two_steps)
{
    const char *name = CommandOptionToMnemonic(MagickFilterOptions, _i);
    char options[MagickPathExtent];
    (void)snprintf(options, sizeof options, "-filter %s", name);
    check_covered(options);
    (void)snprintf(options, sizeof options, "-define filter:window=%s", name);
    check_covered(options);
}
END_TEST

/* Whether we take these or leave them to stock, the result must be stock's. */
static const char *const awkward[] = {
    "-filter Box -define filter:blur=0.5",
    "-filter Box -define filter:blur=2",
    "-filter Box -define filter:lobes=2",
    "-filter Triangle -define filter:blur=0.3",
    "-filter Triangle -define filter:lobes=3",
    "-filter Hermite -define filter:b=0.5",
    "-filter Hermite -define filter:lobes=2 -define filter:c=0.5",
    "-filter Catrom -define filter:lobes=1",
    "-filter MagicKernelSharp2021 -define filter:lobes=2",
    "-filter Mitchell -define filter:blur=0.1",
    "-filter Lanczos -define filter:blur=0.45",
    "-filter Lanczos -define filter:blur=0",
    "-filter Lanczos -define filter:blur=150",
    "-filter Lanczos -define filter:blur=1.1x",
    "-filter Lanczos -define filter:lobes=0",
    "-filter Lanczos -define filter:lobes=2.5",
    "-filter Gaussian -define filter:sigma=0",
    "-filter Box -colors 40",
    "-filter Mitchell -define filter:b=abc",
    "-channel R",
};

START_TEST(awkward_settings_give_stocks_result)
{
    const double steps = distance_from_stock(awkward[_i]);
    ck_assert_msg(steps <= 2, "%s: %g steps", awkward[_i], steps);
}
END_TEST

static const char *const left_to_stock[] = {
    "-filter Lanczos -rotate 17",
    "-distort SRT 17",
    "-distort Resize 70%",
    "-define l2opt:accelerate=false -resize 70%",
};

START_TEST(the_rest_goes_to_stock)
{
    run("L2OPT_ACCELERATE=1 magick rgb.miff %s " RAW "ours", left_to_stock[_i]);
    run(STOCK " rgb.miff %s " RAW "stock && cmp ours stock", left_to_stock[_i]);
}
END_TEST

static const char *const sampled[] = {
    "rgb.miff",
    "rgba.miff -repage 90x80+5-7",
    "rgba.miff -colors 30",
    "rgb.miff -colorspace Gray",
    "rgba.miff -colorspace CMYK",
    "rgb.miff -channel R",
    "rgb.miff -define sample:offset=0",
    "rgb.miff -define sample:offset=100x25",
    "rgb.miff -define sample:offset=x80",
    "rgb.miff -define sample:offset=50x300",
};

START_TEST(sampling_gives_stocks_bytes)
{
#define SAMPLE_AT(size) "\\( -clone 0 -sample " size "! \\) "
#define SAMPLES \
    SAMPLE_AT("61x13") SAMPLE_AT("1x76") SAMPLE_AT("94x19") SAMPLE_AT("2x1") "-depth 32 "
    run("export SOURCE_DATE_EPOCH=1; L2OPT_ACCELERATE=1 magick -debug accelerate %s " SAMPLES
        "miff:ours 2>log && " STOCK " %s " SAMPLES "miff:stock && cmp ours stock",
        sampled[_i], sampled[_i]);
    run("grep -q 'sample of 47x38 %s' log",
        strstr(sampled[_i], "x300") ? "is left" : "to 61x13 with");
}
END_TEST

START_TEST(a_thumbnail_takes_stocks_steps)
{
    const char *settings = "-filter Triangle -define filter:support=2 -set comment gone";
    run_both_ways(
        "rgb.miff" SOFTEN, settings,
        "-define l2opt:accelerate=true -thumbnail 9x7! -set depth 16 -set Thumb::Size 0",
        "-define l2opt:accelerate=false -thumbnail 9x7! -set depth 16 -set Thumb::Size 0");
    Image *ours = read_image("ours.mpc"), *stock = read_image("stock.mpc");
    assert_same_attributes(ours, stock, "a thumbnail");
    ck_assert_double_le(largest_difference(ours, stock), 2);
    DestroyImage(ours);
    DestroyImage(stock);
    run("L2OPT_ACCELERATE=1 magick -debug accelerate rgb.miff %s -thumbnail 9x7! null: 2>&1 | "
        "grep -c 'l2opt: .* with ' | grep -qx 3",
        settings);
}
END_TEST

START_TEST(a_named_kernel_comes_first)
{
    run("magick rgb.miff -define l2opt:accelerate=true -filter L2Opt3 -resize 70%% " RAW "asked");
    run("magick rgb.miff -filter L2Opt3 -resize 70%% " RAW "plain && cmp asked plain");
}
END_TEST

START_TEST(a_malformed_switch_is_an_error)
{
    run("! magick rgb.miff -define l2opt:accelerate=maybe -resize 70%% null: 2>said && "
        "grep -q 'l2opt:accelerate.*true' said");
}
END_TEST

static void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, every_filter_and_window_runs_on_the_core_within_two_steps,
                        PointFilter, SentinelFilter);
    tcase_add_loop_test(tests, sampling_gives_stocks_bytes, 0, COUNT(sampled));
    tcase_add_test(tests, a_thumbnail_takes_stocks_steps);
    tcase_add_loop_test(tests, covered_settings_run_on_the_core_within_two_steps, 0,
                        COUNT(covered));
    tcase_add_loop_test(tests, awkward_settings_give_stocks_result, 0, COUNT(awkward));
    tcase_add_loop_test(tests, the_rest_goes_to_stock, 0, COUNT(left_to_stock));
    tcase_add_test(tests, a_named_kernel_comes_first);
    tcase_add_test(tests, a_malformed_switch_is_an_error);
}

int main(void)
{
    return run_tests("accelerate", add_tests);
}
