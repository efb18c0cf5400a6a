#include "readings.h"

#include <png.h>
#include <stdio.h>
#include <stdlib.h>

static void complain(reading *result, const char *message)
{
    if (!*result->complaint)
        snprintf(result->complaint, sizeof result->complaint, "%s", message);
}

static void on_warning(png_structp png, const char *message)
{
    complain(png_get_error_ptr(png), message);
}

static void on_error(png_structp png, const char *message)
{
    on_warning(png, message);
    png_longjmp(png, 1);
}

static void on_read(png_structp png, uint8_t *to, size_t size)
{
    l2_input *rest = png_get_io_ptr(png);
    if (size > rest->size)
        png_error(png, "the file ends early");
    memcpy(to, rest->bytes, size);
    rest->bytes += size;
    rest->size -= size;
}

static void read_or_jump(png_structp png, png_infop info, reading *result)
{
    if (setjmp(png_jmpbuf(png)))
        return;
    png_read_info(png, info);
    if (png_get_bit_depth(png, info) == 16 || png_get_color_type(png, info) == PNG_COLOR_TYPE_RGB)
        png_set_tRNS_to_alpha(png);
    if (__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__)
        png_set_swap(png);
    png_set_check_for_invalid_index(png, 0);
    png_read_update_info(png, info);
    result->size = (l2_size){png_get_image_width(png, info), png_get_image_height(png, info)};
    result->row_bytes = png_get_rowbytes(png, info);
    result->pixels = calloc(result->size.height, result->row_bytes);
    for (size_t y = 0; y < result->size.height; y++)
        png_read_row(png, result->pixels + y * result->row_bytes, NULL);
    png_read_end(png, info);
}

reading read_with_libpng(const uint8_t *bytes, size_t size)
{
    reading result = {0};
    l2_input rest = {.bytes = bytes, .size = size};
    png_structp png = png_create_read_struct(PNG_LIBPNG_VER_STRING, &result, on_error, on_warning);
    png_infop info = png_create_info_struct(png);
    png_set_read_fn(png, &rest, on_read);
    read_or_jump(png, info, &result);
    png_destroy_read_struct(&png, &info, NULL);
    return result;
}

size_t decoded_row_bytes(const l2_png_file *file)
{
    return file->size.width * (file->pixel_bytes + (file->has_key ? file->bit_depth / 8U : 0));
}

reading read_with_decoder(const l2_png_file *file, const l2_png_tier *tier, random_state *random,
                          const l2_rows *rows)
{
    l2_decoder decoder;
    if (l2_png_decoder_create_on(NULL, tier, file, &decoder) != L2OPT_OK)
        abort();
    const size_t height = decoder.size.height, longest = (size_t)random_scale(random, 1, 400);
    const size_t bytes = decoder.size.width * decoder.channels * l2_sample_bytes(decoder.sample);
    reading result = {.pixels = calloc(height, bytes), .size = decoder.size, .row_bytes = bytes};
    for (l2_span span = {0}; span.end < height;) {
        span = (l2_span){span.end, l2_min(span.end + 1 + random_below(random, longest), height)};
        const l2_rows to = {rows->pixels, rows->stride, span.first};
        const l2opt_status status = decoder.rows.read(decoder.rows.context, &to, span);
        if (status != L2OPT_OK) {
            complain(&result, status == L2OPT_ERROR_STOPPED ? "stopped" : "failed");
            break;
        }
        /* The rows are now the caller's, so the decoder must not count on them. */
        for (size_t y = span.first; y < span.end; y++) {
            memcpy(result.pixels + y * bytes, l2_row(&to, y), bytes);
            memset(l2_row(&to, y), 0x5a, bytes);
        }
    }
    decoder.destroy(decoder.rows.context);
    return result;
}

bool readings_agree(const reading *a, const reading *b)
{
    return a->size.width == b->size.width && a->size.height == b->size.height &&
           a->row_bytes == b->row_bytes &&
           memcmp(a->pixels, b->pixels, a->size.height * a->row_bytes) == 0;
}

const l2_png_tier *usable_tier(size_t index)
{
    static const char *const names[] = {"scalar", "neon", "avx2", "avx512"};
    for (size_t i = 0; i < COUNT(names); i++) {
        setenv("L2OPT_ISA", names[i], 1);
        const l2_png_tier *tier = l2_best_png_tier();
        if (strcmp(tier->name, names[i]) == 0 && !index--)
            return tier;
    }
    return NULL;
}
