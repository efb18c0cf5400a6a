#include "photographs.h"

#include "command.h"

#include <glob.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

enum {
    TILE_WIDTH = 768,
    TILE_HEIGHT = 512,
    ACROSS = BENCH_WIDTH / TILE_WIDTH + 1,
    DOWN = BENCH_HEIGHT / TILE_HEIGHT + 1
};

/* A row of the mosaic has no photograph twice, so a compressor finds no repeats in it. */
static void make_mosaic(const glob_t *found)
{
    for (size_t i = 0; i < (size_t)ACROSS * DOWN; i++) {
        char tile[32];
        snprintf(tile, sizeof tile, "tile-%zu-%zu", i / ACROSS, i % ACROSS);
        if (symlink(found->gl_pathv[(i / ACROSS * 3 + i % ACROSS) % found->gl_pathc], tile))
            bench_fail("cannot link a photograph");
    }
    for (size_t y = 0; y < DOWN; y++)
        command_run("stock tile-%zu-* -rotate 90< -extent %dx%d +append row-%zu.ppm", y, TILE_WIDTH,
                    TILE_HEIGHT, y);
    command_run("stock row-*.ppm -append -extent %dx%d mosaic.ppm", BENCH_WIDTH, BENCH_HEIGHT);
}

bool make_photographs(const char *file)
{
    command_run("true"); /* enters the folder */
    if (access("mosaic.ppm", F_OK) != 0) {
        char pattern[BENCH_PATH_SIZE];
        const char *folder = bench_setting("BENCH_PHOTOGRAPHS", NULL);
        snprintf(pattern, sizeof pattern, "%s%s/*.png",
                 folder ? folder : bench_setting("L2OPT_TEST_DATA", "."), folder ? "" : "/kodak");
        glob_t found = {0};
        const bool enough = glob(pattern, 0, NULL, &found) == 0 && found.gl_pathc >= ACROSS;
        if (enough)
            make_mosaic(&found);
        globfree(&found);
        if (!enough) {
            bench_row("skipped: BENCH_PHOTOGRAPHS must name a folder of %d or more PNG photographs",
                      ACROSS);
            return false;
        }
    }
    if (access(file, F_OK) != 0)
        command_run("stock mosaic.ppm %s %s",
                    strstr(file, ".jpg") ? "-sampling-factor 4:2:0 -quality 90" : "", file);
    return true;
}
