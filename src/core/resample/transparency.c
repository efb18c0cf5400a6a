/* Each sample of a row gets a mark, with one bit for each of L2_MARKED_ROWS rows of the result. So
 * the step along the row, which is scalar, serves all of those rows at once. */
#include "resample/transparency.h"

enum {
    SPARE_MARKS = 4 * L2_MAX_LANES
};

/* An axis that is left alone may have no taps. */
static l2_central central_of(const l2_axis *axis, size_t output)
{
    return axis->central ? axis->central[output] : (l2_central){(uint32_t)output, 1};
}

void l2_reserve_marks(l2_resize *plan)
{
    const size_t width = l2_min(plan->tile_width, plan->horizontal.out);
    const size_t pixels[] = {width == plan->horizontal.out
                                 ? plan->horizontal.in
                                 : l2_axis_longest_footprint(&plan->horizontal, width, width),
                             width};
    for (size_t i = 0; i < 2; i++)
        plan->marks_offsets[i] = l2_reserve(
            &plan->scratch_bytes, l2_sum(l2_product(pixels[i], plan->layout.channels), SPARE_MARKS),
            sizeof(uint32_t));
}

void l2_reset_source_marks(const l2_resize_tile *tile, size_t samples)
{
    memset(l2_source_marks(tile), 0, (samples + SPARE_MARKS) * sizeof(uint32_t));
}

/* Marks the source's samples that are not 0 in the central rows of each of these. */
static void mark_source(const l2_resize_tile *tile, l2_span rows, l2_span pixels)
{
    const l2_resize *plan = tile->plan;
    const l2_stride stride = l2_ring_stride(tile->source);
    const size_t samples = (pixels.end - pixels.first) * plan->layout.channels;
    l2_reset_source_marks(tile, samples);
    for (size_t y = rows.first; y < rows.end; y++) {
        const l2_central central = central_of(&plan->vertical, y);
        const char *row = l2_source_row(tile, central.first);
        plan->tier->mark_nonzero(
            plan->layout.sample, row + pixels.first * l2_pixel_bytes(&plan->layout), &stride,
            central.count, samples, 1U << (y - rows.first), l2_source_marks(tile));
    }
}

static void clear_columns(const l2_resize_tile *tile, l2_span rows, l2_span columns,
                          const uint32_t *marks, uint32_t marked_rows)
{
    const l2_resize *plan = tile->plan;
    const size_t samples = (columns.end - columns.first) * plan->layout.channels;
    for (size_t y = rows.first; y < rows.end; y++)
        if (marked_rows >> (y - rows.first) & 1)
            plan->tier->clear_marked(plan->result.sample, marks, 1U << (y - rows.first), samples,
                                     l2_row(tile->result, y) +
                                         columns.first * l2_result_pixel_bytes(plan));
}

void l2_clear_unmarked(const l2_resize_tile *tile, l2_span rows, size_t first_pixel)
{
    const l2_resize *plan = tile->plan;
    const l2_layout layout = plan->layout;
    const uint32_t *visible = l2_source_marks(tile);
    uint32_t *hidden = (void *)(tile->scratch + plan->marks_offsets[1]), *next = hidden;
    const uint32_t all_rows = UINT32_MAX >> (L2_MARKED_ROWS - (rows.end - rows.first));
    uint32_t marked_rows = 0;
    l2_span columns = {tile->columns.first, 0}; /* from the first hidden pixel to the last */
    for (size_t x = tile->columns.first; x < tile->columns.end; x++) {
        const l2_central central = central_of(&plan->horizontal, x);
        const uint32_t *alpha =
            visible + (central.first - first_pixel) * layout.channels + layout.alpha;
        uint32_t mark = all_rows;
        for (size_t k = 0; k < central.count; k++)
            mark &= ~alpha[k * layout.channels];
        marked_rows |= mark;
        if (!marked_rows) {
            columns.first = x + 1;
            continue;
        }
        columns.end = mark ? x + 1 : columns.end;
        for (size_t c = 0; c < layout.channels; c++)
            *next++ = c == layout.alpha || l2_is_weighted(&layout, c) ? mark : 0;
    }
    clear_columns(tile, rows, columns, hidden, marked_rows);
}

void l2_clear_transparent(const l2_resize_tile *tile)
{
    const l2_span pixels =
        l2_axis_footprint(&tile->plan->horizontal, tile->columns.first, tile->columns.end);
    for (size_t y = tile->rows.first; y < tile->rows.end; y += L2_MARKED_ROWS) {
        const l2_span rows = {y, l2_min(y + L2_MARKED_ROWS, tile->rows.end)};
        mark_source(tile, rows, pixels);
        l2_clear_unmarked(tile, rows, pixels.first);
    }
}
