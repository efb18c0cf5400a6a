/* Resizing through the real magick, against the formula and against stock's attributes. */
#include "support/model.h"

#include <stdio.h>
#include <string.h>

static void assert_copied_channels(const Image *ours, const Image *stock, const char *label)
{
    const Quantum *p = GetVirtualPixels(ours, 0, 0, ours->columns, ours->rows, exception);
    const Quantum *q = GetVirtualPixels(stock, 0, 0, ours->columns, ours->rows, exception);
    const size_t channels = GetPixelChannels(ours);
    for (size_t i = 0; i < ours->columns * ours->rows * channels; i++) {
        const PixelChannel channel = GetPixelChannelChannel(stock, (ssize_t)(i % channels));
        if (GetPixelChannelTraits(stock, channel) & CopyPixelTrait && p[i] != q[i])
            ck_abort_msg("%s: sample %zu is not the one that stock copies", label, i);
    }
}

static void check_resize(const char *input, const char *operation, filter used)
{
    char our_way[256];
    char stock_way[256];
    char label[512];
    (void)snprintf(our_way, sizeof our_way, "-filter %s -define filter:blur=%g %s", used.kernel,
                   used.blur, operation);
    (void)snprintf(stock_way, sizeof stock_way, "-filter Lanczos +define filter:blur %s",
                   operation);
    (void)snprintf(label, sizeof label, "%s %s", input, our_way);
    run_both_ways(input, "", our_way, stock_way);
    Image *sources = read_image("source.mpc");
    Image *ours = read_image("ours.mpc");
    Image *stock = read_image("stock.mpc");
    ck_assert_uint_eq(GetImageListLength(ours), GetImageListLength(stock));
    for (const Image *s = sources, *a = ours, *b = stock; a;
         s = s->next, a = a->next, b = b->next) {
        assert_same_attributes(a, b, label);
        assert_resized(s, a, used, label);
        assert_copied_channels(a, b, label);
    }
    DestroyImageList(sources);
    DestroyImageList(ours);
    DestroyImageList(stock);
}

static const filter filters[] = {
    {"L2Opt1", 1},    {"L2Opt2", 1},   {"L2Opt3", 1},    {"L2Opt8", 1},
    {"L2Opt32", 1},   {"Linear", 1},   {"Keys", 1},      {"Cubic3", 1},
    {"L2Photo2", 1},  {"L2Photo3", 1}, {"L2Photo32", 1}, {"Keys", 0.75},
    {"L2Opt3", 0.89}, {"L2Opt3", 2.5}, {"L2Opt2", 100},  {"Linear", 0.01},
};

START_TEST(every_kernel_follows_its_formula)
{
    check_resize("rgb.miff", "-resize 61x13!", filters[_i]);
    check_resize("rgba.miff", "-resize 17x71!", filters[_i]);
}
END_TEST

static const char *const operations[] = {
    "-resize 125%",     "-resize 50%",          "-resize 30x200%",        "-resize 20",
    "-resize x90",      "-resize 30x30",        "-resize 30x30^",         "-resize 47x20!",
    "-resize 20x38!",   "-resize '30x30>'",     "-resize '90x90<'",       "-resize 600@",
    "-resize 3:2",      "-resize 1x1!",         "-resize 300x1!",         "-resize 2x300!",
    "-resample 100x50", "-distort Resize 150%", "-distort Resize 20x50!",
};

START_TEST(every_geometry_form_works)
{
    check_resize("rgb.miff", operations[_i], (filter){"L2Opt3", 1});
}
END_TEST

START_TEST(distort_resize_keeps_alpha)
{
    check_resize("rgba.miff", "-distort Resize 61x23!", (filter){"L2Opt3", 1});
}
END_TEST

