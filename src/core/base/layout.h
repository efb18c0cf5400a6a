/* What a pixel holds, and views of rows of pixels. */
#ifndef L2_LAYOUT_H
#define L2_LAYOUT_H

#include "base/arithmetic.h"
#include "base/srgb.h"
#include "base/tone_table.h"
#include "l2opt.h"

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

#define L2_MAX_SIDE ((size_t)1 << 28)

typedef struct l2_layout {
    l2opt_sample sample;
    size_t channels;
    bool has_alpha;
    size_t alpha;               /* the index of the alpha channel */
    uint64_t unweighted;        /* a bit for each channel that alpha does not multiply */
    float range;                /* the value of opaque alpha, and of white */
    l2_span srgb;               /* the channels that are decoded to linear light; often none */
    const l2_tone_table *tones; /* a curve to use in place of sRGB's; usually NULL */
} l2_layout;

typedef struct l2_size {
    size_t width, height;
} l2_size;

/* Some rows of an image: `pixels` is the start of row `first_row`. */
typedef struct l2_rows {
    char *pixels;
    ptrdiff_t stride;
    size_t first_row;
} l2_rows;

static inline char *l2_row(const l2_rows *rows, size_t y)
{
    return rows->pixels + (ptrdiff_t)(y - rows->first_row) * rows->stride;
}

/* The step from a row to the next. In a ring buffer, an address at or past `ring_end` moves back by
 * `ring_bytes`. Both are 0 for other rows. */
typedef struct l2_stride {
    ptrdiff_t bytes;
    const char *ring_end;
    size_t ring_bytes;
} l2_stride;

/* Advances `at` by `rows` rows. In a ring buffer, `rows` must not exceed the ring's height. */
static inline const char *l2_skip_rows(const l2_stride *stride, const char *at, size_t rows)
{
    at += (ptrdiff_t)rows * stride->bytes;
    return at >= stride->ring_end ? at - stride->ring_bytes : at;
}

/* Source rows. Unless `height` is 0 they are a ring buffer, which holds row y at y modulo
 * `height`. */
typedef struct l2_ring {
    l2_rows rows;
    size_t height;
} l2_ring;

static inline char *l2_ring_row(const l2_ring *ring, size_t y)
{
    return l2_row(&ring->rows, ring->height ? y % ring->height : y);
}

static inline l2_stride l2_ring_stride(const l2_ring *ring)
{
    const size_t bytes = ring->height * (size_t)ring->rows.stride;
    return (l2_stride){ring->rows.stride, bytes ? ring->rows.pixels + bytes : NULL, bytes};
}

static inline bool l2_is_sample(l2opt_sample sample)
{
    return sample >= L2OPT_U8 && sample <= L2OPT_F32;
}

static inline size_t l2_sample_bytes(l2opt_sample sample)
{
    return sample == L2OPT_U8 ? 1 : sample == L2OPT_F32 ? 4 : 2;
}

static inline size_t l2_pixel_bytes(const l2_layout *layout)
{
    return layout->channels * l2_sample_bytes(layout->sample);
}

static inline bool l2_is_weighted(const l2_layout *layout, size_t channel)
{
    return channel != layout->alpha && !(channel < 64 && (layout->unweighted >> channel & 1));
}

/* Zeroes a premultiplied pixel's alpha, and the channels that alpha multiplies. */
static inline void l2_make_transparent(const l2_layout *layout, float *pixel)
{
    for (size_t c = 0; c < layout->channels; c++)
        if (c == layout->alpha || l2_is_weighted(layout, c))
            pixel[c] = 0;
}

static inline bool l2_has_srgb(const l2_layout *layout)
{
    return layout->srgb.first < layout->srgb.end;
}

/* Decodes a sample to linear light if its channel is in layout->srgb, and else returns it as is. */
static inline float l2_linear_sample(const l2_layout *layout, size_t channel, double value)
{
    if (channel < layout->srgb.first || channel >= layout->srgb.end)
        return (float)value;
    value /= layout->range;
    return (float)(layout->range *
                   (layout->tones ? l2_decode_tone(layout->tones, value) : l2_decode_srgb(value)));
}

/* Whether every vector, of any tier, holds whole pixels, so that alpha needs no separate pass. */
static inline bool l2_fills_vectors(const l2_layout *layout)
{
    return layout->channels == 2 || layout->channels == 4;
}

/* Whether alpha must be applied pixel by pixel, as it may lie in another vector than its colour. */
static inline bool l2_needs_scalar_alpha(const l2_layout *layout)
{
    return layout->has_alpha && !l2_fills_vectors(layout);
}

static inline float l2_read_sample(l2opt_sample sample, const char *at)
{
    union {
        uint8_t u8;
        uint16_t u16;
        int16_t s16;
        float f32;
    } value;
    switch (sample) {
    case L2OPT_U8:
        memcpy(&value, at, 1);
        return value.u8;
    case L2OPT_U16:
        memcpy(&value, at, 2);
        return value.u16;
    case L2OPT_S16:
        memcpy(&value, at, 2);
        return value.s16;
    default:
        memcpy(&value, at, 4);
        return value.f32;
    }
}

static inline float l2_read_premultiplied(const l2_layout *layout, const char *pixel,
                                          size_t channel)
{
    const size_t bytes = l2_sample_bytes(layout->sample);
    const float value =
        l2_linear_sample(layout, channel, l2_read_sample(layout->sample, pixel + channel * bytes));
    if (!layout->has_alpha || !l2_is_weighted(layout, channel))
        return value;
    const float opacity =
        l2_read_sample(layout->sample, pixel + layout->alpha * bytes) * (1 / layout->range);
    return opacity == 0 ? 0 : value * opacity;
}

#endif
