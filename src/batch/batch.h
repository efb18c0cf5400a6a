/* A run of l2opt-batch: what the user asked for, and the files that this comes to. */
#ifndef L2_BATCH_H
#define L2_BATCH_H

#include "batch/record.h"

#include <stdbool.h>
#include <stddef.h>

typedef struct l2_arguments {
    const char *output, *format, *logins; /* the last two may be NULL */
    size_t jobs;                          /* 0 for one a core */
    size_t timeout;                       /* in seconds for each file; 0 for none */
    bool force, quiet, keep_extension, dry_run;
    char **sources, **options; /* each ends with NULL */
    char **endings;            /* what follows {stem} in each further result; ends with NULL */
} l2_arguments;

typedef enum l2_file_state {
    L2_WAITING,
    L2_DONE_BEFORE,
    L2_WRITTEN,
    L2_FAILED
} l2_file_state;

/* What was found in a result's place. From L2_UNRECORDED on, only --force overwrites it. */
typedef enum l2_finding {
    L2_UP_TO_DATE,
    L2_MISSING,
    L2_SOURCE_CHANGED,
    L2_RECIPE_CHANGED,
    L2_UNRECORDED,
    L2_EDITED,
    L2_OF_OTHER_SOURCE
} l2_finding;

typedef struct l2_result {
    char *path;
    l2_checksum recipe;
    l2_finding finding;
    l2_stamp found; /* of the contents that were there, if any */
} l2_result;

/* Its paths are as the user would have typed them. */
typedef struct l2_file {
    char *source;
    l2_result *results; /* the first, and one for each ending; NULL if it could not be listed */
    l2_file_state state;

    /* The source as its command began. Its bytes are read then only if it is recent. */
    l2_fingerprint at_start;
    bool was_recent;
} l2_file;

typedef struct l2_source_inode {
    dev_t device;
    ino_t inode;
    size_t file;
} l2_source_inode;

typedef struct l2_batch {
    l2_arguments arguments;
    l2_file *files;
    size_t count, capacity;
    size_t results_each;
    l2_source_inode *inodes; /* in order */
    size_t inode_count;
    size_t left_out;       /* files that are not named like images */
    size_t total, waiting; /* of the files that this run is to do */

    char *real_output;
    bool has_lock, is_output_busy;
    l2_record record;
    void *writers; /* see other_files.h */
} l2_batch;

/* Whether this run is to make the result. */
static inline bool l2_is_wanted(const l2_batch *batch, const l2_result *result)
{
    return batch->arguments.force || result->finding != L2_UP_TO_DATE;
}

/* These four end the program if the run cannot go ahead, with nothing written. */

/* arguments.c */
l2_arguments l2_parse_arguments(int argc, char **argv);

/* sources.c */
void l2_list_files(l2_batch *batch);

/* clashes.c: for results that would overwrite a source or each other. */
void l2_refuse_clashes(const l2_batch *batch);

/* obstacles.c: for results that would overwrite what is not theirs. */
void l2_refuse_obstacles(const l2_batch *batch);

/* sources.c: the file whose source this is, or NULL. */
const l2_file *l2_find_source(const l2_batch *batch, const struct stat *status);

/* plan.c: compares each result with the record, marks the files that were done before, and counts
 * the rest. */
void l2_choose_work(l2_batch *batch);

/* hint.c: says so if the options resize without the plugin. */
void l2_hint_at_speed(const l2_arguments *arguments);

/* local.c and remote_send.c: each does the waiting files, until a signal tells it to stop. */
void l2_work_here(l2_batch *batch);
void l2_work_remotely(l2_batch *batch);

#endif
