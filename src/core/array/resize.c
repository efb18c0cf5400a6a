/* Resizes an array one slab at a time. Its last axes are an image: rows, pixels and channels. Each
 * axis before those is a vertical pass whose "rows" are whole slabs. An axis that shrinks goes
 * before the axes within it and one that grows goes after, so only a few slabs are ever held. */
#include "resample/resize.h"
#include "array/array.h"
#include "array/slabs.h"
#include "base/options.h"
#include "resample/vertical_steps.h"

enum {
    MOST_CHANNELS = 4 /* a longer last axis that keeps its size is better as a row */
};

typedef struct stage {
    l2_axis axis;
    l2opt_sample source_sample, result_sample; /* of what it is given, and must give */
    l2_pass pass;
    size_t slab_in, slab_out; /* samples in one slab of the source and of the result */
    size_t slabs;             /* held, as floats; with anti-ringing, as many for each extreme */
    char *memory;
} stage;

typedef struct resizing {
    stage stages[L2OPT_MAX_DIMENSIONS];
    size_t count;
    l2_resize image;
    void *scratch;
} resizing;

static void run_from(const resizing *r, size_t index, const char *source, char *result);

static void run_image(const resizing *r, const char *source, char *result)
{
    const l2_resize *plan = &r->image;
    const l2_rows from = {(char *)source,
                          (ptrdiff_t)(plan->horizontal.in * l2_pixel_bytes(&plan->layout)), 0};
    const l2_rows to = {result, (ptrdiff_t)(plan->horizontal.out * l2_result_pixel_bytes(plan)), 0};
    l2_resize_run(plan, &from, &to, (l2_span){0, plan->vertical.out}, r->scratch);
}

/* NOLINTBEGIN(misc-no-recursion): once for each dimension */
static void run_shrinking(const resizing *r, size_t index, const char *source, char *result,
                          size_t result_bytes)
{
    const stage *s = &r->stages[index];
    const size_t slab_bytes = s->slab_in * l2_sample_bytes(s->pass.source_sample);
    l2_vertical_job job =
        l2_slab_job(&s->axis, &s->pass, (l2_stride){.bytes = (ptrdiff_t)slab_bytes});
    l2_row_pair *pair = job.pairs;
    job.prefetch_rate = L2_WHOLE_ROW;
    for (size_t z = 0; z < s->axis.out; z += 2) {
        l2_set_pair(pair, &s->axis, z, source + (ptrdiff_t)s->axis.taps[z].first * job.stride.bytes,
                    &job.stride);
        pair->results[0] = s->memory;
        pair->results[1] = s->memory + s->slab_in * sizeof(float);
        r->image.tier->vertical(&job, (l2_span){0, s->slab_in});
        for (size_t i = 0; i < 2 && z + i < s->axis.out; i++)
            run_from(r, index + 1, pair->results[i], result + (z + i) * result_bytes);
    }
}

static void run_growing(const resizing *r, size_t index, const char *source, size_t source_bytes,
                        char *result)
{
    const stage *s = &r->stages[index];
    const size_t result_bytes = s->slab_out * l2_sample_bytes(s->pass.result.sample);
    const l2_ring ring = {{s->memory, (ptrdiff_t)(s->slab_out * sizeof(float)), 0}, s->slabs};
    l2_vertical_job job = l2_slab_job(&s->axis, &s->pass, l2_ring_stride(&ring));
    l2_row_pair *pair = job.pairs;
    for (size_t z = 0, filled = 0; z < s->axis.out; z += 2) {
        const l2_span footprint = l2_axis_footprint(&s->axis, z, z + 1);
        for (; filled < footprint.end; filled++)
            run_from(r, index + 1, source + filled * source_bytes, l2_ring_row(&ring, filled));
        l2_set_pair(pair, &s->axis, z, l2_ring_row(&ring, footprint.first), &job.stride);
        pair->result_ahead = L2_PREFETCH_DISTANCE;
        /* A last slab on its own is its pair's second too. */
        pair->results[0] = result + z * result_bytes;
        pair->results[1] = result + l2_min(z + 1, s->axis.out - 1) * result_bytes;
        l2_sum_slabs(r->image.tier, &job, (l2_span){0, s->slab_out});
    }
}

