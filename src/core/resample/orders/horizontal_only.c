/* Only the width changes. */
#include "resample/order.h"
#include "resample/passes.h"

static double cost(const l2_resize *plan)
{
    return plan->vertical.identity && !l2_must_start_horizontally(plan) ? 0 : INFINITY;
}

static void size_buffers(l2_resize *plan)
{
    plan->window_capacity = l2_window_capacity(plan, plan->tier->lanes * plan->layout.channels);
}

/* Each lane is a row. Lanes to spare repeat the last row. */
static void run(const l2_resize_tile *tile)
{
    const l2_tier *tier = tile->plan->tier;
    l2_horizontal_job job = l2_horizontal_job_of(tile, L2_ONLY_PASS);
    for (size_t y = tile->rows.first; y < tile->rows.end; y += tier->lanes) {
        for (size_t lane = 0; lane < tier->lanes; lane++) {
            const size_t row = l2_min(y + lane, tile->rows.end - 1);
            job.sources[lane] = l2_source_row(tile, row);
            job.results[lane] = l2_result_start(tile, row);
        }
        tier->horizontal(&job);
    }
}

const l2_order_record l2_horizontal_only_order = {
    .cost = cost,
    .has_horizontal_pass = true,
    .size_buffers = size_buffers,
    .run = run,
};
