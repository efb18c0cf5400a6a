/* l2opt-batch on thumbnails, on sets of sizes, and on very many files. Every contestant may use all
 * the cores. */
#include "photographs.h"
#include "sections.h"

#include <glob.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    FILES = 200,
    SET_FILES = 8,
    IDLE_RUNS = 5
};

static const bench_size thumbnail = {"", 1024, 768, 256, 192};

static void make_photos(void)
{
    command_make_source("small.jpg", &thumbnail);
    command_run("mkdir photos");
    FILE *list = fopen("list", "w");
    for (int i = 0; list && i < FILES; i++) {
        command_run("cp small.jpg photos/%d.jpg", i);
        fprintf(list, "photos/%d.jpg\n", i);
    }
    if (!list || fclose(list))
        bench_fail("cannot list the photos");
}

static double run_batch(void *context)
{
    const command *job = context;
    command_run("rm -rf out");
    command_run("mkdir out");
    const double seconds = command_run("%s", job->line).seconds;

    glob_t results;
    if (glob("out/*.jpg", 0, NULL, &results) || results.gl_pathc != FILES)
        bench_fail("thumbnails are missing after %s", job->line);
    globfree(&results);
    return seconds;
}

static void race_thumbnails(void)
{
    bench_table("200 JPEGs of 1024×768 to 256×192",
                "l2opt-batch | Stock mogrify | Stock under GNU parallel | The plugin's mogrify");
    if (!bench_case("batch"))
        return;
    make_photos();
    command_check_resize("small.jpg", &thumbnail);
    unsetenv("MAGICK_THREAD_LIMIT");

    const command job = {.source = "small.jpg", .result = "out/7.jpg", .size = &thumbnail};
    command jobs[] = {job, job, job, job};
    const char *ours = "-filter L2Opt3 -resize 256x192";
    const char *stock = "-filter Lanczos -resize 256x192";
    bench_contestant contestants[] = {
        command_enter(&jobs[0], "l2opt-batch --quiet -o out photos -- %s", ours),
        command_enter(&jobs[1], "stock mogrify -path out %s photos/*.jpg", stock),
        command_enter(&jobs[2], "parallel -a list stock -limit thread 1 {} %s out/{/}", stock),
        command_enter(&jobs[3], "mogrify -path out %s photos/*.jpg", ours),
    };
    for (size_t i = 0; i < BENCH_COUNT(contestants); i++)
        if (contestants[i].run)
            contestants[i].run = run_batch;
    contestants[1].at_least = 5;
    contestants[3].at_least = 1.2;
    bench_race(contestants, BENCH_COUNT(contestants));
}

static const int widths[] = {1920, 1280, 640};
static const char *const formats[] = {"jpg", "webp"};

#define SET_OPTIONS "-auto-orient -filter L2Photo3 -quality 82"

static size_t count_results(int width, const char *format)
{
    char pattern[32];
    snprintf(pattern, sizeof pattern, "set/*.%s", format);
    glob_t results;
    glob(pattern, 0, NULL, &results);
    snprintf(pattern, sizeof pattern, "set/*/*.%s", format);
    glob(pattern, GLOB_APPEND, NULL, &results);
    size_t count = 0;
    for (size_t i = 0; i < results.gl_pathc; i++)
        count += strtol(command_run("stock -ping %s -format %%w info:", results.gl_pathv[i]).output,
                        NULL, 10) == width;
    globfree(&results);
    return count;
}

static bool has_whole_set(void *context)
{
    (void)context;
    for (size_t i = 0; i < BENCH_COUNT(widths); i++)
        for (size_t j = 0; j < BENCH_COUNT(formats); j++)
            if (count_results(widths[i], formats[j]) != SET_FILES)
                return false;
    return true;
}

