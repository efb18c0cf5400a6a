#include "codec/png/encoder.h"

#include <libdeflate.h>

struct l2_png_encoder {
    const l2_png_tier *tier;
    const l2_png_image *image;
    l2_png_scanlines *lines;
    l2_compressor *compressor;
    uint8_t *filtered; /* a band, after the rows of its history */
};

size_t l2_png_rows_to_fill(const l2_png_format *format, size_t bytes)
{
    return l2_min((bytes - 1) / l2_png_filtered_row_bytes(format) + 1, format->height);
}

l2_png_encoder *l2_png_encoder_create(const l2_allocator *allocator, const l2_png_tier *tier,
                                      const l2_png_image *image)
{
    const l2_png_format *format = &image->format;
    const size_t band_bytes =
        l2_png_rows_to_fill(format, L2_PNG_BAND_BYTES) * l2_png_filtered_row_bytes(format);
    const size_t history_bytes =
        l2_png_rows_to_fill(format, L2_DEFLATE_WINDOW) * l2_png_filtered_row_bytes(format);
    size_t used = 0;
    l2_reserve(&used, 1, sizeof(l2_png_encoder));
    const size_t filtered = l2_reserve(&used, 1, history_bytes + band_bytes + 2 * L2_PNG_SLACK);
    uint8_t *memory = l2_allocate(allocator, 1, used);
    if (!memory)
        return NULL;
    memset(memory + filtered, 0, L2_PNG_SLACK);
    l2_png_encoder *encoder = (void *)memory;
    *encoder = (l2_png_encoder){
        .tier = tier,
        .image = image,
        .lines = l2_png_scanlines_create(allocator, tier, image),
        .compressor = l2_compressor_create(allocator, tier, band_bytes),
        .filtered = memory + filtered + L2_PNG_SLACK,
    };
    if (encoder->lines && encoder->compressor)
        return encoder;
    l2_png_encoder_destroy(encoder);
    return NULL;
}

void l2_png_encoder_destroy(l2_png_encoder *encoder)
{
    if (!encoder)
        return;
    l2_release(encoder->compressor);
    l2_release(encoder->lines);
    l2_release(encoder);
}

/* Matches may reach back into the rows before a band, so those are filtered again with it. */
bool l2_png_encode_rows(l2_png_encoder *encoder, l2_span rows, l2_png_strategy strategy,
                        l2_png_band *band)
{
    const l2_png_format *format = &encoder->image->format;
    const size_t stride = l2_png_filtered_row_bytes(format);
    const size_t history_rows = l2_min(rows.first, l2_png_rows_to_fill(format, L2_DEFLATE_WINDOW));
    const size_t first = rows.first - history_rows;
    l2_png_rows pair;
    if (first && !l2_png_load_row(encoder->lines, first - 1, &pair))
        return false;
    uint8_t *to = encoder->filtered;
    for (size_t y = first; y < rows.end; y++, to += stride) {
        if (!l2_png_load_row(encoder->lines, y, &pair))
            return false;
        const l2_png_filter filter =
            strategy.unfiltered ? L2_FILTER_NONE : encoder->tier->choose_filter(&pair);
        *to = (uint8_t)filter;
        encoder->tier->filter(filter, &pair, to + 1);
    }
    memset(to, 0, L2_PNG_SLACK); /* the last keys of a search run into it */
    const uint8_t *bytes = encoder->filtered + history_rows * stride;
    const size_t size = (size_t)(to - bytes),
                 history = l2_min(history_rows * stride, L2_DEFLATE_WINDOW);
    *band = (l2_png_band){
        .data = l2_compress(encoder->compressor,
                            &(l2_deflate_band){bytes, size, history, rows.end == format->height},
                            strategy.effort),
        .rows = rows.end - rows.first,
        .checksum = libdeflate_adler32(1, bytes, size),
    };
    return true;
}
