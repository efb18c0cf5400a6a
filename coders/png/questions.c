#include "coders/png/questions.h"

#include "image/channels.h"
#include "image/view.h"

enum {
    LEAST_LEVEL = 6,
    USUAL_LEVEL = 7,
    /* With a chosen level, smaller images go to stock: it is quick on them, and a few bytes more
     * would be 3% of a drawing's file. */
    LEAST_PIXELS_FOR_A_LEVEL = 1 << 16
};

/* Settings and limits ------------------------------------------------------------------------- */

static const char *setting_of(const ImageInfo *info, const Image *image, const char *name)
{
    const char *text = GetImageOption(info, name);
    return text ? text : GetImageArtifact(image, name);
}

/* Returns a setting's one digit, `otherwise` if it is unset, or -1 if it is anything else. */
static int digit_of(const ImageInfo *info, const Image *image, const char *name, size_t otherwise)
{
    const char *text = setting_of(info, image, name);
    if (!text)
        return (int)otherwise;
    return text[0] >= '0' && text[0] <= '9' && !text[1] ? text[0] - '0' : -1;
}

/* The tens of -quality are zlib's level, and its units the row filter. */
static int compression_level(const ImageInfo *info, const Image *image)
{
    return digit_of(info, image, "png:compression-level",
                    info->quality ? l2_min(info->quality / 10, 9) : USUAL_LEVEL);
}

/* Whether stock would choose a filter for each row, and search well. Otherwise it is about as quick
 * as we are. */
static bool works_hard(const ImageInfo *info, const Image *image)
{
    const size_t quality = info->quality ? info->quality : 75;
    const int filter = digit_of(info, image, "png:compression-filter", quality % 10);
    const int strategy = digit_of(info, image, "png:compression-strategy", 0);
    return compression_level(info, image) >= LEAST_LEVEL && quality >= 50 && quality % 10 < 8 &&
           (filter == 0 || filter == 5 || filter == 6) && (strategy == 0 || strategy == 1);
}

bool l2_png_has_level(const ImageInfo *info, const Image *image)
{
    return info->quality || setting_of(info, image, "png:compression-level") ||
           setting_of(info, image, "png:compression-filter") ||
           setting_of(info, image, "png:compression-strategy");
}

/* Whether stock would write the pixels as they are. It converts other colorspaces first, rounds
 * only what -channel and the masks allow, and for some formats resets an alpha that is not
 * blended. */
static bool has_plain_pixels(const Image *image)
{
    const ColorspaceType space = image->colorspace;
    return (space == sRGBColorspace || space == RGBColorspace || space == GRAYColorspace ||
            space == LinearGRAYColorspace) &&
           l2_has_plain_channels(image) &&
           (image->storage_class == DirectClass || image->colormap) && l2_has_pixels(image);
}

const char *l2_png_why_settings_need_stock(const ImageInfo *info, const Image *image)
{
    if (info->interlace != NoInterlace || setting_of(info, image, "png:preserve-colormap"))
        return "it is to be interlaced, or to keep its colormap";
    if (!works_hard(info, image))
        return "-quality or a png: setting chooses a quick compression";
    if (l2_png_has_level(info, image) && image->columns * image->rows < LEAST_PIXELS_FOR_A_LEVEL)
        return "its compression is chosen, and it is small";
    if (!has_plain_pixels(image))
        return "the fast writer does not handle its colorspace, its channels, a mask or -channel";
    if (image->columns > l2_min(GetMagickResourceLimit(WidthResource), INT32_MAX) ||
        image->rows > l2_min(GetMagickResourceLimit(HeightResource), INT32_MAX))
        return "it exceeds the limit on width or height";
    return NULL;
}

/* The formats PNG24, PNG32, PNG48 and PNG64 override the image's depth. */
l2_png_answers l2_png_first_answers(const ImageInfo *info, const Image *image)
{
    const char *setting = GetImageOption(info, "png:format");
    const char *format = setting ? setting : info->magick;
    const bool forces_8 = !LocaleCompare(format, "PNG24") || !LocaleCompare(format, "PNG32");
    const bool forces_16 = !LocaleCompare(format, "PNG48") || !LocaleCompare(format, "PNG64");
    const size_t colours = l2_colour_channels(image);
    return (l2_png_answers){
        .colour_channels = colours,
        .own_channels = colours + l2_has_alpha(image),
        .may_use_8_bits = !forces_16,
        .may_use_16_bits = forces_16 || (!forces_8 && image->depth > 8),
    };
}

/* Pixels -------------------------------------------------------------------------------------- */

typedef enum part {
    COLOUR,
    ALPHA,
    BOTH
} part;

