/* The usual order. The horizontal pass calls the vertical one, its producer, for each chunk of
 * samples as it moves right:
 *
 *     source rows --vertical--> `lanes` rows of L2_CHUNK samples --horizontal--> result rows */
#include "resample/order.h"
#include "resample/passes.h"
#include "resample/vertical_steps.h"

#define SCALAR_COST 40.0

static double cost(const l2_resize *plan)
{
    if (l2_must_start_horizontally(plan))
        return INFINITY;
    return l2_vertical_cost(plan, plan->horizontal.in) *
               (l2_needs_scalar_alpha(&plan->layout) ? SCALAR_COST : 1) +
           l2_horizontal_cost(plan, plan->vertical.out);
}

static void size_buffers(l2_resize *plan)
{
    plan->intermediate_rows = plan->tier->lanes;
    plan->intermediate_stride = l2_skewed_stride(L2_CHUNK * sizeof(float));
    plan->window_capacity = l2_window_capacity(plan, L2_CHUNK);
    if (l2_has_srgb(&plan->layout) ||
        (plan->antiring.strength > 0 && l2_needs_scalar_alpha(&plan->layout))) {
        /* A band may start at any pair. */
        plan->staged_rows = l2_axis_longest_footprint(&plan->vertical, plan->tier->lanes, 2);
        plan->staged_stride = L2_CHUNK * sizeof(float);
    }
}

static l2_vertical_function *producer_of(const l2_resize *plan)
{
    if (plan->staged_rows)
        return l2_staged_vertical;
    return l2_needs_scalar_alpha(&plan->layout) ? l2_premultiplying_vertical : plan->tier->vertical;
}

static void run(const l2_resize_tile *tile)
{
    const l2_resize *plan = tile->plan;
    const size_t lanes = plan->tier->lanes;
    l2_staged_job staged = {
        .job = l2_vertical_job_of(tile, L2_FIRST_PASS),
        .tier = plan->tier,
        .stride = l2_ring_stride(tile->source),
        .copy = {tile->scratch + plan->staged_offset, (ptrdiff_t)plan->staged_stride, 0},
    };
    l2_vertical_job *down = &staged.job;
    l2_horizontal_job across = l2_horizontal_job_of(tile, L2_LAST_PASS);
    across.producer = producer_of(plan);
    across.producer_job = down;
    for (size_t top = l2_first_pair(tile); top < tile->rows.end; top += lanes) {
        const size_t end = l2_min(top + lanes, tile->rows.end);
        l2_set_pairs(tile, (l2_span){top, end}, down);
        if (plan->staged_rows)
            l2_stage_job(&staged, &plan->vertical, top);
        for (size_t lane = 0; lane < lanes; lane++) {
            const size_t y = l2_max(l2_min(top + lane, end - 1), tile->rows.first);
            down->pairs[lane / 2].results[lane % 2] = l2_intermediate_row(tile, lane);
            across.sources[lane] = l2_intermediate_row(tile, y - top);
            across.results[lane] = l2_result_start(tile, y);
        }
        plan->tier->horizontal(&across);
    }
}

const l2_order_record l2_vertical_first_order = {
    .cost = cost,
    .has_horizontal_pass = true,
    .has_vertical_pass = true,
    .size_buffers = size_buffers,
    .run = run,
};
