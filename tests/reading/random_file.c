#include "random_file.h"

#include <MagickCore/MagickCore.h>
#include <check.h>
#include <string.h>

/* Stripes, noise and hard edges, so that a shift or a mirrored axis shows. */
static Image *paint(random_state *random, size_t width, size_t height, const char *channels,
                    ExceptionInfo *exception)
{
    const size_t count = strlen(channels), levels = random_one_in(random, 4) ? 3 : 65536;
    uint16_t *samples = calloc(width * height, count * sizeof *samples);
    ck_assert_ptr_nonnull(samples);
    for (size_t i = 0; i < width * height * count; i++) {
        const size_t x = i / count % width, y = i / count / width;
        const size_t smooth = (x * 977 + y * 1409 + i % count * 20000) % 65536;
        const size_t value = (x / 5 + y / 3) % 3 ? smooth : random_below(random, 65536);
        samples[i] = (uint16_t)(value * levels / 65536 * 65535 / (levels - 1));
    }
    /* Under -debug, stock drops an alpha channel that is opaque throughout. */
    if (strchr(channels, 'A'))
        samples[count - 1] = 0;
    Image *image = ConstituteImage(width, height, channels, ShortPixel, samples, exception);
    free(samples);
    ck_assert_ptr_nonnull(image);
    return image;
}

static void add_orientation(Image *image, unsigned char orientation, ExceptionInfo *exception)
{
    const unsigned char exif[] = {'E', 'x', 'i',         'f', 0, 0,    'I', 'I', 42, 0, 8,
                                  0,   0,   0,           1,   0, 0x12, 1,   3,   0,  1, 0,
                                  0,   0,   orientation, 0,   0, 0,    0,   0,   0,  0};
    StringInfo *profile = BlobToStringInfo(exif, sizeof exif);
    SetImageProfile(image, "exif", profile, exception);
    DestroyStringInfo(profile);
    image->orientation = (OrientationType)orientation;
}

static void damage(random_state *random, unsigned char *bytes, size_t *size)
{
    const size_t at = random_below(random, *size), length = random_below(random, *size - at) % 40;
    switch (random_below(random, 5)) {
    case 0:
        *size = at + 1;
        break;
    case 1:
        *size -= 1 + random_below(random, 16);
        break;
    case 2:
        memset(bytes + at, random_one_in(random, 2) ? 0 : 0xff, length);
        break;
    case 3:
        memmove(bytes + at, bytes + at + length, *size - at - length);
        *size -= length;
        break;
    default:
        bytes[at] ^= (unsigned char)(1 << random_below(random, 8));
    }
}

static const char *choose_jpeg(random_state *random, ImageInfo *info)
{
    static const char *const samplings[] = {"1x1", "2x1", "2x2", "2x2", "1x2", "4x1"};
    static const char *const channels[] = {"RGB", "RGB", "RGB", "RGB", "I", "I", "CMYK"};
    CloneString(&info->sampling_factor, RANDOM_ITEM(random, samplings));
    info->quality = 30 + random_below(random, 71);
    info->interlace = random_one_in(random, 3) ? JPEGInterlace : NoInterlace;
    if (random_one_in(random, 10))
        SetImageOption(info, "jpeg:arithmetic-coding", "true");
    return RANDOM_ITEM(random, channels);
}

static const char *choose_png(random_state *random, ImageInfo *info)
{
    static const char *const channels[] = {"RGB", "RGB", "RGBA", "I", "IA"};
    static const char *const filters[] = {"0", "1", "2", "3", "4", "5", "5"};
    SetImageOption(info, "png:compression-filter", RANDOM_ITEM(random, filters));
    info->interlace = random_one_in(random, 12) ? PNGInterlace : NoInterlace;
    if (random_one_in(random, 6))
        SetImageOption(info, "png:format", random_one_in(random, 2) ? "png8" : "png24");
    return RANDOM_ITEM(random, channels);
}

random_file write_random_file(random_state *random)
{
    const bool is_jpeg = random_one_in(random, 2);
    random_file file = {is_jpeg ? "in.jpg" : "in.png", is_jpeg ? "jpeg" : "png",
                        random_one_in(random, 5), ""};
    ExceptionInfo *exception = AcquireExceptionInfo();
    ImageInfo *info = AcquireImageInfo();
    const char *channels = is_jpeg ? choose_jpeg(random, info) : choose_png(random, info);
    /* The largest are mapped, and are worth a second thread. */
    const double longest = random_one_in(random, 12) ? 700 : 150,
                 shortest = random_one_in(random, 6) ? 1 : longest / 4;
    const size_t width = (size_t)random_scale(random, shortest, longest);
    Image *image =
        paint(random, width, (size_t)random_scale(random, shortest, longest), channels, exception);
    image->depth = random_one_in(random, 4) ? 16 : 8;
    if (random_one_in(random, 2))
        add_orientation(image, (unsigned char)(1 + random_below(random, 8)), exception);
    if (random_one_in(random, 4))
        SetImageProperty(image, "comment", "a comment", exception);
    if (random_one_in(random, 8))
        image->page = (RectangleInfo){image->columns + 9, image->rows + 4, 5, -2};
    if (random_one_in(random, 10))
        image->gamma = random_one_in(random, 2) ? 1 : 1 / 1.8;
    (void)snprintf(file.kind, sizeof file.kind, "%zux%zu %s, orientation %d%s", image->columns,
                   image->rows, channels, image->orientation, file.is_damaged ? ", damaged" : "");

    (void)snprintf(info->filename, sizeof info->filename, "%s:", file.format);
    (void)snprintf(image->magick, sizeof image->magick, "%s", file.format);
    size_t size = 0;
    unsigned char *bytes = ImageToBlob(info, image, &size, exception);
    ck_assert_msg(bytes && size > 16, "%s cannot be written", file.kind);
    if (file.is_damaged)
        damage(random, bytes, &size);
    (void)remove(file.name);
    ck_assert(BlobToFile((char *)file.name, bytes, size, exception) != MagickFalse);
    RelinquishMagickMemory(bytes);
    DestroyImage(image);
    DestroyImageInfo(info);
    DestroyExceptionInfo(exception);
    return file;
}
