/* Writes the Huffman codes of a run of bytes.
 *
 * Appending to a stream of bits is serial, so the aim is to append seldom. Codes are joined first,
 * in pairs and then in fours, which always fit one append. Eight usually do.
 *
 * A vector can look up only a small table. So a vector of bytes that are all small residuals is
 * joined in vector lanes, and any other is left to plain C. */
#ifndef L2_PNG_BODY_LITERALS_H
#define L2_PNG_BODY_LITERALS_H

#include "codec/png/simd/body/bytes.h"

INLINE void put_singly(l2_bits *out, const uint16_t *bits, const uint8_t *lengths,
                       const uint8_t *bytes, size_t count)
{
    const uint8_t *const end = bytes + count;
    for (; end - bytes >= 4; bytes += 4) {
        uint64_t joined = bits[bytes[3]], length = lengths[bytes[3]];
#pragma GCC unroll 3
        for (size_t i = 3; i--;) {
            joined = joined << lengths[bytes[i]] | bits[bytes[i]];
            length += lengths[bytes[i]];
        }
        l2_put_bits(out, joined, length);
    }
    for (; bytes < end; bytes++)
        l2_put_bits(out, bits[*bytes], lengths[*bytes]);
}

#ifdef HAS_LOOKUP
/* Lanes are widened by masking, never shuffled: each 64-bit lane keeps its own eight bytes. */
INLINE void put_small(l2_bits *out, const l2_literal_codes *codes, vb index)
{
    const v16 low = (v16)b_look_up(codes->low_bits, index);
    const v16 high = (v16)b_look_up(codes->high_bits, index);
    const v32 lengths = (v32)b_look_up(codes->small_lengths, index);

    /* Of each four bytes, the codes of 0 and 2, and those of 1 and 3. */
    const v32 even = (v32)((low & 0xff) | high << 8), odd = (v32)(low >> 8 | (high & 0xff00));
    const v64 first_pair = (v64)((even & 0xffff) | (odd & 0xffff) << (lengths & 0xff));
    const v64 second_pair = (v64)(even >> 16 | odd >> 16 << (lengths >> 16 & 0xff));
    const v64 pair_lengths = (v64)(lengths + (lengths >> 8)); /* in bytes 0, 2, 4 and 6 */

    const v64 first = (first_pair & UINT32_MAX) | (second_pair & UINT32_MAX)
                                                      << (pair_lengths & 0xff);
    const v64 second = first_pair >> 32 | second_pair >> 32 << (pair_lengths >> 32 & 0xff);
    const v64 first_length = (pair_lengths + (pair_lengths >> 16)) & 0xff;
    const v64 length = b_sums((vb)lengths);

    const bool fits = !b_any((vb)((length + (63 - L2_MOST_BITS)) >> 6));
    /* Volatile, since loading a lane from memory is cheaper than extracting it. */
    volatile union {
        v64 vector;
        uint64_t lanes[BYTES / 8];
    } values[2], counts[2];
    if (fits) {
        values[0].vector = first | second << first_length;
        counts[0].vector = length;
#pragma GCC unroll 8
        for (size_t i = 0; i < BYTES / 8; i++)
            l2_put_bits(out, values[0].lanes[i], counts[0].lanes[i]);
        return;
    }
    values[0].vector = first;
    values[1].vector = second;
    counts[0].vector = first_length;
    counts[1].vector = length - first_length;
    for (size_t i = 0; i < BYTES / 8; i++) {
        l2_put_bits(out, values[0].lanes[i], counts[0].lanes[i]);
        l2_put_bits(out, values[1].lanes[i], counts[1].lanes[i]);
    }
}
#endif

static void put_literals(l2_bits *stream, const l2_literal_codes *codes, const uint8_t *bytes,
                         size_t count)
{
    l2_bits out = *stream; /* copies that stores cannot alias */
    const uint16_t *const bits = codes->bits;
    const uint8_t *const lengths = codes->lengths;
#ifdef HAS_LOOKUP
    for (; count >= BYTES; count -= BYTES, bytes += BYTES) {
        const vb index = b_load(bytes) + L2_SMALL_RESIDUALS / 2;
        if (b_any(index & (uint8_t)-L2_SMALL_RESIDUALS))
            put_singly(&out, bits, lengths, bytes, BYTES);
        else
            put_small(&out, codes, index);
    }
#endif
    put_singly(&out, bits, lengths, bytes, count);
    *stream = out;
}

#endif