static const char *const inputs[] = {
    "rgb.miff -colorspace Gray",
    "rgba.miff -colorspace Gray",
    "rgb.miff -colorspace CMYK",
    "rgba.miff -colorspace CMYK",
    "rgb.miff -colorspace Lab",
    "rgb.miff -colorspace RGB",
    "rgb.miff -depth 8",
    "rgb.miff -colors 16",
    "rgba.miff -colors 16",
    "rgb.miff -monochrome",
    "rgb.miff -type Bilevel",
    "rgb.miff -alpha opaque",
    "rgba.miff -alpha transparent",
    "rgba.miff -alpha off",
    "rgba.miff -alpha deactivate",
    "rgba.miff -alpha discrete",
    "rgb.miff -channel-fx 'red=>meta0'",
    "rgba.miff -channel-fx 'red=>meta0' -channel-fx 'blue=>meta1'",
    "rgba.miff -colorspace CMYK -channel-fx 'red=>meta0'",
    "rgb.miff -channel R",
    "rgba.miff -channel RGB",
    "rgba.miff -channel GA",
    "rgba.miff -channel A",
    "rgb.miff -evaluate Multiply 3 -evaluate Subtract 100%",
    "rgb.miff -density 300 -set comment kept -repage 100x80+11-7",
    "-delay 7 -dispose Background -page 90x70+3+4 rgb.miff -page +30+20 rgba.miff",
    "rgb.miff -crop 1x38+0+0 +repage",
    "rgba.miff -crop 47x1+0+0 +repage",
    "rgb.miff -crop 1x1+0+0 +repage",
    "-limit memory 0 -limit map 0 rgba.miff",
    "-limit memory 0 rgb.miff",
};

START_TEST(every_kind_of_image_works)
{
    check_resize(inputs[_i], "-resize 59x17!", (filter){"L2Opt3", 1});
}
END_TEST

START_TEST(every_kind_of_image_takes_the_options)
{
    const bool warns_in_linear_light = strstr(inputs[_i], "CMYK") || strstr(inputs[_i], "Lab");
    use_options(warns_in_linear_light ? 0 : 1 + _i % 2);
    check_resize(inputs[_i], _i % 3 ? "-resize 59x17!" : "-resize 19x57!", (filter){"L2Opt3", 1});
}
END_TEST

/* A copied alpha hides the doubled one, by which the model would judge the colours. */
START_TEST(every_kind_of_image_is_doubled_along_its_edges)
{
    const char *input = inputs[_i];
    if (strstr(input, "-channel RGB") || strstr(input, "deactivate"))
        input = "rgba.miff -channel RGBA";
    if (_i % 2 && !strstr(input, "CMYK") && !strstr(input, "Lab"))
        use_options(1);
    check_resize(input, "-resize 200%", (filter){"L2Edge", 1});
}
END_TEST

/* The files that the coders give, not only the images that operators make. */
static const char *const files[][2] = {
    {"rgba.miff -depth 16", "16.tif"},
    {"rgb.miff -define quantum:format=floating-point -depth 32 -compress Zip", "float.tif"},
    {"rgb.miff -colorspace CMYK", "cmyk.jpg"},
    {"-page 90x70+3+4 rgb.miff -page +30+20 rgba.miff", "animated.gif"},
    {"rgba.miff -channel-fx 'red=>meta0'", "meta.tif"},
};

START_TEST(files_of_other_formats_work)
{
    run(STOCK " %s %s", files[_i][0], files[_i][1]);
    check_resize(files[_i][1], "-resize 140x60%", (filter){"L2Opt3", 1});
}
END_TEST

START_TEST(a_large_image_is_right_on_two_threads)
{
    Image *large = noise_image(523, 611, _i);
    write_image(large, "large.miff");
    DestroyImage(large);
    check_resize("-limit thread 2 large.miff", "-resize 401x707!", (filter){"L2Opt3", 1});
}
END_TEST

static void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, every_kernel_follows_its_formula, 0, COUNT(filters));
    tcase_add_loop_test(tests, every_geometry_form_works, 0, COUNT(operations));
    tcase_add_test(tests, distort_resize_keeps_alpha);
    tcase_add_loop_test(tests, every_kind_of_image_works, 0, COUNT(inputs));
    tcase_add_loop_test(tests, every_kind_of_image_takes_the_options, 0, COUNT(inputs));
    tcase_add_loop_test(tests, every_kind_of_image_is_doubled_along_its_edges, 0, COUNT(inputs));
    tcase_add_loop_test(tests, files_of_other_formats_work, 0, COUNT(files));
    tcase_add_loop_test(tests, a_large_image_is_right_on_two_threads, 0, 2);
}

int main(void)
{
    return run_tests("resize", add_tests);
}
