#include "random_file.h"

#include "base/arithmetic.h"

#include <png.h>
#include <stdlib.h>
#include <string.h>
#include <zlib.h>

void append(buffer *to, const void *bytes, size_t size)
{
    /* A power of two, so that most calls move nothing. */
    uint8_t *grown = realloc(to->bytes, (size_t)2 << (63 - __builtin_clzll((to->size + size) | 1)));
    if (!grown)
        abort();
    memcpy(grown + to->size, bytes, size);
    *to = (buffer){grown, to->size + size};
}

draft draw_rows(uint64_t seed, size_t format, size_t filter, size_t width, size_t height)
{
    static const struct {
        uint8_t colour_type, depth, pixel_bytes, key_bytes;
    } formats[FORMATS] = {{0, 8, 1, 2},  {0, 16, 2, 0}, {2, 8, 3, 0},  {2, 16, 6, 0},
                          {3, 8, 1, 2},  {4, 8, 2, 0},  {4, 16, 4, 0}, {6, 8, 4, 0},
                          {6, 16, 8, 0}, {2, 8, 3, 6},  {2, 16, 6, 6}, {0, 16, 2, 2}};
    draft d = {.random = {seed},
               .pixel_bytes = formats[format].pixel_bytes,
               .header = {[8] = formats[format].depth, formats[format].colour_type},
               .key_bytes = formats[format].key_bytes};
    png_save_uint_32(d.header, (png_uint_32)width);
    png_save_uint_32(d.header + 4, (png_uint_32)height);

    /* Few values make ties for Paeth, matches for zlib, and pixels that are nearly the key. */
    const size_t values = RANDOM_ITEM(&d.random, ((size_t[]){2, 5, 256}));
    const size_t filters = 2 + random_below(&d.random, 4), stride = 1 + width * d.pixel_bytes;
    d.rows = (buffer){calloc(height * stride + 1, 1), height * stride};
    for (size_t i = 0; i < d.rows.size; i++)
        d.rows.bytes[i] = (uint8_t)(random_below(&d.random, values) - values / 2);
    for (size_t y = 0; y < height; y++)
        d.rows.bytes[y * stride] =
            (uint8_t)(filter == MIXED_FILTERS ? random_below(&d.random, filters) : filter);

    /* No filter changes the first pixel, so the key is sure to occur. */
    for (size_t i = 0; d.key_bytes && i < d.pixel_bytes; i++)
        d.key[formats[format].depth == 8 ? 2 * i + 1 : i] = d.rows.bytes[1 + i];
    const double size = (double)d.rows.size;
    d.longest_idat = (size_t)random_scale(&d.random, 1 + size / 20000, 4 * size);
    return d;
}

void compress_rows(draft *d, int window_bits)
{
    const int level = (int)random_below(&d->random, 7),
              memory = 1 + (int)random_below(&d->random, 9);
    const int strategy = (int)random_below(&d->random, Z_FIXED + 1);
    const size_t room = 2 * d->rows.size + 100;
    d->stream.bytes = malloc(room);
    z_stream z = {.next_in = d->rows.bytes,
                  .avail_in = (uInt)d->rows.size,
                  .next_out = d->stream.bytes,
                  .avail_out = (uInt)room};
    /* A flush puts empty blocks after the last row. */
    if (deflateInit2(&z, level, Z_DEFLATED, window_bits, memory, strategy) != Z_OK ||
        (random_one_in(&d->random, 4) && deflate(&z, Z_SYNC_FLUSH) != Z_OK) ||
        deflate(&z, Z_FINISH) != Z_STREAM_END)
        abort();
    d->stream.size = z.total_out;
    deflateEnd(&z);
}

void add_chunk(draft *d, const char *type, const void *data, size_t size)
{
    uint8_t number[4];
    png_save_uint_32(number, (png_uint_32)size);
    append(&d->file, number, 4);
    append(&d->file, type, 4);
    append(&d->file, data, size);
    const uint8_t *checked = d->file.bytes + d->file.size - size - 4;
    png_save_uint_32(number, (png_uint_32)crc32(0, checked, (uInt)size + 4));
    append(&d->file, number, 4);
}

void begin_file(draft *d)
{
    static const uint8_t palette[3 * 256] = {1, 2, 3};
    append(&d->file, "\x89PNG\r\n\x1a\n", 8);
    add_chunk(d, "IHDR", d->header, sizeof d->header);
    if (d->header[9] == PNG_COLOR_TYPE_PALETTE)
        add_chunk(d, "PLTE", palette, sizeof palette);
    if (d->key_bytes)
        add_chunk(d, "tRNS", d->key, d->key_bytes);
    add_chunk(d, "tEXt", "Title\0before", 12);
}

void add_idats(draft *d, size_t first, size_t end)
{
    while (first < end) {
        const size_t length = l2_min(random_below(&d->random, d->longest_idat + 1), end - first);
        add_chunk(d, "IDAT", d->stream.bytes + first, length);
        first += length;
    }
}

void end_file(draft *d)
{
    add_chunk(d, "tEXt", "Author\0after", 12);
    add_chunk(d, "IEND", "", 0);
}

void write_file(draft *d)
{
    begin_file(d);
    add_idats(d, 0, d->stream.size);
    end_file(d);
}

void free_draft(draft *d)
{
    free(d->rows.bytes);
    free(d->stream.bytes);
    free(d->file.bytes);
}
