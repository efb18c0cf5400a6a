/* What the plugin adds to a command, in memory and in start-up time. */
#include "sections.h"

#include <string.h>

void commands_memory_section(void)
{
    const char *flavour = bench_setting("L2OPT_TEST_FLAVOUR", "Q16");
    bench_table("Peak memory of a whole command",
                "Source + result | L2Opt3 | Stock Lanczos | At most source + result + 40 MiB");
    if (!bench_case("memory/%s/125%%", flavour))
        return;
    const bench_size *size = &bench_sizes[BENCH_ENLARGE];
    const size_t pixels = size->source_width * size->source_height + size->width * size->height;
    const size_t images = pixels * 3 * (strstr(flavour, "HDRI") ? 4 : 2);

    /* A child's peak is never below this process's, so the check, which is large, comes last. */
    command_make_source("in.ppm", size);
    const size_t ours =
        command_run("magick in.ppm -filter L2Opt3 -resize 125%% out.ppm").peak_bytes;
    const size_t stock =
        command_run("stock in.ppm -filter Lanczos -resize 125%% out.ppm").peak_bytes;
    command_check_resize("in.ppm", size);
    bench_row("%zu MiB | %zu MiB | %zu MiB | %s", images >> 20, ours >> 20, stock >> 20,
              bench_verdict(ours <= images + ((size_t)40 << 20)));
}

static void time_start(const char *our_options, const char *stock_options)
{
    command jobs[2] = {0};
    const bench_contestant contestants[] = {
        command_enter(&jobs[0], "magick -size 8x8 xc:grey %s null:", our_options),
        command_enter(&jobs[1], "stock -size 8x8 xc:grey %s null:", stock_options),
    };
    double seconds[2];
    bench_time(contestants, 2, seconds);
    const double added = 1e3 * (seconds[0] - seconds[1]);
    bench_row("%.2f ms | %.2f ms | %.2f ms, target < 3 %s", 1e3 * seconds[0], 1e3 * seconds[1],
              added, bench_verdict(added < 3));
}

void commands_start_section(void)
{
    const char *lanczos = "-filter Lanczos -resize 50%";
    bench_table("A whole command on an 8×8 image", "With the plugin | Stock | Added");
    if (bench_case("start/unused"))
        time_start(lanczos, lanczos);
    if (bench_case("start/L2Opt3"))
        time_start("-filter L2Opt3 -resize 50%", lanczos);
    if (bench_case("start/L2Photo3"))
        time_start("-filter L2Photo3 -resize 50%", lanczos);
}
