#include "png/encoder.h"

#include <libdeflate.h>

struct l2_png_encoder {
    const l2_png_tier *tier;
    const l2_png_image *image;
    l2_compressor *compressor;
    bool rearranges; /* the file's pixels are not simply the source's, rounded */
    uint8_t *rounded, *row, *above;
    uint8_t *filtered; /* a band, after the rows of its history */
};

static size_t row_bytes(const l2_png_format *format)
{
    return format->width * format->pixel_bytes;
}

static size_t filtered_row_bytes(const l2_png_format *format)
{
    return 1 + row_bytes(format);
}

size_t l2_png_rows_to_fill(const l2_png_format *format, size_t bytes)
{
    return l2_min((bytes - 1) / filtered_row_bytes(format) + 1, format->height);
}

static size_t rounded_pixel_bytes(const l2_png_format *format)
{
    return format->channels * (format->rounding == L2_TO_16_BITS ? 2 : 1);
}

l2_png_encoder *l2_png_encoder_create(const l2_allocator *allocator, const l2_png_tier *tier,
                                      const l2_png_image *image)
{
    const l2_png_format *format = &image->format;
    const size_t band_bytes =
        l2_png_rows_to_fill(format, L2_PNG_BAND_BYTES) * filtered_row_bytes(format);
    const size_t history_bytes =
        l2_png_rows_to_fill(format, L2_DEFLATE_WINDOW) * filtered_row_bytes(format);
    size_t used = 0;
    l2_reserve(&used, 1, sizeof(l2_png_encoder));
    const size_t rounded = l2_reserve(&used, format->width, rounded_pixel_bytes(format));
    const size_t slack = 2 * L2_PNG_SLACK;
    const size_t row = l2_reserve(&used, 1, row_bytes(format) + slack);
    const size_t above = l2_reserve(&used, 1, row_bytes(format) + slack);
    const size_t filtered = l2_reserve(&used, 1, history_bytes + band_bytes + slack);
    uint8_t *memory = l2_allocate(allocator, 1, used);
    if (!memory)
        return NULL;
    memset(memory + row, 0, filtered + L2_PNG_SLACK - row);
    l2_png_encoder *encoder = (void *)memory;
    *encoder = (l2_png_encoder){
        .tier = tier,
        .image = image,
        .compressor = l2_compressor_create(allocator, tier, band_bytes),
        .rearranges = format->pixel_bytes != rounded_pixel_bytes(format),
        .rounded = memory + rounded,
        .row = memory + row + L2_PNG_SLACK,
        .above = memory + above + L2_PNG_SLACK,
        .filtered = memory + filtered + L2_PNG_SLACK,
    };
    for (size_t i = 0; i < format->pixel_bytes; i++)
        encoder->rearranges |= format->source_bytes[i] != (int)i;
    if (encoder->compressor)
        return encoder;
    l2_release(memory);
    return NULL;
}

void l2_png_encoder_destroy(l2_png_encoder *encoder)
{
    if (encoder)
        l2_compressor_destroy(encoder->compressor);
    l2_release(encoder);
}

static void rearrange(const l2_png_format *format, const uint8_t *from, uint8_t *to)
{
    const size_t width = format->width, step = format->pixel_bytes;
    const size_t source_step = rounded_pixel_bytes(format);
    for (size_t i = 0; i < step; i++) {
        const int source = format->source_bytes[i];
        for (size_t x = 0; x < width; x++)
            to[x * step + i] =
                source == L2_PNG_OPAQUE ? UINT8_MAX : from[x * source_step + (size_t)source];
    }
}

/* Makes row y the current row, and the one that was current the row above. */
static bool load_row(l2_png_encoder *encoder, size_t y)
{
    const l2_png_format *format = &encoder->image->format;
    const void *samples = encoder->image->read_row(encoder->image->context, y);
    if (!samples)
        return false;
    uint8_t *const row = encoder->above, *const rounded =
                                             encoder->rearranges ? encoder->rounded : row;
    encoder->above = encoder->row;
    encoder->row = row;
    if (y == 0)
        memset(encoder->above, 0, row_bytes(format));
    if (format->is_float)
        encoder->tier->round_floats(format->rounding, samples, format->width * format->channels,
                                    rounded);
    else
        encoder->tier->round_integers(format->rounding, samples, format->width * format->channels,
                                      rounded);
    if (encoder->rearranges)
        rearrange(format, rounded, row);
    return true;
}

static l2_png_rows current_rows(const l2_png_encoder *encoder)
{
    return (l2_png_rows){encoder->row, encoder->above, row_bytes(&encoder->image->format),
                         encoder->image->format.pixel_bytes};
}

/* Matches may reach back into the rows before a band, so those are filtered again with it. */
bool l2_png_encode_rows(l2_png_encoder *encoder, l2_span rows, l2_png_strategy strategy,
                        l2_png_band *band)
{
    const l2_png_format *format = &encoder->image->format;
    const size_t stride = filtered_row_bytes(format);
    const size_t history_rows = l2_min(rows.first, l2_png_rows_to_fill(format, L2_DEFLATE_WINDOW));
    const size_t first = rows.first - history_rows;
    if (first && !load_row(encoder, first - 1))
        return false;
    uint8_t *to = encoder->filtered;
    for (size_t y = first; y < rows.end; y++, to += stride) {
        if (!load_row(encoder, y))
            return false;
        const l2_png_rows pair = current_rows(encoder);
        const l2_png_filter filter =
            strategy.unfiltered ? L2_FILTER_NONE : encoder->tier->choose_filter(&pair);
        *to = (uint8_t)filter;
        encoder->tier->filter(filter, &pair, to + 1);
    }
    const uint8_t *bytes = encoder->filtered + history_rows * stride;
    const size_t size = (size_t)(to - bytes),
                 history = l2_min(history_rows * stride, L2_DEFLATE_WINDOW);
    *band = (l2_png_band){
        .data = l2_compress(encoder->compressor,
                            &(l2_deflate_band){bytes, size, history, rows.end == format->height},
                            strategy.always_searches),
        .rows = rows.end - rows.first,
        .checksum = libdeflate_adler32(1, bytes, size),
    };
    return true;
}

bool l2_png_equals_filtered(l2_png_encoder *encoder, const uint8_t *filtered)
{
    const l2_png_format *format = &encoder->image->format;
    for (size_t y = 0; y < format->height; y++, filtered += filtered_row_bytes(format)) {
        if (!load_row(encoder, y))
            return false;
        const l2_png_rows pair = current_rows(encoder);
        encoder->tier->filter(*filtered, &pair, encoder->filtered);
        if (memcmp(encoder->filtered, filtered + 1, pair.bytes) != 0)
            return false;
    }
    return true;
}
