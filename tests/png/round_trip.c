#include "round_trip.h"

#include "codec/png/chunks.h"
#include "codec/png/strategy.h"

#include <stdlib.h>
#include <zlib.h>

typedef struct buffer {
    uint8_t *bytes;
    size_t size;
} buffer;

l2_png_format plain_grey(size_t width, size_t height)
{
    return (l2_png_format){.width = width,
                           .height = height,
                           .channels = 1,
                           .rounding = L2_TO_8_BITS,
                           .is_grey = true,
                           .pixel_bytes = 1};
}

l2_png_format draw_format(random_state *random, size_t width, size_t height)
{
    const size_t channels = 1 + random_below(random, 4), depth = 1 + random_below(random, 2);
    const bool rearranged = random_one_in(random, 4);
    l2_png_format f = {.width = width,
                       .height = height,
                       .is_float = random_one_in(random, 2),
                       .channels = rearranged ? 1 + random_below(random, 5) : channels,
                       .is_grey = channels == 1,
                       .pixel_bytes = channels * depth};
    const l2_rounding special = f.is_float ? L2_TO_8_BITS_SINGLE : L2_TO_8_BITS_DOWN;
    f.rounding = depth == 2 ? L2_TO_16_BITS : random_one_in(random, 2) ? L2_TO_8_BITS : special;
    for (size_t i = 0; i < f.pixel_bytes; i++)
        f.source_bytes[i] =
            rearranged ? (int)random_below(random, f.channels * depth + 1) - 1 : (int)i;
    return f;
}

static const void *row_of(const void *context, size_t y)
{
    const trip *t = context;
    return (const char *)t->samples +
           y * t->format.width * t->format.channels * (t->format.is_float ? 4 : 2);
}

static bool append(void *context, const uint8_t *bytes, size_t size)
{
    buffer *to = context;
    uint8_t *grown = realloc(to->bytes, to->size + size + 1);
    if (!grown)
        abort();
    memcpy(grown + to->size, bytes, size);
    *to = (buffer){grown, to->size + size};
    return true;
}

static buffer encode(const trip *t, const l2_png_tier *tier)
{
    static const uint8_t empty[] = "\x89PNG\r\n\x1a\n"
                                   "\0\0\0\15IHDR\0\0\0\1\0\0\0\1\10\0\0\0\0crc."
                                   "\0\0\0\0IDATcrc.\0\0\0\0IEND\xae\x42\x60\x82";
    static l2_png_output out;
    buffer file = {0};
    l2_png_template parts;
    const l2_png_image image = {t->format, row_of, .context = t};
    l2_png_encoder *encoder = l2_png_encoder_create(NULL, tier, &image);
    out.parts = &parts;
    out.format = &t->format;
    out.write = append;
    out.context = &file;
    if (!encoder || !l2_png_split(empty, sizeof empty - 1, &parts) || !l2_png_begin(&out))
        abort();
    l2_png_strategy strategy = t->strategy ? *t->strategy : (l2_png_strategy){0};
    if (!t->strategy && !l2_png_choose_strategy(encoder, &image, false, &strategy))
        abort();
    const size_t usual = l2_png_rows_to_fill(&t->format, L2_PNG_BAND_BYTES);
    const size_t rows = t->band_rows ? l2_min(t->band_rows, usual) : usual;
    for (size_t y = 0; y < t->format.height; y += rows) {
        l2_png_band band;
        if (!l2_png_encode_rows(encoder, (l2_span){y, l2_min(y + rows, t->format.height)}, strategy,
                                &band) ||
            !l2_png_add_band(&out, &band))
            abort();
    }
    l2_png_end(&out);
    out.parts = NULL;
    out.context = NULL;
    l2_png_encoder_destroy(encoder);
    return file;
}

