#include "resample/order.h"

static const l2_order_record *const orders[] = {
    [L2_DOUBLING_FIRST] = &l2_doubling_first_order,
    [L2_COPY] = &l2_copy_order,
    [L2_ACCUMULATING] = &l2_accumulating_order,
    [L2_VERTICAL_ONLY] = &l2_vertical_only_order,
    [L2_HORIZONTAL_ONLY] = &l2_horizontal_only_order,
    [L2_PERMUTING_FIRST] = &l2_permuting_first_order,
    [L2_HORIZONTAL_FIRST] = &l2_horizontal_first_order,
    [L2_VERTICAL_FIRST] = &l2_vertical_first_order,
};

const l2_order_record *l2_order_of(const l2_resize *plan)
{
    return orders[plan->order];
}

l2_order l2_choose_order(const l2_resize *plan)
{
    size_t best = 0;
    double least = INFINITY;
    for (size_t i = 0; i < sizeof orders / sizeof orders[0] && least > 0; i++) {
        const double cost = orders[i]->cost(plan);
        if (cost < least) {
            least = cost;
            best = i;
        }
    }
    return (l2_order)best;
}
