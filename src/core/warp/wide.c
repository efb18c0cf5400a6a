#include "warp/wide.h"

#include "base/antiring.h"

typedef struct wide_axis {
    ptrdiff_t first;
    size_t count;
    double *weights, sum;
} wide_axis;

static double weight_at(const l2_filter *filter, double distance)
{
    const double position = fmin(fabs(distance) * filter->size, filter->limit) + filter->rounding;
    const float *entry = &filter->values[(size_t)position];
    return entry[0] + (position - floor(position)) * filter->blend * (entry[1] - entry[0]);
}

/* How many taps from k on, and before `end`, both fold onto one sample and lie between the same two
 * entries of the table. Their weights are then a straight line, whose mean is at their middle. */
static ptrdiff_t run_from(const l2_filter *filter, const l2_repeat *repeat, ptrdiff_t k,
                          ptrdiff_t end, double position, double scale)
{
    if (repeat->period > 1 || (k >= repeat->first && k < repeat->end))
        return 1;
    const double spacing = scale / filter->size;
    const double next_entry = floor(((double)k - position) / spacing + filter->rounding) + 1;
    const ptrdiff_t run_end = (ptrdiff_t)ceil(position + (next_entry - filter->rounding) * spacing);
    return l2_clamp(run_end, k + 1,
                    k < repeat->first && repeat->first < end ? repeat->first : end) -
           k;
}

/* A footprint longer than the axis's repeat is folded onto it, which limits the work by the size of
 * the image. */
static wide_axis weigh_axis(const l2_warp *plan, l2opt_edge rule, size_t size, double position,
                            float stretch, double *weights)
{
    const l2_repeat repeat = l2_repeat_of(rule, plan->edges.pattern, size);
    const double scale = (double)stretch * plan->filter.blur, radius = plan->filter.support * scale;
    const ptrdiff_t least = plan->edges.drop ? 0 : PTRDIFF_MIN;
    const ptrdiff_t greatest = plan->edges.drop ? (ptrdiff_t)size - 1 : PTRDIFF_MAX;
    const ptrdiff_t nearest = l2_clamp((ptrdiff_t)floor(position + 0.5), least, greatest);
    const ptrdiff_t first = l2_clamp((ptrdiff_t)floor(position - radius) + 1, least, nearest);
    const ptrdiff_t end = l2_clamp((ptrdiff_t)ceil(position + radius) - 1, nearest, greatest) + 1;
    const bool folds = end - first > repeat.end - repeat.first;
    wide_axis axis = {.first = folds ? repeat.first : first,
                      .count = (size_t)(folds ? repeat.end - repeat.first : end - first),
                      .weights = weights};
    memset(weights, 0, axis.count * sizeof *weights);
    const bool has_runs = folds && scale > 2 * plan->filter.size;
    for (ptrdiff_t k = first, run; k < end; k += run) {
        run = has_runs ? run_from(&plan->filter, &repeat, k, end, position, scale) : 1;
        const double middle = (double)k + (double)(run - 1) / 2;
        const double weight = (double)run * weight_at(&plan->filter, (middle - position) / scale);
        weights[(folds ? l2_fold(&repeat, k) : k) - axis.first] += weight;
        axis.sum += weight;
    }
    if (fabs(axis.sum) > L2_LEAST_FLOAT_WEIGHT)
        return axis;
    weights[0] = 1;
    return (wide_axis){nearest, 1, weights, 1};
}

static void add_window(const l2_window *window, const double *across, const double *down,
                       double *sums)
{
    for (size_t p = 0; p < l2_planes(window->channels); p++, sums += 4) {
        const float *pixel = window->pixels + p * window->plane_stride;
        for (size_t y = 0; y < window->height; y++) {
            double row[4] = {0};
            for (size_t x = 0; x < window->width; x++, pixel += 4)
                for (size_t c = 0; c < 4; c++)
                    row[c] += across[x] * pixel[c];
            for (size_t c = 0; c < 4; c++)
                sums[c] += down[y] * row[c];
        }
    }
}

