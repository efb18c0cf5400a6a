#include "array/slices.h"

#include "array/slabs.h"
#include "resample/vertical_steps.h"

enum {
    CACHED_RING_BYTES = 512 << 10, /* which the second-level cache can hold */
    GREATEST_RING_BYTES = 8 << 20, /* unless two rows need more */
    /* A resize within a slice repeats some work at the top of each band. */
    LEAST_RESIZED_ROWS = 2 * L2_MAX_LANES
};

static size_t row_samples(const l2_slices_plan *plan)
{
    return plan->slice.horizontal.out * plan->slice.layout.channels;
}

/* A filter with no negative weights makes no halos, so anti-ringing could only undo its blur. */
static bool has_halos(const l2_slices_request *request)
{
    return l2_halo_distance(&request->depth) > 0 &&
           l2_halo_distance(&request->slice.horizontal) > 0 &&
           l2_halo_distance(&request->slice.vertical) > 0;
}

static bool carries_extremes(const l2_slices_plan *plan)
{
    return plan->antiring > 0 || plan->clears_transparent;
}

/* Turns the resize of a slice into one that gives a slab. */
static void lay_out_slabs(l2_slices_plan *plan, l2_resize_request *slice)
{
    const size_t row_bytes = l2_round_up(
        l2_product(slice->horizontal.out, slice->layout.channels * sizeof(float)), L2_ALIGNMENT);
    plan->ring_slabs = l2_axis_longest_footprint(&plan->depth, 2, 2);
    plan->row_stride = row_bytes;
    slice->intermediate_result.is_used = true;
    if (!carries_extremes(plan))
        return;
    /* Each row is followed by its two rows of extremes. Any strength gathers those. */
    plan->row_stride = l2_product(row_bytes, L2_ANTIRING_PLANES);
    slice->intermediate_result.extremes_offset = (ptrdiff_t)l2_min(row_bytes, PTRDIFF_MAX);
    slice->antiring = 1;
}

l2opt_status l2_slices_create(const l2_allocator *allocator, const l2_slices_request *request,
                              l2_slices_plan *plan)
{
    l2_resize_request slice = request->slice;
    slice.stays_separable = true;
    slice.antiring = has_halos(request) ? slice.antiring : 0;
    *plan = (l2_slices_plan){
        .picks_nearest = request->picks_nearest,
        .result = l2_result_conversion(&slice),
        .antiring = (float)slice.antiring,
        /* Full anti-ringing has that effect already. */
        .clears_transparent =
            slice.layout.has_alpha && slice.alpha_rule == L2_KERNEL_ALPHA && slice.antiring < 1,
    };
    const l2opt_status status =
        l2_axis_create(allocator, &request->depth, carries_extremes(plan), &plan->depth);
    if (status != L2OPT_OK)
        return status;
    if (!plan->depth.identity && !plan->picks_nearest)
        lay_out_slabs(plan, &slice);
    return l2_resize_create(allocator, &slice, &plan->slice);
}

void l2_slices_destroy(l2_slices_plan *plan)
{
    l2_axis_destroy(&plan->depth);
    l2_resize_destroy(&plan->slice);
}

size_t l2_slices_set_band(l2_slices_plan *plan, size_t most_rows)
{
    const l2_resize *slice = &plan->slice;
    size_t rows = most_rows;
    if (plan->ring_slabs) {
        const size_t ring_row_bytes = l2_product(plan->ring_slabs, plan->row_stride);
        size_t best = CACHED_RING_BYTES / ring_row_bytes;
        if (!slice->horizontal.identity || !slice->vertical.identity)
            best = l2_max(best - best % L2_MAX_LANES, LEAST_RESIZED_ROWS);
        rows = l2_min(rows, l2_min(best, GREATEST_RING_BYTES / ring_row_bytes));
    }
    rows = l2_round_up(l2_max(rows, 1), 2);
    plan->source_rows = l2_axis_longest_footprint(&slice->vertical, rows, rows);
    plan->slab_bytes =
        l2_skewed_stride(l2_product(l2_min(rows, slice->vertical.out), plan->row_stride));
    plan->scratch_bytes = slice->scratch_bytes;
    l2_reserve(&plan->scratch_bytes, plan->ring_slabs, plan->slab_bytes);
    return rows;
}

/* With a constant size, copying a pixel is a move or two. */
static inline void pick_pixels(const l2_axis *axis, const char *from, char *to, size_t bytes)
{
    for (size_t x = 0; x < axis->out; x++)
        memcpy(to + x * bytes, from + l2_nearest_sample(axis->in, axis->out, x) * bytes, bytes);
}

static void pick_row(const l2_resize *plan, const char *from, char *to)
{
    const l2_axis *axis = &plan->horizontal;
    const size_t bytes = l2_pixel_bytes(&plan->layout);
    if (axis->in == axis->out)
        memcpy(to, from, axis->out * bytes);
    else if (bytes == 2)
        pick_pixels(axis, from, to, 2);
    else if (bytes == 4)
        pick_pixels(axis, from, to, 4);
    else
        pick_pixels(axis, from, to, bytes);
}

