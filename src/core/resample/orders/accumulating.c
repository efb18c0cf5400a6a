/* For a steep reduction of rows that come once, as from a decoder. The taps of one result row can
 * be most of the image, so they are not held. Each block of source rows is added to the sums of the
 * few result rows that are open, and then dropped:
 *
 *     block of source rows --added to--> open rows --when complete, horizontal--> result rows
 *
 * The open rows stay in the scratch memory from one band to the next. */
#include "resample/order.h"
#include "resample/passes.h"
#include "resample/transparency.h"

enum {
    MOST_HELD_ROWS = 320, /* up to here the other orders' speed is worth their memory */
    BATCH_ROWS = 4        /* of the horizontal pass, whose idle lanes cost little here */
};

static size_t end_of(const l2_taps *taps)
{
    return (size_t)taps->first + taps->count;
}

/* From y on, the result rows that have begun once the source has been read up to `end`. */
static size_t open_rows(const l2_axis *axis, size_t y, size_t end)
{
    size_t count = 0;
    while (y + count < axis->out && axis->taps[y + count].first < end)
        count++;
    return count;
}

static size_t most_open_rows(const l2_axis *axis)
{
    size_t most = 0;
    for (size_t y = 0; y < axis->out; y++)
        most = l2_max(most, open_rows(axis, y, end_of(&axis->taps[y])));
    return most;
}

static size_t chunk_bytes(const l2_resize *plan)
{
    return plan->vertical.central ? sizeof(l2_chunk_sums) : offsetof(l2_chunk_sums, lows);
}

static size_t row_samples(const l2_resize *plan)
{
    return plan->horizontal.in * plan->layout.channels;
}

static double cost(const l2_resize *plan)
{
    if (!plan->has_reader || plan->vertical.identity || l2_needs_scalar_alpha(&plan->layout))
        return INFINITY;
    const size_t held = l2_axis_longest_footprint(&plan->vertical, 2, 2);
    const size_t held_bytes = held * L2_CHUNK * l2_sample_bytes(plan->layout.sample);
    const bool saves =
        held > MOST_HELD_ROWS && most_open_rows(&plan->vertical) * chunk_bytes(plan) < held_bytes;
    return saves ? 0 : INFINITY;
}

static void size_buffers(l2_resize *plan)
{
    const size_t samples = l2_round_up(row_samples(plan), L2_CHUNK);
    plan->intermediate_rows = BATCH_ROWS;
    plan->intermediate_stride = l2_skewed_stride(l2_product(samples, sizeof(float)));
    plan->staged_rows = L2_SUM_BLOCK;
    plan->staged_stride = L2_CHUNK * sizeof(float);
    plan->open_rows = most_open_rows(&plan->vertical);
    plan->open_stride = l2_product(samples / L2_CHUNK, chunk_bytes(plan));
    plan->window_capacity = l2_window_capacity(plan, plan->tier->lanes * plan->layout.channels);
}

static l2_chunk_sums *sums_of(const l2_resize_tile *tile, size_t y, size_t sample)
{
    const l2_resize *plan = tile->plan;
    return (void *)(tile->scratch + plan->open_offset + y % plan->open_rows * plan->open_stride +
                    sample / L2_CHUNK * chunk_bytes(plan));
}

/* Adds it to row y and those after it. */
static void add_block(const l2_resize_tile *tile, size_t y, l2_span block)
{
    const l2_resize *plan = tile->plan;
    const l2_axis *axis = &plan->vertical;
    const l2_pass pass = l2_pass_of(plan, L2_FIRST_PASS);
    const l2_stride stride = l2_ring_stride(tile->source);
    const l2_rows staged = {tile->scratch + plan->staged_offset, (ptrdiff_t)plan->staged_stride, 0};
    const size_t end = y + open_rows(axis, y, block.end), samples = row_samples(plan);
    for (size_t row = y; row < end; row++)
        if (axis->taps[row].first >= block.first)
            memset(sums_of(tile, row, 0), 0, plan->open_stride);
    for (size_t s = 0; s < samples; s += L2_CHUNK) {
        plan->tier->stage(&pass, l2_source_row(tile, block.first), &stride, block.end - block.first,
                          (l2_span){s, l2_min(s + L2_CHUNK, samples)}, &staged,
                          L2_PREFETCH_DISTANCE);
        for (size_t row = y; row < end; row++)
            plan->tier->accumulate(axis, row, block, (void *)staged.pixels, sums_of(tile, row, s));
    }
}

