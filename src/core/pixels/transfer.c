#include "pixels/transfer.h"

enum {
    CHUNK_SAMPLES = 3072 /* which stay in the first-level cache */
};

void l2_transfer_pixels(const l2_tier *tier, l2_layout layout, bool encodes, const char *source,
                        size_t pixels, char *result)
{
    _Alignas(L2_ALIGNMENT) float floats[CHUNK_SAMPLES];
    layout.has_alpha = false;
    const l2_conversion to_floats = l2_to_intermediate();
    const l2_conversion back = l2_conversion_to(&layout, layout.sample, layout.range);
    const size_t chunk = CHUNK_SAMPLES / layout.channels, pixel_bytes = l2_pixel_bytes(&layout);
    for (size_t x = 0; x < pixels; x += chunk) {
        const size_t count = l2_min(chunk, pixels - x), samples = count * layout.channels;
        const char *from = source + x * pixel_bytes;
        char *to = result + x * pixel_bytes;
        if (encodes) {
            tier->convert(layout.sample, &to_floats, from, samples, (char *)floats);
            tier->finish(&layout, &back, floats, count, to);
        } else {
            tier->stage(&(l2_pass){.layout = &layout}, from, &(l2_stride){0}, 1,
                        (l2_span){0, samples}, &(l2_rows){(char *)floats, 0, 0}, 0);
            tier->convert(L2OPT_F32, &back, (const char *)floats, samples, to);
        }
    }
}