static const struct {
    part part;
    l2_png_question after; /* a quicker question that must be true for this one to be; or itself */
    bool is_between_bytes; /* whether only a sample between bytes can answer yes */
} questions[L2_PNG_QUESTIONS] = {
    [L2_IS_NOT_GREY] = {COLOUR, L2_IS_NOT_GREY, false},
    [L2_IS_NOT_GREY_IN_8_BITS] = {COLOUR, L2_IS_NOT_GREY, false},
    [L2_IS_NOT_OPAQUE] = {ALPHA, L2_IS_NOT_OPAQUE, false},
    [L2_IS_NOT_OPAQUE_IN_8_BITS] = {ALPHA, L2_IS_NOT_OPAQUE, false},
    [L2_COLOUR_IS_BETWEEN_BYTES] = {COLOUR, L2_COLOUR_IS_BETWEEN_BYTES, true},
    [L2_ALPHA_IS_BETWEEN_BYTES] = {ALPHA, L2_IS_NOT_OPAQUE, true},
    [L2_NEEDS_8_BITS] = {BOTH, L2_NEEDS_8_BITS, false},
    [L2_NEEDS_OVER_8_BITS] = {BOTH, L2_NEEDS_OVER_8_BITS, true},
    [L2_COLOUR_SHOWS_ROUNDING_IN_8_BITS] = {COLOUR, L2_COLOUR_IS_BETWEEN_BYTES, true},
    [L2_ALPHA_SHOWS_ROUNDING_IN_8_BITS] = {ALPHA, L2_ALPHA_IS_BETWEEN_BYTES, true},
    [L2_COLOUR_SHOWS_ROUNDING_IN_16_BITS] = {COLOUR, L2_COLOUR_IS_BETWEEN_BYTES, true},
    [L2_ALPHA_SHOWS_ROUNDING_IN_16_BITS] = {ALPHA, L2_ALPHA_IS_BETWEEN_BYTES, true},
};

/* Whether a sample may be a value of 3, 5, 6 or 7 bits. It errs towards yes. Depths of 1, 2 and 4
 * have only values that 8 has too. */
static bool may_fit_odd_depth(Quantum sample)
{
    static const double ranges[] = {7, 31, 63, 127};
    bool fits = false;
    for (size_t i = 0; i < sizeof ranges / sizeof *ranges; i++)
        fits |= fabs(remainder(sample, 65535 / ranges[i])) < 1;
    return fits;
}

static unsigned round_to_16_bits(Quantum sample)
{
    return sample > 0 ? (unsigned)((sample < 65535 ? (float)sample : 65535) + 0.5f) : 0;
}

/* Whether sample i, of the pixel that begins at sample `first`, answers yes to the question. */
static inline bool answers_yes(l2_png_question question, const l2_png_row *row, size_t first,
                               size_t i)
{
    const Quantum sample = row->samples[i];
    const unsigned byte = row->rounded[i];
    switch (question) {
    case L2_IS_NOT_GREY: /* true of a NaN or an infinity, even in a grey image */
        return sample - row->samples[first] != 0;
    case L2_IS_NOT_GREY_IN_8_BITS:
        return byte != row->rounded[first];
    case L2_IS_NOT_OPAQUE:
        return sample != OpaqueAlpha;
    case L2_IS_NOT_OPAQUE_IN_8_BITS:
        return byte != UINT8_MAX;
    case L2_COLOUR_IS_BETWEEN_BYTES:
    case L2_ALPHA_IS_BETWEEN_BYTES:
        return sample != (Quantum)(257 * byte);
    case L2_NEEDS_8_BITS: /* true if 4 bits cannot hold it */
        return byte % 17 != 0;
    case L2_NEEDS_OVER_8_BITS:
        return sample != (Quantum)(257 * byte) && !may_fit_odd_depth(sample);
    case L2_COLOUR_SHOWS_ROUNDING_IN_8_BITS:
    case L2_ALPHA_SHOWS_ROUNDING_IN_8_BITS:
        return byte != row->exported[i];
    default:
        return round_to_16_bits(sample) != 257 * byte;
    }
}

static bool can_be_true(const l2_png_answers *answers, l2_png_question question)
{
    if (questions[question].part == ALPHA)
        return answers->own_channels > answers->colour_channels;
    if (question == L2_IS_NOT_GREY || question == L2_IS_NOT_GREY_IN_8_BITS)
        return answers->colour_channels > 1 ||
               (MAGICKCORE_HDRI_ENABLE && question == L2_IS_NOT_GREY);
    return true;
}

