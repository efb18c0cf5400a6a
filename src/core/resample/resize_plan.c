/* Plans a resize: its weights, the order of its passes, and its scratch memory. */
#include "resample/order.h"
#include "resample/permutes.h"
#include "resample/transparency.h"

static void lay_out_scratch(l2_resize *plan)
{
    const size_t lanes = plan->tier->lanes, planes = l2_resize_planes(plan);
    const size_t outputs = plan->window_capacity
                               ? (L2_OUTPUT_BUFFERS + planes - 1) * lanes * plan->layout.channels
                               : 0;
    size_t *used = &plan->scratch_bytes;
    l2_reserve(used, planes * plan->intermediate_rows, plan->intermediate_stride);
    plan->spare_offset =
        l2_reserve(used, plan->has_spare_pair ? 2 * planes : 0, plan->intermediate_stride);
    plan->staged_offset = l2_reserve(used, plan->staged_rows, plan->staged_stride);
    plan->open_offset = l2_reserve(used, plan->open_rows, plan->open_stride);
    plan->window_offset =
        l2_reserve(used, planes * plan->window_capacity + outputs, lanes * sizeof(float));
    if (plan->clears_transparent)
        l2_reserve_marks(plan);
}

static bool needs_central_taps(const l2_resize *plan)
{
    return plan->antiring.strength > 0 || plan->clears_transparent;
}

static l2opt_status arrange(const l2_allocator *allocator, l2_resize *plan)
{
    plan->shifted |= plan->horizontal.cancels || plan->vertical.cancels;
    plan->order = l2_choose_order(plan);
    plan->clears_transparent &= plan->order != L2_COPY;
    const l2_order_record *order = l2_order_of(plan);
    l2opt_status status = L2OPT_OK;
    if (order->has_horizontal_pass)
        status = l2_axis_need_taps(allocator, needs_central_taps(plan), &plan->horizontal);
    if (order->has_vertical_pass && status == L2OPT_OK)
        status = l2_axis_need_taps(allocator, needs_central_taps(plan), &plan->vertical);
    if (order->lay_out_weights && status == L2OPT_OK)
        status = order->lay_out_weights(allocator, plan);
    if (status != L2OPT_OK)
        return status;
    plan->tile_width = plan->horizontal.out;
    if (order->size_buffers)
        order->size_buffers(plan);
    lay_out_scratch(plan);
    return plan->scratch_bytes > PTRDIFF_MAX ? L2OPT_ERROR_SIZE : L2OPT_OK;
}

l2_conversion l2_result_conversion(const l2_resize_request *request)
{
    if (request->intermediate_result.is_used)
        return l2_to_intermediate();
    const l2_layout *source = &request->layout;
    const l2opt_sample sample = request->result_sample;
    const float usual = sample == source->sample ? source->range : l2_nominal_range(sample);
    const float range = request->result_range > 0 ? request->result_range : usual;
    return l2_with_alpha_rule(l2_conversion_to(source, sample, range), request->alpha_rule);
}

l2opt_status l2_resize_create(const l2_allocator *allocator, const l2_resize_request *request,
                              l2_resize *plan)
{
    const bool has_halos =
        l2_halo_distance(&request->horizontal) > 0 && l2_halo_distance(&request->vertical) > 0;
    *plan = (l2_resize){
        .tier = l2_best_tier(),
        .layout = request->layout,
        .result = l2_result_conversion(request),
        .gives_intermediate = request->intermediate_result.is_used,
        .shifted = l2_shifts_for_floats(request),
        .antiring = {has_halos ? (float)request->antiring : 0,
                     request->intermediate_source.extremes_offset,
                     request->intermediate_result.extremes_offset},
        .alpha_rule = request->alpha_rule,
        .has_reader = request->has_reader,
    };
    if (request->intermediate_source.is_used)
        plan->layout.sample = L2OPT_F32;
    /* Full anti-ringing has that effect already, unless it sees only a doubled image. */
    const bool is_implied =
        request->antiring == 1 && !l2_doublings(&request->horizontal, &request->vertical);
    plan->clears_transparent = request->layout.has_alpha &&
                               request->alpha_rule == L2_KERNEL_ALPHA && !is_implied &&
                               !l2_carries_extremes(plan);
    if (!plan->tier)
        return L2OPT_ERROR_ISA;
    l2opt_status status = l2_axis_create(allocator, &request->horizontal, needs_central_taps(plan),
                                         &plan->horizontal);
    if (status == L2OPT_OK)
        status = l2_axis_create(allocator, &request->vertical, needs_central_taps(plan),
                                &plan->vertical);
    if (status == L2OPT_OK)
        status = l2_plan_doubling(allocator, request, plan);
    if (status == L2OPT_OK)
        status = arrange(allocator, plan);
    if (status != L2OPT_OK)
        l2_resize_destroy(plan);
    return status;
}

void l2_resize_destroy(l2_resize *plan)
{
    l2_axis_destroy(&plan->horizontal);
    l2_axis_destroy(&plan->vertical);
    l2_permutes_destroy(&plan->permutes);
    l2_doubling_destroy(plan->doubling);
    plan->doubling = NULL;
}
