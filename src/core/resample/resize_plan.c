/* Chooses the order of the passes and the size of the tiles. */
#include "resample/resize.h"

#include "resample/permutes.h"

/* Costs, in units of one multiply-add on a vector. */
#define TRANSPOSE_COST 5.0
#define RING_PENALTY 1.3 /* going horizontally first makes less good use of the caches */
#define SCALAR_COST 40.0

enum {
    SPARE_ROW_SAMPLES = 16384,
    RING_ROW_SAMPLES = 768,
    RING_SAMPLES = 1 << 17,
    LEAST_PERMUTED_ROWS = 8, /* fewer do not repay laying out the weights */
    CACHED_BYTES = 8 << 20,
    SPARE_UNITS = 5,
    WINDOW_BYTES = 24576
};

static double vertical_cost(const l2_resize *plan, size_t width)
{
    const size_t samples = l2_round_up(width * plan->layout.channels, plan->tier->lanes);
    return (double)plan->vertical.out * (double)samples * (double)plan->vertical.most_taps;
}

static double horizontal_cost(const l2_resize *plan, size_t height)
{
    const l2_axis *axis = &plan->horizontal;
    const double per_row = (double)axis->in * TRANSPOSE_COST +
                           (double)axis->out * ((double)axis->most_taps + TRANSPOSE_COST);
    return (double)l2_round_up(height, plan->tier->lanes) * (double)plan->layout.channels * per_row;
}

/* At most, as in an enlargement without a blur. */
static bool has_two_central_taps(const l2_axis *axis)
{
    for (size_t x = 0; axis->central && x < axis->out; x++)
        if (axis->central[x].count > 2)
            return false;
    return true;
}

static bool can_permute(const l2_resize *plan)
{
    return plan->tier->permuting_horizontal && plan->vertical.in >= LEAST_PERMUTED_ROWS &&
           plan->vertical.most_taps <= L2_MOST_RING_TAPS && has_two_central_taps(&plan->vertical) &&
           plan->shifted == (plan->result_sample == L2OPT_F32) &&
           !l2_alpha_straddles(&plan->layout) && !plan->antiring.source_offset &&
           !plan->antiring.result_offset &&
           l2_suits_permutes(&plan->horizontal, plan->layout.channels, plan->tier->lanes);
}

/* Permuting saves most where there are few channels to share a transpose, or extremes to transpose
 * as well. Its narrow tiles make poor use of main memory. */
static bool gains_by_permuting(const l2_resize *plan)
{
    const l2_layout *layout = &plan->layout;
    const size_t pixels = l2_product(plan->horizontal.out, plan->vertical.out);
    const bool is_cached = l2_product(pixels, l2_pixel_bytes(layout)) <= CACHED_BYTES;
    return plan->vertical.out >= plan->vertical.in &&
           (layout->channels == 1 || plan->antiring.strength > 0 ||
            (layout->channels <= 3 && layout->sample != L2OPT_F32 && is_cached));
}

static l2_order choose_order(const l2_resize *plan)
{
    const l2_axis *across = &plan->horizontal, *down = &plan->vertical;
    const bool scalar_alpha = l2_alpha_straddles(&plan->layout);
    if (across->identity && down->identity && plan->layout.sample == plan->result_sample &&
        !plan->antiring.source_offset && !plan->antiring.result_offset)
        return L2_COPY;
    /* The vertical pass has shifted sums only for floats. */
    if (plan->shifted && plan->layout.sample != L2OPT_F32)
        return L2_HORIZONTAL_FIRST;
    if (across->identity && !scalar_alpha && !l2_has_srgb(&plan->layout))
        return L2_VERTICAL_ONLY;
    if (down->identity)
        return L2_HORIZONTAL_ONLY;
    if (gains_by_permuting(plan) && can_permute(plan))
        return L2_PERMUTING_FIRST;
    const double vertical_first =
        vertical_cost(plan, across->in) * (scalar_alpha ? SCALAR_COST : 1) +
        horizontal_cost(plan, down->out);
    const double horizontal_first =
        RING_PENALTY * (horizontal_cost(plan, down->in) + vertical_cost(plan, across->out));
    return vertical_first < horizontal_first ? L2_VERTICAL_FIRST : L2_HORIZONTAL_FIRST;
}

/* Only the orders that keep whole rows of a tile in scratch memory need tiles. */
static size_t choose_tile_width(const l2_resize *plan)
{
    const size_t width = plan->horizontal.out;
    size_t samples = SPARE_ROW_SAMPLES;
    if (plan->order == L2_HORIZONTAL_FIRST)
        samples = l2_min(RING_ROW_SAMPLES, RING_SAMPLES / plan->intermediate_rows);
    else if (plan->order == L2_PERMUTING_FIRST)
        samples = L2_RING_SAMPLES / (plan->tier->lanes * plan->layout.channels) *
                  plan->tier->lanes * plan->layout.channels;
    else if (plan->order != L2_VERTICAL_ONLY)
        return width;
    const size_t tiles = (width - 1) / l2_max(samples / plan->layout.channels, 1) + 1;
    return l2_round_up((width - 1) / tiles + 1, plan->tier->lanes);
}

/* An odd number of cache lines, so that the rows of a column fall into different cache sets. */
static size_t float_row_bytes(size_t samples)
{
    return l2_round_up(l2_product(samples, sizeof(float)), L2_ALIGNMENT) | L2_ALIGNMENT;
}

static size_t planes_of(const l2_resize *plan)
{
    return plan->antiring.strength > 0 ? L2_ANTIRING_PLANES : 1;
}

