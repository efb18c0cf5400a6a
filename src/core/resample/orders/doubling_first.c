/* L2Edge's enlargement. The doubled rows stream into an ordinary resize, the last step:
 *
 *     source rows --doubler--> ring of float rows --last step--> result rows
 *
 * The doubler applies alpha and the sRGB curve, so the last step sees plain channels, and its rows
 * are finished here. The plan's own axes only tell which source rows a band needs, and what stays
 * transparent. */
#include "kernel/edge.h"
#include "kernel/table.h"
#include "resample/doubler.h"
#include "resample/order.h"
#include "resample/stream.h"

struct l2_doubling {
    l2_doubler_plan doubler;
    l2_resize last_step;
    l2_stream stream; /* with no memory, and no context for its source */
    bool finishes;
    size_t stream_offset, rows_offset, row_stride;
};

/* The smaller factor's logarithm to base 2, rounded, from 1 to 3. */
size_t l2_doublings(const l2_axis_request *horizontal, const l2_axis_request *vertical)
{
    if (horizontal->filter || !horizontal->table || !horizontal->table->follows_edges ||
        horizontal->out <= horizontal->in || vertical->out <= vertical->in)
        return 0;
    const double factor = fmin((double)horizontal->out / (double)horizontal->in,
                               (double)vertical->out / (double)vertical->in);
    return factor * factor < 8 ? 1 : factor * factor < 32 ? 2 : L2_MOST_DOUBLINGS;
}

static l2opt_status read_doubled_rows(void *doubler, const l2_rows *to, l2_span span)
{
    for (size_t y = span.first; y < span.end; y += 2)
        l2_double_row(doubler, y / 2, (void *)l2_row(to, y), (void *)l2_row(to, y + 1));
    return L2OPT_OK;
}

/* A stream reads its source from the very start and to the very end, whatever its taps. */
static void set_footprints(const l2_doubling *doubling, l2_axis *axis)
{
    const l2_axis *last = &doubling->last_step.vertical;
    for (size_t y = 0; y <= axis->out; y++) {
        const size_t first = l2_min(y, axis->out - 1) / 2 * 2, end = l2_min(first + 2, axis->out);
        l2_span rows = l2_axis_footprint(last, first, end);
        rows = (l2_span){first ? rows.first : 0, end < axis->out ? rows.end : last->in};
        rows = l2_doubler_footprint(&doubling->doubler, rows);
        if (axis->central) {
            const l2_central *top = &axis->central[first], *bottom = &axis->central[end - 1];
            rows = (l2_span){l2_min(rows.first, top->first),
                             l2_max(rows.end, (size_t)bottom->first + bottom->count)};
        }
        axis->taps[y] = (l2_taps){(uint32_t)rows.first, (uint32_t)(rows.end - rows.first), 0};
    }
}

l2opt_status l2_plan_doubling(const l2_allocator *allocator, const l2_resize_request *request,
                              l2_resize *plan)
{
    const size_t count =
        request->stays_separable ? 0 : l2_doublings(&request->horizontal, &request->vertical);
    if (!count)
        return L2OPT_OK;
    l2_doubling *doubling = plan->doubling = l2_allocate(allocator, 1, sizeof *doubling);
    if (!doubling)
        return L2OPT_ERROR_MEMORY;
    *doubling = (l2_doubling){
        .doubler = {plan->tier, l2_get_edge_table(), plan->layout, request->unfiltered,
                    .count = count},
        .finishes = plan->layout.has_alpha || l2_has_srgb(&plan->layout),
    };
    l2_lay_out_doubler(&doubling->doubler, (l2_size){plan->horizontal.in, plan->vertical.in});

    l2_resize_request last = *request;
    last.layout.has_alpha = false;
    last.layout.srgb = (l2_span){0, 0};
    last.intermediate_source = (l2_intermediate){.is_used = true, .needs_no_shift = true};
    last.intermediate_result.is_used = doubling->finishes;
    last.stays_separable = true;
    last.horizontal.in <<= count;
    last.vertical.in <<= count;
    const l2opt_status status = l2_resize_create(allocator, &last, &doubling->last_step);
    if (status == L2OPT_OK)
        set_footprints(doubling, &plan->vertical);
    return status;
}

void l2_doubling_destroy(l2_doubling *doubling)
{
    if (doubling)
        l2_resize_destroy(&doubling->last_step);
    l2_release(doubling);
}

static double cost(const l2_resize *plan)
{
    return plan->doubling ? 0 : INFINITY;
}

static bool only_doubles(const l2_doubling *doubling)
{
    return doubling->last_step.order == L2_COPY;
}

static void size_buffers(l2_resize *plan)
{
    l2_doubling *doubling = plan->doubling;
    const size_t pixel_bytes = plan->layout.channels * sizeof(float);
    const l2_row_source source = {read_doubled_rows, .rows_at_once = 2,
                                  .slack = L2_DOUBLED_SLACK * pixel_bytes};
    doubling->stream = l2_stream_of(&doubling->last_step, &source);
    doubling->row_stride =
        l2_skewed_stride(l2_product(plan->horizontal.out + L2_DOUBLED_SLACK, pixel_bytes));
    size_t *used = &plan->scratch_bytes;
    l2_reserve(used, 1, doubling->doubler.scratch_bytes);
    doubling->stream_offset =
        l2_reserve(used, !only_doubles(doubling), doubling->stream.scratch_bytes);
    const size_t rows = only_doubles(doubling) ? 2
                        : doubling->finishes   ? doubling->stream.step_rows
                                               : 0;
    doubling->rows_offset = l2_reserve(used, rows, doubling->row_stride);
}

static void finish_rows(const l2_resize_tile *tile, const l2_rows *rows, size_t end)
{
    const l2_resize *plan = tile->plan;
    for (size_t y = l2_max(rows->first_row, tile->rows.first); y < end; y++)
        plan->tier->finish(&plan->layout, &plan->result, (void *)l2_row(rows, y),
                           plan->horizontal.out, l2_row(tile->result, y));
}

static void run(const l2_resize_tile *tile)
{
    const l2_doubling *doubling = tile->plan->doubling;
    l2_doubler doubler = {&doubling->doubler, tile->source, .scratch = tile->scratch};
    l2_rows rows = {tile->scratch + doubling->rows_offset, (ptrdiff_t)doubling->row_stride, 0};
    if (only_doubles(doubling)) {
        for (size_t y = l2_first_pair(tile); y < tile->rows.end; y += 2) {
            rows.first_row = y;
            read_doubled_rows(&doubler, &rows, (l2_span){y, y + 2});
            finish_rows(tile, &rows, l2_min(y + 2, tile->rows.end));
        }
        return;
    }
    l2_stream stream = doubling->stream;
    stream.reader.source.context = &doubler;
    l2_stream_begin(&stream, tile->scratch + doubling->stream_offset, tile->rows.first);
    if (!doubling->finishes) {
        l2_stream_run(&stream, tile->result, tile->rows.end);
        return;
    }
    while (stream.next_row < tile->rows.end) {
        rows.first_row = stream.next_row / 2 * 2;
        const size_t end = l2_min(rows.first_row + stream.step_rows, tile->rows.end);
        l2_stream_run(&stream, &rows, end);
        finish_rows(tile, &rows, end);
    }
}

const l2_order_record l2_doubling_first_order = {
    .cost = cost,
    .has_ring = true,
    .size_buffers = size_buffers,
    .run = run,
};
