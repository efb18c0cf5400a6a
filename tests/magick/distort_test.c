/* Distorting through the real magick, against the formula on stock's own map. */
#include "support/model.h"

#include <stdio.h>
#include <string.h>

#define CORNERS "0,0 3,2  47,0 41,6  0,38 -2,33  47,38 50,41"
#define HORIZON "0,0 18,16  47,0 29,16  0,38 0,38  47,38 47,38"

/* Gives the model's source the settings that the command line gave magick's. */
static void apply_settings(Image *image, const char *settings)
{
    int count = 0;
    char **words = StringToArgv(settings, &count);
    ImageInfo *info = AcquireImageInfo();
    for (int i = 1; i + 1 < count; i += 2) {
        if (strcmp(words[i], "-define") == 0)
            DefineImageArtifact(image, words[i + 1]);
        else
            SetImageOption(info, words[i] + 1, words[i + 1]);
    }
    SyncImageSettings(info, image, exception);
    DestroyImageInfo(info);
    for (int i = 0; i < count; i++)
        DestroyString(words[i]);
    RelinquishMagickMemory(words);
}

typedef struct job {
    const char *input, *settings, *method, *arguments;
} job;

/* A method of NULL stands for -rotate. */
static void check_job(job work, bool bestfit, filter used)
{
    char operation[256];
    char our_way[512];
    char stock_way[512];
    char label[1024];
    if (work.method)
        (void)snprintf(operation, sizeof operation, "%cdistort %s '%s'", bestfit ? '+' : '-',
                       work.method, work.arguments);
    else
        (void)snprintf(operation, sizeof operation, "-rotate %s", work.arguments);
    (void)snprintf(our_way, sizeof our_way, "-filter %s -define filter:blur=%g %s", used.kernel,
                   used.blur, operation);
    (void)snprintf(stock_way, sizeof stock_way,
                   "-define l2opt:antiring=0 -define l2opt:linear-light=0 -filter Point %s",
                   operation);
    (void)snprintf(label, sizeof label, "%s %s %s", work.input, work.settings, our_way);
    run_both_ways(work.input, work.settings, our_way, stock_way);
    Image *sources = read_image("source.mpc");
    Image *ours = read_image("ours.mpc");
    Image *stock = read_image("stock.mpc");
    ck_assert_uint_eq(GetImageListLength(ours), GetImageListLength(stock));
    const Image *a = ours;
    const Image *b = stock;
    for (Image *source = sources; source; source = source->next, a = a->next, b = b->next) {
        assert_same_attributes(a, b, label);
        apply_settings(source, work.settings);
        if (!work.method) {
            assert_rotated(source, a, work.arguments, used, label);
            continue;
        }
        const ssize_t method = ParseCommandOption(MagickDistortOptions, MagickFalse, work.method);
        const distortion how = {(DistortMethod)method, work.arguments, bestfit};
        const double share = assert_distorted(source, a, how, used, label);
        ck_assert_msg(share > 0.6, "%s: only %.2f of the result was checked", label, share);
    }
    DestroyImageList(sources);
    DestroyImageList(ours);
    DestroyImageList(stock);
}

static const char *const maps[][2] = {
    {"SRT", "17"},
    {"SRT", "20,10 0.45,1.7 -31 25,19"},
    {"Affine", "0,0 3,2  47,0 30,6  0,38 -2,53"},
    {"RigidAffine", "0,0 3,2  47,0 30,9  0,38 -2,33"},
    {"AffineProjection", "0.8,0.3,-0.2,1.3,4,-3"},
    {"Perspective", CORNERS},
    {"Perspective", "0,0 14,8  47,0 33,9  0,38 0,38  47,38 47,36"},
    {"PerspectiveProjection", "1.1,0.2,3,-0.1,0.9,2,0.004,0.011"},
    {"BilinearForward", "0,0 9,4  47,0 36,7  0,38 -2,33  47,38 50,41"},
    {"BilinearReverse", "0,0 9,4  47,0 36,7  0,38 -2,33  47,38 50,41"},
    {"Polynomial", "2  " CORNERS "  23,19 27,16  23,0 22,7  0,19 4,20"},
    {"Arc", "100 20 25"},
    {"Polar", "22,2 25,17"},
    {"DePolar", "0"},
    {"Barrel", "0.02,0.05,0.1"},
    {"BarrelInverse", "0.01,-0.05,-0.1,1.1 20,15"},
    {"Shepards", "10,10 15,13  35,25 30,28  5,30 5,30"},
};

