#include "resample/axis.h"

#include "base/antiring.h"
#include "base/layout.h"
#include "kernel/table.h"

#include <float.h>

#define MAX_WEIGHTS ((size_t)1 << 28)
#define GREATEST_PLAIN_GAIN 4.0
/* A tail of the kernel below this is dropped: it would lead to subnormal floats, which are slow. */
#define NEGLIGIBLE_WEIGHT 1e-20

/* The source position of an output, (x + 0.5) in / out - 0.5, as an exact fraction. Outputs a
 * period apart then have the very same phase, and can share their weights. */
typedef struct position {
    ptrdiff_t whole;
    uint64_t numerator, denominator;
} position;

static position first_position(const l2_axis_request *request)
{
    const uint64_t denominator = 2 * (uint64_t)request->out;
    const uint64_t shifted = (uint64_t)request->in + request->out; /* by 1, to stay positive */
    return (position){(ptrdiff_t)(shifted / denominator) - 1, shifted % denominator, denominator};
}

static void advance(position *at, const l2_axis_request *request)
{
    at->whole += (ptrdiff_t)((uint32_t)request->in / (uint32_t)request->out);
    at->numerator += 2 * (uint64_t)((uint32_t)request->in % (uint32_t)request->out);
    if (at->numerator >= at->denominator) {
        at->numerator -= at->denominator;
        at->whole++;
    }
}

static double phase_of(const position *at)
{
    return (double)at->numerator / (double)at->denominator;
}

static double stretch_of(const l2_axis_request *request)
{
    return fmax(1, (double)request->in / (double)request->out) * request->blur;
}

static size_t nearest_sample(const l2_axis_request *request, const position *at)
{
    const ptrdiff_t nearest = at->whole + (2 * at->numerator >= at->denominator);
    return (size_t)l2_clamp(nearest, 0, (ptrdiff_t)request->in - 1);
}

/* The samples within the kernel's radius, and always the nearest one. A sample exactly on the
 * right end counts only if the kernel jumps there, as a box does. */
static l2_span window_at(const l2_axis_request *request, const position *at, double radius,
                         bool jumps)
{
    const double left = phase_of(at) - radius, right = phase_of(at) + radius;
    const ptrdiff_t first = at->whole + (ptrdiff_t)floor(left) + 1;
    const ptrdiff_t end = at->whole + (ptrdiff_t)(jumps ? floor(right) + 1 : ceil(right));
    const ptrdiff_t nearest = (ptrdiff_t)nearest_sample(request, at);
    return (l2_span){(size_t)l2_clamp(first, 0, nearest),
                     (size_t)l2_clamp(end, nearest + 1, (ptrdiff_t)request->in)};
}

static bool weighs_only_itself(const l2_axis_request *request, size_t output)
{
    const l2_span span = request->filter->footprint(request, output);
    const double own = fabs(request->filter->weight(request, output, output));
    for (size_t k = span.first; k < span.end; k++)
        if (k != output && !(fabs(request->filter->weight(request, output, k)) < 1e-9 * own))
            return false;
    return own > L2_LEAST_WEIGHT;
}

static bool is_identity(const l2_axis_request *request)
{
    if (request->filter)
        return request->in == request->out && weighs_only_itself(request, 0) &&
               weighs_only_itself(request, request->in - 1);
    if (!request->table)
        return true;
    if (request->in != request->out)
        return false;
    for (size_t k = 1; (double)k <= request->table->support * request->blur; k++)
        if (fabs(l2_table_weight(request->table, (double)k / request->blur)) > 1e-12)
            return false;
    return true;
}

static size_t common_divisor(size_t a, size_t b)
{
    while (b) {
        const size_t rest = a % b;
        a = b;
        b = rest;
    }
    return a;
}

static l2_span footprint_of(const l2_axis_request *request, size_t output, const position *at)
{
    return request->filter ? request->filter->footprint(request, output)
                           : window_at(request, at, request->table->support * stretch_of(request),
                                       l2_table_jumps(request->table));
}