/* In vectors. Room to spare makes sliding the window rare. */
static size_t choose_window_capacity(const l2_resize *plan)
{
    const size_t lanes = plan->tier->lanes, channels = plan->layout.channels;
    const size_t footprint = plan->horizontal.most_taps > L2_LONG_SUM
                                 ? L2_SUM_BLOCK
                                 : l2_axis_longest_footprint(&plan->horizontal, lanes);
    const size_t unit = plan->order == L2_VERTICAL_FIRST ? L2_CHUNK : lanes * channels;
    return l2_max(footprint * channels + SPARE_UNITS * unit,
                  WINDOW_BYTES / (planes_of(plan) * lanes * sizeof(float)));
}

static void choose_staging(l2_resize *plan)
{
    const size_t lanes = plan->tier->lanes;
    const bool needs_floats =
        l2_has_srgb(&plan->layout) || (planes_of(plan) > 1 && l2_alpha_straddles(&plan->layout));
    if (plan->order == L2_VERTICAL_FIRST && needs_floats) {
        plan->staged_rows = l2_axis_longest_footprint(&plan->vertical, lanes);
        plan->staged_stride = L2_CHUNK * sizeof(float);
    }
    if (plan->order == L2_PERMUTING_FIRST) {
        plan->staged_rows = L2_PERMUTED_ROWS;
        plan->staged_stride = plan->intermediate_stride;
    }
}

static void lay_out_scratch(l2_resize *plan)
{
    const size_t lanes = plan->tier->lanes, channels = plan->layout.channels;
    if (plan->order == L2_VERTICAL_FIRST)
        plan->intermediate_rows = lanes;
    if (plan->order == L2_HORIZONTAL_FIRST)
        plan->intermediate_rows = l2_axis_longest_footprint(&plan->vertical, 2) + lanes;
    if (plan->order == L2_PERMUTING_FIRST)
        plan->intermediate_rows = L2_RING_ROWS;
    plan->tile_width = choose_tile_width(plan);
    plan->intermediate_stride =
        float_row_bytes(plan->order == L2_VERTICAL_FIRST
                            ? L2_CHUNK
                            : l2_min(plan->tile_width, plan->horizontal.out) * channels);

    if (plan->order == L2_PERMUTING_FIRST)
        plan->intermediate_stride = L2_RING_STRIDE * sizeof(float);

    const bool discards = plan->order == L2_VERTICAL_ONLY || plan->order == L2_HORIZONTAL_FIRST;
    const bool transposes = plan->order != L2_VERTICAL_ONLY && plan->order != L2_COPY &&
                            plan->order != L2_PERMUTING_FIRST;
    plan->window_capacity = transposes ? choose_window_capacity(plan) : 0;
    const size_t planes = planes_of(plan);
    const size_t outputs = transposes ? (L2_OUTPUT_BUFFERS + planes - 1) * lanes * channels : 0;
    choose_staging(plan);
    size_t *used = &plan->scratch_bytes;
    l2_reserve(used, planes * plan->intermediate_rows, plan->intermediate_stride);
    plan->spare_offset = l2_reserve(used, discards ? 2 * planes : 0, plan->intermediate_stride);
    plan->staged_offset = l2_reserve(used, plan->staged_rows, plan->staged_stride);
    plan->window_offset =
        l2_reserve(used, planes * plan->window_capacity + outputs, lanes * sizeof(float));
}

static l2opt_status arrange(const l2_allocator *allocator, l2_resize *plan)
{
    plan->shifted =
        plan->layout.sample == L2OPT_F32 || plan->horizontal.cancels || plan->vertical.cancels;
    plan->order = choose_order(plan);
    l2opt_status status = L2OPT_OK;
    if (plan->order != L2_COPY && plan->order != L2_VERTICAL_ONLY)
        status = l2_axis_need_taps(allocator, planes_of(plan) > 1, &plan->horizontal);
    if (plan->order != L2_COPY && plan->order != L2_HORIZONTAL_ONLY && status == L2OPT_OK)
        status = l2_axis_need_taps(allocator, planes_of(plan) > 1, &plan->vertical);
    if (plan->order == L2_PERMUTING_FIRST && status == L2OPT_OK)
        status = l2_permutes_create(allocator, &plan->horizontal, plan->layout.channels,
                                    plan->tier->lanes, &plan->permutes);
    if (status != L2OPT_OK)
        return status;
    lay_out_scratch(plan);
    return plan->scratch_bytes > PTRDIFF_MAX ? L2OPT_ERROR_SIZE : L2OPT_OK;
}

l2opt_status l2_resize_create(const l2_allocator *allocator, const l2_resize_request *request,
                              l2_resize *plan)
{
    *plan = (l2_resize){
        .tier = l2_best_tier(),
        .layout = request->layout,
        .result_sample = request->result_sample,
        .antiring = {(float)request->antiring, request->source_extremes, request->result_extremes},
    };
    const bool antirings = planes_of(plan) > 1;
    if (!plan->tier)
        return L2OPT_ERROR_ISA;
    l2opt_status status =
        l2_axis_create(allocator, &request->horizontal, antirings, &plan->horizontal);
    if (status == L2OPT_OK)
        status = l2_axis_create(allocator, &request->vertical, antirings, &plan->vertical);
    if (status == L2OPT_OK)
        status = arrange(allocator, plan);
    if (status != L2OPT_OK)
        l2_resize_destroy(plan);
    return status;
}

void l2_resize_destroy(l2_resize *plan)
{
    l2_axis_destroy(&plan->horizontal);
    l2_axis_destroy(&plan->vertical);
    l2_permutes_destroy(&plan->permutes);
}