START_TEST(every_method_follows_the_formula)
{
    const char *const *map = maps[_i];
    check_job((job){"rgb.miff", "", map[0], map[1]}, false, (filter){"L2Opt3", 1});
    check_job((job){"rgba.miff -repage +5-3", "-virtual-pixel Mirror", map[0], map[1]}, true,
              (filter){"L2Photo2", 1});
}
END_TEST

START_TEST(every_method_takes_the_options)
{
    use_options(_i);
    check_job((job){_i % 2 ? "rgb.miff" : "rgba.miff", "-virtual-pixel Background -background tan",
                    maps[_i][0], maps[_i][1]},
              false, (filter){"L2Opt3", 1});
}
END_TEST

START_TEST(a_rotation_takes_the_options)
{
    use_options(_i);
    check_job((job){"rgb.miff -colorspace Gray", "-background orange", NULL, "17"}, true,
              (filter){"L2Photo3", 1});
}
END_TEST

static const char *const edges[] = {
    "Background", "Black",          "CheckerTile",      "Dither",
    "Edge",       "Gray",           "Mirror",           "None",
    "Tile",       "HorizontalTile", "Transparent",      "HorizontalTileEdge",
    "White",      "VerticalTile",   "VerticalTileEdge",
};

START_TEST(every_virtual_pixel_method_works)
{
    char settings[256];
    (void)snprintf(settings, sizeof settings,
                   "-background '#3c7a' -virtual-pixel %s -define distort:viewport=30x24+8+6",
                   edges[_i]);
    check_job((job){"rgb.miff", settings, "SRT", "0.22 23"}, false, (filter){"Keys", 1});
    check_job((job){"rgba.miff -colorspace CMYK", settings, "Barrel", "0,0.1,0.1,2.2"}, false,
              (filter){"L2Opt2", 1});
}
END_TEST

static const job jobs[] = {
    {"rgb.miff", "", NULL, "17"},
    {"rgb.miff", "-background red", NULL, "-100.5"},
    {"rgb.miff", "-background none", NULL, "45"},
    {"rgba.miff -repage 90x70+9-4", "-background '#f008'", NULL, "200"},
    {"rgb.miff -colorspace Gray", "-background red", NULL, "17"},
    {"rgb.miff -colorspace Gray", "-background none", NULL, "17"},
    {"rgba.miff -colorspace Gray", "", NULL, "17"},
    {"rgba.miff -colorspace CMYK", "-background 'cmyk(10%,20%,30%,40%)'", NULL, "17"},
    {"rgb.miff -colorspace CMYK", "-background red", NULL, "17"},
    {"rgb.miff -colors 16", "", NULL, "17"},
    {"rgba.miff -colors 16", "-background none", NULL, "17"},
    {"rgb.miff -monochrome", "", NULL, "17"},
    {"rgba.miff -alpha off", "", NULL, "17"},
    {"rgba.miff -channel R", "", NULL, "17"},
    {"rgb.miff -channel-fx 'red=>meta0'", "", NULL, "17"},
    {"rgba.miff -channel-fx 'red=>meta0'", "", "Barrel", "0,0,0.1"},
    {"rgb.miff -evaluate Multiply 3 -evaluate Subtract 100%", "", NULL, "17"},
    {"rgb.miff -crop 1x1+0+0 +repage", "", NULL, "17"},
    {"-delay 7 -page 90x70+3+4 rgb.miff -page +30+20 rgba.miff", "", NULL, "17"},
    {"-limit memory 0 -limit map 0 rgba.miff", "", NULL, "17"},
    {"-limit memory 0 -limit map 0 rgb.miff", "-virtual-pixel Tile", "Polar", "0"},
    {"rgb.miff -colorspace Gray", "-background red", "SRT", "17"},
    {"rgb.miff", "-background none", "SRT", "17"},
    {"rgb.miff -repage +7+9", "", "SRT", "17"},
    {"rgb.miff", "-virtual-pixel Tile", "SRT", "0.09 10"},
    {"rgb.miff", "-define distort:scale=2", "SRT", "0.3 10"},
    {"rgb.miff", "-define distort:scale=0.4", "Perspective", CORNERS},
    {"rgb.miff", "-define distort:viewport=30x20+900-700 -virtual-pixel Tile", "SRT", "33"},
    {"rgb.miff", "-define shepards:power=3.5", "Shepards", "10,10 15,13  35,25 30,28"},
    {"rgb.miff", "-virtual-pixel Tile -mattecolor blue", "Perspective", HORIZON},
    {"rgb.miff", "-virtual-pixel Tile -mattecolor none", "Perspective", HORIZON},
    {"rgb.miff -colorspace Gray", "-mattecolor red", "Perspective", HORIZON},
    {"rgba.miff -colorspace CMYK", "-mattecolor '#08f8'", "Perspective", HORIZON},
};

