/* Fills an image from a decoder's rows, through a resize that may also keep their size.
 *
 * The rows pass through a ring. Threads take turns at the decoder, and each resizes its band while
 * the next one decodes. */
#ifndef L2_DECODING_H
#define L2_DECODING_H

#include "bands.h"
#include "outcome.h"
#include "resample/resize.h"
#include "resample/row_source.h"

#define L2_DAMAGED "it is damaged, or unusual among its pixels"

/* Runs the plan on the rows, into `result`. `bands` need have only its names and
 * `counts_as_reader`. Declines a damaged file. */
l2_outcome l2_decode_into(const l2_job *job, l2_bands bands, const l2_row_source *rows,
                          const l2_resize *plan, Image *result);

/* A request for a plan from a decoder's samples to an image's. The caller fills in its axes. */
l2_resize_request l2_decoded_request(l2opt_sample sample, l2_layout result);

#endif
