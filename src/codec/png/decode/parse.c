#include "codec/png/decode/file.h"

#include "codec/png/base/framing.h"

#include <isa-l/crc.h>
#include <strings.h>

enum {
    LONGEST_CHUNK = INT32_MAX,
    /* libpng's default limits. The first also keeps a batch of rows within ISA-L's 32-bit counts.
     */
    LONGEST_SIDE = 1000000,
    LONG_CHUNK = 8000000,

    ZLIB_DEFLATE = 8,
    ZLIB_HAS_DICTIONARY = 0x20,
    ZLIB_LARGEST_WINDOW = 7,
    FIXED_CODES = 1 /* a type of block */
};

/* What the IDATs so far have shown. */
typedef struct data_summary {
    uint8_t zlib_header[ZLIB_HEADER_BYTES + 1]; /* and the start of the first block */
    size_t bytes, longest_chunk, last_chunk;
} data_summary;

static const char *parse_header(const uint8_t *bytes, size_t size, l2_png_file *file)
{
    static const uint8_t channels[] = {1, 0, 3, 1, 2, 0, 4}; /* by colour type */
    if (size < AFTER_IHDR || memcmp(bytes, "\x89PNG\r\n\x1a\n", SIGNATURE_BYTES) != 0)
        return "it does not start as a PNG does";
    const uint8_t *chunk = bytes + SIGNATURE_BYTES, *header = chunk + DATA;
    if (load_number(chunk) != IHDR_BYTES || !has_type(chunk, "IHDR") ||
        load_number(header + IHDR_BYTES) != crc32_gzip_refl(0, chunk + TYPE, 4 + IHDR_BYTES))
        return "its header is damaged";

    const l2_size sides = {load_number(header), load_number(header + HEIGHT)};
    const uint8_t depth = header[BIT_DEPTH], type = header[COLOUR_TYPE];
    if (!sides.width || !sides.height || type >= sizeof channels || !channels[type] ||
        (type & L2_PNG_HAS_PALETTE && depth > 8) || header[COMPRESSION] || header[FILTER_METHOD])
        return "its header is not valid";
    if (depth != 8 && depth != 16)
        return "it has neither 8 nor 16 bits";
    if (header[INTERLACE])
        return "it is interlaced";
    if (sides.width > LONGEST_SIDE || sides.height > LONGEST_SIDE)
        return "a side has over a million pixels";
    file->size = sides;
    file->bit_depth = depth;
    file->colour_type = type;
    file->pixel_bytes = (size_t)channels[type] * depth / 8;
    return NULL;
}

/* Palettes and 8-bit grey are left to the caller's colour map. */
static bool allows_key(const l2_png_file *file)
{
    return file->colour_type == L2_PNG_HAS_COLOUR || (!file->colour_type && file->bit_depth == 16);
}

static const char *parse_key(const uint8_t *data, size_t length, l2_png_file *file)
{
    const size_t channels = file->colour_type ? 3 : 1;
    if (file->has_key || length != 2 * channels)
        return "its transparent colour is not valid";
    for (size_t i = 0; i < channels; i++) {
        file->key[i] = (uint16_t)(data[2 * i] << 8 | data[2 * i + 1]);
        if (file->key[i] >> file->bit_depth)
            return "its transparent colour is out of range";
    }
    file->has_key = true;
    return NULL;
}

static const char *add_data(l2_span chunk, l2_png_file *file, data_summary *summary)
{
    if (file->data.first && file->data.end != chunk.first)
        return "its IDAT chunks are not together";
    file->data = (l2_span){file->data.first ? file->data.first : chunk.first, chunk.end};
    const size_t length = chunk.end - chunk.first - FRAMING;
    for (size_t i = 0; i < length && summary->bytes + i < sizeof summary->zlib_header; i++)
        summary->zlib_header[summary->bytes + i] = file->input->bytes[chunk.first + DATA + i];
    summary->bytes += length;
    summary->longest_chunk = l2_max(summary->longest_chunk, length);
    summary->last_chunk = length;
    return NULL;
}

static const char *check_data(const l2_png_file *file, const data_summary *summary)
{
    const unsigned method = summary->zlib_header[0], flags = summary->zlib_header[1];
    const unsigned window = method >> 4;
    const uint64_t filtered =
        (uint64_t)file->size.height * (1 + file->size.width * file->pixel_bytes);
    if (summary->bytes < ZLIB_HEADER_BYTES)
        return "it has no image data";
    if ((method & 15) != ZLIB_DEFLATE || window > ZLIB_LARGEST_WINDOW ||
        (method << 8 | flags) % 31 || flags & ZLIB_HAS_DICTIONARY)
        return "its zlib header is not valid";
    /* ISA-L holds only dynamic codes to the window. */
    const bool has_fixed_codes = (summary->zlib_header[ZLIB_HEADER_BYTES] >> 1 & 3) == FIXED_CODES;
    if (window < ZLIB_LARGEST_WINDOW && filtered > 256U << window && has_fixed_codes)
        return "it has a small zlib window, and fixed codes";
    if (!summary->last_chunk)
        return "its last IDAT chunk is empty";
    /* libpng warns of a long chunk, unless stored blocks could need as much. */
    if (summary->longest_chunk > LONG_CHUNK && summary->longest_chunk > filtered + filtered / 8192)
        return "an IDAT chunk is too long";
    return NULL;
}

/* ImageMagick acts on this keyword, and rearranges the pixels that it has read. */
static bool sets_colorspace(const uint8_t *chunk, size_t length)
{
    static const char keyword[] = "colorspace";
    return (has_type(chunk, "tEXt") || has_type(chunk, "zTXt") || has_type(chunk, "iTXt")) &&
           length >= sizeof keyword &&
           strncasecmp((const char *)chunk + DATA, keyword, sizeof keyword) == 0;
}

const char *l2_png_parse(const l2_input *input, l2_png_file *file)
{
    *file = (l2_png_file){.input = input};
    data_summary summary = {0};
    const char *reason = parse_header(input->bytes, input->size, file);
    for (size_t at = AFTER_IHDR; !reason && !file->end;) {
        const uint8_t *chunk = input->bytes + at;
        if (input->size - at < FRAMING)
            return "it is cut short";
        const size_t length = load_number(chunk);
        if (length > LONGEST_CHUNK || length > input->size - at - FRAMING)
            return "a chunk is too long, or cut short";
        const size_t end = at + FRAMING + length;
        if (has_type(chunk, "IDAT"))
            reason = add_data((l2_span){at, end}, file, &summary);
        else if (has_type(chunk, "tRNS") && allows_key(file) && !file->data.first)
            reason = parse_key(chunk + DATA, length, file);
        else if (sets_colorspace(chunk, length))
            reason = "a text sets its colorspace";
        else if (has_type(chunk, "IEND"))
            file->end = end;
        l2_png_report_passed(input, at, end);
        at = end;
    }
    file->window_bits = (uint8_t)(8 + (summary.zlib_header[0] >> 4));
    return reason ? reason : check_data(file, &summary);
}
