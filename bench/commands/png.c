/* Whole commands that write a PNG: their time, and the size of their files. */
#include "photographs.h"
#include "sections.h"

#include <stdio.h>
#include <string.h>

static void race_png(const bench_size *size, double against_stock)
{
    if (!make_photographs("photographs.png"))
        return;
    command_check_resize("photographs.png", size);
    const command job = {.source = "photographs.png", .result = "out.png", .size = size};
    command jobs[] = {job, job, job};
    bench_contestant contestants[] = {
        command_enter(&jobs[0], "magick photographs.png -filter L2Opt3 -resize %s out.png",
                      size->name),
        command_enter(&jobs[1], "stock photographs.png -filter Lanczos -resize %s out.png",
                      size->name),
        command_enter_sharp(&jobs[2]),
    };
    contestants[1].at_least = against_stock;
    contestants[2].at_least = 1;
    bench_race(contestants, BENCH_COUNT(contestants));
}

void commands_png_section(void)
{
    bench_table("A 12-megapixel PNG of photographs to a PNG", "L2Opt3 | Stock Lanczos | sharp");
    if (bench_case("png/%s/125%%", command_flavour()))
        race_png(&bench_sizes[BENCH_ENLARGE], 26);
    if (bench_case("png/%s/50%%", command_flavour()))
        race_png(&bench_sizes[BENCH_HALVE], 8);
}

static double idat_bytes(const char *name)
{
    FILE *file = fopen(name, "rb");
    if (!file)
        bench_fail("cannot read %s", name);
    long total = 0, at = 8;
    for (unsigned char head[8]; !fseek(file, at, SEEK_SET) && fread(head, 8, 1, file);) {
        const long length = (long)head[0] << 24 | head[1] << 16 | head[2] << 8 | head[3];
        total += memcmp(head + 4, "IDAT", 4) == 0 ? length : 0;
        at += 12 + length;
    }
    fclose(file);
    return (double)total;
}

static double time_writing(const char *fast, const char *options, const char *result)
{
    double seconds[3];
    for (size_t i = 0; i < BENCH_COUNT(seconds); i++)
        seconds[i] =
            command_run("magick picture.mpc -define l2opt:fast-png=%s %s %s", fast, options, result)
                .seconds;
    return bench_sort_for_median(seconds, BENCH_COUNT(seconds));
}

static void compare_sizes(const char *recipe, const char *options)
{
    if (strstr(recipe, "mosaic.ppm") && !make_photographs("mosaic.ppm"))
        return;
    command_run("magick -filter L2Opt3 %s picture.mpc", recipe);
    const double ours = time_writing("true", options, "ours.png"),
                 stock = time_writing("false", options, "stock.png");
    if (strcmp(
            command_run("stock ours.png stock.png -metric AE -compare -format %%[distortion] info:")
                .output,
            "0") != 0)
        bench_fail("the two files have other samples");
    const double ratio = idat_bytes("ours.png") / idat_bytes("stock.png");
    const double most = *options ? 1.03 : 1.05;
    bench_row("%.0f ms | %.0f ms, %.1f× | %.0f kB | %.3f, target ≤ %.2f %s", 1e3 * ours,
              1e3 * stock, stock / ours, idat_bytes("ours.png") / 1e3, ratio, most,
              bench_verdict(ratio <= most));
}

void commands_png_size_section(void)
{
#define CHART "-size 2000x1000 L2PLOT:L2Opt3,Keys,L2Photo4 -set depth 8"
    static const char *const pictures[][3] = {
        {"photographs", "mosaic.ppm -resize 125%", ""},
        {"photographs-quality-95", "mosaic.ppm -resize 50%", "-quality 95"},
        {"enlarged", "mosaic.ppm[1536x1024+0+0] -resize 300%", ""},
        {"enlarged-quality-95", "mosaic.ppm[768x512+0+0] -resize 300%", "-quality 95"},
        {"smooth", "mosaic.ppm[768x512+0+0] -resize 400%", ""},
        {"blurred", "mosaic.ppm -resize 50% -blur 0x8", ""},
        {"strip", "mosaic.ppm[250x250+200+100] -resize 400% -duplicate 11 +append", ""},
        {"grey", "mosaic.ppm -colorspace gray -resize 50%", ""},
        {"16-bit", "mosaic.ppm -resize 40% -set depth 16", ""},
        {"chart", CHART, ""},
        {"screenshot", CHART " mosaic.ppm[768x512+0+0] -geometry +900+90 -composite", ""},
        {"logo", "logo: -transparent white -resize 200%", ""},
        {"gradient", "-size 2000x1500 radial-gradient:orange-blue -depth 8", ""},
        {"colour-table", "hald:12 -depth 8", ""},
    };
    bench_table("Writing a PNG", "Fast writer | Stock's writer | IDAT | Its size over stock's");
    for (size_t i = 0; i < BENCH_COUNT(pictures); i++)
        if (bench_case("png-size/%s", pictures[i][0]))
            compare_sizes(pictures[i][1], pictures[i][2]);
}
