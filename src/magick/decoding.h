/* Fills an image from a decoder's rows, through a resize that may also keep their size.
 *
 * The rows pass through a ring. Threads take turns at the decoder, and each resizes its band while
 * the next one decodes. */
#ifndef L2_DECODING_H
#define L2_DECODING_H

#include "bands.h"
#include "operators.h"
#include "resample/resize.h"
#include "resample/row_source.h"

#define L2_DAMAGED "it is damaged, or unusual among its pixels"

/* Of `bands`, it takes the names and the way to report progress. It declines a damaged file. The
 * plan's result has the image's own samples. */
l2_outcome l2_decode_into(const l2_job *job, l2_bands bands, const l2_row_source *rows,
                          const l2_resize *plan, Image *result);

/* A request that takes samples of this type to those of `result`, and has no axes yet. */
l2_resize_request l2_decoded_request(l2opt_sample sample, l2_layout result);

#endif
