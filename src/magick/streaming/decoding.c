#include "streaming/decoding.h"

#include "resample/stream.h"

#include <pthread.h>

enum {
    MOST_THREADS = 4 /* more threads would only wait for the decoder */
};

typedef struct pipeline {
    const l2_resize *plan;
    size_t band_rows;
    /* How many neighbouring bands may be under way; the ring holds their source. */
    size_t open_bands;

    pthread_mutex_t lock; /* guards the members below */
    pthread_cond_t band_finished;
    l2_row_reader reader;
    size_t oldest_band; /* the first band that is not finished */
    unsigned finished;  /* a bit for each band from that one on */
} pipeline;

static bool decode_for(pipeline *p, l2_span band)
{
    pthread_mutex_lock(&p->lock);
    while (band.first / p->band_rows >= p->oldest_band + p->open_bands)
        pthread_cond_wait(&p->band_finished, &p->lock);
    const l2_span needed = l2_axis_footprint(&p->plan->vertical, band.first, band.end);
    const bool decoded = l2_read_up_to(&p->reader, needed.end) == L2OPT_OK;
    pthread_mutex_unlock(&p->lock);
    return decoded;
}

static void finish(pipeline *p, l2_span band)
{
    pthread_mutex_lock(&p->lock);
    p->finished |= 1U << (band.first / p->band_rows - p->oldest_band);
    for (; p->finished & 1; p->finished >>= 1)
        p->oldest_band++;
    pthread_cond_broadcast(&p->band_finished);
    pthread_mutex_unlock(&p->lock);
}

static bool make_band(const void *context, const l2_band *band)
{
    pipeline *p = (pipeline *)context;
    const l2_rows result =
        decode_for(p, band->rows) ? l2_begin_rows(band->result, band->rows) : (l2_rows){0};
    if (result.pixels)
        l2_resize_run_on_ring(p->plan, &p->reader.ring, &result, band->rows, band->scratch);
    const bool stored = result.pixels && l2_store(band->result);
    finish(p, band->rows);
    return stored;
}

static bool accumulate_band(const void *context, const l2_band *band)
{
    pipeline *p = (pipeline *)context;
    const l2_rows result = l2_begin_rows(band->result, band->rows);
    return result.pixels &&
           l2_resize_run_on_reader(p->plan, &p->reader, &result, band->rows, band->scratch) ==
               L2OPT_OK &&
           l2_store(band->result);
}

l2_outcome l2_decode_into(const l2_job *job, l2_bands bands, const l2_row_source *rows,
                          const l2_resize *plan, Image *result)
{
    const l2_axis *down = &plan->vertical;
    const size_t row_bytes = plan->horizontal.in * l2_pixel_bytes(&plan->layout);
    const size_t useful = l2_thread_count(result, result, l2_product(row_bytes, down->in));
    const bool accumulates = plan->order == L2_ACCUMULATING;
    /* Stock's readers call a program's monitor on the program's own thread. */
    const bool is_serial = accumulates || (bands.counts_as_reader && result->progress_monitor);
    pipeline p = {
        .plan = plan,
        .band_rows = l2_stream_of(plan, rows).step_rows,
        .open_bands = is_serial ? 1 : l2_min(useful, MOST_THREADS),
        .lock = PTHREAD_MUTEX_INITIALIZER,
        .band_finished = PTHREAD_COND_INITIALIZER,
    };
    p.reader = l2_row_reader_of(
        rows, row_bytes, down->in,
        accumulates ? L2_SUM_BLOCK
                    : l2_axis_longest_footprint(down, p.open_bands * p.band_rows, p.band_rows));
    void *ring = l2_allocate(&job->budget.allocator, 1, l2_row_reader_bytes(&p.reader));
    if (!ring)
        return l2_declined("there is no memory for its rows");
    l2_row_reader_begin(&p.reader, ring, 0);

    bands.band_rows = p.band_rows;
    bands.threads = p.open_bands;
    bands.scratch_bytes = plan->scratch_bytes;
    bands.run = accumulates ? accumulate_band : make_band;
    bands.context = &p;
    /* A narrow kernel leaves the last rows unread, where there may yet be damage. */
    const bool done =
        l2_fill_result(job, bands, result) && l2_read_up_to(&p.reader, down->in) == L2OPT_OK;
    l2_release(ring);
    pthread_cond_destroy(&p.band_finished);
    pthread_mutex_destroy(&p.lock);
    return p.reader.status != L2OPT_OK ? l2_declined(L2_DAMAGED) : l2_made(done ? result : NULL);
}

l2_resize_request l2_decoded_request(l2opt_sample sample, l2_layout result)
{
    l2_resize_request request = {result, result.sample, result.range, .has_reader = true};
    request.layout.sample = sample;
    request.layout.range = l2_nominal_range(sample);
    return request;
}
