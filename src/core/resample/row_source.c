#include "resample/row_source.h"

#include "base/allocate.h"

l2_row_reader l2_row_reader_of(const l2_row_source *source, size_t row_bytes, size_t image_height,
                               size_t held_rows)
{
    const size_t unit = l2_max(source->rows_at_once, 1);
    const size_t stride = l2_min(l2_skewed_stride(l2_sum(row_bytes, source->slack)), PTRDIFF_MAX);
    /* The last rows to come may be more than were asked for, and must not straddle the ring's end.
     */
    const size_t height = l2_min(l2_round_up(held_rows + unit - 1, unit), image_height);
    return (l2_row_reader){
        .source = {source->read, source->context, unit, source->skew, source->slack},
        .image_height = image_height,
        .ring = {.rows.stride = (ptrdiff_t)stride, .height = height},
    };
}

size_t l2_row_reader_bytes(const l2_row_reader *reader)
{
    return l2_sum(l2_product(reader->ring.height, (size_t)reader->ring.rows.stride),
                  reader->source.skew);
}

void l2_row_reader_begin(l2_row_reader *reader, void *memory, size_t first_row)
{
    reader->ring.rows.pixels = (char *)memory + reader->source.skew;
    reader->next_row = first_row - first_row % reader->source.rows_at_once;
}

l2opt_status l2_read_up_to(l2_row_reader *reader, size_t end)
{
    const l2_ring *ring = &reader->ring;
    end = l2_min(l2_round_up(end, reader->source.rows_at_once), reader->image_height);
    while (reader->next_row < end && reader->status == L2OPT_OK) {
        const size_t y = reader->next_row, turn = y - y % ring->height;
        const l2_rows to = {l2_ring_row(ring, y), ring->rows.stride, y};
        reader->next_row = l2_min(end, turn + ring->height);
        reader->status =
            reader->source.read(reader->source.context, &to, (l2_span){y, reader->next_row});
    }
    return reader->status;
}
