/* Turns rows of pixels into vectors with a lane for each row, and back.
 *
 * A lane has 4 bytes, or 8 for pixels of more than 4. A pixel lies at its start, and the rest holds
 * rubbish. A tile is as many vectors as a block has lanes: the first has a pixel of each row, the
 * second has the next, and so on. Loading or storing one may touch a whole block of each row. */
#ifndef L2_PNG_BODY_TILE_H
#define L2_PNG_BODY_TILE_H

#include "codec/png/simd/body/bytes.h"

enum {
    BLOCK_BYTES = 16,
    BLOCKS = BYTES / BLOCK_BYTES,
    MOST_LANES = BYTES / 4,
    LONGEST_TILE = BLOCK_BYTES / 4
};

typedef struct tile_format {
    size_t pixel_bytes;
    vb spread, pack; /* shuffles from packed pixels to lanes, and back */
} tile_format;

INLINE tile_format tile_format_of(size_t pixel_bytes, size_t lane_bytes)
{
    uint8_t spread[BYTES] = {0}, pack[BYTES] = {0};
    for (size_t block = 0; block < BYTES; block += BLOCK_BYTES)
        for (size_t lane = 0, packed = 0; lane < BLOCK_BYTES; lane += lane_bytes)
            for (size_t i = lane; i < lane + pixel_bytes; i++, packed++) {
                spread[block + i] = (uint8_t)packed;
                pack[block + packed] = (uint8_t)i;
            }
    return (tile_format){pixel_bytes, b_load(spread), b_load(pack)};
}

#ifdef HAS_BLOCKS

/* Within each block, lane i of vector j changes places with lane j of vector i. */
INLINE void transpose(vb *tile, size_t lane_bytes)
{
    if (lane_bytes == 8) {
        b_interleave(tile[0], tile[1], 8, tile);
        return;
    }
    vb half_way[4];
    b_interleave(tile[0], tile[2], 4, half_way);
    b_interleave(tile[1], tile[3], 4, half_way + 2);
    b_interleave(half_way[0], half_way[2], 4, tile);
    b_interleave(half_way[1], half_way[3], 4, tile + 2);
}

INLINE void load_tile(const tile_format *format, size_t lane_bytes, const uint8_t *const *rows,
                      size_t offset, vb *tile)
{
    const size_t length = BLOCK_BYTES / lane_bytes;
#pragma GCC unroll 4
    for (size_t i = 0; i < length; i++) {
        const uint8_t *at[BLOCKS];
#pragma GCC unroll 4
        for (size_t block = 0; block < BLOCKS; block++)
            at[block] = rows[block * length + i] + offset;
        tile[i] = b_shuffle(b_load_blocks(at), format->spread);
    }
    transpose(tile, lane_bytes);
}

INLINE void store_tile(const tile_format *format, size_t lane_bytes, uint8_t *const *rows,
                       size_t offset, vb *tile)
{
    const size_t length = BLOCK_BYTES / lane_bytes;
    transpose(tile, lane_bytes);
#pragma GCC unroll 4
    for (size_t i = 0; i < length; i++) {
        uint8_t *at[BLOCKS];
#pragma GCC unroll 4
        for (size_t block = 0; block < BLOCKS; block++)
            at[block] = rows[block * length + i] + offset;
        b_store_blocks(at, b_shuffle(tile[i], format->pack));
    }
}

#else /* A vector is one block, and each lane is moved alone. */

INLINE void load_tile(const tile_format *format, size_t lane_bytes, const uint8_t *const *rows,
                      size_t offset, vb *tile)
{
#pragma GCC unroll 4
    for (size_t i = 0; i < BLOCK_BYTES / lane_bytes; i++) {
        const size_t at = offset + i * format->pixel_bytes;
        if (lane_bytes == 8)
            tile[i] = (vb)(v64){load_64(rows[0] + at), load_64(rows[1] + at)};
        else
            tile[i] = (vb)(v32){load_32(rows[0] + at), load_32(rows[1] + at), load_32(rows[2] + at),
                                load_32(rows[3] + at)};
    }
}

INLINE void store_tile(const tile_format *format, size_t lane_bytes, uint8_t *const *rows,
                       size_t offset, vb *tile)
{
#pragma GCC unroll 4
    for (size_t i = 0; i < BLOCK_BYTES / lane_bytes; i++)
#pragma GCC unroll 4
        for (size_t lane = 0; lane < BYTES / lane_bytes; lane++)
            memcpy(rows[lane] + offset + i * format->pixel_bytes,
                   (const uint8_t *)&tile[i] + lane * lane_bytes, lane_bytes);
}

#endif

#endif
