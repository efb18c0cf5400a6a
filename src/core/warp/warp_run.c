/* Runs a warp tile by tile: map the tile's points, stage the window that they see, sample it.
 *
 * Tiles lie on a fixed grid and are always judged whole, even where a band takes only some of their
 * rows. So the bytes of the result do not depend on the bands. */
#include "warp/patch.h"
#include "warp/tile.h"
#include "warp/wide.h"

enum {
    LEAST_PATCH_PIXELS = 256 /* fewer are sooner mapped one by one */
};

typedef struct drawing {
    const l2_warp *plan;
    l2_pyramid *source;
    const l2_rows *result;
    l2_stager stager;
    l2_tile *tile;
    float *line; /* a run of premultiplied pixels */
    float *weights;
    double *wide_scratch;

    size_t x, y;        /* of the tile, in the result */
    l2_span wanted;     /* of its rows */
    bool is_mapped;     /* otherwise each row is mapped as it is drawn, and stays in the cache */
    bool is_classified; /* otherwise every point is regular and shows the source */
    l2_window last_window, next_window; /* of whole tiles: the next is a guess from the last two */
} drawing;

static void fade_to_matte(const drawing *d, const float *coverage, size_t count)
{
    const size_t channels = d->plan->layout.channels;
    for (size_t i = 0; i < count; i++) {
        float *pixel = d->line + i * channels;
        for (size_t c = 0; coverage[i] < 1 && c < channels; c++)
            pixel[c] += (1 - coverage[i]) * (d->plan->matte[c] - pixel[c]);
    }
}

static void store_line(const drawing *d, size_t row, l2_span run, uint8_t shown)
{
    const l2_layout *layout = &d->plan->layout;
    if (d->is_classified && shown != L2_SHOWS_MATTE)
        fade_to_matte(d, d->tile->rows[row].coverage + run.first, run.end - run.first);
    d->plan->tier->finish(layout, &d->plan->conversion, d->line, run.end - run.first,
                          l2_row(d->result, d->y + row) +
                              (d->x + run.first) * l2_pixel_bytes(layout));
}

static void fill_line(const drawing *d, const float *colour, size_t count)
{
    const size_t channels = d->plan->layout.channels, total = count * channels;
    memcpy(d->line, colour, channels * sizeof *colour);
    for (size_t done = channels; done < total; done *= 2)
        memcpy(d->line + done, d->line, l2_min(done, total - done) * sizeof *colour);
}

/* The next run of a row's points, from `start` on, that show `shown`. */
static l2_span next_run(const drawing *d, size_t row, size_t start, size_t end, uint8_t shown)
{
    const uint8_t *shows = d->tile->shows[row];
    if (!d->is_classified)
        return (l2_span){start, end};
    while (start < end && shows[start] != shown)
        start++;
    l2_span run = {start, start};
    while (run.end < end && shows[run.end] == shown)
        run.end++;
    return run;
}

/* With each row of a tile, a share of what the next tile will read and write. */
static void prefetch_next_tile(const drawing *d, size_t row)
{
    const size_t height = d->next_window.height, pixel_bytes = l2_pixel_bytes(&d->plan->layout);
    l2_prefetch_rows(d->source->levels, &d->next_window,
                     (l2_span){row * height / L2_TILE_HEIGHT, (row + 1) * height / L2_TILE_HEIGHT});
    const size_t end =
        l2_min(d->x + 2 * (size_t)L2_TILE_WIDTH, d->plan->result.width) * pixel_bytes;
    for (size_t at = (d->x + L2_TILE_WIDTH) * pixel_bytes; at < end; at += L2_ALIGNMENT)
        __builtin_prefetch(l2_row(d->result, d->y + row) + at, 0, 2);
}

