/* Rows of samples to and from float. */
#ifndef L2_BODY_CONVERT_H
#define L2_BODY_CONVERT_H

#include "simd/body/alpha.h"

INLINE void encode_as(l2opt_sample sample, const packed_alpha *alpha, const float *row,
                      size_t count, char *result)
{
    for (size_t i = 0; i < count; i += LANES) {
        vf value = v_load_some(L2OPT_F32, (const char *)(row + i), count - i);
        if (alpha)
            value = unpremultiply_packed(alpha, value, sample == L2OPT_F32);
        v_store_some(sample, result + i * l2_sample_bytes(sample), value, count - i);
    }
}

static void finish(const l2_layout *layout, float *row, size_t pixels, char *result)
{
    const packed_alpha packed = packed_alpha_of(layout);
    const packed_alpha *alpha = layout->has_alpha && l2_fills_vectors(layout) ? &packed : NULL;
    if (layout->has_alpha && !alpha)
        unpremultiply_row(layout, row, pixels);
    FOR_SAMPLE(layout->sample, encode_as(SAMPLE, alpha, row, pixels * layout->channels, result))
}

/* Pixels of up to four channels. Spare lanes repeat the last channel. */
INLINE void decode_as(l2opt_sample sample, const l2_layout *layout, const char *pixels,
                      size_t count, float *plane)
{
    const size_t channels = layout->channels, bytes = l2_sample_bytes(sample), step = LANES / 4;
    l2_layout padded = *layout;
    padded.channels = 4;
    const packed_alpha alpha = packed_alpha_of(&padded);
    const vi lane = v_lanes() & 3, last = (vi){0} + (int32_t)channels - 1;
    const vi from =
        (v_lanes() >> 2) * (int32_t)channels + (vi)v_select(lane < last, (vf)lane, (vf)last);
    for (size_t x = 0; x < count; x += step) {
        vf value = v_load_some(sample, pixels + x * channels * bytes, (count - x) * channels);
        value = v_permute(value, from);
        if (padded.has_alpha)
            value = premultiply_packed(&alpha, value, sample == L2OPT_F32);
        v_store(L2OPT_F32, (char *)(plane + 4 * x), value);
    }
}

static void decode_many_channels(const l2_layout *layout, const char *pixel, size_t count,
                                 float *planes, size_t plane_stride)
{
    const l2_layout local = *layout;
    for (; count; count--, pixel += l2_pixel_bytes(&local), planes += 4) {
        memset(planes + (local.channels - 1) / 4 * plane_stride, 0, sizeof(quad));
        for (size_t c = 0; c < local.channels; c++)
            planes[c / 4 * plane_stride + c % 4] = l2_read_premultiplied(&local, pixel, c);
    }
}

static void decode(const l2_layout *layout, const char *pixels, size_t count, float *planes,
                   size_t plane_stride)
{
    if (layout->channels > 4)
        decode_many_channels(layout, pixels, count, planes, plane_stride);
    else
        FOR_SAMPLE(layout->sample, decode_as(SAMPLE, layout, pixels, count, planes))
}

#endif
