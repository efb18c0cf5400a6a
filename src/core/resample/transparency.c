/* Each sample of a row gets a mark, with one bit for each of L2_MARKED_ROWS rows of the result. So
 * the step along the row, which is scalar, serves all of those rows at once. Where a pixel is whole
 * words of four bytes, those stand for its samples: they are fewer, and need no conversion. */
#include "resample/transparency.h"

enum {
    SPARE_MARKS = 4 * L2_MAX_LANES,
    CACHED_BYTES = 400 << 10,
    LEAST_TILE_SAMPLES = 256,
    BLOCK_COLUMNS = 256 /* of the result, whose marks stay in the first-level cache */
};

/* How the source's pixels are marked. */
typedef struct marking {
    l2opt_sample unit;
    size_t units, alpha; /* in a pixel, and the one that has its alpha */
    uint32_t tested;
} marking;

static marking marking_of(const l2_layout *layout)
{
    const size_t bytes = l2_sample_bytes(layout->sample), offset = layout->alpha * bytes;
    if (layout->sample == L2OPT_F32)
        return (marking){L2OPT_F32, layout->channels, layout->alpha, L2_ALL_BUT_SIGN};
    if (l2_pixel_bytes(layout) % sizeof(uint32_t))
        return (marking){layout->sample, layout->channels, layout->alpha, UINT32_MAX};
    marking words = {L2OPT_F32, l2_pixel_bytes(layout) / sizeof(uint32_t),
                     offset / sizeof(uint32_t), 0};
    memset((char *)&words.tested + offset % sizeof(uint32_t), UINT8_MAX, bytes);
    return words;
}

/* An axis that is left alone may have no taps. */
static l2_central central_of(const l2_axis *axis, size_t output)
{
    return axis->central ? axis->central[output] : (l2_central){(uint32_t)output, 1};
}

/* Clearing reads a tile's source and result again, so they should still be in the cache. */
static void narrow_tiles(l2_resize *plan)
{
    const double reduction = (double)plan->horizontal.in / (double)plan->horizontal.out;
    const double source_rows =
        L2_MARKED_ROWS * (double)plan->vertical.in / (double)plan->vertical.out;
    const double sample_bytes =
        reduction * source_rows * (double)l2_sample_bytes(plan->layout.sample) +
        L2_MARKED_ROWS * (double)l2_sample_bytes(plan->result.sample);
    const size_t samples = l2_max((size_t)(CACHED_BYTES / sample_bytes), LEAST_TILE_SAMPLES);
    plan->tile_width = l2_min(plan->tile_width, l2_tile_width_for(plan, samples));
}

void l2_reserve_marks(l2_resize *plan)
{
    narrow_tiles(plan);
    const l2_axis *axis = &plan->horizontal;
    /* A tile may start at any pair. */
    const size_t source = plan->order == L2_ACCUMULATING
                              ? axis->in
                              : l2_axis_longest_footprint(axis, BLOCK_COLUMNS, 2) + L2_MAX_LANES;
    const size_t pixels[] = {source, l2_min(BLOCK_COLUMNS, axis->out)};
    for (size_t i = 0; i < 2; i++)
        plan->marks_offsets[i] = l2_reserve(
            &plan->scratch_bytes, l2_sum(l2_product(pixels[i], plan->layout.channels), SPARE_MARKS),
            sizeof(uint32_t));
}

void l2_reset_source_marks(const l2_resize_tile *tile, size_t count)
{
    memset(l2_source_marks(tile), 0, (count + SPARE_MARKS) * sizeof(uint32_t));
}

static void mark_source(const l2_resize_tile *tile, const marking *m, l2_span rows, l2_span pixels)
{
    const l2_resize *plan = tile->plan;
    const l2_stride stride = l2_ring_stride(tile->source);
    const size_t count = (pixels.end - pixels.first) * m->units;
    l2_reset_source_marks(tile, count);
    for (size_t y = rows.first; y < rows.end; y++) {
        const l2_central central = central_of(&plan->vertical, y);
        const char *row = l2_source_row(tile, central.first);
        plan->tier->mark_nonzero(m->unit, row + pixels.first * l2_pixel_bytes(&plan->layout),
                                 &stride, central.count, count, m->tested, 1U << (y - rows.first),
                                 l2_source_marks(tile));
    }
}

