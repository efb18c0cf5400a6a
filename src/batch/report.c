#include "batch/report.h"

#include "launch/text.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static bool shows_bar;

static void say(const char *format, va_list arguments)
{
    (void)fprintf(stderr, "%sl2opt-batch: ", shows_bar ? "\r\033[K" : "");
    shows_bar = false;
    (void)vfprintf(stderr, format, arguments);
    (void)fputc('\n', stderr);
}

void l2_say(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    say(format, arguments);
    va_end(arguments);
}

void l2_refuse(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    say(format, arguments);
    va_end(arguments);
    _exit(L2_EXIT_NOT_STARTED);
}

void l2_refuse_list(size_t count, const char *way_out)
{
    if (count > L2_MOST_NAMED)
        l2_refuse("nothing was started, for %zu such files in all: %s", count, way_out);
    l2_refuse("nothing was started: %s", way_out);
}

char *l2_quote(const char *text)
{
    return l2_shell_quote(text, true);
}

char *l2_quote_path(const char *path)
{
    const size_t dots = strspn(path, ".");
    char *anchored =
        l2_format("%s%s", !*path || (dots <= 2 && path[dots] == '/') ? "" : "./", path);
    char *quoted = l2_quote(anchored);
    free(anchored);
    return quoted;
}

void l2_show_progress(const l2_batch *batch)
{
    static const char full[] = "########################################";
    const size_t done = batch->total - batch->waiting, width = sizeof full - 1;
    if (batch->arguments.quiet || !isatty(STDERR_FILENO))
        return;
    shows_bar = true;
    (void)fprintf(stderr, "\r[%-*.*s] %zu/%zu", (int)width, (int)(done * width / batch->total),
                  full, done, batch->total);
}

void l2_report_file(l2_batch *batch, l2_file *file, bool is_written, const char *messages)
{
    if (*messages) {
        char *source = l2_quote_path(file->source);
        l2_say("%s: %s", source, messages);
        free(source);
    }
    file->state = is_written ? L2_WRITTEN : L2_FAILED;
    batch->waiting--;
    l2_show_progress(batch);
}

static void list_results(const l2_batch *batch, const l2_file *file)
{
    static const char *const reasons[] = {
        [L2_UP_TO_DATE] = "done before, but forced",
        [L2_MISSING] = "missing",
        [L2_SOURCE_CHANGED] = "the source has changed",
        [L2_RECIPE_CHANGED] = "the options, the variables or a file that they name have changed",
        [L2_UNRECORDED] = "overwrites a file that no batch is known to have made",
        [L2_EDITED] = "overwrites a result that has been changed",
        [L2_OF_OTHER_SOURCE] = "overwrites the result of another source"};
    char *source = l2_quote_path(file->source);
    for (size_t i = 0; i < batch->results_each; i++) {
        char *result = l2_quote_path(file->results[i].path);
        if (l2_is_wanted(batch, &file->results[i]))
            (void)printf("%s from %s: %s\n", result, source, reasons[file->results[i].finding]);
        free(result);
    }
    free(source);
}

int l2_list_work(const l2_batch *batch)
{
    for (size_t i = 0; i < batch->count; i++)
        if (batch->files[i].state == L2_WAITING)
            list_results(batch, &batch->files[i]);
    if (fflush(stdout) != 0 || ferror(stdout))
        l2_refuse("cannot write the list: %s", strerror(errno));
    return l2_summarize(batch);
}

int l2_summarize(const l2_batch *batch)
{
    const bool is_dry = batch->arguments.dry_run;
    size_t counts[L2_FAILED + 1] = {0};
    for (size_t i = 0; i < batch->count; i++)
        counts[batch->files[i].state]++;
    char kept[80] = "", left_out[80] = "";
    if (counts[L2_DONE_BEFORE])
        (void)snprintf(kept, sizeof kept, ", %zu done before (--force redoes them)",
                       counts[L2_DONE_BEFORE]);
    if (batch->left_out)
        (void)snprintf(left_out, sizeof left_out, ", %zu left out as not named like images",
                       batch->left_out);
    if (!batch->arguments.quiet)
        l2_say("%zu %s%s%s", counts[is_dry ? L2_WAITING : L2_WRITTEN], is_dry ? "to do" : "written",
               kept, left_out);
    int status = EXIT_SUCCESS;
    for (const l2_file *file = batch->files; file < batch->files + batch->count; file++) {
        if (file->state != L2_FAILED && (file->state != L2_WAITING || is_dry))
            continue;
        char *source = l2_quote_path(file->source);
        l2_say("failed: %s", source);
        free(source);
        status = L2_EXIT_SOME_FAILED;
    }
    return status;
}