static l2_span central_span(const l2_axis_request *request, const position *at)
{
    const l2_range range =
        l2_central_taps(phase_of(at), stretch_of(request) * l2_halo_distance(request));
    const ptrdiff_t last = (ptrdiff_t)request->in - 1;
    return (l2_span){(size_t)l2_clamp(at->whole + range.first, 0, last),
                     (size_t)l2_clamp(at->whole + range.last, 0, last) + 1};
}

static void place_taps(const l2_axis_request *request, l2_axis *axis)
{
    position at = first_position(request);
    for (size_t x = 0; x < request->out; x++, advance(&at, request)) {
        l2_span span = footprint_of(request, x, &at);
        if (axis->central) {
            /* A narrow kernel gets more taps, with weights of 0. */
            const l2_span central = central_span(request, &at);
            axis->central[x] =
                (l2_central){(uint32_t)central.first, (uint32_t)(central.end - central.first)};
            span = (l2_span){l2_min(span.first, central.first), l2_max(span.end, central.end)};
        }
        axis->taps[x] = (l2_taps){(uint32_t)span.first, (uint32_t)(span.end - span.first), 0};
    }
}

/* Returns how many zeros must pad the weights. */
static size_t measure_pairs(l2_axis *axis)
{
    size_t padding = 0;
    axis->overlaps = true;
    for (const l2_taps *pair = axis->taps; pair < axis->taps + axis->out; pair += 2) {
        const size_t lead = pair[1].first - pair[0].first;
        padding = l2_max(padding, l2_max(lead, lead + pair[1].count - pair[0].count));
        axis->most_taps = l2_max(axis->most_taps, l2_max(pair[0].count, pair[1].count));
        axis->overlaps &= lead < pair[0].count;
    }
    return axis->most_taps > L2_LONG_SUM ? 0 : padding;
}

/* A host's filter rounds its ties in its own way, which taps that were widened no longer show. */
static bool ties_agree(const l2_axis_request *request, size_t output, size_t period, size_t shift)
{
    if (!request || !request->filter)
        return true;
    const l2_span own = request->filter->footprint(request, output);
    const l2_span earlier = request->filter->footprint(request, output - period);
    return earlier.first + shift == own.first && earlier.end + shift == own.end;
}

/* Gives every output a place for its weights, and returns how much room they take. */
static size_t place_weights(const l2_axis_request *request, l2_axis *axis, size_t padding)
{
    const size_t divisor = common_divisor(axis->in, axis->out);
    const size_t period = axis->out / divisor, shift = axis->in / divisor;
    size_t total = padding;
    for (size_t x = 0; x < axis->out && total <= MAX_WEIGHTS; x++) {
        l2_taps *taps = &axis->taps[x];
        const l2_taps *earlier = x >= period ? taps - period : NULL;
        const bool repeats = earlier && earlier->count == taps->count &&
                             earlier->first + shift == taps->first &&
                             (!axis->central || ties_agree(request, x, period, shift));
        taps->weights = repeats ? earlier->weights : (uint32_t)total;
        total += repeats ? 0 : taps->count + padding;
    }
    return total;
}

/* Returns their gain. */
static double weigh_taps(const l2_axis_request *request, size_t output, const position *at,
                         const l2_taps *taps, float *weights)
{
    const double step = request->filter ? 0 : 1 / stretch_of(request);
    const double start = (double)((ptrdiff_t)taps->first - at->whole) - phase_of(at);
    double sum = 0, magnitude = 0;
    for (uint32_t k = 0; k < taps->count; k++) {
        const double weight = request->filter
                                  ? request->filter->weight(request, output, taps->first + k)
                                  : l2_table_weight(request->table, (start + k) * step);
        weights[k] = (float)weight;
        sum += weight;
        magnitude += fabs(weight);
    }
    const bool usable = fabs(sum) > L2_LEAST_WEIGHT && magnitude < FLT_MAX;
    const double scale = usable ? 1 / sum : 0;
    for (uint32_t k = 0; k < taps->count; k++)
        weights[k] = fabs(weights[k] * scale) < NEGLIGIBLE_WEIGHT ? 0 : (float)(weights[k] * scale);
    if (!usable) {
        const ptrdiff_t nearest = (ptrdiff_t)nearest_sample(request, at) - (ptrdiff_t)taps->first;
        weights[l2_clamp(nearest, 0, (ptrdiff_t)taps->count - 1)] = 1;
    }
    return usable ? magnitude * fabs(scale) : INFINITY;
}