static void run_from(const resizing *r, size_t index, const char *source, char *result)
{
    if (index == r->count) {
        run_image(r, source, result);
        return;
    }
    const stage *s = &r->stages[index];
    const size_t source_bytes = s->slab_in * l2_sample_bytes(s->source_sample);
    const size_t result_bytes = s->slab_out * l2_sample_bytes(s->result_sample);
    if (s->axis.out < s->axis.in)
        run_shrinking(r, index, source, result, result_bytes);
    else if (s->axis.out > s->axis.in)
        run_growing(r, index, source, source_bytes, result);
    else
        for (size_t z = 0; z < s->axis.in; z++)
            run_from(r, index + 1, source + z * source_bytes, result + z * result_bytes);
}
/* NOLINTEND(misc-no-recursion) */

/* The axes, with neighbours that keep their size joined, and those of size 1 left out. */
static size_t list_axes(const l2opt_array *source, const l2opt_array *result,
                        const l2opt_table *table, double blur, l2_axis_request *axes)
{
    size_t count = 0;
    for (size_t i = 0; i < source->dimensions; i++) {
        const size_t in = source->size[i], out = result->size[i];
        l2_axis_request *previous = count ? &axes[count - 1] : NULL;
        if (in == out && previous && !previous->table && previous->in * in <= L2_MAX_SIDE)
            previous->in = previous->out = previous->in * in;
        else if (in > 1 || out > 1)
            axes[count++] = (l2_axis_request){in, out, in == out ? NULL : table, blur, NULL};
    }
    return count;
}

/* Leaves in `request` what the axes within this one are to take and give. */
static l2opt_status plan_stage(const l2_axis_request *axis, l2_resize_request *request, stage *s)
{
    static const l2_layout plain = {.channels = 1, .range = 1};
    const bool antirings = request->antiring > 0;
    const l2opt_status status = l2_axis_create(NULL, axis, antirings, &s->axis);
    l2_intermediate *source = &request->intermediate_source;
    l2_intermediate *result = &request->intermediate_result;
    const l2_conversion stored = l2_result_conversion(request);
    s->source_sample = source->is_used ? L2OPT_F32 : request->layout.sample;
    s->result_sample = stored.sample;
    if (status != L2OPT_OK || axis->in == axis->out)
        return status;
    const bool shrinks = axis->out < axis->in;
    s->slabs = shrinks ? 2 : l2_axis_longest_footprint(&s->axis, 2, 2);
    const size_t bytes = l2_product(s->slabs, (shrinks ? s->slab_in : s->slab_out) * sizeof(float));
    const ptrdiff_t own_extremes = antirings ? (ptrdiff_t)l2_min(bytes, PTRDIFF_MAX) : 0;
    s->pass = (l2_pass){
        .layout = &plain,
        .antiring = {(float)request->antiring, shrinks ? source->extremes_offset : own_extremes,
                     shrinks ? own_extremes : result->extremes_offset},
        .source_sample = shrinks ? s->source_sample : L2OPT_F32,
        .result = shrinks ? l2_to_intermediate() : stored,
        .shifted = l2_shifts_for_floats(request) || (s->axis.cancels && !shrinks),
    };
    *(shrinks ? source : result) = (l2_intermediate){true, .extremes_offset = own_extremes};
    s->memory = l2_allocate(NULL, antirings ? L2_ANTIRING_PLANES : 1, bytes);
    return s->memory ? L2OPT_OK : L2OPT_ERROR_MEMORY;
}

static l2opt_status plan(l2_axis_request *axes, size_t count, l2_resize_request *request,
                         resizing *r)
{
    const l2_axis_request single = {.in = 1, .out = 1};
    if (count && !axes[count - 1].table && axes[count - 1].in <= MOST_CHANNELS)
        request->layout.channels = axes[--count].in;
    request->horizontal = count ? axes[--count] : single;
    request->vertical = count ? axes[--count] : single;

    size_t slab_in = request->layout.channels * request->horizontal.in * request->vertical.in;
    size_t slab_out = request->layout.channels * request->horizontal.out * request->vertical.out;
    r->count = count;
    for (size_t i = count; i--; slab_in *= axes[i].in, slab_out *= axes[i].out)
        r->stages[i] = (stage){.slab_in = slab_in, .slab_out = slab_out};
    l2opt_status status = L2OPT_OK;
    for (size_t i = 0; i < count && status == L2OPT_OK; i++)
        status = plan_stage(&axes[i], request, &r->stages[i]);
    if (status == L2OPT_OK)
        status = l2_resize_create(NULL, request, &r->image);
    if (status != L2OPT_OK)
        return status;
    r->scratch = l2_allocate(NULL, 1, r->image.scratch_bytes);
    return r->scratch ? L2OPT_OK : L2OPT_ERROR_MEMORY;
}

