/* Runs a planned resize on a band of the result's rows, a tile at a time. */
#include "resample/order.h"

enum {
    TILE_ROWS = 384
};

void l2_resize_run_on_ring(const l2_resize *plan, const l2_ring *source, const l2_rows *result,
                           l2_span band, void *scratch)
{
    const size_t width = plan->horizontal.out;
    l2_resize_tile tile = {.plan = plan, .source = source, .result = result, .scratch = scratch};
    for (size_t y = band.first; y < band.end; y += TILE_ROWS) {
        tile.rows = (l2_span){y, l2_min(y + TILE_ROWS, band.end)};
        for (size_t x = 0; x < width; x += plan->tile_width) {
            tile.columns = (l2_span){x, l2_min(x + plan->tile_width, width)};
            l2_order_of(plan)->run(&tile);
        }
    }
}

void l2_resize_run(const l2_resize *plan, const l2_rows *source, const l2_rows *result,
                   l2_span band, void *scratch)
{
    l2_resize_run_on_ring(plan, &(l2_ring){.rows = *source}, result, band, scratch);
}