/* The central taps, with those left out that only repeat others. */
static wide_axis central_axis(const l2_warp *plan, l2opt_edge rule, size_t size, double position,
                              float stretch)
{
    const l2_repeat repeat = l2_repeat_of(rule, plan->edges.pattern, size);
    l2_range taps = l2_central_taps(position, (double)stretch * plan->filter.blur);
    if (plan->edges.drop) {
        taps.first = l2_clamp(taps.first, 0, (ptrdiff_t)size - 1);
        taps.last = l2_clamp(taps.last, 0, (ptrdiff_t)size - 1);
    }
    const ptrdiff_t left_end = l2_clamp(repeat.first, taps.first, taps.last + 1);
    taps.first = l2_clamp(left_end - repeat.period, taps.first, taps.last);
    const ptrdiff_t right_start = l2_clamp(repeat.end, taps.first, taps.last + 1);
    taps.last = l2_clamp(right_start + repeat.period - 1, taps.first, taps.last);
    return (wide_axis){.first = taps.first, .count = (size_t)(taps.last - taps.first + 1)};
}

static void widen_extremes(const l2_window *window, double *extremes)
{
    for (size_t i = 0; i < window->width * window->height; i++) {
        for (size_t c = 0; c < window->channels; c++) {
            const double value = l2_window_sample(window, i, c);
            extremes[2 * c] = value < extremes[2 * c] ? value : extremes[2 * c];
            extremes[2 * c + 1] = value > extremes[2 * c + 1] ? value : extremes[2 * c + 1];
        }
    }
}

/* Adds the taps to the sums; or, if they have no weights, widens the extremes by them. */
static bool visit_taps(const l2_stager *stager, const l2_source *source, const wide_axis *across,
                       const wide_axis *down, double *totals)
{
    enum {
        PIECE_PIXELS = 2048 /* fits any window, and the fastest cache */
    };
    const size_t width = l2_min(across->count, PIECE_PIXELS), height = PIECE_PIXELS / width;
    for (size_t y = 0; y < down->count; y += height) {
        for (size_t x = 0; x < across->count; x += width) {
            l2_window piece = {.x = across->first + (ptrdiff_t)x,
                               .y = down->first + (ptrdiff_t)y,
                               .width = l2_min(width, across->count - x),
                               .height = l2_min(height, down->count - y)};
            if (!l2_stage(stager, source, &piece))
                return false;
            if (across->weights)
                add_window(&piece, across->weights + x, down->weights + y, totals);
            else
                widen_extremes(&piece, totals);
        }
    }
    return true;
}

/* Anti-rings the pixel, and keeps it transparent if all those taps are. */
static bool limit_by_central_taps(const l2_warp *plan, const l2_stager *stager,
                                  const l2_source *source, const l2_points *points, size_t index,
                                  double *extremes, float *pixel)
{
    const wide_axis across = central_axis(plan, plan->edges.across, source->size.width,
                                          points->u[index], points->stretch_u[index]);
    const wide_axis down = central_axis(plan, plan->edges.down, source->size.height,
                                        points->v[index], points->stretch_v[index]);
    for (size_t i = 0; i < 2 * plan->layout.channels; i++)
        extremes[i] = i % 2 ? -INFINITY : INFINITY;
    if (!visit_taps(stager, source, &across, &down, extremes))
        return false;
    for (size_t c = 0; plan->filter.antiring > 0 && c < plan->layout.channels; c++)
        pixel[c] = (float)l2_antiring(pixel[c], extremes[2 * c], extremes[2 * c + 1],
                                      plan->filter.antiring);
    const double *alpha = extremes + 2 * plan->layout.alpha;
    if (plan->layout.has_alpha && alpha[0] == 0 && alpha[1] == 0)
        l2_make_transparent(&plan->layout, pixel);
    return true;
}

bool l2_sample_wide(const l2_warp *plan, const l2_stager *stager, const l2_source *source,
                    const l2_points *points, size_t index, double *scratch, float *pixel)
{
    const wide_axis across = weigh_axis(plan, plan->edges.across, source->size.width,
                                        points->u[index], points->stretch_u[index], scratch);
    const wide_axis down = weigh_axis(plan, plan->edges.down, source->size.height, points->v[index],
                                      points->stretch_v[index], scratch + plan->wide_taps[0]);
    double *sums = down.weights + plan->wide_taps[1];
    memset(sums, 0, 4 * l2_planes(plan->layout.channels) * sizeof *sums);
    if (!visit_taps(stager, source, &across, &down, sums))
        return false;
    for (size_t c = 0; c < plan->layout.channels; c++)
        pixel[c] = (float)(sums[c] / (across.sum * down.sum));
    return (plan->filter.antiring == 0 && !plan->layout.has_alpha) ||
           limit_by_central_taps(plan, stager, source, points, index, sums, pixel);
}
