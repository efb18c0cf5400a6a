/* Commands that read and write compressed files, where the codec takes most of the time. */
#include "photographs.h"
#include "sections.h"

#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

static void race_jpeg(const char *setting, const char *vips, double target)
{
    const bench_size *size = &bench_sizes[BENCH_SHRINK];
    command_make_source("in.jpg", size);
    command_check_resize("in.jpg", size);

    const command job = {.source = "in.jpg", .result = "out.jpg", .size = size};
    command jobs[] = {job, job, job};
    const char *resize = "-resize 800x600 -quality 85 out.jpg";
    bench_contestant contestants[] = {
        command_enter(&jobs[0], "magick %s in.jpg -filter L2Opt3 %s", setting, resize),
        command_enter(&jobs[1], "vips %s", vips),
        command_enter(&jobs[2], "stock %s in.jpg -filter Lanczos %s", setting, resize),
    };
    contestants[1].at_least = target;
    bench_race(contestants, BENCH_COUNT(contestants));
}

static void race_thumbnail(const char *ours, double target)
{
    if (!make_photographs("photographs.jpg"))
        return;
    const command job = {
        .source = "photographs.jpg", .result = "out.jpg", .size = &bench_sizes[BENCH_SHRINK]};
    command jobs[] = {job, job, job};
    bench_contestant contestants[] = {
        command_enter(&jobs[0], "magick photographs.jpg %s -thumbnail 800x600 out.jpg", ours),
        command_enter(&jobs[1], "stock photographs.jpg -thumbnail 800x600 out.jpg"),
        command_enter_sharp(&jobs[2]),
    };
    contestants[1].at_least = target;
    contestants[2].at_least = target > 0 ? 0.85 : 0;
    bench_race(contestants, BENCH_COUNT(contestants));
}

void commands_jpeg_section(void)
{
    bench_table("A 12-megapixel JPEG of photographs to an 800×600 thumbnail",
                "l2opt | Stock | sharp");
    if (bench_case("thumbnail/%s/L2Photo3", command_flavour()))
        race_thumbnail("-filter L2Photo3", 7.5);
    if (bench_case("thumbnail/%s/accelerated", command_flavour()))
        race_thumbnail("-define l2opt:accelerate=true", 0);

    bench_table("A 12-megapixel JPEG to an 800×600 JPEG", "L2Opt3 | vips | Stock Lanczos");
    if (bench_case("jpeg/full-decode"))
        race_jpeg("", "resize in.jpg out.jpg[Q=85] 0.2", 1);
    if (bench_case("jpeg/scaled-decode"))
        race_jpeg("-define jpeg:size=1600x1200", "thumbnail in.jpg out.jpg[Q=85] 800", 0);
}

typedef struct codec_case {
    const char *name, *source, *result;
    size_t size;
    const char *settings;
} codec_case;

static void time_stages(const codec_case *codec)
{
    enum {
        MAX_RUNS = 9,
        STAGES = 3
    };
    const bench_size *size = &bench_sizes[codec->size];
    if (strstr(codec->source, "photographs") && !make_photographs(codec->source))
        return;
    command_make_source(codec->source, size);
    command job = {.source = codec->source, .result = codec->result, .size = size};
    /* The arrival of each printed byte ends a stage. The first also keeps it from streaming. */
    const bench_contestant contestant = command_enter(
        &job, "stdbuf -o0 magick %s %s -print . -filter L2Opt3 -resize %zux%zu -print . %s",
        codec->settings, codec->source, size->width, size->height, codec->result);

    double ms[STAGES][MAX_RUNS];
    size_t runs = 0;
    const double end = bench_now() + (bench_is_quick() ? 0.5 : 2);
    do {
        remove(codec->result);
        const bench_outcome outcome = command_run("%s", job.line);
        ms[0][runs] = 1e3 * outcome.arrival[0];
        ms[1][runs] = 1e3 * (outcome.arrival[1] - outcome.arrival[0]);
        ms[2][runs] = 1e3 * (outcome.seconds - outcome.arrival[1]);
    } while (++runs < MAX_RUNS && bench_now() < end);

    struct stat file;
    if (stat(codec->result, &file) || !contestant.check(&job))
        bench_fail("the result is wrong");
    const double reading = bench_sort_for_median(ms[0], runs);
    const double resizing = bench_sort_for_median(ms[1], runs);
    const double writing = bench_sort_for_median(ms[2], runs);
    const double whole = reading + resizing + writing;
    const char *quote = *codec->settings ? "`" : "";
    bench_row("%s%s%s | %.0f ms | %.0f ms | %.0f ms | %.0f ms | %.1f%% | %.2f MB", quote,
              codec->settings, quote, whole, reading, resizing, writing, 100 * resizing / whole,
              (double)file.st_size / 1e6);
}

void commands_codec_section(void)
{
    static const codec_case cases[] = {
        {"jpg/20%/default", "in.jpg", "out.jpg", BENCH_SHRINK, ""},
        {"jpg/20%/fast", "in.jpg", "out.jpg", BENCH_SHRINK,
         "-define jpeg:dct-method=ifast -define jpeg:fancy-upsampling=off"},
        {"jpg/20%/size", "in.jpg", "out.jpg", BENCH_SHRINK, "-define jpeg:size=1600x1200"},
        {"png/125%/default", "photographs.png", "out.png", BENCH_ENLARGE, ""},
        {"png/50%/default", "photographs.png", "out.png", BENCH_HALVE, ""},
        {"ppm/125%/default", "in.ppm", "out.ppm", BENCH_ENLARGE, ""},
    };
    bench_table("Where a whole command's time goes",
                "Settings | Whole | Start and read | Resize | Write and exit | Share of the resize "
                "| Result");
    for (size_t i = 0; i < BENCH_COUNT(cases); i++)
        if (bench_case("codec/%s", cases[i].name))
            time_stages(&cases[i]);
}