/* Draws the points that show `shown`: from the window, or without one as a plain colour. */
static void draw_runs(const drawing *d, const l2_rect *rect, uint8_t shown, const l2_window *window,
                      bool stretched)
{
    const l2_warp *plan = d->plan;
    const size_t end = rect->columns.end, last_row = l2_min(rect->rows.end, d->wanted.end);
    for (size_t row = l2_max(rect->rows.first, d->wanted.first); row < last_row; row++) {
        if (window && !d->is_classified)
            prefetch_next_tile(d, row);
        const l2_points *points = &d->tile->rows[d->is_mapped ? row : 0];
        if (window && !d->is_mapped)
            plan->tier->project(&plan->projection, d->x, d->y + row, d->tile->rows);
        for (l2_span run = next_run(d, row, rect->columns.first, end, shown); run.first < end;
             run = next_run(d, row, run.end, end, shown)) {
            const l2_sample_job job = {
                .window = window,
                .filter = &plan->filter,
                .u = points->u + run.first,
                .v = points->v + run.first,
                .stretch_u = points->stretch_u + run.first,
                .stretch_v = points->stretch_v + run.first,
                .count = run.end - run.first,
                .shifted = plan->layout.sample == L2OPT_F32,
                .weights = d->weights,
                .result = d->line,
            };
            if (window)
                (stretched ? plan->tier->sample_stretched : plan->tier->sample)(&job);
            else
                fill_line(d, shown == L2_SHOWS_MATTE ? plan->matte : plan->background, job.count);
            if (window && plan->filter.antiring > 0)
                plan->tier->antiring_points(&job);
            if (window && plan->layout.has_alpha && plan->filter.antiring < 1)
                plan->tier->clear_transparent_points(&job, &plan->layout);
            store_line(d, row, run, shown);
        }
    }
}

/* The window that these points see. False if that, or one footprint, is too large. */
static bool frame(const drawing *d, const l2_survey *survey, l2_size size, l2_window *window)
{
    double first[2], length[2];
    for (size_t axis = 0; axis < 2; axis++) {
        const double radius = l2_filter_radius(&d->plan->filter, survey->stretch[axis]);
        if (2 * radius > L2_MOST_WINDOW_TAPS)
            return false;
        double last = ceil(survey->greatest[axis] + radius);
        first[axis] = floor(survey->least[axis] - radius);
        if (d->plan->edges.drop) {
            const double edge = (double)(axis ? size.height : size.width) - 1;
            first[axis] = fmin(fmax(first[axis], 0), edge);
            last = fmin(fmax(last, 0), edge);
        }
        length[axis] = last - first[axis] + 1;
    }
    if (length[0] * length[1] > (double)d->plan->window_pixels)
        return false;
    *window = (l2_window){.x = (ptrdiff_t)first[0],
                          .y = (ptrdiff_t)first[1],
                          .width = (size_t)length[0],
                          .height = (size_t)length[1]};
    return true;
}

static bool draw_window(const drawing *d, const l2_rect *rect, uint8_t level,
                        const l2_survey *survey, l2_window *window)
{
    if (!l2_stage(&d->stager, &d->source->levels[level], window))
        return false;
    const bool stretched =
        !d->plan->filter.pairs || survey->stretch[0] > 1 || survey->stretch[1] > 1;
    draw_runs(d, rect, level, window, stretched);
    return true;
}

/* Halves the rectangle until a window holds what it sees. That goes at most 12 deep. */
static bool draw_level(const drawing *d, const l2_rect *rect,
                       uint8_t level) // NOLINT(misc-no-recursion)
{
    if (rect->rows.end <= d->wanted.first || rect->rows.first >= d->wanted.end)
        return true;
    const l2_survey survey = l2_survey_points(d->tile, rect, level);
    if (survey.least[0] > survey.greatest[0])
        return true;
    const l2_source *source = &d->source->levels[level];
    l2_window window;
    if (frame(d, &survey, source->size, &window))
        return draw_window(d, rect, level, &survey, &window);

    const size_t width = rect->columns.end - rect->columns.first;
    const size_t height = rect->rows.end - rect->rows.first;
    if (width == 1 && height == 1) {
        if (!l2_sample_wide(d->plan, &d->stager, source, &d->tile->rows[rect->rows.first],
                            rect->columns.first, d->wide_scratch, d->line))
            return false;
        store_line(d, rect->rows.first, rect->columns, level);
        return true;
    }
    l2_rect one = *rect, other = *rect;
    if (width > height)
        one.columns.end = other.columns.first = rect->columns.first + width / 2;
    else
        one.rows.end = other.rows.first = rect->rows.first + height / 2;
    return draw_level(d, &one, level) && draw_level(d, &other, level);
}

static void map_tile(drawing *d, const l2_rect *rect)
{
    const l2_warp *plan = d->plan;
    l2_patch patch;
    const bool has_patch =
        plan->smooth_map && rect->rows.end * rect->columns.end > LEAST_PATCH_PIXELS &&
        l2_fit_patch(plan->basis, plan->smooth_map, plan->map_context, d->x, d->y, &patch);
    for (size_t row = 0; row < rect->rows.end; row++) {
        l2_points *points = &d->tile->rows[row];
        if (has_patch)
            plan->tier->evaluate_patch(plan->basis, &patch, row, points);
        else if (plan->map)
            plan->map(plan->map_context, d->x, d->y + row, rect->columns.end, points);
        else
            plan->tier->project(&plan->projection, d->x, d->y + row, points);
    }
    memset(d->tile->shows, 0, sizeof d->tile->shows);
    d->is_mapped = true;
}

