/* Shares the files among workers on this machine. */
#include "batch/batch.h"

#include "base/arithmetic.h"
#include "batch/other_files.h"
#include "batch/output.h"
#include "batch/process.h"
#include "batch/publish.h"
#include "batch/report.h"
#include "batch/worker.h"
#include "launch/text.h"

#include <math.h>
#include <sched.h>
#include <stdlib.h>
#include <unistd.h>

typedef struct pool {
    l2_batch *batch;
    size_t size;
    l2_worker *workers;
    l2_file **files; /* that each is doing, or NULL */
    struct pollfd *answers;
    size_t next; /* no file before this one is still to begin */
} pool;

static void end_file(pool *p, size_t i, bool is_written, char *messages)
{
    l2_draft_end(&p->workers[i].draft);
    if (!l2_stop_signal())
        l2_report_file(p->batch, p->files[i], is_written, messages);
    p->files[i] = NULL;
    free(messages);
}

static void begin_next_file(pool *p, size_t i)
{
    l2_worker *worker = &p->workers[i];
    while (!p->files[i] && p->next < p->batch->count && !l2_stop_signal()) {
        l2_file *file = &p->batch->files[p->next++];
        if (file->state != L2_WAITING)
            continue;
        p->files[i] = file;
        const char *result = file->results->path;
        l2_watch_source(file);
        char *error = l2_worker_await_start(worker);
        if (!error)
            error = l2_draft_begin(&worker->draft, result, p->batch->arguments.endings, i);
        if (error)
            end_file(p, i, false, error);
        else
            l2_worker_begin(worker, &(l2_job){.source = file->source, .result = result});
    }
}

static void finish_file(pool *p, size_t i)
{
    char *messages;
    const bool has_succeeded = l2_worker_finish(&p->workers[i], &messages);
    char *error = has_succeeded ? l2_publish(p->batch, p->files[i], &p->workers[i].draft) : NULL;
    if (error)
        l2_append_line(&messages, error);
    end_file(p, i, has_succeeded && !error, messages);
    free(error);
}

static void attend(pool *p, size_t i)
{
    l2_question question;
    if (l2_worker_asks(&p->workers[i], &question))
        l2_worker_reply(&p->workers[i], &question,
                        l2_claim_other_file(p->batch, p->files[i], question.path));
    else
        finish_file(p, i);
}

static void run(pool *p)
{
    while (!l2_stop_signal()) {
        double deadline = INFINITY;
        for (size_t i = 0; i < p->size; i++) {
            begin_next_file(p, i);
            p->answers[i] = (struct pollfd){p->files[i] ? p->workers[i].socket : -1, POLLIN, 0};
            if (p->files[i] && p->workers[i].deadline < deadline)
                deadline = p->workers[i].deadline;
        }
        if (!p->batch->waiting)
            return;
        l2_wait_for_input(p->answers, p->size, deadline - l2_now());
        for (size_t i = 0; i < p->size; i++)
            if (p->files[i] && (p->answers[i].revents || l2_now() >= p->workers[i].deadline))
                attend(p, i);
    }
}

/* Each takes three descriptors. */
static size_t most_workers(void)
{
    const long files = sysconf(_SC_OPEN_MAX), spare = 32;
    return files > spare + 3 ? (size_t)(files - spare) / 3 : 1;
}

/* Those that this process may use. nproc would follow OMP_NUM_THREADS. */
static size_t count_cores(void)
{
    cpu_set_t allowed;
    const long cores = sched_getaffinity(0, sizeof allowed, &allowed) == 0
                           ? CPU_COUNT(&allowed)
                           : sysconf(_SC_NPROCESSORS_ONLN);
    return cores > 1 ? (size_t)cores : 1;
}

void l2_work_here(l2_batch *batch)
{
    const size_t cores = count_cores();
    const size_t jobs = batch->arguments.jobs ? batch->arguments.jobs : cores;
    pool p = {.batch = batch, .size = l2_min(l2_min(jobs, batch->total), most_workers())};
    p.workers = l2_resize_array(NULL, p.size, sizeof *p.workers);
    p.files = l2_resize_array(NULL, p.size, sizeof(l2_file *));
    p.answers = l2_resize_array(NULL, p.size, sizeof *p.answers);
    l2_limit_threads(l2_max(cores / l2_max(p.size, 1), 1));
    for (size_t i = 0; i < p.size; i++) {
        p.files[i] = NULL;
        p.workers[i] = (l2_worker){.arguments = &batch->arguments};
        l2_worker_start(&p.workers[i]);
    }
    const char *error = l2_worker_await_start(p.workers);
    if (error)
        l2_refuse("%s", error);
    l2_worker_refuse_unknown_format(p.workers);
    l2_claim_output(batch);

    l2_catch_stop_signals();
    l2_show_progress(batch);
    run(&p);
    l2_stop_workers(p.workers, p.size);
    free(p.workers);
    free(p.files);
    free(p.answers);
}
