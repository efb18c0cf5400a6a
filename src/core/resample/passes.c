#include "resample/passes.h"

#include "resample/vertical_steps.h"

#define TRANSPOSE_COST 5.0

enum {
    SPARE_UNITS = 5,
    WINDOW_BYTES = 24576
};

l2_pass l2_pass_of(const l2_resize *plan, l2_pass_position position)
{
    const bool first = position & L2_FIRST_PASS, last = position & L2_LAST_PASS;
    const bool finishes = last && !plan->gives_intermediate;
    const l2_antiring_step *whole = &plan->antiring;
    const ptrdiff_t between =
        whole->strength > 0 ? (ptrdiff_t)(plan->intermediate_rows * plan->intermediate_stride) : 0;
    return (l2_pass){
        .layout = &plan->layout,
        .source_sample = first ? plan->layout.sample : L2OPT_F32,
        .result = last ? plan->result : l2_to_intermediate(),
        .premultiply = first && plan->layout.has_alpha,
        .unpremultiply = finishes && plan->layout.has_alpha,
        .decode = first && l2_has_srgb(&plan->layout),
        .encode = finishes && l2_has_srgb(&plan->layout),
        .keeps_white = plan->result.sample == L2OPT_F32,
        .antiring = {whole->strength, first ? whole->source_offset : between,
                     last ? whole->result_offset : between},
        .shifted = plan->shifted,
    };
}

double l2_vertical_cost(const l2_resize *plan, size_t width)
{
    const size_t samples = l2_round_up(width * plan->layout.channels, plan->tier->lanes);
    return (double)plan->vertical.out * (double)samples * (double)plan->vertical.most_taps;
}

double l2_horizontal_cost(const l2_resize *plan, size_t height)
{
    const l2_axis *axis = &plan->horizontal;
    const double per_row = (double)axis->in * TRANSPOSE_COST +
                           (double)axis->out * ((double)axis->most_taps + TRANSPOSE_COST);
    return (double)l2_round_up(height, plan->tier->lanes) * (double)plan->layout.channels * per_row;
}

/* Room to spare makes sliding the window rare. */
size_t l2_window_capacity(const l2_resize *plan, size_t unit)
{
    const size_t lanes = plan->tier->lanes;
    const size_t footprint = plan->horizontal.most_taps > L2_LONG_SUM
                                 ? L2_SUM_BLOCK
                                 : l2_axis_longest_footprint(&plan->horizontal, lanes, lanes);
    return l2_max(footprint * plan->layout.channels + SPARE_UNITS * unit,
                  WINDOW_BYTES / (l2_resize_planes(plan) * lanes * sizeof(float)));
}

l2_horizontal_job l2_horizontal_job_of(const l2_resize_tile *tile, l2_pass_position position)
{
    return (l2_horizontal_job){
        .pass = l2_pass_of(tile->plan, position),
        .axis = &tile->plan->horizontal,
        .outputs = tile->columns,
        .prefetches_results = position & L2_LAST_PASS,
        .scratch = tile->scratch + tile->plan->window_offset,
        .capacity = tile->plan->window_capacity,
    };
}

l2_vertical_job l2_vertical_job_of(const l2_resize_tile *tile, l2_pass_position position)
{
    const l2_resize *plan = tile->plan;
    const l2_ring intermediate = {{tile->scratch, (ptrdiff_t)plan->intermediate_stride, 0},
                                  plan->intermediate_rows};
    return (l2_vertical_job){
        .pass = l2_pass_of(plan, position),
        .long_sums = plan->vertical.most_taps > L2_LONG_SUM,
        .stride = l2_ring_stride(position & L2_FIRST_PASS ? tile->source : &intermediate),
    };
}

void l2_set_pairs(const l2_resize_tile *tile, l2_span rows, l2_vertical_job *job)
{
    const l2_axis *axis = &tile->plan->vertical;
    size_t taps = 0;
    job->count = 0;
    for (size_t y = rows.first; y < rows.end; y += 2) {
        l2_row_pair *pair = &job->pairs[job->count++];
        l2_set_pair(pair, axis, y, l2_source_row(tile, axis->taps[y].first), &job->stride);
        taps += pair->taps.lead + pair->taps.shared + pair->taps.trail;
    }
    const l2_span footprint = l2_axis_footprint(axis, rows.first, rows.end);
    job->prefetch_rate =
        (size_t)(L2_WHOLE_ROW * (uint64_t)(footprint.end - footprint.first) / l2_max(taps, 1));
}

void l2_run_last_vertical(const l2_resize_tile *tile, l2_vertical_job *job, size_t y,
                          l2_span samples)
{
    const l2_resize *plan = tile->plan;
    const l2_rows spare = {tile->scratch + plan->spare_offset, (ptrdiff_t)plan->intermediate_stride,
                           0};
    const bool finishes = l2_needs_finishing(&job->pass);
    for (size_t row = 0; row < 2 * job->count; row++) {
        l2_row_pair *pair = &job->pairs[row / 2];
        if (l2_holds_row(tile, y + row)) {
            pair->results[row % 2] = l2_result_start(tile, y + row);
        } else {
            pair->results[row % 2] = finishes ? NULL : spare.pixels;
            pair->central[row % 2].count = 0;
        }
    }
    if (finishes)
        l2_vertical_then_finish(plan->tier, job, samples, &spare);
    else
        plan->tier->vertical(job, samples);
}
