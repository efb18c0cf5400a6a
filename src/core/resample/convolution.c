#include "resample/convolution.h"

static l2_span footprint(const l2_axis_request *axis, size_t output)
{
    const l2_convolution *c = axis->filter->context;
    return (l2_span){output - l2_min(output, c->radius), l2_min(output + c->radius + 1, axis->in)};
}

/* What a sample gains from beyond one edge. Both places count from that edge. */
static double folded_weight(const l2_convolution *c, size_t output, size_t sample)
{
    const size_t reflection = output + sample + 1;
    if (c->mirrors)
        return reflection <= c->radius ? c->weights[reflection] : 0;
    double sum = 0;
    for (size_t distance = reflection; sample == 0 && distance <= c->radius; distance++)
        sum += c->weights[distance];
    return sum;
}

static double weight(const l2_axis_request *axis, size_t output, size_t sample)
{
    const l2_convolution *c = axis->filter->context;
    const size_t last = axis->in - 1;
    return c->weights[l2_max(output, sample) - l2_min(output, sample)] +
           folded_weight(c, output, sample) + folded_weight(c, last - output, last - sample);
}

l2_axis_filter l2_convolution_filter(const l2_convolution *convolution)
{
    return (l2_axis_filter){footprint, weight, convolution, .halo_distance = 0};
}
