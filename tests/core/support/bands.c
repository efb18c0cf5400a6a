#include "bands.h"

#include "expect.h"

#include <pthread.h>
#include <stdlib.h>

typedef struct worker {
    pthread_t thread;
    pthread_barrier_t *start;
    void (*work)(const void *context, size_t index);
    const void *context;
    size_t index;
} worker;

static void *start_worker(void *argument)
{
    const worker *self = argument;
    pthread_barrier_wait(self->start);
    self->work(self->context, self->index);
    return NULL;
}

void run_together(size_t threads, void (*work)(const void *context, size_t index),
                  const void *context)
{
    pthread_barrier_t start;
    EXPECT(pthread_barrier_init(&start, NULL, (unsigned)threads) == 0, "cannot make a barrier");
    worker *workers = ref_allocate(threads, sizeof *workers);
    for (size_t i = 0; i < threads; i++) {
        workers[i] = (worker){.start = &start, .work = work, .context = context, .index = i};
        EXPECT(pthread_create(&workers[i].thread, NULL, start_worker, &workers[i]) == 0,
               "cannot start a thread");
    }
    for (size_t i = 0; i < threads; i++)
        pthread_join(workers[i].thread, NULL);
    pthread_barrier_destroy(&start);
    free(workers);
}

typedef struct shared_plan {
    const l2opt_plan *plan;
    const l2opt_image *source, *result;
    size_t threads, rows;
} shared_plan;

static void run_bands(const void *context, size_t index)
{
    const shared_plan *shared = context;
    const size_t height = shared->result->height;
    void *scratch = index % 2 ? NULL : ref_allocate(l2opt_plan_scratch_size(shared->plan), 1);
    for (size_t row = index * shared->rows; row < height; row += shared->threads * shared->rows) {
        const size_t rows = height - row < shared->rows ? height - row : shared->rows;
        EXPECT_OK(l2opt_plan_run(shared->plan, shared->source, shared->result, row, rows, scratch));
    }
    free(scratch);
}

void expect_same_in_threads(const job *work, const l2opt_plan *plan, size_t threads, size_t rows)
{
    const picture result = picture_create(work->result.image, (layout){0});
    const shared_plan shared = {plan, &work->source.image, &result.image, threads, rows};
    run_together(threads, run_bands, &shared);
    EXPECT(picture_equal(&result, &work->result), "%s: %zu threads on bands of %zu rows differ",
           work->text, threads, rows);
    picture_destroy(&result);
}