/* Resizes a band of one source slice. */
static bool resize_slice(const l2_slices_plan *plan, const l2_slices_access *access, size_t slice,
                         const l2_rows *result, l2_span band, void *scratch)
{
    const l2_axis *axis = &plan->slice.vertical;
    if (!plan->picks_nearest) {
        const l2_rows source =
            access->read(access->context, slice, l2_axis_footprint(axis, band.first, band.end));
        if (source.pixels)
            l2_resize_run(&plan->slice, &source, result, band, scratch);
        return source.pixels;
    }
    for (size_t y = band.first; y < band.end; y++) {
        const size_t nearest = l2_nearest_sample(axis->in, axis->out, y);
        const l2_rows source =
            access->read(access->context, slice, (l2_span){nearest, nearest + 1});
        if (!source.pixels)
            return false;
        pick_row(&plan->slice, source.pixels, l2_row(result, y));
    }
    return true;
}

/* Where each result slice comes from one source slice. */
static bool run_unmixed(const l2_slices_plan *plan, const l2_slices_access *access, l2_span band,
                        void *scratch)
{
    for (size_t z = 0; z < plan->depth.out; z++) {
        const size_t nearest = l2_nearest_sample(plan->depth.in, plan->depth.out, z);
        const l2_rows result = access->begin(access->context, z, band);
        if (!result.pixels || !resize_slice(plan, access, nearest, &result, band, scratch) ||
            !access->store(access->context, z))
            return false;
    }
    return true;
}

/* The last pass, which divides by alpha, anti-rings and rounds. */
static l2_pass pass_along_depth(const l2_slices_plan *plan)
{
    const l2_resize *slice = &plan->slice;
    return (l2_pass){
        .layout = &slice->layout,
        .source_sample = L2OPT_F32,
        .result = plan->result,
        .unpremultiply = slice->layout.has_alpha,
        .encode = l2_has_srgb(&slice->layout),
        .antiring = {plan->antiring, .source_offset = slice->antiring.result_offset},
        .shifted = slice->shifted || plan->depth.cancels,
    };
}

/* Transparent stays transparent, as in resample/transparency.h. A slab's extremes of alpha tell
 * whether its slice was transparent all round a pixel. `row` is that of the first central slab. */
static void clear_transparent(const l2_slices_plan *plan, const l2_stride *stride, const char *row,
                              size_t central_slabs, char *result)
{
    const l2_layout layout = plan->slice.layout;
    const size_t plane = (size_t)plan->slice.antiring.result_offset / sizeof(float);
    const size_t samples = row_samples(plan), bytes = l2_sample_bytes(plan->result.sample);
    for (size_t pixel = 0; pixel < samples; pixel += layout.channels) {
        bool is_hidden = true;
        for (size_t k = 0; k < central_slabs && is_hidden; k++) {
            const float *alpha = (const float *)l2_skip_rows(stride, row, k) + pixel + layout.alpha;
            is_hidden = alpha[2 * plane] == 0 && alpha[plane] == 0;
        }
        for (size_t c = 0; c < layout.channels && is_hidden; c++)
            if (c == layout.alpha || l2_is_weighted(&layout, c))
                memset(result + (pixel + c) * bytes, 0, bytes);
    }
}

/* Makes a band of the result slices z and z + 1, whose taps the job's pair has. */
static bool sum_pair(const l2_slices_plan *plan, const l2_slices_access *access,
                     l2_vertical_job *job, size_t z, l2_span band)
{
    /* A last slice on its own is its pair's second too. */
    const bool is_alone = z + 1 == plan->depth.out;
    l2_rows results[2] = {access->begin(access->context, z, band)};
    results[1] = is_alone ? results[0] : access->begin(access->context, z + 1, band);
    if (!results[0].pixels || !results[1].pixels)
        return false;
    for (size_t y = band.first; y < band.end; y++) {
        const size_t offset = (y - band.first) * plan->row_stride, first = offset / sizeof(float);
        for (size_t i = 0; i < 2; i++)
            job->pairs->results[i] = l2_row(&results[i], y);
        l2_sum_slabs(plan->slice.tier, job, (l2_span){first, first + row_samples(plan)});
        for (size_t i = 0; plan->clears_transparent && i < (is_alone ? 1 : 2); i++) {
            const l2_central central = plan->depth.central[z + i];
            const char *slab = l2_skip_rows(&job->stride, job->pairs->source,
                                            central.first - plan->depth.taps[z].first);
            clear_transparent(plan, &job->stride, slab + offset, central.count,
                              l2_row(&results[i], y));
        }
    }
    return access->store(access->context, z) && (is_alone || access->store(access->context, z + 1));
}

bool l2_slices_run(const l2_slices_plan *plan, const l2_slices_access *access, l2_span band,
                   void *scratch)
{
    if (!plan->ring_slabs)
        return run_unmixed(plan, access, band, scratch);
    const l2_axis *depth = &plan->depth;
    const l2_ring ring = {
        {(char *)scratch + plan->slice.scratch_bytes, (ptrdiff_t)plan->slab_bytes, 0},
        plan->ring_slabs};
    const l2_pass pass = pass_along_depth(plan);
    l2_vertical_job job = l2_slab_job(depth, &pass, l2_ring_stride(&ring));
    for (size_t z = 0, filled = 0; z < depth->out; z += 2) {
        const l2_span footprint = l2_axis_footprint(depth, z, z + 1);
        for (filled = l2_max(filled, footprint.first); filled < footprint.end; filled++) {
            const l2_rows slab = {l2_ring_row(&ring, filled), (ptrdiff_t)plan->row_stride,
                                  band.first};
            if (!resize_slice(plan, access, filled, &slab, band, scratch))
                return false;
        }
        l2_set_pair(job.pairs, depth, z, l2_ring_row(&ring, footprint.first), &job.stride);
        job.pairs->result_ahead = L2_PREFETCH_DISTANCE;
        if (!sum_pair(plan, access, &job, z, band))
            return false;
    }
    return true;
}
