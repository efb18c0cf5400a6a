#include "coders/reading/palette.h"

#include "image/channels.h"

/* Replaces a row's indices by their colours, in place, from the right. */
static inline void expand(const l2_palette *palette, uint8_t *row, size_t pixel_bytes)
{
    for (size_t x = palette->width; x--;)
        memcpy(row + x * pixel_bytes, palette->entries[row[x]], pixel_bytes);
}

/* A constant size makes the copy an instruction or two. These are the usual ones. */
static void expand_row(const l2_palette *palette, uint8_t *row)
{
    if (palette->pixel_bytes == 3)
        expand(palette, row, 3);
    else if (palette->pixel_bytes == 4)
        expand(palette, row, 4);
    else if (palette->pixel_bytes == 8)
        expand(palette, row, 8);
    else if (palette->pixel_bytes == 10)
        expand(palette, row, 10);
    else
        expand(palette, row, palette->pixel_bytes);
}

static bool is_in_range(const l2_palette *palette, const uint8_t *row)
{
    uint8_t greatest = 0;
    for (size_t x = 0; palette->colours < L2_MOST_COLOURS && x < palette->width; x++)
        greatest = row[x] > greatest ? row[x] : greatest;
    return greatest < palette->colours;
}

static l2opt_status read_rows(void *context, const l2_rows *to, l2_span span)
{
    const l2_palette *palette = context;
    const l2opt_status status = palette->indices.read(palette->indices.context, to, span);
    for (size_t y = span.first; status == L2OPT_OK && y < span.end; y++) {
        uint8_t *row = (uint8_t *)l2_row(to, y);
        if (!is_in_range(palette, row))
            return L2OPT_ERROR_STOPPED;
        expand_row(palette, row);
    }
    return status;
}

l2_row_source l2_palette_rows(l2_palette *palette, const l2_decoder *decoder, const Image *model,
                              l2opt_sample sample)
{
    const size_t channels = GetPixelChannels(model);
    *palette =
        (l2_palette){decoder->rows, decoder->size.width, l2_min(model->colors, L2_MOST_COLOURS),
                     .pixel_bytes = channels * l2_sample_bytes(sample)};
    bool is_identity = palette->pixel_bytes == 1 && palette->colours == L2_MOST_COLOURS;
    for (size_t i = 0; i < palette->colours; i++) {
        Quantum pixel[MaxPixelChannels] = {0};
        l2_palette_pixel(model, i, pixel);
        for (size_t c = 0; c < channels; c++) {
            const uint16_t value = (uint16_t)pixel[c];
            if (sample == L2OPT_U8)
                palette->entries[i][c] = (uint8_t)(value >> 8);
            else
                memcpy(&palette->entries[i][c * sizeof value], &value, sizeof value);
        }
        is_identity &= palette->entries[i][0] == i;
    }
    return is_identity ? decoder->rows
                       : (l2_row_source){read_rows, palette, decoder->rows.rows_at_once,
                                         decoder->rows.skew, 0};
}
