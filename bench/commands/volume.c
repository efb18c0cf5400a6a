/* The memory that a command takes for a volume, beyond its source and its result. */
#include "sections.h"

#include <string.h>

enum {
    SLICES = 60,
    SIDE = 512
};

static void measure(const char *options, size_t slices, size_t side)
{
    static const bench_size size = {"slice", SIDE, SIDE, SIDE, SIDE};
    command_make_source("slice.ppm", &size);
    command_run("stock slice.ppm -colorspace Gray -depth 16 -duplicate %d scan.tif", SLICES - 1);
    /* A tab separates the words of -process as a space does, and keeps them in one argument. */
    const size_t peak =
        command_run("magick scan.tif %s -process l2opt\tvolume\t%zux%zux%zu out.tif", options, side,
                    side, slices)
            .peak_bytes;
    const size_t reading = command_run("stock scan.tif null:").peak_bytes;
    const size_t voxels = (size_t)SLICES * SIDE * SIDE + slices * side * side;
    const double images = (double)voxels * (strstr(command_flavour(), "HDRI") ? 4 : 2) / 1e6;
    const double beyond = (double)peak / 1e6 - images, most = images / 10 + 30;
    bench_row("%.0f MB | %.0f MB | %.0f MB | %.0f MB, target ≤ %.0f %s", (double)peak / 1e6,
              (double)reading / 1e6, images, beyond, most, bench_verdict(beyond <= most));
}

void commands_volume_section(void)
{
    static const struct {
        const char *name, *options;
        size_t slices, side;
    } cases[] = {
        {"isotropic", "", 214, SIDE},
        {"1mm", "", 150, 358},
        {"150%/antiring", "-define l2opt:antiring=1", 90, 768},
        {"25%/antiring", "-define l2opt:antiring=1", 15, 128},
    };
    bench_table("Peak memory of a whole command, from a TIFF of 60 slices of 512×512 to another",
                "Peak | Stock, only reading | Source + result | Beyond them");
    for (size_t i = 0; i < BENCH_COUNT(cases); i++)
        if (bench_case("memory/volume/%s/%s", command_flavour(), cases[i].name))
            measure(cases[i].options, cases[i].slices, cases[i].side);
}
