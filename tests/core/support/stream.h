/* A job that runs through l2opt_plan_stream, with a check on every row that comes or goes. */
#ifndef TEST_STREAM_H
#define TEST_STREAM_H

#include "job.h"

typedef struct streaming {
    const job *work;
    const picture *result;
    size_t failing_read, failing_write; /* this call, counted from 1, fails; 0 for none */
    size_t reads, writes;               /* so far */
    bool has_failed;
} streaming;

/* Fails the test unless rows are passed once and in order: all of them, or none after a failure. */
l2opt_status stream_job(streaming *run, const l2opt_plan *plan, void *scratch);

/* The job's result must already be filled. */
void expect_same_streamed(const job *work);

#endif
