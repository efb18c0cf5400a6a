#include "operators/weights.h"

#include "image/channels.h"
#include "resample/stock_axis.h"
#include "stock/filter.h"

bool l2_job_begin_for(l2_job *job, const l2_call *call, ExceptionInfo *exception)
{
    if (call->kernel)
        return l2_job_begin_with(job, call->image, call->kernel, exception);
    return l2_job_begin(job, call->image, exception) &&
           (call->op == L2_SCALE || l2_job_read_options(job));
}

static const char *use_stock_filter(l2_job *job, FilterType type, l2_weights *w)
{
    const char *reason = l2_stock_filter_of(job->image, type, &w->stock_filter);
    if (reason)
        return reason;
    w->stock_axis = l2_stock_axis_filter(&w->stock_filter);
    w->across.filter = w->down.filter = &w->stock_axis;
    w->across.blur = w->down.blur = job->blur = w->stock_filter.blur;
    const double radius = fmax(l2_stock_radius(&w->across), l2_stock_radius(&w->down));
    if (radius > L2_GREATEST_STOCK_RADIUS)
        return "the filter is too wide";
    w->alpha_rule = L2_STOCK_FILTER_ALPHA;
    w->keeps_palette = radius <= 0.5 && job->image->storage_class == PseudoClass;
    job->filter_name = w->stock_filter.name;
    job->stock_filter = type;
    if (w->stock_axis.halo_distance == 0)
        job->antiring = 0;
    return NULL;
}

const char *l2_choose_weights(l2_job *job, const l2_call *call, l2_size from, l2_weights *weights)
{
    const l2_axis_filter *filter = call->op == L2_SAMPLE  ? &l2_stock_sample_filter
                                   : call->op == L2_SCALE ? &l2_area_filter
                                                          : NULL;
    const l2_axis_request across = {from.width, call->size.width, job->table, job->blur, filter},
                          down = {from.height, call->size.height, job->table, job->blur, filter};
    if (call->op == L2_SAMPLE) {
        *weights = (l2_weights){"sample", "Sample/Image", across, down, .keeps_palette = false};
        return NULL;
    }
    if (call->op == L2_SCALE) {
        *weights =
            (l2_weights){"scale", "Scale/Image", across, down, .alpha_rule = L2_UNCLAMPED_ALPHA};
        job->filter_name = L2_AREA_FILTER_NAME;
        return NULL;
    }
    *weights = (l2_weights){"resize", "Resize/Image", across, down, .alpha_rule = L2_KERNEL_ALPHA};
    const bool is_default = call->filter == UndefinedFilter;
    const FilterType type = is_default ? l2_default_filter(job->image, call->size) : call->filter;
    if (!call->kernel)
        return use_stock_filter(job, type, weights);
    /* Where stock would choose Mitchell, it does so to avoid halos. */
    if (is_default && type == MitchellFilter)
        l2_job_antiring_by_default(job);
    return NULL;
}

bool l2_scale_must_copy(const l2_call *call)
{
    const Image *image = call->image;
    return l2_has_alpha(image) && call->size.width % image->columns == 0 &&
           call->size.height % image->rows == 0 && MAGICKCORE_HDRI_ENABLE;
}
