#include "warp/tile.h"

/* Repeats up to this long are folded even when near, so that one window serves a whole tile. */
#define SHORT_PERIOD 64

/* At the last level, a single pixel, nothing is gained from a wider footprint. */
#define TOP_STRETCH 4.0f

static const l2_survey nothing = {{INFINITY, INFINITY}, {-INFINITY, -INFINITY}, {1, 1}, true};

static inline void include(l2_survey *survey, const l2_points *row, size_t x)
{
    const double position[2] = {row->u[x], row->v[x]};
    const float stretch[2] = {row->stretch_u[x], row->stretch_v[x]};
#pragma GCC unroll 2
    for (size_t i = 0; i < 2; i++) {
        survey->least[i] = position[i] < survey->least[i] ? position[i] : survey->least[i];
        survey->greatest[i] = position[i] > survey->greatest[i] ? position[i] : survey->greatest[i];
        survey->stretch[i] = stretch[i] > survey->stretch[i] ? stretch[i] : survey->stretch[i];
    }
    if (!(fabs(position[0]) + fabs(position[1]) < L2_FAR && row->coverage[x] >= 1))
        survey->regular = false;
}

l2_survey l2_survey_points(const l2_tile *tile, const l2_rect *rect, uint8_t shown)
{
    l2_survey survey = nothing;
    for (size_t y = rect->rows.first; y < rect->rows.end; y++)
        for (size_t x = rect->columns.first; x < rect->columns.end; x++)
            if (tile->shows[y][x] == shown)
                include(&survey, &tile->rows[y], x);
    return survey;
}

l2_survey l2_survey_corners(const l2_tile *tile, const l2_rect *rect)
{
    l2_survey survey = nothing;
    for (size_t corner = 0; corner < 4; corner++)
        include(&survey, &tile->rows[corner & 2 ? rect->rows.end - 1 : rect->rows.first],
                corner & 1 ? rect->columns.end - 1 : rect->columns.first);
    return survey;
}

static size_t side_of(l2_size size, size_t axis)
{
    return axis ? size.height : size.width;
}

static l2opt_edge rule_of(const l2_warp *plan, size_t axis)
{
    return axis ? plan->edges.down : plan->edges.across;
}

bool l2_misses_source(const l2_warp *plan, l2_size source, size_t axis, double least,
                      double greatest, float stretch)
{
    const double radius = l2_filter_radius(&plan->filter, stretch) + 1;
    return !plan->edges.pattern && rule_of(plan, axis) == L2OPT_EDGE_BACKGROUND &&
           (greatest + radius < 0 || least - radius > (double)side_of(source, axis));
}

/* Moves a coordinate by whole periods. Where all that it sees is one sample, it need not stretch.
 */
static void bring_near(const l2_warp *plan, l2_size source, size_t axis, double *position,
                       float *stretch)
{
    const l2_repeat repeat =
        l2_repeat_of(rule_of(plan, axis), plan->edges.pattern, side_of(source, axis));
    const double period = (double)repeat.period;
    if (l2_repeats_throughout(&repeat)) {
        if (!(fabs(*position) < L2_FAR))
            *position = fmod(*position, period);
        if (period <= SHORT_PERIOD)
            *position -= period * floor(*position / period);
        return;
    }
    const double first = (double)repeat.first, end = (double)repeat.end;
    double radius = l2_filter_radius(&plan->filter, *stretch);
    if (*position + radius >= first && *position - radius <= end)
        return;
    if (repeat.period == 1) {
        *stretch = 1;
        radius = l2_filter_radius(&plan->filter, 1);
    }
    const double nearest = *position < 0 ? first - radius : end + radius;
    *position = nearest + (repeat.period == 1 ? 0 : fmod(*position - nearest, period));
}

static uint8_t move_to_level(const l2_warp *plan, const l2_pyramid *source, double *position[2],
                             float *stretch[2])
{
    uint8_t level = 0;
    for (; l2_needs_level(plan, *stretch[0], *stretch[1]); level++) {
        if (level + 1u == source->count) {
            *stretch[0] = fminf(*stretch[0], TOP_STRETCH);
            *stretch[1] = fminf(*stretch[1], TOP_STRETCH);
            break;
        }
        for (size_t axis = 0; axis < 2; axis++) {
            const double scale = (double)side_of(source->levels[level + 1].size, axis) /
                                 (double)side_of(source->levels[level].size, axis);
            *position[axis] = (*position[axis] + 0.5) * scale - 0.5;
            const float reduced = *stretch[axis] * (float)scale;
            *stretch[axis] = reduced > 1 ? reduced : 1;
        }
    }
    return level;
}

static uint8_t classify(const l2_warp *plan, const l2_pyramid *source, l2_points *row, size_t x)
{
    double *position[2] = {&row->u[x], &row->v[x]};
    float *stretch[2] = {&row->stretch_u[x], &row->stretch_v[x]};
    if (!(row->coverage[x] > 0) || !isfinite(row->u[x]) || !isfinite(row->v[x]))
        return L2_SHOWS_MATTE;
    const uint8_t level = move_to_level(plan, source, position, stretch);
    const l2_size size = source->levels[level].size;
    for (size_t axis = 0; axis < 2; axis++) {
        if (l2_misses_source(plan, size, axis, *position[axis], *position[axis], *stretch[axis]))
            return L2_SHOWS_BACKGROUND;
        bring_near(plan, size, axis, position[axis], stretch[axis]);
    }
    return level;
}

uint32_t l2_classify_points(const l2_warp *plan, const l2_pyramid *source, l2_tile *tile,
                            const l2_rect *rect)
{
    uint32_t shown = 0;
    for (size_t y = rect->rows.first; y < rect->rows.end; y++) {
        for (size_t x = rect->columns.first; x < rect->columns.end; x++) {
            tile->shows[y][x] = classify(plan, source, &tile->rows[y], x);
            shown |= 1u << tile->shows[y][x];
        }
    }
    return shown;
}
