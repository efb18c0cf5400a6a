/* How a PNG frames its chunks. The names are short, so no other header includes this one. */
#ifndef L2_PNG_FRAMING_H
#define L2_PNG_FRAMING_H

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

/* Offsets in a chunk, in a file, and in IHDR's data. */
enum {
    TYPE = 4,
    DATA = 8,
    FRAMING = 12, /* a chunk's bytes besides its data */

    SIGNATURE_BYTES = 8,
    IHDR_BYTES = 13,
    AFTER_IHDR = SIGNATURE_BYTES + FRAMING + IHDR_BYTES,

    HEIGHT = 4,
    BIT_DEPTH = 8,
    COLOUR_TYPE = 9,
    COMPRESSION = 10,
    FILTER_METHOD = 11,
    INTERLACE = 12
};

/* What a zlib stream has before and after its DEFLATE data. */
enum {
    ZLIB_HEADER_BYTES = 2,
    ADLER_BYTES = 4
};

static inline size_t load_number(const uint8_t *at)
{
    return (size_t)at[0] << 24 | (size_t)at[1] << 16 | (size_t)at[2] << 8 | at[3];
}

static inline void store_number(uint8_t *at, size_t number)
{
    for (size_t i = 0; i < 4; i++)
        at[i] = (uint8_t)(number >> (24 - 8 * i));
}

static inline bool has_type(const uint8_t *chunk, const char *type)
{
    return memcmp(chunk + TYPE, type, 4) == 0;
}

#endif
