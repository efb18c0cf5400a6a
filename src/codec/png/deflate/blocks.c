#include "codec/png/deflate/blocks.h"

#include "base/arithmetic.h"
#include "codec/png/deflate/header.h"
#include "codec/png/deflate/huffman.h"

enum {
    /* Literals and matches in a block. Fewer follow the picture better, but need more headers. */
    BLOCK_SYMBOLS = 65535,
    LONGEST_STORED = 65535,
    STORED_OVERHEAD = 5 /* bytes */
};

typedef struct block {
    const uint8_t *bytes; /* of the whole parse */
    l2_span span;
    const l2_match *matches, *matches_end;
    uint32_t main_counts[L2_MAIN_SYMBOLS], distance_counts[L2_DISTANCE_SYMBOLS];
    size_t extra_bits;
} block;

size_t l2_blocks_bound(size_t size)
{
    /* No block is larger than it would be if stored. */
    const size_t pieces = size / BLOCK_SYMBOLS + size / LONGEST_STORED + 3;
    return l2_sum(size, pieces * STORED_OVERHEAD + sizeof(uint64_t));
}

/* Neighbouring bytes are often equal. In tables of their own, their counts need not wait for each
 * other. */
static void count_literals(const uint8_t *bytes, size_t size, uint32_t counts[8][256])
{
    size_t i = 0;
    for (; i + 8 <= size; i += 8) {
#pragma GCC unroll 8
        for (size_t k = 0; k < 8; k++)
            counts[k][bytes[i + k]]++;
    }
    for (; i < size; i++)
        counts[i % 8][bytes[i]]++;
}

/* Takes the block that follows *b, and counts its symbols. */
static void next_block(const l2_parse *parse, block *b)
{
    *b = (block){.bytes = parse->bytes, .span.first = b->span.end, .matches = b->matches_end};
    uint32_t literals[8][256] = {0};
    const l2_match *match = b->matches, *const end = parse->matches + parse->count;
    size_t at = b->span.first;
    for (size_t room = BLOCK_SYMBOLS; room && at < parse->size; room--, match++) {
        const size_t run = l2_min((match < end ? match->position : parse->size) - at, room);
        count_literals(parse->bytes + at, run, literals);
        at += run;
        room -= run;
        if (!room || match == end)
            break;
        const uint32_t length = l2_length_symbol(match->length);
        const uint32_t distance = l2_distance_symbol(match->distance);
        b->main_counts[length]++;
        b->distance_counts[distance]++;
        b->extra_bits +=
            l2_length_range(length).extra_bits + l2_distance_range(distance).extra_bits;
        at += match->length;
    }
    b->span.end = at;
    b->matches_end = match;
    for (size_t k = 0; k < 8; k++)
        for (size_t byte = 0; byte < 256; byte++)
            b->main_counts[byte] += literals[k][byte];
    b->main_counts[L2_END_OF_BLOCK] = 1;
}

static size_t coded_bits(const block *b, const l2_code_lengths *lengths)
{
    size_t bits = b->extra_bits;
    for (size_t symbol = 0; symbol < L2_MAIN_SYMBOLS; symbol++)
        bits += b->main_counts[symbol] * lengths->main[symbol];
    for (size_t symbol = 0; symbol < L2_DISTANCE_SYMBOLS; symbol++)
        bits += b->distance_counts[symbol] * lengths->distance[symbol];
    return bits;
}

static void put_type(l2_bits *out, l2_block_type type, bool ends_stream)
{
    l2_put_bits(out, (uint64_t)type << 1 | ends_stream, 3);
}

static void put_stored(l2_bits *out, const uint8_t *bytes, size_t size, bool ends_stream)
{
    do {
        const size_t piece = l2_min(size, LONGEST_STORED);
        size -= piece;
        put_type(out, L2_STORED, ends_stream && !size);
        l2_pad_to_byte(out);
        l2_put_bits(out, piece | (piece ^ 0xffff) << 16, 32);
        memcpy(out->next, bytes, piece);
        out->next += piece;
        bytes += piece;
    } while (size);
}

