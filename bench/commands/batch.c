/* 200 thumbnails. Every contestant may use all the cores. */
#include "sections.h"

#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

enum {
    FILES = 200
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

void commands_batch_section(void)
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

static void link_icons(const char *folder, int count)
{
    command_run("mkdir %s", folder);
    for (int i = 0; i < count; i++) {
        char name[64];
        snprintf(name, sizeof name, "%s/%d.ppm", folder, i);
        if (link("icon.ppm", name))
            bench_fail("cannot make %s", name);
    }
}

void commands_batch_growth_section(void)
{
    static const bench_size icon = {"", 16, 16, 8, 8};
    static const int counts[] = {2000, 20000};
    bench_table("l2opt-batch on many tiny files",
                "Time a file | Peak memory | Time a file when all are done | Peak memory then");
    for (size_t i = 0; i < BENCH_COUNT(counts); i++) {
        if (!bench_case("batch-growth/%d", counts[i]))
            continue;
        char folder[32];
        snprintf(folder, sizeof folder, "icons-%d", counts[i]);
        command_make_source("icon.ppm", &icon);
        link_icons(folder, counts[i]);
        const char *line = "l2opt-batch -q -o %s-out %s -- -filter L2Opt3 -resize 50%%";
        const bench_outcome first = command_run(line, folder, folder);
        const bench_outcome again = command_run(line, folder, folder);
        command_run("test -s %s-out/%d.ppm", folder, counts[i] - 1);
        bench_row("%.2f ms | %zu KiB | %.1f µs | %zu KiB", 1e3 * first.seconds / counts[i],
                  first.peak_bytes >> 10, 1e6 * again.seconds / counts[i], again.peak_bytes >> 10);
    }
}
