#include "resample/stream.h"

#include "resample/order.h"

enum {
    /* After this many source rows the vertical pass has so outweighed the horizontal one that idle
     * lanes cost little. */
    AMPLE_SOURCE_ROWS = 128,
    /* Steps with a ring of intermediate rows resize the source rows that they share twice. These
     * keep that to a third or less, unless the kernel is wide and enlarges. */
    LEAST_RING_SOURCE_ROWS = 64,
    RING_FOOTPRINTS = 3,
    MOST_STEP_ROWS = 128
};

/* Whole pairs that move on by this many source rows, but no more than `most` rows. */
static size_t rows_spanning(const l2_axis *axis, size_t source_rows, size_t most)
{
    const uint64_t rows = ((uint64_t)source_rows * axis->out + axis->in - 1) / axis->in;
    return l2_round_up(rows < most ? (size_t)rows : most, 2);
}

static size_t choose_step_rows(const l2_resize *plan)
{
    const l2_axis *axis = &plan->vertical;
    if (!l2_order_of(plan)->has_ring)
        return rows_spanning(axis, AMPLE_SOURCE_ROWS, plan->tier->lanes);
    return rows_spanning(axis, l2_max(LEAST_RING_SOURCE_ROWS, RING_FOOTPRINTS * axis->most_taps),
                         MOST_STEP_ROWS);
}

l2_stream l2_stream_of(const l2_resize *plan, const l2_row_source *source)
{
    l2_stream stream = {.plan = plan, .step_rows = choose_step_rows(plan)};
    stream.reader = l2_row_reader_of(
        source, l2_product(plan->horizontal.in, l2_pixel_bytes(&plan->layout)), plan->vertical.in,
        l2_axis_longest_footprint(&plan->vertical, stream.step_rows, 2));
    stream.scratch_bytes = l2_sum(plan->scratch_bytes, l2_row_reader_bytes(&stream.reader));
    return stream;
}

void l2_stream_begin(l2_stream *stream, void *scratch, size_t first_row)
{
    const l2_resize *plan = stream->plan;
    const l2_span needed = l2_axis_footprint(&plan->vertical, first_row, first_row + 1);
    l2_row_reader_begin(&stream->reader, (char *)scratch + plan->scratch_bytes,
                        first_row ? needed.first : 0);
    stream->scratch = scratch;
    stream->next_row = first_row;
}

l2opt_status l2_stream_run(l2_stream *stream, const l2_rows *result, size_t end)
{
    const l2_axis *axis = &stream->plan->vertical;
    l2_row_reader *reader = &stream->reader;
    while (stream->next_row < end) {
        const size_t y = stream->next_row;
        const l2_span step = {y, l2_min(y - y % 2 + stream->step_rows, end)};
        if (l2_read_up_to(reader, l2_axis_footprint(axis, y, step.end).end) != L2OPT_OK)
            break;
        l2_resize_run_on_ring(stream->plan, &reader->ring, result, step, stream->scratch);
        stream->next_row = step.end;
    }
    /* A narrow kernel leaves the last rows unread, where a decoder may yet find damage. */
    return end == axis->out ? l2_read_up_to(reader, axis->in) : reader->status;
}
