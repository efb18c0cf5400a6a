/* Chooses the order of the passes and the size of the tiles. */
#include "resample/resize.h"

#include <math.h>
#include <stdlib.h>
static size_t TUNE(const char *n, size_t d)
{
    const char *e = getenv(n);
    return e ? (size_t)atol(e) : d;
}

/* Costs, in units of one multiply-add on a vector. */
#define TRANSPOSE_COST 5.0
#define DECODE_COST 1.3
#define SCALAR_COST 40.0

static bool needs_scalar_alpha(const l2_layout *layout)
{
    return layout->has_alpha && !l2_fills_vectors(layout);
}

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

static l2_order choose_order(const l2_resize *plan)
{
    const l2_axis *across = &plan->horizontal, *down = &plan->vertical;
    const bool scalar_alpha = needs_scalar_alpha(&plan->layout);
    if (across->identity && down->identity && plan->layout.sample == plan->result_sample)
        return L2_COPY;
    /* The vertical pass can anchor only floats. */
    if (plan->anchored && plan->layout.sample != L2OPT_F32)
        return L2_HORIZONTAL_FIRST;
    if (across->identity && !scalar_alpha)
        return L2_VERTICAL_ONLY;
    if (down->identity)
        return L2_HORIZONTAL_ONLY;
    if (TUNE("ORD", 0))
        return (l2_order)TUNE("ORD", 0);
    const double vertical_first =
        vertical_cost(plan, across->in) * (scalar_alpha ? SCALAR_COST : DECODE_COST) +
        horizontal_cost(plan, down->out);
    const double horizontal_first =
        horizontal_cost(plan, down->in) + vertical_cost(plan, across->out);
    return vertical_first < horizontal_first ? L2_VERTICAL_FIRST : L2_HORIZONTAL_FIRST;
}

/* A tile is wide enough for memory to stream, and narrow enough that its rows stay in cache. */
static size_t choose_tile_width(const l2_resize *plan)
{
    const l2_axis *axis = &plan->horizontal;
    const size_t lanes = plan->tier->lanes;
    double pixels = (double)TUNE("TILE", 2048) / (double)plan->layout.channels;
    if (plan->order == L2_VERTICAL_FIRST) {
        /* Neighbouring tiles both compute the source columns that they share. */
        pixels = fmax(pixels, 4.0 * (double)axis->most_taps);
        pixels *= (double)axis->out / (double)axis->in;
    } else if (plan->order == L2_HORIZONTAL_FIRST) {
        pixels *= fmin(1, 64.0 / (double)plan->between_rows);
    } else if (plan->order == L2_HORIZONTAL_ONLY) {
        pixels = (double)axis->out;
    }
    const size_t tiles = (size_t)ceil((double)axis->out / fmax(pixels, 1));
    return l2_round_up((axis->out + tiles - 1) / tiles, lanes);
}

/* An odd number of cache lines, so that the rows of a column fall into different cache sets. */
static size_t float_row_bytes(size_t pixels, size_t channels)
{
    const size_t bytes = l2_product(l2_product(pixels, channels), sizeof(float));
    return l2_round_up(bytes, L2_ALIGNMENT) | L2_ALIGNMENT;
}

static size_t choose_column_capacity(const l2_resize *plan)
{
    const size_t lanes = plan->tier->lanes;
    const size_t reach = plan->horizontal.most_taps > L2_LONG_SUM
                             ? L2_SUM_BLOCK
                             : l2_axis_longest_reach(&plan->horizontal, lanes);
    /* Columns arrive a vector's worth at a time. Room to spare makes sliding them down rare. */
    const size_t comfortable =
        TUNE("COLS", 16384) / (lanes * sizeof(float)) / plan->layout.channels;
    return l2_max(reach + 2 * lanes, comfortable);
}

static void lay_out_scratch(l2_resize *plan)
{
    const size_t lanes = plan->tier->lanes, channels = plan->layout.channels;
    if (plan->order == L2_VERTICAL_FIRST)
        plan->between_rows = l2_min(lanes, l2_round_up(plan->vertical.out, 2));
    if (plan->order == L2_HORIZONTAL_FIRST)
        plan->between_rows = l2_axis_longest_reach(&plan->vertical, 2) + lanes;
    plan->tile_width = choose_tile_width(plan);

    const size_t result_width = l2_min(plan->tile_width, plan->horizontal.out);
    const size_t between_width =
        plan->order == L2_VERTICAL_FIRST
            ? l2_min(l2_axis_longest_reach(&plan->horizontal, plan->tile_width) + 2 * lanes,
                     plan->horizontal.in)
            : result_width;
    plan->between_stride = float_row_bytes(between_width, channels);

    const bool discards = plan->order == L2_VERTICAL_ONLY || plan->order == L2_HORIZONTAL_FIRST;
    const bool transposes = plan->order != L2_VERTICAL_ONLY && plan->order != L2_COPY;
    plan->column_capacity = transposes ? choose_column_capacity(plan) : 0;
    const size_t columns = transposes ? plan->column_capacity + L2_OUTPUT_BUFFERS * lanes : 0;
    size_t *used = &plan->scratch_bytes;
    l2_reserve(used, plan->between_rows, plan->between_stride);
    plan->spare_offset = l2_reserve(used, discards ? 2 : 0, plan->between_stride);
    plan->columns_offset = l2_reserve(used, l2_product(columns, channels), lanes * sizeof(float));
}

l2opt_status l2_resize_create(const l2_allocator *allocator, const l2_resize_request *request,
                              l2_resize *plan)
{
    *plan = (l2_resize){
        .tier = l2_best_tier(), .layout = request->layout, .result_sample = request->result_sample};
    if (!plan->tier)
        return L2OPT_ERROR_ISA;
    l2opt_status status = l2_axis_create(allocator, &request->horizontal, &plan->horizontal);
    if (status == L2OPT_OK)
        status = l2_axis_create(allocator, &request->vertical, &plan->vertical);
    if (status == L2OPT_OK) {
        plan->anchored =
            plan->layout.sample == L2OPT_F32 || plan->horizontal.cancels || plan->vertical.cancels;
        plan->order = choose_order(plan);
        lay_out_scratch(plan);
        if (plan->scratch_bytes > PTRDIFF_MAX)
            status = L2OPT_ERROR_SIZE;
    }
    if (status != L2OPT_OK)
        l2_resize_destroy(plan);
    return status;
}

void l2_resize_destroy(l2_resize *plan)
{
    l2_axis_destroy(&plan->horizontal);
    l2_axis_destroy(&plan->vertical);
}
