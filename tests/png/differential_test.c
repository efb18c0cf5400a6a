/* Writes seeded random images under random options, with the fast writer and without. The files,
 * the messages and what becomes of the image must be the same. */
#include "contents.h"
#include "random_image.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum {
    CASES = MAGICKCORE_HDRI_ENABLE ? 4000 : 1200, /* Q16's writer is slow to start */
    PALETTE = 3,
    TEXT_SIZE = 2048
};

typedef struct outcome {
    bool is_written;
    contents file;
    char options[TEXT_SIZE], effects[TEXT_SIZE];
} outcome;

static void choose_options(random_state *random, ImageInfo *info, Image *image, char *text)
{
    static const char *const formats[] = {"png",   "png",   "png",   "png",   "png",
                                          "png00", "png24", "png32", "png48", "png64"};
    static const char *const definitions[] = {"png:bit-depth=8",
                                              "png:bit-depth=16",
                                              "png:bit-depth=16",
                                              "png:bit-depth=4",
                                              "png:color-type=0",
                                              "png:color-type=2",
                                              "png:color-type=4",
                                              "png:color-type=6",
                                              "png:exclude-chunk=tRNS",
                                              "png:exclude-chunk=bKGD",
                                              "png:exclude-chunk=all",
                                              "png:format=png24",
                                              "png:format=png32",
                                              "png:format=png48",
                                              "png:format=png00",
                                              "dither=FloydSteinberg",
                                              "quantum:polarity=min-is-white"};
    static const ImageType types[] = {BilevelType, GrayscaleType, TrueColorType,
                                      TrueColorAlphaType};
    const char *format = RANDOM_ITEM(random, formats);
    FormatLocaleString(image->filename, MagickPathExtent, "%s:out-%%d.png", format);
    if (random_one_in(random, 8))
        info->type = RANDOM_ITEM(random, types);
    text += sprintf(text, "%s of %zux%zux%zu, depth %zu, class %d, -type %d", format,
                    image->columns, image->rows, GetPixelChannels(image), image->depth,
                    image->storage_class, info->type);
    for (size_t count = random_below(random, 3); count; count--) {
        const char *definition = RANDOM_ITEM(random, definitions);
        DefineImageOption(info, definition);
        DefineImageArtifact(image, definition);
        text += sprintf(text, ", %s", definition);
    }
}

static void describe_effects(Image *image, ExceptionInfo *exception, char *text)
{
    /* Stock gives a NaN any index of a palette, and libpng may then warn. */
    if (exception->reason && strstr(exception->reason, "palette index exceeding"))
        ClearMagickException(exception);
    const ExceptionType severity = exception->severity;
    const char *bits = GetImageProperty(image, "png:bit-depth-written", exception);
    FormatLocaleString(
        text, TEXT_SIZE,
        "%s, depth %zu, wrote %d bits, type %d, class %d, alpha %d, extent %d; %d %s",
        image->filename, image->depth, bits ? *bits : 0, image->type, image->storage_class,
        image->alpha_trait, image->extent != 0, severity,
        exception->reason ? exception->reason : "");
}

static outcome write_case(uint64_t seed, const char *is_fast)
{
    outcome result = {0};
    random_state random = {seed};
    ExceptionInfo *exception = AcquireExceptionInfo();
    ImageInfo *info = AcquireImageInfo();
    Image *image = random_image(&random, exception);
    choose_options(&random, info, image, result.options);
    SetImageOption(info, "l2opt:fast-png", is_fast);
    (void)remove("out-0.png");
    result.is_written = WriteImage(info, image, exception) != MagickFalse;
    if (result.is_written)
        result.file = read_png(fopen("out-0.png", "rb"), result.options);
    describe_effects(image, exception, result.effects);
    DestroyImage(image);
    DestroyImageInfo(info);
    DestroyExceptionInfo(exception);
    return result;
}

/* Counts the files of the fast writer, by colour type and depth. */
static bool agrees(uint64_t seed, size_t fast_files[7][2])
{
    outcome ours = write_case(seed, "true"), stock = write_case(seed, "false");
    const char *fault = NULL;
    if (ours.is_written != stock.is_written || strcmp(ours.effects, stock.effects) != 0)
        fault = "has other effects than stock's";
    else if (ours.is_written && stock.file.colour_type == PALETTE) /* a NaN gets any index */
        fault = equal_bytes(ours.file.others, stock.file.others) ? NULL : "has another palette";
    else if (ours.is_written)
        fault = png_fault(&ours.file, &stock.file);
    if (fault)
        printf("case %llu, %s: %s\n  ours:  %s\n  stock: %s\n", (unsigned long long)seed,
               ours.options, fault, ours.effects, stock.effects);
    else if (ours.is_written && !equal_bytes(ours.file.idat, stock.file.idat))
        fast_files[ours.file.colour_type][ours.file.depth == 16]++;
    free_png(&ours.file);
    free_png(&stock.file);
    return !fault;
}

int main(int argc, char **argv)
{
    (void)argc;
    const char *parent = getenv("TMPDIR");
    const size_t cases = test_run.has_one_case ? 1 : cases_to_try(CASES);
    char folder[TEXT_SIZE];
    (void)snprintf(folder, sizeof folder, "%s/l2opt-test-XXXXXX", parent ? parent : "/tmp");
    if (!mkdtemp(folder) || chdir(folder) != 0) {
        perror(folder);
        return EXIT_FAILURE;
    }
    setenv("SOURCE_DATE_EPOCH", "1000000000", 1);
    MagickCoreGenesis(*argv, MagickFalse);
    SetMagickResourceLimit(ThreadResource, 1);
    size_t faults = 0, fast_files[7][2] = {0};
    for (size_t i = 0; i < cases; i++)
        faults += !agrees(test_run.first_case + i, fast_files);
    MagickCoreTerminus();
    (void)remove("out-0.png");
    (void)remove(folder);

    printf("%zu of %zu cases differ\n", faults, cases);
    for (size_t type = 0; type < 7 && !test_run.has_one_case; type += 2) {
        printf("colour type %zu: %zu fast files of 8 bits, and %zu of 16\n", type,
               fast_files[type][0], fast_files[type][1]);
        faults += fast_files[type][0] <= cases / 400 || fast_files[type][1] <= cases / 400;
    }
    return faults ? EXIT_FAILURE : EXIT_SUCCESS;
}
