#include "resample/chain.h"

#include <string.h>

static size_t mirror(const l2_chain *chain, size_t index, size_t length)
{
    return chain->is_mirrored ? length - 1 - index : index;
}

static l2_span unmirrored_footprint(const l2_chain *chain, size_t output)
{
    l2_span span = {output, output + 1};
    for (size_t i = chain->count; i--;) {
        const l2_taps *taps = chain->links[i].taps, *last = &taps[span.end - 1];
        span = (l2_span){taps[span.first].first, (size_t)last->first + last->count};
    }
    return span;
}

static l2_span footprint(const l2_axis_request *axis, size_t output)
{
    const l2_chain *chain = axis->filter->context;
    const l2_span span = unmirrored_footprint(chain, mirror(chain, output, axis->out));
    return chain->is_mirrored ? (l2_span){axis->in - span.end, axis->in - span.first} : span;
}

/* Shares out the weight of one of a link's outputs among the source's samples. */
/* NOLINTNEXTLINE(misc-no-recursion): as deep as there are links */
static void spread(const l2_chain *chain, size_t link, size_t output, double weight)
{
    const l2_axis *axis = &chain->links[link];
    const l2_taps *taps = &axis->taps[output];
    for (size_t k = 0; k < taps->count; k++) {
        const double share = weight * axis->weights[taps->weights + k];
        if (link)
            spread(chain, link - 1, taps->first + k, share);
        else
            chain->weights[taps->first + k] += share;
    }
}

static double weight(const l2_axis_request *axis, size_t output, size_t sample)
{
    l2_chain *chain = (l2_chain *)axis->filter->context;
    output = mirror(chain, output, axis->out);
    if (chain->weighed_output != output) {
        const l2_span span = unmirrored_footprint(chain, output);
        memset(chain->weights + span.first, 0, (span.end - span.first) * sizeof *chain->weights);
        spread(chain, chain->count - 1, output, 1);
        chain->weighed_output = output;
    }
    return chain->weights[mirror(chain, sample, axis->in)];
}

l2opt_status l2_chain_append(const l2_allocator *allocator, l2_chain *chain,
                             const l2_axis_request *link)
{
    if (chain->count == L2_MOST_LINKS)
        return L2OPT_ERROR_ARGUMENT;
    l2_axis *axis = &chain->links[chain->count++];
    chain->filter.halo_distance = l2_halo_distance(link);
    l2opt_status status = l2_axis_create(allocator, link, false, axis);
    if (status == L2OPT_OK)
        status = l2_axis_need_taps(allocator, false, axis);
    if (status != L2OPT_OK || chain->weights)
        return status;
    chain->weights = l2_allocate(allocator, link->in, sizeof *chain->weights);
    return chain->weights ? L2OPT_OK : L2OPT_ERROR_MEMORY;
}

l2_axis_request l2_chain_request(l2_chain *chain, double blur)
{
    chain->filter = (l2_axis_filter){footprint, weight, chain, chain->filter.halo_distance};
    chain->weighed_output = SIZE_MAX;
    return (l2_axis_request){chain->links[0].in, chain->links[chain->count - 1].out, .blur = blur,
                             .filter = &chain->filter};
}

void l2_chain_destroy(l2_chain *chain)
{
    for (size_t i = 0; i < chain->count; i++)
        l2_axis_destroy(&chain->links[i]);
    l2_release(chain->weights);
}
