/* Rows that come once and in order, as from a decoder, and a ring that holds the latest of them.
 * The source writes straight into the ring, and no row is ever moved. */
#ifndef L2_ROW_SOURCE_H
#define L2_ROW_SOURCE_H

#include "base/layout.h"

typedef struct l2_row_source {
    /* Writes the rows `span` to `to`, where each is aligned to L2_ALIGNMENT but for `skew`. Each
     * call goes on where the last one ended, and there is none after a failure. */
    l2opt_status (*read)(void *context, const l2_rows *to, l2_span span);
    void *context;
    /* Spans start at a multiple of this, and end at one or with the image. 0 means 1. */
    size_t rows_at_once;
    size_t skew;  /* the offset of each row from an aligned address, in bytes */
    size_t slack; /* the bytes that `read` may write beyond a row */
} l2_row_source;

typedef struct l2_row_reader {
    l2_row_source source;
    size_t image_height, next_row;
    l2opt_status status;
    l2_ring ring;
} l2_row_reader;

/* Returns a reader whose ring can hold any `held_rows` neighbouring rows. l2_row_reader_begin gives
 * it memory. */
l2_row_reader l2_row_reader_of(const l2_row_source *source, size_t row_bytes, size_t image_height,
                               size_t held_rows);

size_t l2_row_reader_bytes(const l2_row_reader *reader);

/* Starts the reader at `first_row`. `memory` has l2_row_reader_bytes, aligned to L2_ALIGNMENT. */
void l2_row_reader_begin(l2_row_reader *reader, void *memory, size_t first_row);

/* Reads on until the ring holds the rows just before `end`. After a failure, every call fails. */
l2opt_status l2_read_up_to(l2_row_reader *reader, size_t end);

#endif
