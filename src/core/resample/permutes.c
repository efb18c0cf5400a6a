#include "resample/permutes.h"

#include "simd/tier.h"

enum {
    MOST_CHANNELS = 4,
    MOST_SAMPLES = 1 << 17, /* in a row, as each has weights of its own */
    LEAST_TAPS_PER_LOAD = 3
};

/* Without anti-ringing only the shift of a sum is needed, and the middle tap will do. */
static l2_central central_of(const l2_axis *axis, size_t x)
{
    return axis->central ? axis->central[x]
                         : (l2_central){axis->taps[x].first + axis->taps[x].count / 2, 1};
}

bool l2_suits_permutes(const l2_axis *axis, size_t channels, size_t lanes)
{
    if (axis->identity || axis->out < axis->in || channels > MOST_CHANNELS ||
        axis->most_taps > L2_MOST_PERMUTED_TAPS || axis->out * channels > MOST_SAMPLES)
        return false;
    /* The outputs that one vector touches must have their taps close together. Only a blur, or a
     * host's own filter, can keep an enlargement from that. */
    const size_t touched = (lanes + channels - 2) / channels + 1;
    for (size_t x = 0; x < axis->out; x++) {
        const size_t last = l2_min(x + touched, axis->out) - 1;
        if ((axis->taps[last].first - axis->taps[x].first + LEAST_TAPS_PER_LOAD) * channels >
            2 * lanes)
            return false;
        const l2_central central = central_of(axis, x);
        if (central.count > 2 ||
            (central_of(axis, last).first + 2 - central.first) * channels > 2 * lanes)
            return false;
    }
    return true;
}

l2opt_status l2_permutes_create(const l2_allocator *allocator, const l2_axis *axis, size_t channels,
                                size_t lanes, l2_permutes *permutes)
{
    const size_t count = (axis->out * channels + lanes - 1) / lanes;
    const size_t floats = (L2_INDEX_VECTORS + axis->most_taps) * lanes;
    *permutes = (l2_permutes){
        .taps = axis->most_taps,
        .loads = l2_allocate(allocator, count, sizeof *permutes->loads),
        .vectors = l2_allocate(allocator, count, floats * sizeof(float)),
    };
    if (!permutes->loads || !permutes->vectors)
        return L2OPT_ERROR_MEMORY;
    memset(permutes->vectors, 0, count * floats * sizeof(float));

    size_t furthest = 0, x = 0, channel = 0;
    for (size_t v = 0; v < count; v++) {
        int32_t *indices = (int32_t *)permutes->vectors + v * floats;
        float *weights = (float *)permutes->vectors + v * floats + L2_INDEX_VECTORS * lanes;
        const size_t first = axis->taps[x].first * channels;
        const size_t centre = central_of(axis, x).first * channels;
        permutes->loads[v] = (struct l2_loads){(uint32_t)first, (uint32_t)centre};
        for (size_t lane = 0; lane < lanes && x < axis->out; lane++) {
            const l2_taps taps = axis->taps[x];
            const l2_central central = central_of(axis, x);
            const size_t index = taps.first * channels + channel - first;
            const size_t central_index = central.first * channels + channel - centre;
            furthest = l2_max(furthest, index);
            indices[L2_FIRST_TAPS * lanes + lane] = (int32_t)index;
            indices[L2_FIRST_CENTRAL_TAPS * lanes + lane] = (int32_t)central_index;
            indices[L2_LAST_CENTRAL_TAPS * lanes + lane] =
                (int32_t)(central_index + (central.count - 1) * channels);
            for (size_t k = 0; k < taps.count; k++)
                weights[k * lanes + lane] = axis->weights[taps.weights + k];
            if (++channel == channels) {
                channel = 0;
                x++;
            }
        }
    }
    permutes->taps_per_load = (2 * lanes - 1 - furthest) / channels + 1;
    return L2OPT_OK;
}

void l2_permutes_destroy(l2_permutes *permutes)
{
    l2_release(permutes->loads);
    l2_release(permutes->vectors);
    *permutes = (l2_permutes){0};
}
