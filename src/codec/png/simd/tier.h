/* The PNG codec's table of functions, which each instruction set fills. All give the same bytes. */
#ifndef L2_PNG_TIER_H
#define L2_PNG_TIER_H

#include "codec/png/base/bits.h"

#include <stdbool.h>

enum {
    L2_PNG_SLACK = 64, /* bytes that these functions may touch before and after a buffer */
    L2_LONGEST_LITERAL_CODE = L2_MOST_BITS / 4,
    L2_SMALL_RESIDUALS = 64 /* the bytes from -32 to 31, which are most of a filtered photograph */
};

/* How samples from 0 to 65535 become bytes. ImageMagick uses each of these in some case. */
typedef enum l2_rounding {
    L2_TO_16_BITS,       /* to the nearest, most significant byte first */
    L2_TO_8_BITS_DOWN,   /* for integers only */
    L2_TO_8_BITS,        /* to the nearest */
    L2_TO_8_BITS_SINGLE, /* for floats only: x / 257 + 0.5, in single precision */
} l2_rounding;

/* With the numbers that PNG gives them. */
typedef enum l2_png_filter {
    L2_FILTER_NONE,
    L2_FILTER_SUB,
    L2_FILTER_UP,
    L2_FILTER_AVERAGE,
    L2_FILTER_PAETH,
    L2_FILTER_COUNT
} l2_png_filter;

/* A row of a PNG and the one above it. Zeros lie before both. */
typedef struct l2_png_rows {
    const uint8_t *row, *above;
    size_t bytes, pixel_bytes;
} l2_png_rows;

enum {
    L2_PNG_GROUP_ROWS = 16
};

/* Neighbouring rows, whose filters are undone together. Entries from `count` on must be valid too:
 * they may be read, and get rubbish. */
typedef struct l2_png_group {
    size_t count, bytes, pixel_bytes;
    bool swaps_bytes;     /* of each 16-bit sample */
    const uint8_t *above; /* the result for the row before the first, or zeros */
    uint8_t filters[L2_PNG_GROUP_ROWS];
    const uint8_t *residuals[L2_PNG_GROUP_ROWS];
    uint8_t *results[L2_PNG_GROUP_ROWS];
} l2_png_group;

/* The Huffman code of each byte value. */
typedef struct l2_literal_codes {
    const uint16_t *bits;
    const uint8_t *lengths;
    /* Those of the small residuals again, from -32 up, as tables of bytes for vector lookups. */
    uint8_t low_bits[L2_SMALL_RESIDUALS], high_bits[L2_SMALL_RESIDUALS];
    uint8_t small_lengths[L2_SMALL_RESIDUALS];
} l2_literal_codes;

typedef struct l2_png_tier {
    const char *name;
    /* These three touch nothing beyond their buffers. */
    void (*unfilter)(const l2_png_group *group);
    void (*round_integers)(l2_rounding rounding, const uint16_t *samples, size_t count,
                           uint8_t *to);
    void (*round_floats)(l2_rounding rounding, const float *samples, size_t count, uint8_t *to);
    /* The filter whose residuals have the least sum of magnitudes, as libpng chooses. */
    l2_png_filter (*choose_filter)(const l2_png_rows *rows);
    void (*filter)(l2_png_filter filter, const l2_png_rows *rows, uint8_t *residuals);
    void (*put_literals)(l2_bits *out, const l2_literal_codes *codes, const uint8_t *bytes,
                         size_t count);
    /* How far back the `length` bytes at `at` last occur, up to `window`. 0 if they do not. */
    size_t (*find_repeat)(const uint8_t *at, size_t length, size_t window);
} l2_png_tier;

extern const l2_png_tier l2_png_scalar_tier, l2_png_avx2_tier, l2_png_avx512_tier, l2_png_neon_tier;

/* For the instruction set that the core uses. NULL if L2OPT_ISA is malformed. */
const l2_png_tier *l2_best_png_tier(void);

#endif
