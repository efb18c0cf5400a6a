/* The public calls on images and plans: they check their arguments and hand over to a plan. */
#include "base/options.h"
#include "public_plan.h"

static l2opt_status check_shape(const l2opt_image *image)
{
    if (!image || !l2_is_sample(image->sample) || (unsigned)image->alpha > L2OPT_ALPHA_FIRST)
        return L2OPT_ERROR_ARGUMENT;
    const size_t sides[] = {image->width, image->height, image->channels};
    size_t bytes = l2_sample_bytes(image->sample);
    for (size_t i = 0; i < 3; i++) {
        bytes = l2_product(bytes, sides[i]);
        if (!sides[i] || sides[i] > L2_MAX_SIDE || bytes > PTRDIFF_MAX)
            return L2OPT_ERROR_SIZE;
    }
    return image->alpha && image->sample == L2OPT_S16 ? L2OPT_ERROR_LAYOUT : L2OPT_OK;
}

static bool same_channels(const l2opt_image *a, const l2opt_image *b)
{
    return a->channels == b->channels && a->alpha == b->alpha;
}

static l2_layout layout_of(const l2opt_image *image, const l2opt_options_ex *options)
{
    const bool has_alpha = image->alpha != L2OPT_ALPHA_NONE;
    const l2_span colours = {image->alpha == L2OPT_ALPHA_FIRST,
                             image->channels - (image->alpha == L2OPT_ALPHA_LAST)};
    return (l2_layout){
        .sample = image->sample,
        .channels = image->channels,
        .has_alpha = has_alpha,
        .alpha = image->alpha == L2OPT_ALPHA_LAST ? image->channels - 1 : 0,
        .range = l2_nominal_range(image->sample),
        .srgb = options->flags & L2OPT_LINEAR_LIGHT ? colours : (l2_span){0, 0},
    };
}

/* The rows of an image that should have the `planned` shape. */
static l2opt_status rows_of(const l2opt_image *image, const l2opt_image *planned, l2_rows *rows)
{
    if (!image || !image->pixels)
        return L2OPT_ERROR_ARGUMENT;
    if (!same_channels(image, planned) || image->sample != planned->sample ||
        image->width != planned->width || image->height != planned->height)
        return L2OPT_ERROR_LAYOUT;
    const size_t row_bytes = image->width * image->channels * l2_sample_bytes(image->sample);
    *rows = (l2_rows){image->pixels, image->stride ? image->stride : (ptrdiff_t)row_bytes, 0};
    if (l2_magnitude(rows->stride) < row_bytes)
        return L2OPT_ERROR_LAYOUT;
    return l2_product(l2_magnitude(rows->stride), image->height) > PTRDIFF_MAX ? L2OPT_ERROR_SIZE
                                                                               : L2OPT_OK;
}

/* What both kinds of plan start with. */
static l2opt_status begin_plan(const l2opt_image *source, const l2opt_image *result,
                               const l2opt_table *table, const l2opt_options_ex *given,
                               l2opt_options_ex *options, l2opt_plan **plan)
{
    if (!plan)
        return L2OPT_ERROR_ARGUMENT;
    *plan = NULL;
    l2opt_status status = l2_resolve_options(table, given, options);
    if (status == L2OPT_OK)
        status = check_shape(source);
    if (status == L2OPT_OK)
        status = check_shape(result);
    if (status != L2OPT_OK)
        return status;
    const bool is_signed = source->sample == L2OPT_S16 || result->sample == L2OPT_S16;
    if (!same_channels(source, result) || (is_signed && options->flags & L2OPT_LINEAR_LIGHT))
        return L2OPT_ERROR_LAYOUT;
    *plan = l2_allocate(NULL, 1, sizeof **plan);
    if (!*plan)
        return L2OPT_ERROR_MEMORY;
    **plan = (l2opt_plan){.source = *source, .result = *result};
    (*plan)->source.pixels = (*plan)->result.pixels = NULL;
    return L2OPT_OK;
}

static l2opt_status end_plan(l2opt_status status, l2opt_plan **plan)
{
    if (status != L2OPT_OK) {
        l2opt_plan_destroy(*plan);
        *plan = NULL;
    }
    return status;
}

l2opt_status l2opt_plan_resize_ex(const l2opt_image *source, const l2opt_image *result,
                                  const l2opt_table *table, const l2opt_options_ex *options,
                                  l2opt_plan **plan)
{
    l2opt_options_ex resolved;
    const l2opt_status status = begin_plan(source, result, table, options, &resolved, plan);
    if (status != L2OPT_OK)
        return status;
    const l2_resize_request request = {
        .layout = layout_of(source, &resolved),
        .result_sample = result->sample,
        .antiring = resolved.antiring,
        .horizontal = {source->width, result->width, table, resolved.blur, NULL},
        .vertical = {source->height, result->height, table, resolved.blur, NULL},
    };
    return end_plan(l2_resize_create(NULL, &request, &(*plan)->resize), plan);
}

