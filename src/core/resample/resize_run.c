/* Runs a planned resize on a band of the result's rows.
 *
 * A resize is two passes, one along each axis. The obvious way runs the first over the whole image
 * and the second over what that made. It needs a float image in between, and writing that to memory
 * and reading it back takes longer than the sums. Here only a few short float rows, the
 * intermediate rows, lie between the passes, and they stay in the cache.
 *
 * This file does no arithmetic on vectors. It points the tier's two passes at the right rows, in
 * the order that the plan found cheaper. The vertical pass makes rows in pairs, and the horizontal
 * one takes as many rows at once as a vector has lanes.
 *
 * Vertical first is the usual order. The horizontal pass calls the vertical one, its producer, for
 * each chunk of samples as it moves right:
 *
 *     source rows --vertical--> `lanes` rows of L2_CHUNK samples --horizontal--> result rows
 *
 * Horizontal first keeps a ring buffer, in which source row y has place y modulo its height. Rows
 * are added until it holds the taps of the next pair of result rows. The result is cut into tiles,
 * narrow enough that the ring stays in the cache:
 *
 *     source rows --horizontal--> ring of rows, a tile wide --vertical--> result rows
 *
 * An enlargement may go that way with other passes, which permute: see simd/body/permuting.h.
 *
 * With anti-ringing, the intermediate rows are followed by as many for each of their two extremes.
 *
 * Pairs start at even rows of the whole result, whatever the band, so that the bytes do not depend
 * on how rows are shared among threads. The half of a pair that lies outside the band goes to a
 * spare row. */
#include "resample/resize.h"

#include "resample/vertical_steps.h"

enum {
    TILE_ROWS = 384
};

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

static char *intermediate_row(const tile *t, size_t row)
{
    return t->scratch + row * t->plan->intermediate_stride;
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
    const l2_antiring_step *whole = &plan->antiring;
    const ptrdiff_t between =
        whole->strength > 0 ? (ptrdiff_t)(plan->intermediate_rows * plan->intermediate_stride) : 0;
    return (l2_pass){
        .layout = &plan->layout,
        .source_sample = first ? plan->layout.sample : L2OPT_F32,
        .result_sample = last ? plan->result_sample : L2OPT_F32,
        .premultiply = first && plan->layout.has_alpha,
        .unpremultiply = last && plan->layout.has_alpha,
        .decode = first && l2_has_srgb(&plan->layout),
        .encode = last && l2_has_srgb(&plan->layout),
        .antiring = {whole->strength, first ? whole->source_offset : between,
                     last ? whole->result_offset : between},
        .shifted = plan->shifted,
    };
}

/* The vertical pass, with no pairs yet. */
static l2_vertical_job vertical_job(const tile *t, bool first, bool last)
{
    const l2_resize *plan = t->plan;
    l2_vertical_job job = {
        .pass = pass_of(plan, first, last),
        .long_sums = plan->vertical.most_taps > L2_LONG_SUM,
        .stride = first ? t->source->stride : (ptrdiff_t)plan->intermediate_stride,
    };
    if (!first) {
        job.ring_end = intermediate_row(t, plan->intermediate_rows);
        job.ring_bytes = plan->intermediate_rows * plan->intermediate_stride;
    }
    return job;
}

/* Gives a job the pairs for these rows, reading from the source. */
static void set_pairs(const tile *t, l2_span rows, l2_vertical_job *job)
{
    const l2_axis *axis = &t->plan->vertical;
    size_t taps = 0;
    job->count = 0;
    for (size_t y = rows.first; y < rows.end; y += 2) {
        l2_row_pair *pair = &job->pairs[job->count++];
        l2_set_pair(pair, axis, y, l2_row(t->source, axis->taps[y].first));
        taps += pair->taps.lead + pair->taps.shared + pair->taps.trail;
    }
    const l2_span footprint = l2_axis_footprint(axis, rows.first, rows.end);
    job->prefetch_rate =
        (size_t)(L2_WHOLE_ROW * (uint64_t)(footprint.end - footprint.first) / l2_max(taps, 1));
}

