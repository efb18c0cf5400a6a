/* Rows of samples to and from float. */
#ifndef L2_BODY_CONVERT_H
#define L2_BODY_CONVERT_H

#include "simd/body/alpha.h"
#include "simd/body/srgb.h"

INLINE void convert_as(l2opt_sample from, l2opt_sample sample, l2_conversion to, const char *source,
                       size_t vectors, char *result)
{
    for (size_t i = 0; i < vectors * LANES; i += LANES)
        v_store(sample, result + i * l2_sample_bytes(sample),
                v_rescale(&to, v_load(from, source + i * l2_sample_bytes(from))));
}

INLINE void convert_from(l2opt_sample from, const l2_conversion *to, const char *source,
                         size_t vectors, char *result)
{
    FOR_SAMPLE(to->sample, convert_as(from, SAMPLE, *to, source, vectors, result))
}

static void convert(l2opt_sample from, const l2_conversion *to, const char *source, size_t samples,
                    char *result)
{
    FOR_SAMPLE(from, convert_from(SAMPLE, to, source, samples / LANES, result))
    const size_t left = samples % LANES, done = samples - left;
    if (left)
        v_store_part(to->sample, result + done * l2_sample_bytes(to->sample),
                     v_rescale(to, v_load_part(from, source + done * l2_sample_bytes(from), left)),
                     left);
}

INLINE void store_row_as(l2opt_sample sample, l2_conversion to, const packed_alpha *alpha,
                         const float *row, size_t count, char *result)
{
    for (size_t i = 0; i < count; i += LANES) {
        vf value = v_load_some(L2OPT_F32, (const char *)(row + i), count - i);
        if (alpha)
            value = unpremultiply_packed(alpha, &to, value, sample == L2OPT_F32);
        v_store_some(sample, result + i * l2_sample_bytes(sample), value, count - i);
    }
}

INLINE void encode_srgb_as(l2opt_sample sample, l2_conversion to, const l2_layout *layout,
                           const packed_alpha *alpha, const float *row, size_t count, char *result)
{
    const curve c = curve_of(layout, true);
    const bool is_mixed = !is_all_srgb(layout);
    srgb_lanes lanes = is_mixed ? srgb_lanes_at(layout, 0) : (srgb_lanes){.step = 0};
    for (size_t i = 0; i < count; i += LANES) {
        vf value = v_load_some(L2OPT_F32, (const char *)(row + i), count - i);
        if (alpha)
            value = unpremultiply_packed(alpha, &to, value, sample == L2OPT_F32);
        const vf encoded = encode_sample(&c, value, sample == L2OPT_F32);
        value = is_mixed ? v_select(next_srgb_lanes(&lanes), encoded, value) : encoded;
        v_store_some(sample, result + i * l2_sample_bytes(sample), value, count - i);
    }
}

static void finish(const l2_layout *layout, const l2_conversion *to, float *row, size_t pixels,
                   char *result)
{
    const packed_alpha packed = packed_alpha_of(layout);
    const packed_alpha *alpha = layout->has_alpha && l2_fills_vectors(layout) ? &packed : NULL;
    if (layout->has_alpha && !alpha)
        unpremultiply_row(layout, *to, row, pixels);
    const size_t count = pixels * layout->channels;
    /* A row that is to be rescaled stays in floats until then, which spares these loops a test. */
    const l2opt_sample sample = to->rescales ? L2OPT_F32 : to->sample;
    char *finished = to->rescales ? (char *)row : result;
    if (l2_has_srgb(layout))
        FOR_SAMPLE(sample, encode_srgb_as(SAMPLE, *to, layout, alpha, row, count, finished))
    else if (alpha || !to->rescales)
        FOR_SAMPLE(sample, store_row_as(SAMPLE, *to, alpha, row, count, finished))
    if (to->rescales)
        convert(L2OPT_F32, to, finished, count, result);
}

