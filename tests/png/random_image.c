#include "random_image.h"

typedef struct run {
    size_t bits;    /* of its samples; 0 for floats that may leave the range */
    size_t choices; /* how many different pixels it has */
    uint64_t seed;  /* of those */
    size_t tint;    /* the most by which green and blue differ from red; QuantumRange for any */
    size_t opacity; /* 0 opaque, 1 on or off, 2 nearly opaque, 3 any */
    bool is_black;  /* or white */
} run;

static Quantum random_sample(random_state *random, size_t bits)
{
    static const float odd[] = {NAN, INFINITY, -INFINITY, -1, 1e-20f, 0.25f, 128.5f, 65535.5f};
    if (bits == 0 && MAGICKCORE_HDRI_ENABLE)
        return (Quantum)(random_one_in(random, 3) ? RANDOM_ITEM(random, odd)
                                                  : random_between(random, -2000, 70000));
    const size_t range = ((size_t)1 << (bits ? bits : 16)) - 1;
    return ClampToQuantum(65535 * ((double)random_below(random, range + 1) * (1 / (double)range)));
}

static void set_pixel(const Image *image, const run *r, size_t choice, Quantum *pixel)
{
    random_state random = {r->seed + (choice << 32)};
    const Quantum red = random_sample(&random, r->is_black ? 1 : r->bits);
    Quantum others[2];
    for (size_t i = 0; i < 2; i++)
        others[i] = r->tint == (size_t)QuantumRange
                        ? random_sample(&random, r->bits)
                        : ClampToQuantum(red + (double)random_below(&random, r->tint + 1));
    SetPixelGreen(image, others[0], pixel);
    SetPixelBlue(image, others[1], pixel);
    SetPixelRed(image, red, pixel);
    const Quantum alphas[] = {QuantumRange, random_sample(&random, 1),
                              (Quantum)(65535 - random_below(&random, 140)),
                              random_sample(&random, r->bits)};
    SetPixelAlpha(image, alphas[r->opacity], pixel);
}

static run random_run(random_state *random, bool is_grey)
{
    static const size_t bits[] = {0, 1, 2, 3, 4, 4, 5, 6, 7, 8, 8, 8, 8, 10, 16, 16, 16};
    static const size_t choices[] = {1, 2, 3, 20, 254, 258, 9999, 9999, 9999, 9999};
    static const size_t tints[] = {0, 1, 60, 65535, 65535, 65535};
    run r = {.seed = random_bits(random)};
    r.bits = RANDOM_ITEM(random, bits);
    r.choices = RANDOM_ITEM(random, choices);
    r.tint = is_grey ? 0 : RANDOM_ITEM(random, tints);
    r.opacity = random_below(random, 4);
    r.is_black = random_one_in(random, 12);
    return r;
}

static void fill(Image *image, random_state *random, ExceptionInfo *exception)
{
    const size_t count = image->columns * image->rows;
    Quantum *pixels = QueueAuthenticPixels(image, 0, 0, image->columns, image->rows, exception);
    const bool is_grey = random_one_in(random, 4);
    for (size_t left = 1 + random_below(random, 3), first = 0, end = count; left; left--) {
        const run r = random_run(random, is_grey && !first);
        for (size_t i = first; i < end; i++)
            set_pixel(image, &r, random_below(random, r.choices),
                      pixels + i * GetPixelChannels(image));
        first = count / 2 + random_below(random, count / 2 + 1);
        end = first < count && random_one_in(random, 2) ? first + 1 : count;
    }
    SyncAuthenticPixels(image, exception);
}

Image *random_image(random_state *random, ExceptionInfo *exception)
{
    static const ColorspaceType spaces[] = {sRGBColorspace, sRGBColorspace, sRGBColorspace,
                                            GRAYColorspace, RGBColorspace,  LinearGRAYColorspace};
    static const size_t depths[] = {1, 5, 8, 8, 8, 12, 16, 16, 16, 32};
    static const size_t sides[] = {1, 2, 9, 23, 30, 37, 37, 44, 70};
    static const char *const backgrounds[] = {"black", "red", "#123456789abc", "none"};
    Image *image = AcquireImage(NULL, exception);
    if (random_one_in(random, 2))
        image->alpha_trait = random_one_in(random, 10) ? UpdatePixelTrait : BlendPixelTrait;
    const size_t columns = RANDOM_ITEM(random, sides);
    SetImageExtent(image, columns, RANDOM_ITEM(random, sides), exception);
    SetImageColorspace(image, RANDOM_ITEM(random, spaces), exception);
    fill(image, random, exception);
    if (random_one_in(random, 8))
        CompressImageColormap(image, exception);
    if (random_one_in(random, 6))
        image->type = IdentifyImageType(image, exception);
    image->depth = RANDOM_ITEM(random, depths);
    if (random_one_in(random, 5))
        QueryColorCompliance(RANDOM_ITEM(random, backgrounds), AllCompliance,
                             &image->background_color, exception);
    if (random_one_in(random, 5))
        image->page = (RectangleInfo){image->columns, image->rows + random_below(random, 2), 0,
                                      (ssize_t)random_below(random, 2)};
    /* A file gets its tIME chunk from this only if stock has changed no pixel. */
    SetImageProperty(image, "png:tIME", "2001-02-03T04:05:06Z", exception);
    image->taint = random_one_in(random, 2) ? MagickTrue : MagickFalse;
    return image;
}
