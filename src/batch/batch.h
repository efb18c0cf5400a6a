/* A run of l2opt-batch: what the user asked for, and the files that this comes to. */
#ifndef L2_BATCH_H
#define L2_BATCH_H

#include <stdbool.h>
#include <stddef.h>

typedef struct l2_arguments {
    const char *output, *format, *logins; /* the last two may be NULL */
    size_t jobs;                          /* 0 for one a core */
    size_t timeout;                       /* in seconds for each file; 0 for none */
    bool force, quiet;
    char **sources, **options; /* each ends with NULL */
} l2_arguments;

typedef enum l2_file_state {
    L2_WAITING,
    L2_DONE_BEFORE,
    L2_WRITTEN,
    L2_FAILED
} l2_file_state;

/* Both paths are as the user would have typed them. */
typedef struct l2_file {
    char *source;
    char *result; /* NULL if the source could not be listed */
    l2_file_state state;
} l2_file;

typedef struct l2_batch {
    l2_arguments arguments;
    l2_file *files;
    size_t count, capacity;
    size_t left_out;       /* files that are not named like images */
    size_t total, waiting; /* of the files that this run is to do */
} l2_batch;

/* These three end the program if the run cannot go ahead, with nothing written. */

/* arguments.c */
l2_arguments l2_parse_arguments(int argc, char **argv);

/* sources.c */
void l2_list_files(l2_batch *batch);

/* clashes.c: also marks the files that were done before, and counts the rest. */
void l2_choose_work(l2_batch *batch);

/* hint.c: says so if the options resize without the plugin. */
void l2_hint_at_speed(const l2_arguments *arguments);

/* local.c and remote_send.c: each does the waiting files, until a signal tells it to stop. */
void l2_work_here(l2_batch *batch);
void l2_work_remotely(l2_batch *batch);

#endif