START_TEST(images_and_settings_work)
{
    check_job(jobs[_i], false, (filter){"L2Opt3", 1});
}
END_TEST

static const filter filters[] = {
    {"L2Opt1", 1},   {"Linear", 1}, {"Cubic3", 1},   {"L2Opt8", 1},
    {"L2Photo5", 1}, {"Keys", 0.8}, {"L2Opt3", 1.6},
};

START_TEST(kernels_and_blurs_work)
{
    check_job((job){"rgba.miff", "", NULL, "17"}, true, filters[_i]);
    check_job((job){"rgb.miff", "", "Perspective", CORNERS}, false, filters[_i]);
}
END_TEST

START_TEST(a_large_image_is_right_on_two_threads)
{
    Image *large = noise_image(211, 173, _i);
    write_image(large, "large.miff");
    DestroyImage(large);
    check_job((job){"-limit thread 2 large.miff", "", NULL, "17"}, true, (filter){"Keys", 1});
}
END_TEST

/* Far from its centre a curved map is interpolated over whole tiles, which a small image lacks. */
START_TEST(interpolated_maps_follow_the_formula)
{
    static const char *const curves[][2] = {
        {"Barrel", "0.00001,0.0002,0.003,0.9 -300,-200"},
        {"BarrelInverse", "0.001,-0.002,-0.01,1.1 -300,400"},
        {"Polar", "900,0 23,19"},
        {"DePolar", "30"},
        {"Arc", "20 0 900"},
        {"BilinearForward", "0,0 0,0  47,0 47,0.2  0,38 0.1,38  47,38 47.3,38.1"},
        {"Polynomial", "2  " CORNERS "  23,19 23,19  23,0 22,3  0,19 1,18"},
    };
    const char *settings = strcmp(curves[_i][0], "Arc") == 0 || strcmp(curves[_i][0], "Polar") == 0
                               ? "-virtual-pixel Tile -define distort:viewport=130x70+200-700"
                               : "-virtual-pixel Tile -define distort:viewport=130x70+0+0";
    check_job((job){"rgb.miff", settings, curves[_i][0], curves[_i][1]}, false,
              (filter){"Keys", 1});
}
END_TEST

static void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, every_method_follows_the_formula, 0, COUNT(maps));
    tcase_add_loop_test(tests, every_method_takes_the_options, 0, COUNT(maps));
    tcase_add_loop_test(tests, a_rotation_takes_the_options, 0, OPTION_VARIANTS);
    tcase_add_loop_test(tests, every_virtual_pixel_method_works, 0, COUNT(edges));
    tcase_add_loop_test(tests, images_and_settings_work, 0, COUNT(jobs));
    tcase_add_loop_test(tests, kernels_and_blurs_work, 0, COUNT(filters));
    tcase_add_loop_test(tests, a_large_image_is_right_on_two_threads, 0, 2);
    tcase_add_loop_test(tests, interpolated_maps_follow_the_formula, 0, 7);
}

int main(void)
{
    return can_observe_stock() ? run_tests("distort", add_tests) : EXIT_SKIPPED;
}
