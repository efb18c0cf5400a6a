/* Runs a resize on a source whose rows come once and in order. The bytes are l2_resize_run's.
 *
 * The result is made in steps of a few rows. Before each, the source is read as far as that step's
 * last tap, into a ring that is as tall as the longest footprint of a step. */
#ifndef L2_STREAM_H
#define L2_STREAM_H

#include "resample/resize.h"
#include "resample/row_source.h"

typedef struct l2_stream {
    const l2_resize *plan;
    l2_row_reader reader;
    size_t step_rows;     /* rows a step; bands in multiples of this are the fastest */
    size_t scratch_bytes; /* for the plan and the ring together */
    size_t next_row;      /* of the result */
    void *scratch;
} l2_stream;

/* Returns a stream, to be started by l2_stream_begin. It owns nothing, and the plan must outlive
 * it. */
l2_stream l2_stream_of(const l2_resize *plan, const l2_row_source *source);

/* Starts the stream at the result's `first_row`. It keeps `scratch`, which is aligned to
 * L2_ALIGNMENT, between runs. From result row 0 the source is read from its start. From a later
 * one, as for a thread's share of a source that can start anywhere, it is read from the first row
 * that is needed. */
void l2_stream_begin(l2_stream *stream, void *scratch, size_t first_row);

/* Computes the result's next rows, up to `end`. With the last of the result, the source is read to
 * its end. Only the source can fail. Some rows may then have been written, and every later call
 * fails. */
l2opt_status l2_stream_run(l2_stream *stream, const l2_rows *result, size_t end);

#endif
