#include "codec/png/scanlines.h"

#include <string.h>

struct l2_png_scanlines {
    const l2_png_tier *tier;
    const l2_png_image *image;
    bool rearranges; /* the file's pixels are not simply the source's, rounded */
    uint8_t *rounded, *row, *above;
};

static size_t row_bytes(const l2_png_format *format)
{
    return format->width * format->pixel_bytes;
}

static size_t rounded_pixel_bytes(const l2_png_format *format)
{
    return format->channels * (format->rounding == L2_TO_16_BITS ? 2 : 1);
}

l2_png_scanlines *l2_png_scanlines_create(const l2_allocator *allocator, const l2_png_tier *tier,
                                          const l2_png_image *image)
{
    const l2_png_format *format = &image->format;
    size_t used = 0;
    l2_reserve(&used, 1, sizeof(l2_png_scanlines));
    const size_t rounded = l2_reserve(&used, format->width, rounded_pixel_bytes(format));
    const size_t row = l2_reserve(&used, 1, row_bytes(format) + 2 * L2_PNG_SLACK);
    const size_t above = l2_reserve(&used, 1, row_bytes(format) + 2 * L2_PNG_SLACK);
    uint8_t *memory = l2_allocate(allocator, 1, used);
    if (!memory)
        return NULL;
    memset(memory + row, 0, used - row);
    l2_png_scanlines *lines = (void *)memory;
    *lines = (l2_png_scanlines){
        .tier = tier,
        .image = image,
        .rearranges = format->pixel_bytes != rounded_pixel_bytes(format),
        .rounded = memory + rounded,
        .row = memory + row + L2_PNG_SLACK,
        .above = memory + above + L2_PNG_SLACK,
    };
    for (size_t i = 0; i < format->pixel_bytes; i++)
        lines->rearranges |= format->source_bytes[i] != (int)i;
    return lines;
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

bool l2_png_load_row(l2_png_scanlines *lines, size_t y, l2_png_rows *rows)
{
    const l2_png_format *format = &lines->image->format;
    const void *samples = lines->image->read_row(lines->image->context, y);
    if (!samples)
        return false;
    uint8_t *const row = lines->above;
    uint8_t *const rounded = lines->rearranges ? lines->rounded : row;
    lines->above = lines->row;
    lines->row = row;
    if (y == 0)
        memset(lines->above, 0, row_bytes(format));
    if (format->is_float)
        lines->tier->round_floats(format->rounding, samples, format->width * format->channels,
                                  rounded);
    else
        lines->tier->round_integers(format->rounding, samples, format->width * format->channels,
                                    rounded);
    if (lines->rearranges)
        rearrange(format, rounded, row);
    *rows = (l2_png_rows){row, lines->above, row_bytes(format), format->pixel_bytes};
    return true;
}

bool l2_png_equals_filtered(const l2_allocator *allocator, const l2_png_tier *tier,
                            const l2_png_image *image, const uint8_t *filtered)
{
    const size_t stride = l2_png_filtered_row_bytes(&image->format);
    l2_png_scanlines *lines = l2_png_scanlines_create(allocator, tier, image);
    uint8_t *residuals = l2_allocate(allocator, 1, stride + 2 * L2_PNG_SLACK);
    bool is_equal = lines && residuals;
    for (size_t y = 0; is_equal && y < image->format.height; y++, filtered += stride) {
        l2_png_rows rows;
        is_equal = l2_png_load_row(lines, y, &rows);
        if (is_equal) {
            tier->filter(*filtered, &rows, residuals + L2_PNG_SLACK);
            is_equal = memcmp(residuals + L2_PNG_SLACK, filtered + 1, rows.bytes) == 0;
        }
    }
    l2_release(residuals);
    l2_release(lines);
    return is_equal;
}
