/* Writes a stream of bits, the least significant first, as DEFLATE orders them. */
#ifndef L2_BITS_H
#define L2_BITS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

enum {
    L2_MOST_BITS = 56 /* in one put */
};

/* Each put stores 8 bytes, so the buffer needs that much room past the end of the stream. */
typedef struct l2_bits {
    uint8_t *next;
    uint64_t pending; /* the bits of *next so far */
    uint64_t count;   /* of those: less than 8 */
} l2_bits;

static inline uint64_t l2_little_endian(uint64_t word)
{
    return __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__ ? word : __builtin_bswap64(word);
}

static inline uint64_t l2_load_word(const uint8_t *at)
{
    uint64_t word;
    memcpy(&word, at, sizeof word);
    return l2_little_endian(word);
}

/* Whether eight bytes are all equal to the one before them. */
static inline bool l2_repeats_a_byte(const uint8_t *at)
{
    return l2_load_word(at) == l2_load_word(at - 1);
}

static inline void l2_put_bits(l2_bits *out, uint64_t value, uint64_t count)
{
    out->pending |= value << out->count;
    out->count += count;
    const uint64_t word = l2_little_endian(out->pending);
    memcpy(out->next, &word, sizeof word);
    out->next += out->count >> 3;
    out->pending >>= out->count & 56;
    out->count &= 7;
}

static inline void l2_pad_to_byte(l2_bits *out)
{
    l2_put_bits(out, 0, -out->count & 7);
}

#endif
