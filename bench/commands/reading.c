/* Reading a whole file, and the memory that streaming one takes. */
#include "photographs.h"
#include "sections.h"

#include <stdio.h>
#include <string.h>
#include <unistd.h>

#define FAST "-define l2opt:fast-read=true"

/* With the hook alone, as a program has it, and not the wrapper. */
static void race_whole_read(const char *file)
{
    const char *hook = bench_setting("L2OPT_TEST_HOOK", "");
    const bench_outcome ours =
        command_run("env LD_PRELOAD=%s stock " FAST " %s -format %%# info:", hook, file);
    if (strcmp(ours.output, command_run("stock %s -format %%# info:", file).output) != 0)
        bench_fail("the samples are not stock's");
    command jobs[2] = {0};
    bench_contestant contestants[] = {
        command_enter(&jobs[0], "env LD_PRELOAD=%s stock " FAST " %s null:", hook, file),
        command_enter(&jobs[1], "env stock %s null:", file),
    };
    contestants[1].at_least = strstr(file, ".png") ? 1.8 : 0;
    bench_race(contestants, BENCH_COUNT(contestants));
}

static void compare_memory(const char *file, size_t most_megabytes)
{
    const char *format = "magick %s %s -filter L2Photo3 -thumbnail 800x600! %s";
    const size_t streamed = command_run(format, "", file, "streamed.ppm").peak_bytes;
    const size_t held =
        command_run(format, "-define l2opt:fast-read=false", file, "held.ppm").peak_bytes;
    if (strcmp(command_run("stock streamed.ppm held.ppm -metric PAE -compare -format "
                           "%%[fx:%%[distortion]<0.004] info:")
                   .output,
               "1") != 0)
        bench_fail("the streamed result is another picture");
    bench_row("%.0f MB, target ≤ %zu %s | %.0f MB", (double)streamed / 1e6, most_megabytes,
              bench_verdict(streamed <= most_megabytes * 1000000), (double)held / 1e6);
}

/* 12648 x 9486 pixels. */
static bool make_large(const char *file)
{
    if (!make_photographs("mosaic.ppm"))
        return false;
    if (access(file, F_OK) != 0)
        command_run(
            "magick -define l2opt:fast-png=true -size 12648x9486 tile:mosaic.ppm -set depth 8 "
            "-sampling-factor 4:2:0 %s",
            file);
    return true;
}

void commands_reading_section(void)
{
    static const char *const formats[] = {"png", "jpg"};
    char file[32];
    bench_table("Starting and reading a whole 12-megapixel file", "l2opt | Stock");
    for (size_t i = 0; i < BENCH_COUNT(formats); i++) {
        snprintf(file, sizeof file, "photographs.%s", formats[i]);
        if (bench_case("read/%s/%s", command_flavour(), formats[i]) && make_photographs(file))
            race_whole_read(file);
    }
    bench_table("Peak memory of a command that makes an 800×600 thumbnail",
                "Streamed | Read whole by stock");
    for (size_t i = 0; i < BENCH_COUNT(formats); i++) {
        snprintf(file, sizeof file, "photographs.%s", formats[i]);
        if (bench_case("memory/%s/%s/12MP", command_flavour(), formats[i]) &&
            make_photographs(file))
            compare_memory(file, 40);
        snprintf(file, sizeof file, "large.%s", formats[i]);
        if (bench_case("memory/%s/%s/120MP", command_flavour(), formats[i]) && make_large(file))
            compare_memory(file, 60);
    }
}
