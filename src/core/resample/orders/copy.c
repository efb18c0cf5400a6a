/* Neither axis changes, so there is no pass, and even colour under alpha 0 is kept. Stock's filters
 * make that black, so they cannot come here with alpha. */
#include "resample/order.h"

static double cost(const l2_resize *plan)
{
    const bool decodes =
        plan->gives_intermediate && (plan->layout.has_alpha || l2_has_srgb(&plan->layout));
    const bool copies = plan->horizontal.identity && plan->vertical.identity &&
                        !l2_carries_extremes(plan) && !decodes &&
                        (plan->alpha_rule == L2_KERNEL_ALPHA || !plan->layout.has_alpha);
    return copies ? 0 : INFINITY;
}

static void run(const l2_resize_tile *tile)
{
    const l2_resize *plan = tile->plan;
    const l2opt_sample sample = plan->layout.sample;
    const size_t samples = plan->horizontal.in * plan->layout.channels;
    for (size_t y = tile->rows.first; y < tile->rows.end; y++) {
        const char *from = l2_source_row(tile, y);
        char *to = l2_result_start(tile, y);
        if (plan->result.sample == sample && !plan->result.rescales)
            memcpy(to, from, samples * l2_sample_bytes(sample));
        else
            plan->tier->convert(sample, &plan->result, from, samples, to);
    }
}

const l2_order_record l2_copy_order = {.cost = cost, .run = run};
