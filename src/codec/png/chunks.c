#include "codec/png/chunks.h"

#include "codec/png/base/framing.h"

#include <libdeflate.h>

bool l2_png_split(const uint8_t *file, size_t size, l2_png_template *parts)
{
    if (size < AFTER_IHDR || !has_type(file + SIGNATURE_BYTES, "IHDR"))
        return false;
    const uint8_t *header = file + SIGNATURE_BYTES + DATA;
    *parts = (l2_png_template){.bit_depth = header[BIT_DEPTH],
                               .colour_type = header[COLOUR_TYPE],
                               .interlaced = header[INTERLACE],
                               .file = file};
    size_t at = AFTER_IHDR;
    while (size - at >= FRAMING && load_number(file + at) <= size - at - FRAMING) {
        const size_t end = at + FRAMING + load_number(file + at);
        if (has_type(file + at, "IDAT"))
            parts->data = (l2_span){parts->data.first ? parts->data.first : at, end};
        at = end;
    }
    parts->before = (l2_span){AFTER_IHDR, parts->data.first};
    parts->after = (l2_span){parts->data.end, size};
    return at == size && parts->data.first && has_type(file + size - FRAMING, "IEND");
}

bool l2_png_inflate(const l2_allocator *allocator, const l2_png_template *parts, uint8_t *rows,
                    size_t size)
{
    uint8_t *stream = l2_allocate(allocator, 1, parts->data.end - parts->data.first);
    size_t used = 0;
    for (size_t at = parts->data.first; stream && at < parts->data.end;) {
        const size_t length = load_number(parts->file + at);
        memcpy(stream + used, parts->file + at + DATA, length);
        used += length;
        at += FRAMING + length;
    }
    struct libdeflate_decompressor *decompressor = libdeflate_alloc_decompressor();
    const bool done = stream && decompressor &&
                      libdeflate_zlib_decompress(decompressor, stream, used, rows, size, NULL) ==
                          LIBDEFLATE_SUCCESS;
    libdeflate_free_decompressor(decompressor);
    l2_release(stream);
    return done;
}

static bool copy_part(const l2_png_output *out, l2_span part)
{
    return out->write(out->context, out->parts->file + part.first, part.end - part.first);
}

static bool flush_chunk(l2_png_output *out, const char *type)
{
    const size_t length = out->used;
    out->used = 0;
    store_number(out->chunk, length);
    memcpy(out->chunk + TYPE, type, 4);
    store_number(out->chunk + DATA + length, libdeflate_crc32(0, out->chunk + TYPE, 4 + length));
    return out->write(out->context, out->chunk, FRAMING + length);
}

static bool add_data(l2_png_output *out, const uint8_t *bytes, size_t size)
{
    while (size) {
        if (out->used == L2_PNG_CHUNK_BYTES && !flush_chunk(out, "IDAT"))
            return false;
        const size_t piece = l2_min(size, L2_PNG_CHUNK_BYTES - out->used);
        memcpy(out->chunk + DATA + out->used, bytes, piece);
        out->used += piece;
        bytes += piece;
        size -= piece;
    }
    return true;
}

bool l2_png_begin(l2_png_output *out)
{
    static const uint8_t zlib_header[] = {0x78, 0x5e}; /* DEFLATE with a 32 KiB window, "fast" */
    uint8_t *header = out->chunk + DATA;
    memcpy(header, out->parts->file + SIGNATURE_BYTES + DATA, IHDR_BYTES);
    store_number(header, out->format->width);
    store_number(header + HEIGHT, out->format->height);
    out->used = IHDR_BYTES;
    out->checksum = 1;
    return copy_part(out, (l2_span){0, SIGNATURE_BYTES}) && flush_chunk(out, "IHDR") &&
           copy_part(out, out->parts->before) && add_data(out, zlib_header, sizeof zlib_header);
}

/* Adler-32 is two sums: 1 plus the bytes, and the sum of that after each byte. So what came before
 * adds its bytes to the first once, and to the second once for each byte that follows. */
static uint32_t join_checksums(uint32_t before, uint32_t after, uint64_t bytes_after)
{
    const uint64_t modulus = 65521, earlier_bytes = (before & 0xffff) + modulus - 1;
    const uint64_t low = (earlier_bytes + (after & 0xffff)) % modulus;
    const uint64_t high = ((before >> 16) + (after >> 16) + earlier_bytes * bytes_after) % modulus;
    return (uint32_t)(high << 16 | low);
}

bool l2_png_add_band(l2_png_output *out, const l2_png_band *band)
{
    const uint64_t bytes =
        band->rows * (1 + (uint64_t)out->format->width * out->format->pixel_bytes);
    out->checksum = join_checksums(out->checksum, band->checksum, bytes);
    return add_data(out, band->data.bytes, band->data.size);
}

bool l2_png_end(l2_png_output *out)
{
    uint8_t checksum[4];
    store_number(checksum, out->checksum);
    return add_data(out, checksum, sizeof checksum) && flush_chunk(out, "IDAT") &&
           copy_part(out, out->parts->after);
}