INLINE void stage_as(l2opt_sample sample, bool has_srgb, bool keeps_white, bool is_mixed,
                     const l2_layout *layout, const char *source, l2_stride stride, size_t rows,
                     l2_span samples, l2_rows floats, size_t ahead)
{
    const size_t bytes = l2_sample_bytes(sample), count = samples.end - samples.first;
    const curve c = curve_of(layout, false);
    const packed_alpha alpha = packed_alpha_of(layout);
    const bool premultiplies = is_mixed && layout->has_alpha && l2_fills_vectors(layout);
    const srgb_lanes first_lanes =
        has_srgb && is_mixed ? srgb_lanes_at(layout, samples.first) : (srgb_lanes){.step = 0};
    const char *from = source + samples.first * bytes;
    for (size_t y = 0; y < rows; y++, from = l2_skip_rows(&stride, from, 1)) {
        float *to = (void *)l2_row(&floats, y);
        srgb_lanes lanes = first_lanes;
        if (ahead)
            prefetch_lines(from + ahead, L2_CHUNK * bytes);
        for (size_t i = 0; i < count; i += LANES) {
            const vf encoded = v_load_some(sample, from + i * bytes, count - i);
            vf value =
                has_srgb ? apply_curve(&c, encoded, keeps_white || sample == L2OPT_F32) : encoded;
            if (has_srgb && is_mixed)
                value = v_select(next_srgb_lanes(&lanes), value, encoded);
            if (premultiplies)
                value = premultiply_packed(&alpha, value, sample == L2OPT_F32);
            v_store(L2OPT_F32, (char *)(to + i), value);
        }
    }
}

static void stage(const l2_pass *pass, const char *source, const l2_stride *stride, size_t rows,
                  l2_span samples, const l2_rows *floats, size_t prefetch_distance)
{
    const l2_layout *layout = pass->layout;
#define STAGE(has_srgb, keeps_white, is_mixed)                                                   \
    FOR_SAMPLE(layout->sample, stage_as(SAMPLE, has_srgb, keeps_white, is_mixed, layout, source, \
                                        *stride, rows, samples, *floats, prefetch_distance))
    if (l2_has_srgb(layout) && pass->keeps_white && layout->sample != L2OPT_F32)
        STAGE(true, true, true)
    else if (is_all_srgb(layout))
        STAGE(true, false, false)
    else if (l2_has_srgb(layout))
        STAGE(true, false, true)
    else if (layout->has_alpha)
        STAGE(false, false, true)
    else
        STAGE(false, false, false)
}

static void antiring_row(const l2_antiring_step *antiring, float *row, size_t samples)
{
    const vf rest = v_splat(1 - antiring->strength);
    const ptrdiff_t offset = antiring->source_offset;
    for (size_t i = 0; i < samples; i += LANES) {
        char *at = (char *)(row + i);
        const size_t left = samples - i;
        const vf value =
            v_antiring(v_load_some(L2OPT_F32, at, left), v_load_some(L2OPT_F32, at + offset, left),
                       v_load_some(L2OPT_F32, at + 2 * offset, left), rest);
        v_store_some(L2OPT_F32, at, value, left);
    }
}

/* Decodes pixels of up to four channels into a window's plane. Spare lanes repeat the last
 * channel. */
INLINE void decode_as(l2opt_sample sample, bool has_srgb, const l2_layout *layout,
                      const char *pixels, size_t count, float *plane)
{
    const size_t channels = layout->channels, bytes = l2_sample_bytes(sample), step = LANES / 4;
    l2_layout padded = *layout;
    padded.channels = 4;
    const packed_alpha alpha = packed_alpha_of(&padded);
    const vi lane = v_lanes() & 3, last = (vi){0} + (int32_t)channels - 1;
    const vi from =
        (v_lanes() >> 2) * (int32_t)channels + (vi)v_select(lane < last, (vf)lane, (vf)last);
    const curve c = curve_of(layout, false);
    const vi is_srgb = (lane >= (int32_t)layout->srgb.first) & (lane < (int32_t)layout->srgb.end);
    for (size_t x = 0; x < count; x += step) {
        vf value = v_load_some(sample, pixels + x * channels * bytes, (count - x) * channels);
        value = v_permute(value, from);
        if (has_srgb)
            value = v_select(is_srgb, apply_curve(&c, value, true), value);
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
    else if (l2_has_srgb(layout))
        FOR_SAMPLE(layout->sample, decode_as(SAMPLE, true, layout, pixels, count, planes))
    else
        FOR_SAMPLE(layout->sample, decode_as(SAMPLE, false, layout, pixels, count, planes))
}

#endif
