/* Prepares the tables, the colours and the scratch memory of a warp. */
#include "kernel/kernel.h"
#include "kernel/table.h"
#include "warp/patch.h"
#include "warp/polynomials.h"
#include "warp/tile.h"

#define MOST_AFFINE_TAPS 1048576.0

/* Where the source repeats, every pixel of a steep affine reduction sums much of it. This many
 * samples take about ten minutes. */
#define MOST_TILED_WORK 1e12

enum {
    WINDOW_FLOATS = 1 << 17, /* 512 KiB, to stay in the second-level cache */
    LEAST_WINDOW_PIXELS = 4096
};

/* As a window holds it: in linear light, and premultiplied. */
static void fill_colour(const l2_layout *layout, const double *colour, float *pixel)
{
    memset(pixel, 0, 4 * l2_planes(layout->channels) * sizeof *pixel);
    for (size_t c = 0; colour && c < layout->channels; c++) {
        const bool weighted = layout->has_alpha && l2_is_weighted(layout, c);
        pixel[c] = l2_linear_sample(layout, c, colour[c]) *
                   (weighted ? (float)colour[layout->alpha] * (1 / layout->range) : 1);
    }
}

/* The memory that a plan owns. The table's values follow, and then the two colours. */
struct l2_warp_constants {
    l2_segments segments;
    l2_tap_pair pairs[L2_MAX_SUPPORT];
    l2_patch_basis basis;
    float floats[];
};

static l2opt_status make_constants(const l2_allocator *allocator, const l2_warp_request *request,
                                   l2_warp *plan)
{
    const l2opt_table *table = request->table;
    const bool nearest = table->lookup == L2OPT_LOOKUP_NEAREST;
    l2_filter *filter = &plan->filter;
    *filter = (l2_filter){
        .support = table->support,
        .blur = request->blur,
        .antiring = (float)request->antiring,
        .size = (float)table->size,
        .limit = (float)fmin(table->support * (double)table->size, 0x1p25),
        .rounding = nearest ? 0.5f : 0,
        .blend = nearest ? 0 : 1,
        .taps = 2 * (size_t)ceil(table->support),
    };
    const size_t value_floats = table->count + 4; /* a float index of a huge table may round up */
    const size_t colour_floats = 4 * l2_planes(plan->layout.channels);
    struct l2_warp_constants *constants = plan->constants = l2_allocate(
        allocator, 1, sizeof *constants + (value_floats + 2 * colour_floats) * sizeof(float));
    if (!constants)
        return L2OPT_ERROR_MEMORY;

    if (request->blur == 1 && !request->edges.drop &&
        l2_fit_tap_pairs(table, filter->taps, constants->pairs))
        filter->pairs = constants->pairs;
    /* Weights that nearly cancel would magnify the error of the fit. */
    if (request->blur >= 1 && l2_fit_segments(table, &constants->segments))
        filter->segments = &constants->segments;
    if (plan->smooth_map) {
        l2_patch_basis_init(&constants->basis);
        plan->basis = &constants->basis;
    }
    float *values = constants->floats, *colours = values + value_floats;
    for (size_t i = 0; i < value_floats; i++)
        values[i] = (float)table->values[l2_min(i, table->count - 1)];
    fill_colour(&plan->layout, request->background, colours);
    fill_colour(&plan->layout, request->matte, colours + colour_floats);
    filter->values = values;
    plan->background = colours;
    plan->matte = colours + colour_floats;
    return L2OPT_OK;
}

static l2opt_status limit_footprints(const l2_warp_request *request, l2_warp *plan)
{
    const double *m = plan->projection.m;
    for (size_t i = 0; i < 9 && !request->map; i++)
        if (!isfinite(m[i]))
            return L2OPT_ERROR_MAP;
    double summed = 1, weighed = 0; /* for each pixel */
    bool repeats = plan->affine;
    for (size_t axis = 0; axis < 2; axis++) {
        const float stretch = plan->affine ? l2_stretch(m[3 * axis] / m[8], m[3 * axis + 1] / m[8])
                                           : L2_EXACT_STRETCH / (float)fmin(request->blur, 1);
        const double taps = 2 * request->table->support * request->blur * stretch;
        if (taps > MOST_AFFINE_TAPS)
            return L2OPT_ERROR_MAP;
        const l2_repeat repeat =
            axis ? l2_repeat_of(plan->edges.down, plan->edges.pattern, request->source.height)
                 : l2_repeat_of(plan->edges.across, plan->edges.pattern, request->source.width);
        plan->wide_taps[axis] = l2_min((size_t)taps + 4, (size_t)(repeat.end - repeat.first));
        summed *= (double)plan->wide_taps[axis];
        weighed += 8 * taps;
        repeats &= repeat.period > 1 || l2_repeats_throughout(&repeat);
    }
    const double pixels = (double)request->result.width * (double)request->result.height;
    return repeats && pixels * (summed + weighed) > MOST_TILED_WORK ? L2OPT_ERROR_MAP : L2OPT_OK;
}

static void lay_out_scratch(l2_warp *plan)
{
    const size_t channels = plan->layout.channels, planes = l2_planes(channels);
    plan->window_pixels = l2_max(WINDOW_FLOATS / 4 / planes, LEAST_WINDOW_PIXELS);
    size_t *used = &plan->scratch_bytes;
    l2_reserve(used, 1, sizeof(l2_tile));
    plan->window_offset =
        l2_reserve(used, l2_window_floats(plan->window_pixels, channels), sizeof(float));
    plan->line_offset =
        l2_reserve(used, L2_TILE_WIDTH * channels + 2 * (size_t)L2_MAX_LANES, sizeof(float));
    plan->weights_offset = l2_reserve(used, 2 * (size_t)(L2_MOST_WINDOW_TAPS + L2_MAX_LANES),
                                      L2_MAX_LANES * sizeof(float));
    plan->read_offset = l2_reserve(used, L2_READ_PIXELS, l2_pixel_bytes(&plan->layout));
    plan->wide_offset =
        l2_reserve(used, plan->wide_taps[0] + plan->wide_taps[1] + 8 * planes, sizeof(double));
}

l2opt_status l2_warp_create(const l2_allocator *allocator, const l2_warp_request *request,
                            l2_warp *plan)
{
    *plan = (l2_warp){
        .tier = l2_best_tier(),
        .layout = request->layout,
        .conversion =
            l2_conversion_to(&request->layout, request->layout.sample, request->layout.range),
        .result = request->result,
        .edges = request->edges.drop ? (l2_edges){.drop = true} : request->edges,
        .projection = request->projection,
        .map = request->map,
        .smooth_map = request->smooth_map,
        .map_context = request->map_context,
        .affine = !request->map && l2_is_affine(&request->projection),
    };
    if (!plan->tier)
        return L2OPT_ERROR_ISA;
    const size_t sides[] = {request->source.width, request->source.height, request->result.width,
                            request->result.height};
    for (size_t i = 0; i < 4; i++)
        if (!sides[i] || sides[i] > L2_MAX_SIDE)
            return L2OPT_ERROR_SIZE;
    const l2opt_status status = limit_footprints(request, plan);
    if (status != L2OPT_OK)
        return status;
    lay_out_scratch(plan);
    return make_constants(allocator, request, plan);
}

void l2_warp_destroy(l2_warp *plan)
{
    l2_release(plan->constants);
    plan->constants = NULL;
}
