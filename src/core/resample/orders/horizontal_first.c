/* The intermediate rows are a ring buffer, in which source row y has place y modulo its height.
 * Rows are added until it holds the taps of the next pair of result rows. Tiles are narrow enough
 * that the ring stays in the cache:
 *
 *     source rows --horizontal--> ring of rows, a tile wide --vertical--> result rows
 *
 * This order can serve any plan. */
#include "resample/order.h"
#include "resample/passes.h"
#include "resample/vertical_steps.h"

#define RING_PENALTY 1.3 /* it makes less good use of the caches than going vertically first */

enum {
    RING_ROW_SAMPLES = 768,
    RING_SAMPLES = 1 << 17
};

static double cost(const l2_resize *plan)
{
    return RING_PENALTY * (l2_horizontal_cost(plan, plan->vertical.in) +
                           l2_vertical_cost(plan, plan->horizontal.out));
}

static void size_buffers(l2_resize *plan)
{
    const size_t lanes = plan->tier->lanes;
    plan->intermediate_rows = l2_axis_longest_footprint(&plan->vertical, 2, 2) + lanes;
    plan->tile_width =
        l2_tile_width_for(plan, l2_min(RING_ROW_SAMPLES, RING_SAMPLES / plan->intermediate_rows));
    plan->intermediate_stride = l2_tile_stride(plan);
    plan->has_spare_pair = true;
    plan->window_capacity = l2_window_capacity(plan, lanes * plan->layout.channels);
}

/* Resizes source rows from `top` on, a lane each, into their places in the ring. */
static void fill_ring(const l2_resize_tile *tile, l2_horizontal_job *across, size_t top, size_t end)
{
    const size_t lanes = tile->plan->tier->lanes, ring_rows = tile->plan->intermediate_rows;
    size_t place = top % ring_rows;
    for (size_t lane = 0; lane < lanes; lane++) {
        across->sources[lane] = l2_source_row(tile, l2_min(top + lane, end - 1));
        across->results[lane] = l2_intermediate_row(tile, place);
        if (top + lane + 1 < end && ++place == ring_rows)
            place = 0;
    }
    tile->plan->tier->horizontal(across);
}

static void run(const l2_resize_tile *tile)
{
    const l2_resize *plan = tile->plan;
    const l2_axis *axis = &plan->vertical;
    const l2_span needed = l2_axis_footprint(axis, tile->rows.first, tile->rows.end);
    const l2_span samples =
        l2_samples_of(plan, (l2_span){0, tile->columns.end - tile->columns.first});
    l2_horizontal_job across = l2_horizontal_job_of(tile, L2_FIRST_PASS);
    l2_vertical_job down = l2_vertical_job_of(tile, L2_LAST_PASS);
    down.count = 1;
    size_t filled = needed.first;
    for (size_t y = l2_first_pair(tile); y < tile->rows.end; y += 2) {
        const l2_span footprint = l2_axis_footprint(axis, y, y + 1);
        for (filled = l2_max(filled, footprint.first); filled < footprint.end;
             filled += plan->tier->lanes)
            fill_ring(tile, &across, filled, needed.end);
        l2_set_pair(down.pairs, axis, y,
                    l2_intermediate_row(tile, footprint.first % plan->intermediate_rows),
                    &down.stride);
        down.pairs->result_ahead = l2_holds_row(tile, y + 3) ? 2 * tile->result->stride : 0;
        l2_run_last_vertical(tile, &down, y, samples);
    }
}

const l2_order_record l2_horizontal_first_order = {
    .cost = cost,
    .has_horizontal_pass = true,
    .has_vertical_pass = true,
    .has_ring = true,
    .size_buffers = size_buffers,
    .run = run,
};
