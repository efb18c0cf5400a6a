#include "resample/doubler.h"

enum {
    STAGED_PIXELS = 256, /* at a time, on their way from a packed row to planes */
    CELL_ROWS = L2_WINDOW_SIDE - 1
};

void l2_lay_out_doubler(l2_doubler_plan *plan, l2_size source)
{
    const size_t channels = plan->layout.channels;
    size_t *used = &plan->scratch_bytes;
    plan->quads_offset = l2_reserve(used, l2_round_up(channels, 4), STAGED_PIXELS * sizeof(float));
    for (size_t i = 0; i < plan->count; i++) {
        l2_doubling_step *step = &plan->steps[i];
        step->size = (l2_size){source.width << i, source.height << i};
        const size_t plane_bytes =
            l2_skewed_stride((step->size.width + 3 * (size_t)L2_MAX_LANES) * sizeof(float));
        step->plane_stride = plane_bytes / sizeof(float);
        step->row_stride = l2_skewed_stride(
            l2_product(2 * step->size.width + L2_DOUBLED_SLACK, channels * sizeof(float)));
        step->planes_offset = l2_reserve(used, L2_WINDOW_SIDE * channels, plane_bytes);
        step->tensors_offset = l2_reserve(used, (size_t)CELL_ROWS * L2_TENSOR_TERMS, plane_bytes);
        step->results_offset = l2_reserve(used, i + 1 < plan->count ? 2 : 0, step->row_stride);
    }
}

l2_span l2_doubler_footprint(const l2_doubler_plan *plan, l2_span rows)
{
    for (size_t i = plan->count; i--;)
        rows = (l2_span){l2_max(rows.first / 2, L2_WINDOW_REACH) - L2_WINDOW_REACH,
                         l2_min((rows.end + 1) / 2 + L2_WINDOW_REACH, plan->steps[i].size.height)};
    return rows;
}

/* Rows and columns count from the window of the first pixel, and so from two before the image. */
static float *planes_of(const l2_doubler *d, const l2_doubling_step *step, size_t row)
{
    return (float *)(void *)(d->scratch + step->planes_offset) +
           row % L2_WINDOW_SIDE * d->plan->layout.channels * step->plane_stride;
}

/* Of the cells below that row. */
static float *tensors_of(const l2_doubler *d, const l2_doubling_step *step, size_t row)
{
    return (float *)(void *)(d->scratch + step->tensors_offset) +
           row % CELL_ROWS * L2_TENSOR_TERMS * step->plane_stride;
}

static float *result_of(const l2_doubler *d, const l2_doubling_step *step, size_t row)
{
    return (void *)(d->scratch + step->results_offset + row % 2 * step->row_stride);
}

/* Turns the packed row that step `index` takes into planes, with its end pixels repeated. */
static void stage_row(const l2_doubler *d, size_t index, const char *row, float *planes)
{
    const l2_doubler_plan *plan = d->plan;
    const l2_tier *tier = plan->tier;
    const size_t channels = plan->layout.channels, width = plan->steps[index].size.width;
    const size_t stride = plan->steps[index].plane_stride;
    const l2_layout plain = {.sample = L2OPT_F32, .channels = channels, .range = 1};
    const l2_layout *layout = index ? &plain : &plan->layout;
    float *quads = (void *)(d->scratch + plan->quads_offset);
    for (size_t x = 0; x < width; x += STAGED_PIXELS) {
        const size_t count = l2_min(width - x, STAGED_PIXELS);
        tier->decode(layout, row + x * l2_pixel_bytes(layout), count, quads,
                     4 * (size_t)STAGED_PIXELS);
        for (size_t c = 0; c < channels; c += 4)
            tier->split_planes(quads + c * STAGED_PIXELS, count, channels - c,
                               planes + c * stride + L2_WINDOW_REACH + x, stride);
    }
    /* Up to the plane's end, since idle lanes may be slow on whatever else lay there. */
    for (size_t c = 0; c < channels; c++, planes += stride) {
        planes[0] = planes[1] = planes[L2_WINDOW_REACH];
        for (size_t x = L2_WINDOW_REACH + width; x < stride; x++)
            planes[x] = planes[L2_WINDOW_REACH + width - 1];
    }
}

/* NOLINTBEGIN(misc-no-recursion): once for each doubling */
static void run_step(l2_doubler *d, size_t index, size_t y, float *upper, float *lower);

static const char *row_for_step(l2_doubler *d, size_t index, size_t y)
{
    if (!index)
        return l2_ring_row(d->source, y);
    const l2_doubling_step *before = &d->plan->steps[index - 1];
    if (d->next_rows[index - 1] != y / 2 + 1)
        run_step(d, index - 1, y / 2, result_of(d, before, 0), result_of(d, before, 1));
    return (const char *)result_of(d, before, y);
}

static void run_step(l2_doubler *d, size_t index, size_t y, float *upper, float *lower)
{
    const l2_doubler_plan *plan = d->plan;
    const l2_doubling_step *step = &plan->steps[index];
    const bool slides = y && d->next_rows[index] == y;
    for (size_t row = slides ? y + CELL_ROWS : y; row <= y + CELL_ROWS; row++) {
        const size_t in_image =
            l2_min(l2_max(row, L2_WINDOW_REACH) - L2_WINDOW_REACH, step->size.height - 1);
        stage_row(d, index, row_for_step(d, index, in_image), planes_of(d, step, row));
        if (row > y)
            plan->tier->measure_cells(&(l2_cells_job){
                .top = planes_of(d, step, row - 1),
                .bottom = planes_of(d, step, row),
                .tensors = tensors_of(d, step, row - 1),
                .cells = l2_round_up(step->size.width, plan->tier->lanes) + CELL_ROWS - 1,
                .channels = plan->layout.channels,
                .plane_stride = step->plane_stride,
                .unfiltered = plan->unfiltered,
            });
    }
    l2_doubling_job job = {.table = plan->table,
                           .pixels = step->size.width,
                           .channels = plan->layout.channels,
                           .plane_stride = step->plane_stride,
                           .results = {upper, lower}};
    for (size_t row = 0; row < L2_WINDOW_SIDE; row++)
        job.rows[row] = planes_of(d, step, y + row);
    for (size_t row = 0; row < CELL_ROWS; row++)
        job.tensors[row] = tensors_of(d, step, y + row);
    if (!index && y + L2_WINDOW_REACH + 1 < step->size.height) {
        job.next_row = l2_ring_row(d->source, y + L2_WINDOW_REACH + 1);
        job.next_pixel_bytes = l2_pixel_bytes(&plan->layout);
    }
    plan->tier->double_row(&job);
    d->next_rows[index] = y + 1;
}
/* NOLINTEND(misc-no-recursion) */

void l2_double_row(l2_doubler *doubler, size_t y, float *upper, float *lower)
{
    run_step(doubler, doubler->plan->count - 1, y, upper, lower);
}