static l2_survey survey_tile(drawing *d, const l2_rect *rect)
{
    const l2_warp *plan = d->plan;
    const size_t last = rect->rows.end - 1;
    d->is_mapped = d->is_classified = false;
    if (plan->affine) {
        plan->tier->project(&plan->projection, d->x, d->y, d->tile->rows);
        plan->tier->project(&plan->projection, d->x, d->y + last, &d->tile->rows[last]);
        return l2_survey_corners(d->tile, rect);
    }
    map_tile(d, rect);
    return rect->columns.end == L2_TILE_WIDTH ? plan->tier->survey(d->tile->rows, rect->rows.end)
                                              : l2_survey_points(d->tile, rect, 0);
}

static l2opt_status draw_point_by_point(drawing *d, const l2_rect *rect)
{
    if (!d->is_mapped)
        map_tile(d, rect);
    d->is_classified = true;
    const uint32_t shown = l2_classify_points(d->plan, d->source, d->tile, rect);
    const uint32_t upper_levels = (1u << L2_MAX_LEVELS) - 2;
    l2opt_status status = shown & upper_levels ? l2_pyramid_build(d->source, &d->stager) : L2OPT_OK;
    for (uint8_t what = 0; what < L2_SHOWS_COUNT && status == L2OPT_OK; what++) {
        if (!(shown >> what & 1))
            continue;
        if (what >= L2_MAX_LEVELS)
            draw_runs(d, rect, what, NULL, false);
        else if (!draw_level(d, rect, what))
            status = L2OPT_ERROR_ARGUMENT;
    }
    return status;
}

static l2opt_status draw_tile(drawing *d)
{
    const l2_warp *plan = d->plan;
    const l2_rect rect = {{0, l2_min(L2_TILE_WIDTH, plan->result.width - d->x)},
                          {0, l2_min(L2_TILE_HEIGHT, plan->result.height - d->y)}};
    const l2_survey survey = survey_tile(d, &rect);
    if (!survey.regular || l2_needs_level(plan, survey.stretch[0], survey.stretch[1]))
        return draw_point_by_point(d, &rect);
    const l2_size size = d->source->levels->size;
    for (size_t axis = 0; axis < 2; axis++) {
        if (l2_misses_source(plan, size, axis, survey.least[axis], survey.greatest[axis],
                             survey.stretch[axis])) {
            draw_runs(d, &rect, L2_SHOWS_BACKGROUND, NULL, false);
            return L2OPT_OK;
        }
    }
    l2_window window;
    if (!frame(d, &survey, size, &window))
        return draw_point_by_point(d, &rect);
    d->next_window = window;
    d->next_window.x += window.x - d->last_window.x;
    d->next_window.y += window.y - d->last_window.y;
    d->last_window = window;
    return draw_window(d, &rect, 0, &survey, &window) ? L2OPT_OK : L2OPT_ERROR_ARGUMENT;
}

l2opt_status l2_warp_run(const l2_warp *plan, l2_pyramid *source, const l2_rows *result,
                         l2_span band, void *scratch)
{
    char *memory = scratch;
    drawing d = {
        .plan = plan,
        .source = source,
        .result = result,
        .stager = {plan->tier, &plan->edges, plan->background,
                   (void *)(memory + plan->window_offset), memory + plan->read_offset},
        .tile = scratch,
        .line = (void *)(memory + plan->line_offset),
        .weights = (void *)(memory + plan->weights_offset),
        .wide_scratch = (void *)(memory + plan->wide_offset),
    };
    l2opt_status status = L2OPT_OK;
    for (d.y = band.first - band.first % L2_TILE_HEIGHT; d.y < band.end; d.y += L2_TILE_HEIGHT) {
        d.wanted = (l2_span){l2_max(band.first, d.y) - d.y, l2_min(band.end - d.y, L2_TILE_HEIGHT)};
        for (d.x = 0; d.x < plan->result.width && status == L2OPT_OK; d.x += L2_TILE_WIDTH)
            status = draw_tile(&d);
    }
    return status;
}