bool l2_png_has_open_questions(const l2_png_answers *answers)
{
    for (l2_png_question question = 0; question < L2_PNG_QUESTIONS; question++)
        if (!answers->exists[question] && can_be_true(answers, question))
            return true;
    return false;
}

/* Returns the column of the first pixel that answers yes, or the row's width. Inlined, so that each
 * question gets its loop. */
static inline __attribute__((always_inline)) size_t
find_first_yes(const l2_png_answers *answers, l2_png_question question, const l2_png_row *row)
{
    const size_t from = questions[question].part == ALPHA ? answers->colour_channels : 0;
    const size_t to =
        questions[question].part == COLOUR ? answers->colour_channels : answers->own_channels;
    size_t x = 0;
    for (size_t first = 0; x < row->columns; x++, first += row->channels)
        for (size_t i = first + from; i < first + to; i++)
            if (answers_yes(question, row, first, i))
                return x;
    return x;
}

/* Whether any sample of the row is between bytes. It goes in blocks of a fixed length, which
 * compilers turn into vector code. */
static bool is_between_bytes_anywhere(const l2_png_row *row)
{
    enum {
        BLOCK = 64
    };
    const size_t count = row->columns * row->channels;
    int found = 0;
    size_t i = 0;
    for (; i + BLOCK <= count && !found; i += BLOCK)
        for (size_t j = 0; j < BLOCK; j++)
            found |= row->samples[i + j] != (Quantum)(257 * row->rounded[i + j]);
    for (; i < count && !found; i++)
        found = row->samples[i] != (Quantum)(257 * row->rounded[i]);
    return found;
}

size_t l2_png_ask_row(l2_png_answers *answers, const l2_png_row *row,
                      size_t columns[L2_PNG_QUESTIONS])
{
    const bool is_between_bytes = is_between_bytes_anywhere(row);
    const bool roundings_differ =
        is_between_bytes && memcmp(row->rounded, row->exported, row->columns * row->channels) != 0;
    size_t count = 0;
#pragma GCC unroll 16
    for (l2_png_question question = 0; question < L2_PNG_QUESTIONS; question++) {
        const l2_png_question after = questions[question].after;
        const bool compares_roundings = question == L2_COLOUR_SHOWS_ROUNDING_IN_8_BITS ||
                                        question == L2_ALPHA_SHOWS_ROUNDING_IN_8_BITS;
        if (answers->exists[question] || !can_be_true(answers, question) ||
            (after != question && !answers->exists[after]) ||
            (questions[question].is_between_bytes && !is_between_bytes) ||
            (compares_roundings && !roundings_differ))
            continue;
        columns[count] = find_first_yes(answers, question, row);
        answers->exists[question] = columns[count] < row->columns;
        count += answers->exists[question];
    }
    /* Stock treats a 16-bit image as an 8-bit one only if its colours fit. */
    if (answers->may_use_16_bits && answers->exists[L2_COLOUR_IS_BETWEEN_BYTES])
        answers->may_use_8_bits = false;
    return count;
}

const char *l2_png_why_pixels_need_stock(const Image *image, const Image *small,
                                         const l2_png_answers *answers, ExceptionInfo *exception)
{
    const bool *exists = answers->exists;
    if (!answers->may_use_8_bits ||
        !(exists[L2_COLOUR_IS_BETWEEN_BYTES] || exists[L2_ALPHA_IS_BETWEEN_BYTES]))
        return NULL;
    if (LocaleCompare(GetImageArtifact(image, "dither"), "FloydSteinberg") == 0)
        return "-dither applies as it is rounded to 8 bits";
    if (exists[L2_NEEDS_OVER_8_BITS] ||
        (image->storage_class == DirectClass &&
         (GetImageDepth(image, exception) == 8) == (GetImageDepth(small, exception) == 8)))
        return NULL;
    return "it mixes samples of 8 bits with some of 3, 5, 6 or 7";
}

/* The file ------------------------------------------------------------------------------------ */

const char *l2_png_why_file_needs_stock(const l2_png_template *file, const l2_png_answers *answers)
{
    if ((file->colour_type & L2_PNG_HAS_PALETTE) || file->bit_depth < 8 || file->interlaced)
        return "the file has a palette, or fewer than 8 bits";
    if (!(file->colour_type & L2_PNG_HAS_COLOUR) && answers->exists[L2_IS_NOT_GREY])
        return "the file is grey, and the image not quite";
    if (!(file->colour_type & L2_PNG_HAS_ALPHA) && answers->exists[L2_IS_NOT_OPAQUE] &&
        !answers->has_every_colour)
        return "the file has no room for its alpha";
    return NULL;
}
