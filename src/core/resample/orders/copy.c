/* Neither axis changes, so there is no pass, and even colour under alpha 0 is kept. */
#include "resample/order.h"

static double cost(const l2_resize *plan)
{
    const bool copies = plan->horizontal.identity && plan->vertical.identity &&
                        plan->layout.sample == plan->result_sample && !l2_carries_extremes(plan);
    return copies ? 0 : INFINITY;
}

static void run(const l2_resize_tile *tile)
{
    const size_t bytes = tile->plan->horizontal.in * l2_pixel_bytes(&tile->plan->layout);
    for (size_t y = tile->rows.first; y < tile->rows.end; y++)
        memcpy(l2_result_start(tile, y), l2_source_row(tile, y), bytes);
}

const l2_order_record l2_copy_order = {.cost = cost, .run = run};
