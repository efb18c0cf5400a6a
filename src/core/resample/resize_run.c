/* Runs a resize tile by tile. Between the two passes there are only a few float rows of one tile.
 */
#include "resample/resize.h"

#include <stdlib.h>
static size_t TUNE(const char *n, size_t d)
{
    const char *e = getenv(n);
    return e ? (size_t)atol(e) : d;
}

typedef struct tile {
    const l2_resize *plan;
    const l2_rows *source, *result;
    l2_span columns, rows; /* of the result */
    char *scratch;
} tile;

static char *source_pixel(const tile *t, size_t x, size_t y)
{
    return l2_row(t->source, y) + x * l2_pixel_bytes(&t->plan->layout);
}

/* Where the tile starts in a row of the result. */
static char *result_start(const tile *t, size_t y)
{
    const size_t sample = t->columns.first * t->plan->layout.channels;
    return l2_row(t->result, y) + sample * l2_sample_bytes(t->plan->result_sample);
}

static char *between_row(const tile *t, size_t row)
{
    return t->scratch + row * t->plan->between_stride;
}

static bool holds_row(const tile *t, size_t y)
{
    return y >= t->rows.first && y < t->rows.end;
}

static size_t first_pair(const tile *t)
{
    return t->rows.first & ~(size_t)1;
}

static l2_pass pass_of(const l2_resize *plan, bool first, bool last)
{
    return (l2_pass){
        .layout = &plan->layout,
        .source_sample = first ? plan->layout.sample : L2OPT_F32,
        .result_sample = last ? plan->result_sample : L2OPT_F32,
        .premultiply = first && plan->layout.has_alpha,
        .unpremultiply = last && plan->layout.has_alpha,
        .anchored = plan->anchored,
    };
}

/* The vertical pass over source columns `columns`, for the pair of rows at y. */
static l2_vertical_job vertical_from_source(const tile *t, l2_span columns, size_t y, bool last)
{
    const l2_axis *axis = &t->plan->vertical;
    const l2_span reach = l2_axis_reach(axis, y, y + 1);
    l2_vertical_job job = {
        .pass = pass_of(t->plan, true, last),
        .taps = &axis->taps[y],
        .weights = axis->weights,
        .count = (columns.end - columns.first) * t->plan->layout.channels,
        .source = source_pixel(t, columns.first, reach.first),
        .stride = t->source->stride,
    };
    if (y + 2 < t->rows.end) {
        job.upcoming_rows = l2_axis_reach(axis, y + 2, y + 3).end - reach.end;
        job.upcoming = job.upcoming_rows ? source_pixel(t, columns.first, reach.end) : NULL;
    }
    return job;
}

/* Sends a vertical job's pair of rows to the result, or to a spare row if outside the band. */
static void aim_at_result(const tile *t, size_t y, l2_vertical_job *job)
{
    for (size_t i = 0; i < 2; i++)
        job->results[i] =
            holds_row(t, y + i) ? result_start(t, y + i) : t->scratch + t->plan->spare_offset;
    job->result_ahead = holds_row(t, y + 3) ? 2 * t->result->stride : 0;
}

static l2_horizontal_job horizontal_job(const tile *t, bool first, bool last)
{
    return (l2_horizontal_job){
        .pass = pass_of(t->plan, first, last),
        .axis = &t->plan->horizontal,
        .outputs = t->columns,
        .available = {0, t->plan->horizontal.in},
        .scratch = t->scratch + t->plan->columns_offset,
        .capacity = t->plan->column_capacity,
    };
}

static void copy(const tile *t)
{
    const size_t bytes = t->plan->horizontal.in * l2_pixel_bytes(&t->plan->layout);
    for (size_t y = t->rows.first; y < t->rows.end; y++)
        memcpy(l2_row(t->result, y), l2_row(t->source, y), bytes);
}

static void vertical_only(const tile *t)
{
    for (size_t y = first_pair(t); y < t->rows.end; y += 2) {
        l2_vertical_job job = vertical_from_source(t, t->columns, y, true);
        aim_at_result(t, y, &job);
        t->plan->tier->vertical(&job);
    }
}

/* In the horizontal pass each lane is a row. Lanes to spare repeat the last row. */
static void horizontal_only(const tile *t)
{
    const size_t lanes = t->plan->tier->lanes;
    l2_horizontal_job job = horizontal_job(t, true, true);
    for (size_t y = t->rows.first; y < t->rows.end; y += lanes) {
        for (size_t lane = 0; lane < lanes; lane++) {
            const size_t row = l2_min(y + lane, t->rows.end - 1);
            job.sources[lane] = source_pixel(t, 0, row);
            job.results[lane] = result_start(t, row);
        }
        t->plan->tier->horizontal(&job);
    }
}

/* For alpha in pixels that straddle vectors. Plans come here only when the other order would do
 * many times the work, as from one column to one row. */
static void premultiplying_vertical(const l2_vertical_job *job)
{
    const l2_layout *layout = job->pass.layout;
    const size_t bytes = l2_sample_bytes(layout->sample);
    for (size_t i = 0; i < 2; i++) {
        const l2_taps *taps = &job->taps[i];
        const char *top = job->source + (ptrdiff_t)(taps->first - job->taps->first) * job->stride;
        for (size_t s = 0; s < job->count; s++) {
            const size_t channel = s % layout->channels;
            double sum = 0, total = 0;
            for (size_t k = 0; k < taps->count; k++) {
                const char *pixel = top + (ptrdiff_t)k * job->stride + (s - channel) * bytes;
                const double value = l2_read_premultiplied(layout, pixel, channel);
                sum += value * job->weights[taps->weights + k];
                total += job->weights[taps->weights + k];
            }
            const float mean = (float)(sum / total);
            memcpy(job->results[i] + s * sizeof mean, &mean, sizeof mean);
        }
    }
}

