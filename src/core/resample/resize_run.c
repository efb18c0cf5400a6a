/* Runs a planned resize on a band of the result's rows, a tile at a time. */
#include "resample/order.h"
#include "resample/transparency.h"

enum {
    TILE_ROWS = 384
};

void l2_resize_run_on_ring(const l2_resize *plan, const l2_ring *source, const l2_rows *result,
                           l2_span band, void *scratch)
{
    const size_t width = plan->horizontal.out;
    l2_resize_tile tile = {.plan = plan, .source = source, .result = result, .scratch = scratch};
    /* Clearing reads a tile's rows again, so a wide tile is kept low enough for the cache. */
    const size_t height =
        plan->clears_transparent && !l2_order_of(plan)->has_ring ? L2_MARKED_ROWS : TILE_ROWS;
    for (size_t y = band.first; y < band.end; y = tile.rows.end) {
        tile.rows = (l2_span){y, l2_min(y - y % 2 + height, band.end)};
        for (size_t x = 0; x < width; x += plan->tile_width) {
            tile.columns = (l2_span){x, l2_min(x + plan->tile_width, width)};
            l2_order_of(plan)->run(&tile);
            if (plan->clears_transparent)
                l2_clear_transparent(&tile);
        }
    }
}

void l2_resize_run(const l2_resize *plan, const l2_rows *source, const l2_rows *result,
                   l2_span band, void *scratch)
{
    l2_resize_run_on_ring(plan, &(l2_ring){.rows = *source}, result, band, scratch);
}

l2opt_status l2_resize_run_on_reader(const l2_resize *plan, l2_row_reader *reader,
                                     const l2_rows *result, l2_span band, void *scratch)
{
    const l2_span columns = {0, plan->horizontal.out};
    l2_order_of(plan)->run(
        &(l2_resize_tile){plan, &reader->ring, result, columns, band, scratch, reader});
    return reader->status;
}
