/* The commands that applications send, accelerated, beside stock. */
#include "photographs.h"
#include "sections.h"

#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#define UNSHARP " -unsharp 0x0.75+0.75+0.008 "
#define WORDPRESS " -filter Triangle -define filter:support=2.0 -resize "

/* The name, the arguments, and the result's extension. */
static const char *const recipes[][3] = {
    {"srcset",
     "portrait.jpg -auto-orient -strip -quality 82 ( +clone -resize 1920x" UNSHARP
     "-write 1.jpg +delete ) "
     "( +clone -resize 1280x" UNSHARP "-write 2.jpg +delete ) -resize 640x" UNSHARP,
     "jpg"},
    {"wordpress-jpeg", "photo.jpg" WORDPRESS "2048x1536! -unsharp 0.25x0.25+8+0.065 -quality 82",
     "jpg"},
    {"wordpress-png",
     "photo.png" WORDPRESS
     "1536x1152! -define png:compression-filter=5 -define png:compression-level=9 "
     "-define png:compression-strategy=1 -define png:exclude-chunk=all -depth 8",
     "png"},
    {"mediawiki-jpeg",
     "-quality 80 -background white -define jpeg:size=1280x960 photo.jpg -thumbnail 1280x960! "
     "-depth 8 "
     "-sharpen 0x0.4 -rotate -0 -sampling-factor 2x2,1x1,1x1",
     "jpg"},
    {"mediawiki-png",
     "-quality 95 -background white photo.png -thumbnail 1280x960! -depth 8 -rotate -0", "png"},
    {"rails", "portrait.jpg -auto-orient -resize 800x800^ -gravity Center -extent 800x800", "jpg"},
    {"mastodon", "photo.jpg[0] -auto-orient -resize 3326x2494> -quality 90 +profile !icc,*", "jpg"},
    {"discourse",
     "jpeg:photo.jpg[0] -auto-orient -gravity center -background transparent -thumbnail 1380x1034^ "
     "-extent 1380x1034 -interpolate catrom -unsharp 2x0.5+0.7+0 -interlace none -quality 98",
     "jpg"},
    {"paperless", "photo.jpg -scale 500x5000> -alpha remove -strip -auto-orient", "jpg"},
    {"linear-light", "photo.jpg -colorspace RGB -resize 1600x -colorspace sRGB -quality 85", "jpg"},
};

/* photo.jpg, with an EXIF segment that turns it a quarter. */
static void make_portrait(void)
{
    static const unsigned char start[] = {
        0xff, 0xd8, 0xff, 0xe1, 0, 34, 'E', 'x', 'i', 'f', 0, 0, 'I', 'I', 42, 0, 8, 0, 0,
        0,    1,    0,    0x12, 1, 3,  0,   1,   0,   0,   0, 6, 0,   0,   0,  0, 0, 0, 0};
    FILE *from = fopen("photo.jpg", "rb"), *to = fopen("portrait.jpg", "wb");
    if (!from || !to || fseek(from, 2, SEEK_SET) || fwrite(start, sizeof start, 1, to) != 1)
        bench_fail("cannot make portrait.jpg");
    for (int byte; (byte = getc(from)) != EOF;)
        putc(byte, to);
    fclose(from);
    if (fclose(to))
        bench_fail("cannot write portrait.jpg");
}

static bool make_sources(void)
{
    if (!make_photographs("mosaic.ppm"))
        return false;
    if (access("portrait.jpg", F_OK) != 0) {
        command_run("stock mosaic.ppm -sampling-factor 4:2:0 -quality 92 photo.jpg");
        command_run("stock mosaic.ppm -crop 2400x1800+0+0 +repage photo.png");
        make_portrait();
    }
    return true;
}

static void race_recipe(const char *arguments, const char *extension)
{
    command jobs[2] = {0};
    bench_contestant contestants[] = {
        command_enter(&jobs[0], "env L2OPT_ACCELERATE=1 magick %s ours.%s", arguments, extension),
        command_enter(&jobs[1], "env stock %s stock.%s", arguments, extension),
    };
    command_run("%s", jobs[0].line);
    command_run("%s", jobs[1].line);
    /* JPEG's rounding turns a difference of a step into one of a few levels, here and there. */
    const bench_outcome compared = command_run(
        "stock ours.%s stock.%s -metric RMSE -compare -format %%[distortion] info:", extension,
        extension);
    char *end = NULL;
    if (!(strtod(compared.output, &end) < 0.005) || end == compared.output)
        bench_fail("the picture is not stock's: %s", compared.output);
    contestants[1].at_least = 2;
    bench_race(contestants, BENCH_COUNT(contestants));
}

void commands_recipe_section(void)
{
    bench_table("The commands that applications send", "L2OPT_ACCELERATE=1 | Stock");
    for (size_t i = 0; i < BENCH_COUNT(recipes); i++)
        if (bench_case("recipe/%s/%s", command_flavour(), recipes[i][0]) && make_sources())
            race_recipe(recipes[i][1], recipes[i][2]);
}
