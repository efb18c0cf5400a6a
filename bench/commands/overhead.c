/* What the plugin adds to a command, in memory and in start-up time, and what huge pages change. */
#include "photographs.h"
#include "sections.h"

#include <stdio.h>
#include <string.h>
#include <unistd.h>

void commands_memory_section(void)
{
    const char *flavour = command_flavour();
    bench_table("Peak memory of a whole command",
                "Source + result | L2Opt3 | Stock Lanczos | At most source + result + 40 MiB");
    if (!bench_case("memory/%s/125%%", flavour))
        return;
    const bench_size *size = &bench_sizes[BENCH_ENLARGE];
    const size_t pixels = size->source_width * size->source_height + size->width * size->height;
    const size_t images = pixels * 3 * (strstr(flavour, "HDRI") ? 4 : 2);

    command_make_source("in.ppm", size);
    const size_t ours =
        command_run("magick in.ppm -filter L2Opt3 -resize 125%% out.ppm").peak_bytes;
    const size_t stock =
        command_run("stock in.ppm -filter Lanczos -resize 125%% out.ppm").peak_bytes;
    command_check_resize("in.ppm", size);
    bench_row("%zu MiB | %zu MiB | %zu MiB | %s", images >> 20, ours >> 20, stock >> 20,
              bench_verdict(ours <= images + ((size_t)40 << 20)));
}

/* The difference is small beside the noise, so it is taken over many pairs of runs. */
static void time_start(const char *our_magick, const char *kernel, const char *stock_magick)
{
    enum {
        PAIRS = 81
    };
    const size_t pairs = bench_is_quick() ? PAIRS / 4 : PAIRS;
    const bool enlarges = strcmp(kernel, "L2Edge") == 0;
    const double most = enlarges ? 5 : 3;
    const char *format = enlarges
                             ? "%s -size 64x64 gradient:red-blue -filter %s -resize 200%% null:"
                             : "%s -size 8x8 xc:grey -filter %s -resize 50%% null:";
    double ours[PAIRS];
    double stock[PAIRS];
    double added[PAIRS];
    for (size_t i = 0; i < pairs; i++) {
        ours[i] = 1e3 * command_run(format, our_magick, kernel).seconds;
        stock[i] = 1e3 * command_run(format, stock_magick, "Lanczos").seconds;
        added[i] = ours[i] - stock[i];
    }
    const double median = bench_sort_for_median(added, pairs);
    bench_row("%.1f ms | %.1f ms | %.1f ms (%.1f to %.1f), target < %.0f %s",
              bench_sort_for_median(ours, pairs), bench_sort_for_median(stock, pairs), median,
              added[pairs / 4], added[pairs * 3 / 4], most, bench_verdict(median < most));
}

void commands_start_section(void)
{
    static const char *const kernels[] = {"Lanczos", "L2Opt3", "L2Photo3", "L2Edge"};
    bench_table("A whole command on an 8×8 image, or for L2Edge on one of 64×64",
                "With the plugin | Stock Lanczos | Added (quartiles)");
    for (size_t k = 0; k < BENCH_COUNT(kernels); k++)
        if (bench_case("start/stand-in/%s", kernels[k]))
            time_start("magick", kernels[k], "stock");

    char preloading[BENCH_PATH_SIZE];
    snprintf(preloading, sizeof preloading, "env LD_PRELOAD=%s stock",
             bench_setting("L2OPT_TEST_HOOK", ""));
    if (bench_case("start/preload/L2Opt3"))
        time_start(preloading, "L2Opt3", "env stock");
}

/* A system that has been idle may have to fetch or compact its memory before it has huge pages. */
static void time_in_turn(const char *first, const char *second, const char *arguments,
                         unsigned pause)
{
    enum {
        PAIRS = 15
    };
    const size_t pairs = bench_is_quick() ? PAIRS / 5 : PAIRS;
    const char *programs[] = {first, second};
    double ms[2][PAIRS];
    double ratios[PAIRS];
    for (size_t i = 0; i < pairs; i++) {
        for (size_t p = 0; p < 2; p++) {
            sleep(pause);
            ms[p][i] = 1e3 * command_run("%s photographs.jpg %s", programs[p], arguments).seconds;
        }
        ratios[i] = ms[0][i] / ms[1][i];
    }
    const double median = bench_sort_for_median(ratios, pairs);
    bench_row("%.0f ms | %.0f ms | %.2f (%.2f to %.2f)", bench_sort_for_median(ms[0], pairs),
              bench_sort_for_median(ms[1], pairs), median, ratios[pairs / 4],
              ratios[pairs * 3 / 4]);
}

void commands_huge_page_section(void)
{
    static const struct {
        const char *name, *other, *arguments;
    } cases[] = {
        {"without-plugin", "env stock", "-rotate 90 -quality 85 out.jpg"},
        {"thumbnail", "env L2OPT_HUGE_PAGES=0 magick",
         "-filter L2Photo3 -thumbnail 800x600 out.jpg"},
        {"125%", "env L2OPT_HUGE_PAGES=0 magick", "-filter L2Photo3 -resize 125% out.jpg"},
    };
    bench_table("Huge pages. A command without the plugin is compared with stock's",
                "As it is | Without | Ratio (quartiles)");
    for (size_t i = 0; i < BENCH_COUNT(cases); i++)
        for (unsigned pause = 0; pause <= 4; pause += 4)
            if (bench_case("huge-pages/%s/%s", cases[i].name, pause ? "paused" : "back-to-back") &&
                make_photographs("photographs.jpg"))
                time_in_turn("env magick", cases[i].other, cases[i].arguments, pause);
}