/* Runs the last pass, for a job whose pairs start at row y. Rows outside the band are discarded. */
static void run_last_vertical(const tile *t, l2_vertical_job *job, size_t y, l2_span samples)
{
    const l2_rows spare = {t->scratch + t->plan->spare_offset,
                           (ptrdiff_t)t->plan->intermediate_stride, 0};
    const bool finishes = l2_needs_finishing(&job->pass);
    for (size_t row = 0; row < 2 * job->count; row++) {
        l2_row_pair *pair = &job->pairs[row / 2];
        if (holds_row(t, y + row)) {
            pair->results[row % 2] = result_start(t, y + row);
        } else {
            pair->results[row % 2] = finishes ? NULL : spare.pixels;
            pair->central[row % 2].count = 0;
        }
    }
    if (finishes)
        l2_vertical_then_finish(t->plan->tier, job, samples, &spare);
    else
        t->plan->tier->vertical(job, samples);
}

static l2_horizontal_job horizontal_job(const tile *t, bool first, bool last)
{
    return (l2_horizontal_job){
        .pass = pass_of(t->plan, first, last),
        .axis = &t->plan->horizontal,
        .outputs = t->columns,
        .prefetches_results = last,
        .scratch = t->scratch + t->plan->window_offset,
        .capacity = t->plan->window_capacity,
    };
}

static l2_span samples_of(const tile *t, l2_span pixels)
{
    return (l2_span){pixels.first * t->plan->layout.channels,
                     pixels.end * t->plan->layout.channels};
}

static void copy(const tile *t)
{
    const size_t bytes = t->plan->horizontal.in * l2_pixel_bytes(&t->plan->layout);
    for (size_t y = t->rows.first; y < t->rows.end; y++)
        memcpy(l2_row(t->result, y), l2_row(t->source, y), bytes);
}