static void put_symbols(const l2_png_tier *tier, l2_bits *out, const block *b,
                        const l2_code_lengths *lengths)
{
    uint16_t codes[L2_MAIN_SYMBOLS], distance_codes[L2_DISTANCE_SYMBOLS];
    l2_huffman_codes(lengths->main, L2_MAIN_SYMBOLS, codes);
    l2_huffman_codes(lengths->distance, L2_DISTANCE_SYMBOLS, distance_codes);
    l2_literal_codes literals = {.bits = codes, .lengths = lengths->main};
    for (size_t i = 0; i < L2_SMALL_RESIDUALS; i++) {
        const uint8_t byte = (uint8_t)(i - L2_SMALL_RESIDUALS / 2);
        literals.low_bits[i] = (uint8_t)codes[byte];
        literals.high_bits[i] = (uint8_t)(codes[byte] >> 8);
        literals.small_lengths[i] = lengths->main[byte];
    }

    size_t at = b->span.first;
    for (const l2_match *match = b->matches; match < b->matches_end; match++) {
        if (match->position > at)
            tier->put_literals(out, &literals, b->bytes + at, match->position - at);
        const uint32_t length = l2_length_symbol(match->length);
        const uint32_t distance = l2_distance_symbol(match->distance);
        const l2_range long_as = l2_length_range(length), far_as = l2_distance_range(distance);
        l2_put_bits(out, codes[length] | (match->length - long_as.first) << lengths->main[length],
                    lengths->main[length] + long_as.extra_bits);
        l2_put_bits(out,
                    distance_codes[distance] | (match->distance - far_as.first)
                                                   << lengths->distance[distance],
                    lengths->distance[distance] + far_as.extra_bits);
        at = (size_t)match->position + match->length;
    }
    tier->put_literals(out, &literals, b->bytes + at, b->span.end - at);
    l2_put_bits(out, codes[L2_END_OF_BLOCK], lengths->main[L2_END_OF_BLOCK]);
}

/* As whichever of the three types is smallest. */
static void put_block(const l2_png_tier *tier, l2_bits *out, const block *b, bool ends_stream)
{
    l2_code_lengths dynamic, fixed;
    l2_block_header header;
    l2_huffman_lengths(b->main_counts, L2_MAIN_SYMBOLS, L2_LONGEST_LITERAL_CODE, dynamic.main);
    l2_huffman_lengths(b->distance_counts, L2_DISTANCE_SYMBOLS, L2_LONGEST_CODE, dynamic.distance);
    l2_fixed_lengths(&fixed);
    const size_t size = b->span.end - b->span.first;
    const size_t dynamic_bits = l2_plan_header(&dynamic, &header) + coded_bits(b, &dynamic);
    const size_t fixed_bits = coded_bits(b, &fixed), stored_bits = 8 * size + 32;
    if (stored_bits < l2_min(dynamic_bits, fixed_bits)) {
        put_stored(out, b->bytes + b->span.first, size, ends_stream);
    } else if (fixed_bits <= dynamic_bits) {
        put_type(out, L2_FIXED_CODES, ends_stream);
        put_symbols(tier, out, b, &fixed);
    } else {
        put_type(out, L2_DYNAMIC_CODES, ends_stream);
        l2_put_header(out, &header);
        put_symbols(tier, out, b, &dynamic);
    }
}

size_t l2_write_blocks(const l2_png_tier *tier, const l2_parse *parse, bool ends_stream,
                       uint8_t *to, uint32_t literal_counts[256])
{
    l2_bits out = {.next = to};
    block b = {.matches_end = parse->matches};
    do {
        next_block(parse, &b);
        put_block(tier, &out, &b, ends_stream && b.span.end == parse->size);
        for (size_t byte = 0; byte < 256; byte++)
            literal_counts[byte] += b.main_counts[byte];
    } while (b.span.end < parse->size);
    /* Only a stored block may be followed by padding, so an empty one is added. */
    if (!ends_stream && out.count)
        put_stored(&out, parse->bytes, 0, false);
    l2_pad_to_byte(&out);
    return (size_t)(out.next - to);
}