static l2opt_status resize_dense(const l2opt_array *source, const l2opt_array *result,
                                 const l2opt_table *table, const l2opt_options_ex *options)
{
    l2_axis_request axes[L2OPT_MAX_DIMENSIONS];
    const size_t count = list_axes(source, result, table, options->blur, axes);
    l2_resize_request request = {
        .layout = {.sample = source->sample,
                   .channels = 1,
                   .range = l2_nominal_range(source->sample)},
        .result_sample = result->sample,
        .antiring = options->antiring,
        .stays_separable = true,
    };
    resizing r = {0};
    const l2opt_status status = plan(axes, count, &request, &r);
    if (status == L2OPT_OK)
        run_from(&r, 0, source->samples, result->samples);
    for (size_t i = 0; i < r.count; i++) {
        l2_axis_destroy(&r.stages[i].axis);
        l2_release(r.stages[i].memory);
    }
    l2_resize_destroy(&r.image);
    l2_release(r.scratch);
    return status;
}

static void swap_with_next(l2opt_array *array, size_t axis)
{
    const l2opt_array before = *array;
    for (size_t i = 0; i < 2; i++) {
        array->size[axis + i] = before.size[axis + 1 - i];
        array->stride[axis + i] = before.stride[axis + 1 - i];
    }
}

/* Puts both arrays' axes in the order of the source's memory, so Fortran arrays need no copy. */
static void sort_axes(l2opt_array *source, l2opt_array *result)
{
    for (size_t pass = 1; pass < source->dimensions; pass++) {
        for (size_t axis = 0; axis + pass < source->dimensions; axis++) {
            if (l2_magnitude(source->stride[axis]) < l2_magnitude(source->stride[axis + 1])) {
                swap_with_next(source, axis);
                swap_with_next(result, axis);
            }
        }
    }
}

/* The array itself if it is dense, and otherwise a new one of its shape. */
static l2opt_array dense_like(const l2opt_array *array)
{
    l2opt_array dense = *array;
    if (!l2_array_is_dense(array))
        dense.samples = l2_allocate(NULL, 1, l2_array_make_dense(&dense));
    return dense;
}

l2opt_status l2opt_array_resize_ex(const l2opt_array *source, const l2opt_array *result,
                                   const l2opt_table *table, const l2opt_options_ex *options)
{
    l2opt_options_ex resolved;
    l2opt_array from, to;
    l2opt_status status = l2_resolve_options(table, options, &resolved);
    if (status == L2OPT_OK)
        status = l2_array_resolve(source, &from);
    if (status == L2OPT_OK)
        status = l2_array_resolve(result, &to);
    if (status != L2OPT_OK)
        return status;
    if (from.dimensions != to.dimensions || resolved.flags & L2OPT_LINEAR_LIGHT)
        return L2OPT_ERROR_LAYOUT;

    sort_axes(&from, &to);
    const l2opt_array dense_from = dense_like(&from), dense_to = dense_like(&to);
    const bool copies_in = dense_from.samples != from.samples,
               copies_out = dense_to.samples != to.samples;
    status = dense_from.samples && dense_to.samples ? L2OPT_OK : L2OPT_ERROR_MEMORY;
    if (status == L2OPT_OK && copies_in)
        l2_array_copy(&from, &dense_from);
    if (status == L2OPT_OK)
        status = resize_dense(&dense_from, &dense_to, table, &resolved);
    if (status == L2OPT_OK && copies_out)
        l2_array_copy(&dense_to, &to);
    l2_release(copies_in ? dense_from.samples : NULL);
    l2_release(copies_out ? dense_to.samples : NULL);
    return status;
}