static void vertical_first(const tile *t)
{
    const l2_resize *plan = t->plan;
    const size_t lanes = plan->tier->lanes;
    const bool straddles = plan->layout.has_alpha && !l2_fills_vectors(&plan->layout);
    const l2_span reach = l2_axis_reach(&plan->horizontal, t->columns.first, t->columns.end);
    l2_horizontal_job across = horizontal_job(t, false, true);
    across.available = (l2_span){reach.first - reach.first % lanes,
                                 l2_min(l2_round_up(reach.end, lanes), plan->horizontal.in)};

    for (size_t top = first_pair(t); top < t->rows.end; top += lanes) {
        const size_t end = l2_min(top + lanes, t->rows.end);
        for (size_t y = top; y < end; y += 2) {
            l2_vertical_job down = vertical_from_source(t, across.available, y, false);
            down.results[0] = between_row(t, y - top);
            down.results[1] = between_row(t, y - top + 1);
            (straddles ? premultiplying_vertical : plan->tier->vertical)(&down);
        }
        for (size_t lane = 0; lane < lanes; lane++) {
            const size_t y = l2_max(l2_min(top + lane, end - 1), t->rows.first);
            across.sources[lane] = between_row(t, y - top);
            across.results[lane] = result_start(t, y);
        }
        across.result_ahead = end + lanes <= t->rows.end ? (ptrdiff_t)lanes * t->result->stride : 0;
        plan->tier->horizontal(&across);
    }
}

/* Resizes source rows from `top` on, a lane each, into their places in the ring. */
static void fill_ring(const tile *t, l2_horizontal_job *across, size_t top, size_t end)
{
    const size_t lanes = t->plan->tier->lanes, ring_rows = t->plan->between_rows;
    size_t place = top % ring_rows;
    for (size_t lane = 0; lane < lanes; lane++) {
        across->sources[lane] = source_pixel(t, 0, l2_min(top + lane, end - 1));
        across->results[lane] = between_row(t, place);
        if (top + lane + 1 < end && ++place == ring_rows)
            place = 0;
    }
    across->source_ahead = top + 2 * lanes <= end ? (ptrdiff_t)lanes * t->source->stride : 0;
    t->plan->tier->horizontal(across);
}

/* For alpha in pixels that straddle vectors: the pair goes through the spare rows. */
static void finish_apart(const tile *t, size_t y, l2_vertical_job *down)
{
    const l2_resize *plan = t->plan;
    down->pass.unpremultiply = false;
    down->pass.result_sample = L2OPT_F32;
    down->results[0] = t->scratch + plan->spare_offset;
    down->results[1] = down->results[0] + plan->between_stride;
    plan->tier->vertical(down);
    for (size_t i = 0; i < 2; i++)
        if (holds_row(t, y + i))
            plan->tier->finish(&plan->layout, (float *)(void *)down->results[i],
                               t->columns.end - t->columns.first, result_start(t, y + i));
}

static void horizontal_first(const tile *t)
{
    const l2_resize *plan = t->plan;
    const l2_span needed = l2_axis_reach(&plan->vertical, t->rows.first, t->rows.end);
    l2_horizontal_job across = horizontal_job(t, true, false);
    l2_vertical_job down = {
        .pass = pass_of(plan, false, true),
        .weights = plan->vertical.weights,
        .count = (t->columns.end - t->columns.first) * plan->layout.channels,
        .stride = (ptrdiff_t)plan->between_stride,
        .ring_end = between_row(t, plan->between_rows),
        .ring_bytes = plan->between_rows * plan->between_stride,
    };
    size_t filled = needed.first;
    for (size_t y = first_pair(t); y < t->rows.end; y += 2) {
        const l2_span reach = l2_axis_reach(&plan->vertical, y, y + 1);
        for (filled = l2_max(filled, reach.first); filled < reach.end; filled += plan->tier->lanes)
            fill_ring(t, &across, filled, needed.end);
        down.taps = &plan->vertical.taps[y];
        down.source = between_row(t, reach.first % plan->between_rows);
        if (plan->layout.has_alpha && !l2_fills_vectors(&plan->layout)) {
            finish_apart(t, y, &down);
        } else {
            aim_at_result(t, y, &down);
            plan->tier->vertical(&down);
        }
    }
}

void l2_resize_run(const l2_resize *plan, const l2_rows *source, const l2_rows *result,
                   l2_span band, void *scratch)
{
    static void (*const run_tile[])(const tile *) = {
        [L2_COPY] = copy,
        [L2_VERTICAL_ONLY] = vertical_only,
        [L2_HORIZONTAL_ONLY] = horizontal_only,
        [L2_VERTICAL_FIRST] = vertical_first,
        [L2_HORIZONTAL_FIRST] = horizontal_first,
    };
    const size_t TILE_ROWS = TUNE("ROWS", 256);
    const size_t width = plan->horizontal.out;
    const size_t tile_width = plan->order == L2_COPY ? width : plan->tile_width;
    tile t = {.plan = plan, .source = source, .result = result, .scratch = scratch};
    for (size_t y = band.first; y < band.end; y += TILE_ROWS) {
        t.rows = (l2_span){y, l2_min(y + TILE_ROWS, band.end)};
        for (size_t x = 0; x < width; x += tile_width) {
            t.columns = (l2_span){x, l2_min(x + tile_width, width)};
            run_tile[plan->order](&t);
        }
    }
}