/* Gives each of these columns the bits of the rows in which it is hidden, and returns them all.
 * `alphas` leads to the marks of the source's alpha from `first_pixel` on, which lie `step` apart.
 */
static uint32_t find_hidden(const l2_axis *axis, l2_span columns, const uint32_t *alphas,
                            size_t first_pixel, size_t step, uint32_t all_rows, uint32_t *hidden)
{
    uint32_t any = 0;
    for (size_t x = columns.first; x < columns.end; x++) {
        const l2_central central = central_of(axis, x);
        const uint32_t *alpha = alphas + (central.first - first_pixel) * step;
        uint32_t visible = alpha[0] | alpha[(central.count - 1) * step];
        for (size_t k = 2; k < central.count; k++)
            visible |= alpha[(k - 1) * step];
        any |= *hidden++ = all_rows & ~visible;
    }
    return any;
}

static bool clears_whole_words(const l2_resize *plan)
{
    return !plan->layout.unweighted && l2_result_pixel_bytes(plan) % sizeof(uint32_t) == 0;
}

static void clear_block(const l2_resize_tile *tile, l2_span rows, l2_span columns,
                        const uint32_t *alphas, size_t first_pixel, size_t step)
{
    const l2_resize *plan = tile->plan;
    const l2_layout *layout = &plan->layout;
    uint32_t hidden[BLOCK_COLUMNS] = {0};
    const uint32_t all_rows = UINT32_MAX >> (L2_MARKED_ROWS - (rows.end - rows.first));
    const uint32_t hidden_rows =
        find_hidden(&plan->horizontal, columns, alphas, first_pixel, step, all_rows, hidden);
    if (!hidden_rows)
        return;

    const bool by_words = clears_whole_words(plan);
    const size_t bytes = l2_result_pixel_bytes(plan), width = columns.end - columns.first;
    const size_t units = by_words ? bytes / sizeof(uint32_t) : layout->channels;
    uint32_t *marks = (void *)(tile->scratch + plan->marks_offsets[1]);
    for (size_t c = 0; c < units; c++) {
        const bool is_cleared = by_words || c == layout->alpha || l2_is_weighted(layout, c);
        for (size_t x = 0; x < width; x++)
            marks[x * units + c] = is_cleared ? hidden[x] : 0;
    }
    for (size_t y = rows.first; y < rows.end; y++)
        if (hidden_rows >> (y - rows.first) & 1)
            plan->tier->clear_marked(by_words ? L2OPT_F32 : plan->result.sample, marks,
                                     1U << (y - rows.first), width * units,
                                     l2_row(tile->result, y) + columns.first * bytes);
}

static l2_span block_at(const l2_resize_tile *tile, size_t x)
{
    return (l2_span){x, l2_min(x + BLOCK_COLUMNS, tile->columns.end)};
}

void l2_clear_unmarked(const l2_resize_tile *tile, l2_span rows)
{
    const l2_layout *layout = &tile->plan->layout;
    for (size_t x = tile->columns.first; x < tile->columns.end; x += BLOCK_COLUMNS)
        clear_block(tile, rows, block_at(tile, x), l2_source_marks(tile) + layout->alpha, 0,
                    layout->channels);
}

/* The central taps of these columns, and a few more to make whole vectors, which are faster. */
static l2_span marked_pixels(const l2_axis *axis, l2_span columns)
{
    const size_t first = central_of(axis, columns.first).first;
    const l2_central last = central_of(axis, columns.end - 1);
    const size_t count = l2_round_up((size_t)last.first + last.count - first, L2_MAX_LANES);
    return (l2_span){first, l2_min(first + count, axis->in)};
}

void l2_clear_transparent(const l2_resize_tile *tile)
{
    const marking m = marking_of(&tile->plan->layout);
    for (size_t y = tile->rows.first; y < tile->rows.end; y += L2_MARKED_ROWS) {
        const l2_span rows = {y, l2_min(y + L2_MARKED_ROWS, tile->rows.end)};
        for (size_t x = tile->columns.first; x < tile->columns.end; x += BLOCK_COLUMNS) {
            const l2_span columns = block_at(tile, x);
            const l2_span pixels = marked_pixels(&tile->plan->horizontal, columns);
            mark_source(tile, &m, rows, pixels);
            clear_block(tile, rows, columns, l2_source_marks(tile) + m.alpha, pixels.first,
                        m.units);
        }
    }
}