static void vertical_only(const tile *t)
{
    l2_vertical_job job = vertical_job(t, true, true);
    for (size_t top = first_pair(t); top < t->rows.end; top += L2_MAX_LANES) {
        set_pairs(t, (l2_span){top, l2_min(top + L2_MAX_LANES, t->rows.end)}, &job);
        for (size_t i = 0; i < job.count; i++)
            job.pairs[i].result_ahead = L2_PREFETCH_DISTANCE;
        run_last_vertical(t, &job, top, samples_of(t, t->columns));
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

static void vertical_first(const tile *t)
{
    const l2_resize *plan = t->plan;
    const size_t lanes = plan->tier->lanes;
    l2_staged_job staged = {
        .job = vertical_job(t, true, false),
        .tier = plan->tier,
        .source = {.stride = t->source->stride},
        .copy = {t->scratch + plan->staged_offset, (ptrdiff_t)plan->staged_stride, 0},
    };
    l2_vertical_job *down = &staged.job;
    l2_horizontal_job across = horizontal_job(t, false, true);
    across.producer = plan->staged_rows                   ? l2_staged_vertical
                      : l2_alpha_straddles(&plan->layout) ? l2_premultiplying_vertical
                                                          : plan->tier->vertical;
    across.producer_job = down;
    for (size_t top = first_pair(t); top < t->rows.end; top += lanes) {
        const size_t end = l2_min(top + lanes, t->rows.end);
        set_pairs(t, (l2_span){top, end}, down);
        if (plan->staged_rows)
            l2_stage_job(&staged, &plan->vertical, top);
        for (size_t lane = 0; lane < lanes; lane++) {
            const size_t y = l2_max(l2_min(top + lane, end - 1), t->rows.first);
            down->pairs[lane / 2].results[lane % 2] = intermediate_row(t, lane);
            across.sources[lane] = intermediate_row(t, y - top);
            across.results[lane] = result_start(t, y);
        }
        plan->tier->horizontal(&across);
    }
}

/* Resizes source rows from `top` on, a lane each, into their places in the ring. */
static void fill_ring(const tile *t, l2_horizontal_job *across, size_t top, size_t end)
{
    const size_t lanes = t->plan->tier->lanes, ring_rows = t->plan->intermediate_rows;
    size_t place = top % ring_rows;
    for (size_t lane = 0; lane < lanes; lane++) {
        across->sources[lane] = source_pixel(t, 0, l2_min(top + lane, end - 1));
        across->results[lane] = intermediate_row(t, place);
        if (top + lane + 1 < end && ++place == ring_rows)
            place = 0;
    }
    t->plan->tier->horizontal(across);
}

static void horizontal_first(const tile *t)
{
    const l2_resize *plan = t->plan;
    const l2_axis *axis = &plan->vertical;
    const l2_span needed = l2_axis_footprint(axis, t->rows.first, t->rows.end);
    const l2_span samples = samples_of(t, (l2_span){0, t->columns.end - t->columns.first});
    l2_horizontal_job across = horizontal_job(t, true, false);
    l2_vertical_job down = vertical_job(t, false, true);
    down.count = 1;
    size_t filled = needed.first;
    for (size_t y = first_pair(t); y < t->rows.end; y += 2) {
        const l2_span footprint = l2_axis_footprint(axis, y, y + 1);
        for (filled = l2_max(filled, footprint.first); filled < footprint.end;
             filled += plan->tier->lanes)
            fill_ring(t, &across, filled, needed.end);
        l2_set_pair(down.pairs, axis, y,
                    intermediate_row(t, footprint.first % plan->intermediate_rows));
        down.pairs->result_ahead = holds_row(t, y + 3) ? 2 * t->result->stride : 0;
        run_last_vertical(t, &down, y, samples);
    }
}

/* Resizes source rows into the ring, by way of the staged rows. They lie within one block of
 * L2_PERMUTED_ROWS, whose other rows are made from whatever was staged before, and never read. */
static void permute_into_ring(const tile *t, l2_permuting_job *across, l2_span rows)
{
    const l2_resize *plan = t->plan;
    const size_t skipped = rows.first % L2_PERMUTED_ROWS, count = rows.end - rows.first;
    const l2_rows source = {source_pixel(t, 0, rows.first), t->source->stride, 0};
    const l2_rows staged = {(char *)(across->staged + skipped * L2_RING_STRIDE),
                            L2_RING_STRIDE * sizeof(float), 0};
    plan->tier->stage(&plan->layout, &source, count, across->staged_samples, &staged, 0);
    across->results = (void *)intermediate_row(t, (rows.first - skipped) % L2_RING_ROWS);
    across->next_source = source;
    across->next_source.pixels += (ptrdiff_t)count * source.stride;
    plan->tier->permuting_horizontal(across);
}

static void permuting_first(const tile *t)
{
    const l2_resize *plan = t->plan;
    const l2_axis *axis = &plan->vertical;
    const l2_span needed = l2_axis_footprint(axis, t->rows.first, t->rows.end);
    l2_permuting_job across = {
        .pass = pass_of(plan, true, false),
        .axis = &plan->permutes,
        .samples = samples_of(t, t->columns),
        .staged = (void *)(t->scratch + plan->staged_offset),
        .staged_samples =
            samples_of(t, l2_axis_footprint(&plan->horizontal, t->columns.first, t->columns.end)),
    };
    /* What lies past the samples gets weights of 0, and so must not be NaN. */
    const size_t count = across.staged_samples.end - across.staged_samples.first;
    for (size_t row = 0; row < L2_PERMUTED_ROWS; row++)
        memset(across.staged + row * L2_RING_STRIDE, 0,
               (count + L2_STAGED_PADDING) * sizeof(float));

    l2_ring_job down = {
        .pass = pass_of(plan, false, true),
        .axis = axis,
        .ring = (void *)intermediate_row(t, 0),
        .samples = across.samples.end - across.samples.first,
        .results = {result_start(t, t->rows.first), t->result->stride, t->rows.first},
        .rows = {t->rows.first, t->rows.first},
    };
    for (size_t filled = needed.first - needed.first % L2_PERMUTED_ROWS;
         down.rows.end < t->rows.end;) {
        permute_into_ring(
            t, &across,
            (l2_span){l2_max(filled, needed.first), l2_min(filled + L2_PERMUTED_ROWS, needed.end)});
        filled += L2_PERMUTED_ROWS;
        down.rows.first = down.rows.end;
        while (down.rows.end < t->rows.end &&
               (size_t)axis->taps[down.rows.end].first + axis->taps[down.rows.end].count <= filled)
            down.rows.end++;
        plan->tier->vertical_from_ring(&down);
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
        [L2_PERMUTING_FIRST] = permuting_first,
    };
    const size_t width = plan->horizontal.out;
    const size_t tile_width = plan->tile_width;
    tile t = {.plan = plan, .source = source, .result = result, .scratch = scratch};
    for (size_t y = band.first; y < band.end; y += TILE_ROWS) {
        t.rows = (l2_span){y, l2_min(y + TILE_ROWS, band.end)};
        for (size_t x = 0; x < width; x += tile_width) {
            t.columns = (l2_span){x, l2_min(x + tile_width, width)};
            run_tile[plan->order](&t);
        }
    }
}
