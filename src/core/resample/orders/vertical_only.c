/* Only the height changes. Tiles are narrow enough for the spare pair to stay in the cache. */
#include "resample/order.h"
#include "resample/passes.h"

enum {
    TILE_SAMPLES = 16384
};

static double cost(const l2_resize *plan)
{
    const bool serves = plan->horizontal.identity && !l2_must_start_horizontally(plan) &&
                        !l2_needs_scalar_alpha(&plan->layout) && !l2_has_srgb(&plan->layout);
    return serves ? 0 : INFINITY;
}

static void size_buffers(l2_resize *plan)
{
    plan->tile_width = l2_tile_width_for(plan, TILE_SAMPLES);
    plan->intermediate_stride = l2_tile_stride(plan);
    plan->has_spare_pair = true;
}

static void run(const l2_resize_tile *tile)
{
    l2_vertical_job job = l2_vertical_job_of(tile, L2_ONLY_PASS);
    for (size_t top = l2_first_pair(tile); top < tile->rows.end; top += L2_MAX_LANES) {
        l2_set_pairs(tile, (l2_span){top, l2_min(top + L2_MAX_LANES, tile->rows.end)}, &job);
        for (size_t i = 0; i < job.count; i++)
            job.pairs[i].result_ahead = L2_PREFETCH_DISTANCE;
        l2_run_last_vertical(tile, &job, top, l2_samples_of(tile->plan, tile->columns));
    }
}

const l2_order_record l2_vertical_only_order = {
    .cost = cost,
    .has_vertical_pass = true,
    .size_buffers = size_buffers,
    .run = run,
};
