/* What the user reads: messages, the progress bar and the summary. All go to standard error. */
#ifndef L2_BATCH_REPORT_H
#define L2_BATCH_REPORT_H

#include "batch/batch.h"

enum {
    L2_EXIT_SOME_FAILED = 1,
    L2_EXIT_NOT_STARTED = 2
};

void l2_say(const char *format, ...) __attribute__((format(printf, 1, 2)));
_Noreturn void l2_refuse(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* As bash would read it back, and on one line. The caller frees it. */
char *l2_quote(const char *text);

/* The same, with ./ before a relative path. */
char *l2_quote_path(const char *path);

void l2_show_progress(const l2_batch *batch);

/* Records how a waiting file ended, and shows the messages about it, if there are any. */
void l2_report_file(l2_batch *batch, l2_file *file, bool is_written, const char *messages);

/* Returns the exit status. */
int l2_summarize(const l2_batch *batch);

#endif
