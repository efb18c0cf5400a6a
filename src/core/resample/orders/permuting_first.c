/* For enlargements: as horizontal_first.c, with the passes of simd/body/permuting.h and ring.h. */
#include "resample/order.h"
#include "resample/passes.h"
#include "resample/permutes.h"

enum {
    LEAST_ROWS = 8, /* fewer do not repay laying out the weights */
    CACHED_BYTES = 8 << 20
};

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
    return plan->tier->permuting_horizontal && plan->vertical.in >= LEAST_ROWS &&
           plan->vertical.most_taps <= L2_MOST_RING_TAPS &&
           (plan->antiring.strength == 0 || has_two_central_taps(&plan->vertical)) &&
           plan->shifted == (plan->result.sample == L2OPT_F32) &&
           !l2_must_start_horizontally(plan) && !l2_needs_scalar_alpha(&plan->layout) &&
           !l2_carries_extremes(plan) &&
           l2_suits_permutes(&plan->horizontal, plan->layout.channels, plan->tier->lanes);
}

/* Permuting saves most where there are few channels to share a transpose, or extremes to transpose
 * as well. Its narrow tiles make poor use of main memory. */
static bool gains_by_permuting(const l2_resize *plan)
{
    const l2_layout *layout = &plan->layout;
    const size_t pixels = l2_product(plan->horizontal.out, plan->vertical.out);
    const bool is_cached = l2_product(pixels, l2_result_pixel_bytes(plan)) <= CACHED_BYTES;
    return plan->vertical.out >= plan->vertical.in &&
           (layout->channels == 1 || plan->antiring.strength > 0 ||
            (layout->channels <= 3 && plan->result.sample != L2OPT_F32 && is_cached));
}

static double cost(const l2_resize *plan)
{
    return gains_by_permuting(plan) && can_permute(plan) ? 0 : INFINITY;
}

static l2opt_status lay_out_weights(const l2_allocator *allocator, l2_resize *plan)
{
    return l2_permutes_create(allocator, &plan->horizontal, plan->layout.channels,
                              plan->tier->lanes, &plan->permutes);
}

static void size_buffers(l2_resize *plan)
{
    const size_t unit = plan->tier->lanes * plan->layout.channels;
    plan->tile_width = l2_tile_width_for(plan, L2_RING_SAMPLES / unit * unit);
    plan->intermediate_rows = L2_RING_ROWS;
    plan->staged_rows = L2_PERMUTED_ROWS;
    plan->intermediate_stride = plan->staged_stride = L2_RING_STRIDE * sizeof(float);
}

/* Resizes source rows into the ring, by way of the staged rows. They lie within one block of
 * L2_PERMUTED_ROWS, whose other rows are made from whatever was staged before, and never read. */
static void permute_into_ring(const l2_resize_tile *tile, l2_permuting_job *across, l2_span rows)
{
    const l2_resize *plan = tile->plan;
    const size_t skipped = rows.first % L2_PERMUTED_ROWS, count = rows.end - rows.first;
    const l2_stride stride = l2_ring_stride(tile->source);
    const l2_rows staged = {(char *)(across->staged + skipped * L2_RING_STRIDE),
                            L2_RING_STRIDE * sizeof(float), 0};
    plan->tier->stage(&across->pass, l2_source_row(tile, rows.first), &stride, count,
                      across->staged_samples, &staged, 0);
    across->results = (void *)l2_intermediate_row(tile, (rows.first - skipped) % L2_RING_ROWS);
    across->next_source = (l2_rows){l2_source_row(tile, rows.end), stride.bytes, 0};
    plan->tier->permuting_horizontal(across);
}

static void run(const l2_resize_tile *tile)
{
    const l2_resize *plan = tile->plan;
    const l2_axis *axis = &plan->vertical;
    const l2_span rows = tile->rows, needed = l2_axis_footprint(axis, rows.first, rows.end);
    l2_permuting_job across = {
        .pass = l2_pass_of(plan, L2_FIRST_PASS),
        .axis = &plan->permutes,
        .samples = l2_samples_of(plan, tile->columns),
        .staged = (void *)(tile->scratch + plan->staged_offset),
        .staged_samples = l2_samples_of(
            plan, l2_axis_footprint(&plan->horizontal, tile->columns.first, tile->columns.end)),
    };
    /* What lies past the samples gets weights of 0, and so must not be NaN. */
    const size_t count = across.staged_samples.end - across.staged_samples.first;
    for (size_t row = 0; row < L2_PERMUTED_ROWS; row++)
        memset(across.staged + row * L2_RING_STRIDE, 0,
               (count + L2_STAGED_PADDING) * sizeof(float));

    l2_ring_job down = {
        .pass = l2_pass_of(plan, L2_LAST_PASS),
        .axis = axis,
        .ring = (void *)l2_intermediate_row(tile, 0),
        .samples = across.samples.end - across.samples.first,
        .results = {l2_result_start(tile, rows.first), tile->result->stride, rows.first},
        .rows = {rows.first, rows.first},
    };
    for (size_t filled = needed.first - needed.first % L2_PERMUTED_ROWS;
         down.rows.end < rows.end;) {
        permute_into_ring(
            tile, &across,
            (l2_span){l2_max(filled, needed.first), l2_min(filled + L2_PERMUTED_ROWS, needed.end)});
        filled += L2_PERMUTED_ROWS;
        down.rows.first = down.rows.end;
        while (down.rows.end < rows.end &&
               (size_t)axis->taps[down.rows.end].first + axis->taps[down.rows.end].count <= filled)
            down.rows.end++;
        plan->tier->vertical_from_ring(&down);
    }
}

const l2_order_record l2_permuting_first_order = {
    .cost = cost,
    .has_horizontal_pass = true,
    .has_vertical_pass = true,
    .has_ring = true,
    .lay_out_weights = lay_out_weights,
    .size_buffers = size_buffers,
    .run = run,
};