/* The source has been added up to the last tap of the row before. False if it failed. */
static bool complete_row(const l2_resize_tile *tile, size_t y)
{
    const l2_taps *taps = &tile->plan->vertical.taps[y];
    l2_span block = {.end = l2_max(taps->first, y ? end_of(taps - 1) : 0)};
    while (block.end < end_of(taps)) {
        block = (l2_span){block.end, l2_min(block.end + L2_SUM_BLOCK, end_of(taps))};
        if (l2_read_up_to(tile->reader, block.end) != L2OPT_OK)
            return false;
        add_block(tile, y, block);
    }
    return true;
}

/* Moves a complete row to its place among the intermediate ones. */
static void close_row(const l2_resize_tile *tile, size_t y, size_t place)
{
    const l2_resize *plan = tile->plan;
    float *row = (void *)l2_intermediate_row(tile, place);
    const size_t plane = plan->intermediate_rows * plan->intermediate_stride / sizeof(float);
    for (size_t s = 0; s < row_samples(plan); s += L2_CHUNK) {
        const l2_chunk_sums *sums = sums_of(tile, y, s);
        for (size_t i = 0; i < L2_CHUNK; i++)
            row[s + i] = sums->totals[i] + sums->shifts[i];
        if (plan->antiring.strength > 0) {
            memcpy(row + plane + s, sums->lows, sizeof sums->lows);
            memcpy(row + 2 * plane + s, sums->highs, sizeof sums->highs);
        }
        /* The central taps are all 0 if both their extremes are. */
        if (plan->clears_transparent)
            plan->tier->mark_nonzero(L2OPT_F32, (const char *)sums->lows,
                                     &(l2_stride){.bytes = sizeof sums->lows}, 2,
                                     l2_min(L2_CHUNK, row_samples(plan) - s), L2_ALL_BUT_SIGN,
                                     1U << place, l2_source_marks(tile) + s);
    }
}

static void run(const l2_resize_tile *tile)
{
    const l2_resize *plan = tile->plan;
    l2_horizontal_job across = l2_horizontal_job_of(tile, L2_LAST_PASS);
    /* The end of a short last chunk is summed too, though it is never used. */
    memset(tile->scratch + plan->staged_offset, 0, plan->staged_rows * plan->staged_stride);
    for (size_t top = tile->rows.first; top < tile->rows.end; top += BATCH_ROWS) {
        const l2_span batch = {top, l2_min(top + BATCH_ROWS, tile->rows.end)};
        if (plan->clears_transparent)
            l2_reset_source_marks(tile, row_samples(plan));
        for (size_t y = batch.first; y < batch.end; y++) {
            if (!complete_row(tile, y))
                return;
            close_row(tile, y, y - top);
        }
        for (size_t lane = 0; lane < plan->tier->lanes; lane++) {
            const size_t y = l2_min(top + lane, batch.end - 1);
            across.sources[lane] = l2_intermediate_row(tile, y - top);
            across.results[lane] = l2_result_start(tile, y);
        }
        plan->tier->horizontal(&across);
        if (plan->clears_transparent)
            l2_clear_unmarked(tile, batch);
    }
}

const l2_order_record l2_accumulating_order = {
    .cost = cost,
    .has_horizontal_pass = true,
    .has_vertical_pass = true,
    .size_buffers = size_buffers,
    .run = run,
};