static uint8_t wanted_byte(const trip *t, size_t pixel, size_t byte)
{
    const l2_png_format *f = &t->format;
    const int source = f->source_bytes[byte];
    if (source == L2_PNG_OPAQUE)
        return 255;
    const size_t at =
        pixel * f->channels + (size_t)(f->rounding == L2_TO_16_BITS ? source / 2 : source);
    float value =
        f->is_float ? ((const float *)t->samples)[at] : (float)((const uint16_t *)t->samples)[at];
    value = value > 0 ? fminf(value, 65535) : 0;
    switch (f->rounding) {
    case L2_TO_16_BITS:
        return (uint8_t)((unsigned)floorf(value + 0.5f) >> (source % 2 ? 0 : 8));
    case L2_TO_8_BITS_DOWN:
        return (uint8_t)(255.0 * value / 65535);
    case L2_TO_8_BITS:
        return (uint8_t)floor(255.0 * value / 65535 + 0.5);
    default:
        return (uint8_t)floorf(value / 257 + 0.5f);
    }
}

static int predict(int filter, int a, int b, int c)
{
    const int p = a + b - c, pa = abs(p - a), pb = abs(p - b), pc = abs(p - c);
    const int predictions[] = {0, a, b, (a + b) / 2, pa <= pb && pa <= pc ? a : pb <= pc ? b : c};
    return predictions[filter];
}

static const char *check_rows(const trip *t, uint8_t *rows)
{
    const size_t step = t->format.pixel_bytes, stride = 1 + t->format.width * step;
    for (size_t y = 0; y < t->format.height; y++) {
        uint8_t *row = rows + y * stride + 1;
        if (row[-1] > 4)
            return "a filter is unknown";
        for (size_t i = 0; i + 1 < stride; i++) {
            const uint8_t *at = row + i;
            row[i] +=
                (uint8_t)predict(row[-1], i >= step ? *(at - step) : 0, y ? *(at - stride) : 0,
                                 y && i >= step ? *(at - stride - step) : 0);
            if (row[i] != wanted_byte(t, y * t->format.width + i / step, i % step))
                return "a sample is wrong";
        }
    }
    return NULL;
}

static size_t number_at(const uint8_t *at)
{
    return (size_t)at[0] << 24 | (size_t)at[1] << 16 | (size_t)at[2] << 8 | at[3];
}

static const char *check_file(const trip *t, buffer file)
{
    const char *fault = NULL;
    if (number_at(file.bytes + 16) != t->format.width ||
        number_at(file.bytes + 20) != t->format.height)
        fault = "the header has the wrong size";
    buffer stream = {0};
    for (const uint8_t *chunk = file.bytes + 8; chunk < file.bytes + file.size;
         chunk += 12 + number_at(chunk)) {
        if (crc32(0, chunk + 4, (uInt)number_at(chunk) + 4) !=
            number_at(chunk + 8 + number_at(chunk)))
            fault = "a CRC is wrong";
        if (memcmp(chunk + 4, "IDAT", 4) == 0)
            append(&stream, chunk + 8, number_at(chunk));
    }
    const size_t size = t->format.height * (1 + t->format.width * t->format.pixel_bytes);
    uint8_t *rows = malloc(size + 1);
    uLong made = size + 1, used = stream.size;
    if (uncompress2(rows, &made, stream.bytes, &used) != Z_OK || made != size ||
        used != stream.size)
        fault = "zlib rejects the stream";
    if (!fault)
        fault = check_rows(t, rows);
    free(rows);
    free(stream.bytes);
    return fault;
}

const char *round_trip(const trip *t, size_t *file_size)
{
    const l2_png_tier *last = &l2_png_scalar_tier;
    const buffer file = encode(t, last);
    const char *fault = check_file(t, file);
    static const char *const wider[] = {"neon", "avx2", "avx512"};
    for (size_t i = 0; i < COUNT(wider) && !fault; i++) {
        setenv("L2OPT_ISA", wider[i], 1);
        if (l2_best_png_tier() == last)
            continue;
        last = l2_best_png_tier();
        const buffer other = encode(t, last);
        if (other.size != file.size || memcmp(other.bytes, file.bytes, file.size) != 0)
            fault = "the bytes depend on the instruction set";
        free(other.bytes);
    }
    if (file_size)
        *file_size = file.size;
    free(file.bytes);
    return fault;
}