static double run_set_at_once(void *context)
{
    (void)context;
    command_run("rm -rf set");
    return command_run("l2opt-batch -q -o set -f jpg large -- " SET_OPTIONS
                       " -resize %dx -write {stem}.webp"
                       " ( +clone -resize %dx -write {stem}-%d.jpg -write {stem}-%d.webp +delete )"
                       " ( +clone -resize %dx -write {stem}-%d.jpg -write {stem}-%d.webp +delete )",
                       widths[0], widths[1], widths[1], widths[1], widths[2], widths[2], widths[2])
        .seconds;
}

static double run_set_one_by_one(void *context)
{
    (void)context;
    command_run("rm -rf set");
    double seconds = 0;
    for (size_t i = 0; i < BENCH_COUNT(widths); i++)
        for (size_t j = 0; j < BENCH_COUNT(formats); j++)
            seconds +=
                command_run("l2opt-batch -q -o set/%d -f %s large -- " SET_OPTIONS " -resize %dx",
                            widths[i], formats[j], widths[i])
                    .seconds;
    return seconds;
}

static void race_sets(void)
{
    bench_table("8 JPEGs of 4000×3000 to widths of 1920, 1280 and 640, as JPEG and WebP",
                "One run with {stem} | Six runs");
    if (!bench_case("batch-set") || !make_photographs("mosaic.ppm"))
        return;
    command_run("stock mosaic.ppm -sampling-factor 4:2:0 -quality 90 set-source.jpg");
    command_run("mkdir large");
    for (int i = 0; i < SET_FILES; i++)
        command_run("cp set-source.jpg large/%d.jpg", i);
    unsetenv("MAGICK_THREAD_LIMIT");
    const bench_contestant contestants[] = {
        {.run = run_set_at_once, .check = has_whole_set},
        {.run = run_set_one_by_one, .check = has_whole_set, .at_least = 1.5},
    };
    bench_race(contestants, BENCH_COUNT(contestants));
}

void commands_batch_section(void)
{
    race_thumbnails();
    race_sets();
}

/* Each is a file of its own, with bytes of its own. */
static void make_icons(const char *folder, int count)
{
    command_run("mkdir %s", folder);
    for (int i = 0; i < count; i++) {
        char name[64];
        snprintf(name, sizeof name, "%s/%d.ppm", folder, i);
        FILE *icon = fopen(name, "w");
        if (!icon || fprintf(icon, "P6 16 16 255\n%0*d", 16 * 16 * 3, i) < 0 || fclose(icon))
            bench_fail("cannot make %s", name);
    }
}

void commands_batch_growth_section(void)
{
    static const int counts[] = {2000, 20000, 200000};
    bench_table("l2opt-batch on many tiny files",
                "Time a file | Peak memory | A run with nothing to do | Peak memory then");
    for (size_t i = 0; i < BENCH_COUNT(counts); i++) {
        if (!bench_case("batch-growth/%d", counts[i]))
            continue;
        char folder[32];
        snprintf(folder, sizeof folder, "icons-%d", counts[i]);
        make_icons(folder, counts[i]);
        const char *line = "l2opt-batch -q -o %s-out %s -- -filter L2Opt3 -resize 50%%";
        const bench_outcome first = command_run(line, folder, folder);
        command_run("test -s %s-out/%d.ppm", folder, counts[i] - 1);
        double seconds[IDLE_RUNS];
        size_t peak_bytes = 0;
        for (size_t run = 0; run < IDLE_RUNS; run++) {
            const bench_outcome again = command_run(line, folder, folder);
            seconds[run] = again.seconds;
            peak_bytes = again.peak_bytes > peak_bytes ? again.peak_bytes : peak_bytes;
        }
        bench_row("%.2f ms | %.0f MB | %.0f ms | %.0f MB", 1e3 * first.seconds / counts[i],
                  1e-6 * (double)first.peak_bytes, 1e3 * bench_sort_for_median(seconds, IDLE_RUNS),
                  1e-6 * (double)peak_bytes);
    }
}