/* Scale is no part of being singular, so the determinant is judged against its own terms. */
static bool is_invertible(const double *m)
{
    double determinant = 0, magnitude = 0;
    for (size_t i = 0; i < 3; i++) {
        const double plus = m[i] * m[3 + (i + 1) % 3] * m[6 + (i + 2) % 3];
        const double minus = m[i] * m[3 + (i + 2) % 3] * m[6 + (i + 1) % 3];
        determinant += plus - minus;
        magnitude += fabs(plus) + fabs(minus);
    }
    return fabs(determinant) > 1e-15 * magnitude;
}

l2opt_status l2opt_plan_warp_ex(const l2opt_image *source, const l2opt_image *result,
                                const double m[9], const l2opt_table *table,
                                const l2opt_options_ex *options, l2opt_plan **plan)
{
    l2opt_options_ex resolved;
    const l2opt_status status = begin_plan(source, result, table, options, &resolved, plan);
    if (status != L2OPT_OK)
        return status;
    if (source->sample != result->sample)
        return end_plan(L2OPT_ERROR_LAYOUT, plan);
    if (!m || !is_invertible(m))
        return end_plan(m ? L2OPT_ERROR_MAP : L2OPT_ERROR_ARGUMENT, plan);
    l2_warp_request request = {
        .layout = layout_of(source, &resolved),
        .antiring = resolved.antiring,
        .source = {source->width, source->height},
        .result = {result->width, result->height},
        .table = table,
        .blur = resolved.blur,
        .edges = {.across = resolved.edge, .down = resolved.edge},
        .background = resolved.background,
        .matte = resolved.background,
    };
    memcpy(request.projection.m, m, sizeof request.projection.m);
    (*plan)->warps = true;
    return end_plan(l2_warp_create(NULL, &request, &(*plan)->warp), plan);
}

static l2opt_status run_warp(const l2opt_plan *plan, const l2_rows *from, const l2_rows *to,
                             l2_span band, void *scratch)
{
    const l2_source source = {.size = {plan->source.width, plan->source.height},
                              .layout = plan->warp.layout,
                              .rows = *from};
    l2_pyramid pyramid;
    l2_pyramid_init(&pyramid, NULL, &source);
    const l2opt_status status = l2_warp_run(&plan->warp, &pyramid, to, band, scratch);
    l2_pyramid_destroy(&pyramid);
    return status;
}

size_t l2opt_plan_scratch_size(const l2opt_plan *plan)
{
    if (!plan)
        return 0;
    return (plan->warps ? plan->warp.scratch_bytes : plan->resize.scratch_bytes) + L2_ALIGNMENT;
}

l2opt_status l2opt_plan_run(const l2opt_plan *plan, const l2opt_image *source,
                            const l2opt_image *result, size_t first_row, size_t rows, void *scratch)
{
    if (!plan || l2_sum(first_row, rows) > plan->result.height)
        return L2OPT_ERROR_ARGUMENT;
    l2_rows from, to;
    l2opt_status status = rows_of(source, &plan->source, &from);
    if (status == L2OPT_OK)
        status = rows_of(result, &plan->result, &to);
    if (status != L2OPT_OK || rows == 0)
        return status;

    void *own = scratch ? NULL : l2_allocate(NULL, 1, l2opt_plan_scratch_size(plan));
    if (!scratch && !own)
        return L2OPT_ERROR_MEMORY;
    const l2_span band = {first_row, first_row + rows};
    scratch = own ? own : l2_align(scratch);
    if (plan->warps)
        status = run_warp(plan, &from, &to, band, scratch);
    else
        l2_resize_run(&plan->resize, &from, &to, band, scratch);
    l2_release(own);
    return status;
}

void l2opt_plan_destroy(l2opt_plan *plan)
{
    if (!plan)
        return;
    l2_resize_destroy(&plan->resize);
    l2_warp_destroy(&plan->warp);
    l2_release(plan);
}

/* Runs a plan that was just made, or failed to be, on the whole result. */
static l2opt_status run_once(l2opt_status status, l2opt_plan *plan, const l2opt_image *source,
                             const l2opt_image *result)
{
    if (status == L2OPT_OK)
        status = l2opt_plan_run(plan, source, result, 0, result->height, NULL);
    l2opt_plan_destroy(plan);
    return status;
}

l2opt_status l2opt_resize_ex(const l2opt_image *source, const l2opt_image *result,
                             const l2opt_table *table, const l2opt_options_ex *options)
{
    l2opt_plan *plan;
    const l2opt_status status = l2opt_plan_resize_ex(source, result, table, options, &plan);
    return run_once(status, plan, source, result);
}

l2opt_status l2opt_warp_ex(const l2opt_image *source, const l2opt_image *result, const double m[9],
                           const l2opt_table *table, const l2opt_options_ex *options)
{
    l2opt_plan *plan;
    const l2opt_status status = l2opt_plan_warp_ex(source, result, m, table, options, &plan);
    return run_once(status, plan, source, result);
}
