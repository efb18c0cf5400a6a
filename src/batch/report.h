/* What the user reads: messages, the progress bar and the summary, on standard error. */
#ifndef L2_BATCH_REPORT_H
#define L2_BATCH_REPORT_H

#include "batch/batch.h"

enum {
    L2_EXIT_SOME_FAILED = 1,
    L2_EXIT_NOT_STARTED = 2
};

enum {
    L2_MOST_NAMED = 10 /* files in a refusal */
};

void l2_say(const char *format, ...) __attribute__((format(printf, 1, 2)));
_Noreturn void l2_refuse(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* Ends a refusal that has named the first few of `count` files. */
_Noreturn void l2_refuse_list(size_t count, const char *way_out);

/* As bash would read it back, and on one line. The caller frees it. */
char *l2_quote(const char *text);

/* The same, with ./ before a relative path. */
char *l2_quote_path(const char *path);

void l2_show_progress(const l2_batch *batch);

/* Records how a waiting file ended, and shows the messages about it, if there are any. */
void l2_report_file(l2_batch *batch, l2_file *file, bool is_written, const char *messages);

/* Each returns the exit status. The first is for a dry run, and lists on standard output. */
int l2_list_work(const l2_batch *batch);
int l2_summarize(const l2_batch *batch);

#endif