static void weigh_all(const l2_axis_request *request, l2_axis *axis)
{
    size_t done = 0;
    position at = first_position(request);
    for (size_t x = 0; x < request->out; x++, advance(&at, request)) {
        const l2_taps *taps = &axis->taps[x];
        if (taps->weights >= done) {
            const l2_span span = footprint_of(request, x, &at);
            const l2_taps own = {(uint32_t)span.first, (uint32_t)(span.end - span.first), 0};
            const double gain = weigh_taps(
                request, x, &at, &own, axis->weights + taps->weights + (own.first - taps->first));
            axis->gain = fmax(axis->gain, gain);
            axis->cancels |= gain > GREATEST_PLAIN_GAIN && isfinite(gain);
            done = (size_t)taps->weights + taps->count;
        }
    }
}

/* With no request the axis is the identity. */
static l2opt_status fill_axis(const l2_allocator *allocator, const l2_axis_request *request,
                              bool needs_central, l2_axis *axis)
{
    axis->taps = l2_allocate(allocator, axis->out + 1, sizeof *axis->taps);
    if (needs_central)
        axis->central = l2_allocate(allocator, axis->out + 1, sizeof *axis->central);
    if (!axis->taps || (needs_central && !axis->central)) {
        l2_axis_destroy(axis);
        return L2OPT_ERROR_MEMORY;
    }
    if (request)
        place_taps(request, axis);
    for (size_t x = 0; !request && x < axis->out; x++) {
        axis->taps[x] = (l2_taps){(uint32_t)x, 1, 0};
        if (needs_central)
            axis->central[x] = (l2_central){(uint32_t)x, 1};
    }
    axis->taps[axis->out] = axis->taps[axis->out - 1];
    if (needs_central)
        axis->central[axis->out] = axis->central[axis->out - 1];

    const size_t total = place_weights(request, axis, measure_pairs(axis));
    if (total <= MAX_WEIGHTS)
        axis->weights = l2_allocate(allocator, total, sizeof *axis->weights);
    if (!axis->weights) {
        l2_axis_destroy(axis);
        return total <= MAX_WEIGHTS ? L2OPT_ERROR_MEMORY : L2OPT_ERROR_SIZE;
    }
    axis->taps[axis->out].weights = axis->taps[axis->out - 1].weights;
    memset(axis->weights, 0, total * sizeof *axis->weights);
    if (request)
        weigh_all(request, axis);
    else
        axis->weights[axis->taps->weights] = 1;
    return L2OPT_OK;
}

l2opt_status l2_axis_create(const l2_allocator *allocator, const l2_axis_request *request,
                            bool needs_central, l2_axis *axis)
{
    *axis = (l2_axis){.in = request->in, .out = request->out, .most_taps = 1};
    if (!axis->in || !axis->out || axis->in > L2_MAX_SIDE || axis->out > L2_MAX_SIDE)
        return L2OPT_ERROR_SIZE;
    axis->identity = is_identity(request);
    return axis->identity ? L2OPT_OK : fill_axis(allocator, request, needs_central, axis);
}

l2opt_status l2_axis_need_taps(const l2_allocator *allocator, bool needs_central, l2_axis *axis)
{
    return axis->taps ? L2OPT_OK : fill_axis(allocator, NULL, needs_central, axis);
}

void l2_axis_destroy(l2_axis *axis)
{
    l2_release(axis->taps);
    l2_release(axis->weights);
    l2_release(axis->central);
    axis->taps = NULL;
    axis->central = NULL;
    axis->weights = NULL;
}

size_t l2_axis_longest_footprint(const l2_axis *axis, size_t outputs, size_t step)
{
    size_t longest = 0;
    for (size_t x = 0; x < axis->out; x += step) {
        const l2_span footprint = l2_axis_footprint(axis, x, l2_min(x + outputs, axis->out));
        longest = l2_max(longest, footprint.end - footprint.first);
    }
    return longest;
}
