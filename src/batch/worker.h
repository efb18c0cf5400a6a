/* A worker does one file at a time on this machine, through a server of its own: see server/. */
#ifndef L2_BATCH_WORKER_H
#define L2_BATCH_WORKER_H

#include "batch/batch.h"
#include "batch/draft.h"
#include "batch/server/protocol.h"

#include <sys/types.h>

typedef struct l2_worker {
    const l2_arguments *arguments;
    pid_t server; /* leads a process group; 0 if none runs */
    int socket, messages;
    bool is_ready;
    l2_draft draft;
    double deadline;
} l2_worker;

/* One file. A source that was copied from another machine has its name and st_ctime there. */
typedef struct l2_job {
    const char *source, *result;
    const char *original;
    time_t changed;
} l2_job;

/* For the servers that start from now on. A lower limit of the user's stays. */
void l2_limit_threads(size_t threads);

/* Starts the server, without waiting for it. */
void l2_worker_start(l2_worker *worker);

/* Waits until the server has started. If it fails, returns a message that the caller frees. */
char *l2_worker_await_start(l2_worker *worker);

/* Ends the program if ImageMagick cannot write the format of -f, or of a further result. */
void l2_worker_refuse_unknown_format(const l2_worker *worker);

/* The same, with a server of its own. A machine without ImageMagick refuses nothing. */
void l2_refuse_unknown_format(const l2_arguments *arguments);

/* Sets the server to write the worker's draft. */
void l2_worker_begin(l2_worker *worker, const l2_job *job);

/* For when the socket has input. Whether that is a question, which then needs a reply. */
bool l2_worker_asks(const l2_worker *worker, l2_question *question);

/* Yes if `objection` is NULL. Otherwise that goes to the command's messages, and is freed. */
void l2_worker_reply(const l2_worker *worker, const l2_question *question, char *objection);

/* For when the socket has other input or the deadline has passed. Returns whether the command
 * succeeded, and its messages, which the caller frees. */
bool l2_worker_finish(l2_worker *worker, char **messages);

/* Ends their servers and all that those started, and removes their drafts. */
void l2_stop_workers(l2_worker *workers, size_t count);

#endif
