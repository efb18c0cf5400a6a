#include "codec/png/decode/file.h"

#include "codec/png/base/framing.h"

#include <isa-l/crc.h>
#include <isa-l/igzip_lib.h>

enum {
    STORED_ROW = ZLIB_HEADER_BYTES + 5 /* where a zlib stream of one stored block has its data */
};

/* Puts the length, type and CRC around a chunk's data. */
static void frame(uint8_t *chunk, const char *type, size_t length)
{
    store_number(chunk, length);
    memcpy(chunk + TYPE, type, 4);
    store_number(chunk + DATA + length, crc32_gzip_refl(0, chunk + TYPE, 4 + length));
}

/* The row is the filter None, and then the pixel. */
static void store_stream(uint8_t *to, const uint8_t *pixel, uint8_t row_bytes)
{
    const uint8_t start[STORED_ROW + 1] = {0x78, 0x01, 1, row_bytes, 0, (uint8_t)~row_bytes, 0xff};
    memcpy(to, start, sizeof start);
    memcpy(to + sizeof start, pixel, row_bytes - 1U);
    store_number(to + STORED_ROW + row_bytes, isal_adler32(1, to + STORED_ROW, row_bytes));
}

uint8_t *l2_png_one_pixel_copy(const l2_allocator *allocator, const l2_png_file *file,
                               const uint8_t *pixel, size_t *size)
{
    const uint8_t row_bytes = (uint8_t)(1 + file->pixel_bytes);
    const size_t length = STORED_ROW + (size_t)row_bytes + ADLER_BYTES;
    const size_t before = file->data.first, after = file->end - file->data.end;
    *size = before + FRAMING + length + after;
    uint8_t *copy = l2_allocate(allocator, 1, *size);
    if (!copy)
        return NULL;
    memcpy(copy, file->input->bytes, before);
    store_number(copy + SIGNATURE_BYTES + DATA, 1);
    store_number(copy + SIGNATURE_BYTES + DATA + HEIGHT, 1);
    frame(copy + SIGNATURE_BYTES, "IHDR", IHDR_BYTES);
    store_stream(copy + before + DATA, pixel, row_bytes);
    frame(copy + before, "IDAT", length);
    memcpy(copy + *size - after, file->input->bytes + file->data.end, after);
    return copy;
}
