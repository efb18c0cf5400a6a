/* Has GNU parallel carry the files to other machines and back. It works in the stage (see
 * remote_machines.h), where each source has a link that is named by its number. */
#include "batch/batch.h"

#include "batch/bundle.h"
#include "batch/output.h"
#include "batch/paths.h"
#include "batch/process.h"
#include "batch/publish.h"
#include "batch/remote_job.h"
#include "batch/remote_machines.h"
#include "batch/report.h"
#include "batch/worker.h"
#include "launch/text.h"

#include <ctype.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    MOST_IDLE_PASSES = 3,
    LOG_LINES = 5
};

/* A line for each waiting file: its number, its link, its bundle and its description. */
static bool write_job_list(l2_batch *batch, const char *stage)
{
    const char *folder = l2_base_name(stage);
    char *path = l2_join(stage, folder);
    const bool has_folder = mkdir(path, 0700) == 0 || errno == EEXIST;
    free(path);
    path = l2_join(stage, "jobs");
    FILE *list = has_folder ? fopen(path, "we") : NULL;
    free(path);
    for (size_t i = 0; list && i < batch->count; i++) {
        l2_file *file = &batch->files[i];
        if (file->state != L2_WAITING)
            continue;
        l2_watch_source(file);
        char *link = l2_format("%s/%s/%zu", stage, folder, i);
        char *source = l2_resolve(file->source);
        if (symlink(source, link) == 0 || errno == EEXIST) {
            (void)fprintf(list, "%zu %s/%zu %s/%zu-out ", i, folder, i, folder, i);
            l2_describe_job(list, &batch->arguments, file);
            (void)fputc('\n', list);
        }
        free(source);
        free(link);
    }
    return list && l2_close_written(list);
}

static pid_t start_parallel(const l2_arguments *arguments, const char *stage, int answers, int log)
{
    char *jobs = arguments->jobs ? l2_format("%zu", arguments->jobs) : l2_format("100%%");
    char *job = "l2opt run l2opt-batch " L2_JOB_OPTION "{1} {2} {3} {4}";
    /* clang-format off */
    char *command[] = {
        "parallel", "--plain", "--tmpdir", (char *)stage, "--jobs", jobs, "--halt", "soon,fail=1",
        "--slf", L2_CHOSEN_LOGINS, "--transferfile", "{2}", "--return", "{3}", "--cleanup",
        "--colsep", " ", "-a", "jobs", job, NULL};
    /* clang-format on */
    const pid_t parallel = l2_spawn_in(stage, command, answers, log);
    free(jobs);
    return parallel;
}

/* If it fails, returns a message that the caller frees. */
static char *publish_bundle(l2_batch *batch, const l2_file *file, const char *bundle)
{
    l2_draft draft;
    char *error = l2_draft_begin(&draft, file->results->path, batch->arguments.endings, 0);
    if (!error)
        error = l2_unpack_drafts(bundle, &draft) ? l2_publish(batch, file, &draft)
                                                 : l2_cannot_write(file->results->path, errno);
    l2_draft_end(&draft);
    return error;
}

static void collect(l2_batch *batch, const char *stage, size_t number, char **messages)
{
    l2_file *file = &batch->files[number];
    char *bundle = l2_format("%s/%s/%zu-out", stage, l2_base_name(stage), number);
    struct stat status;
    /* Without it, the machine went down before sending it. */
    if (stat(bundle, &status) == 0) {
        char *error = status.st_size ? publish_bundle(batch, file, bundle) : NULL;
        (void)unlink(bundle);
        if (error)
            l2_append_line(messages, error);
        l2_report_file(batch, file, status.st_size && !error, *messages);
        free(error);
    }
    free(bundle);
}

/* A login may print a greeting before it. */
static size_t number_at_end(const char *text)
{
    const char *digits = text + strlen(text);
    while (digits > text && isdigit((unsigned char)digits[-1]))
        digits--;
    return *digits ? strtoul(digits, NULL, 10) : ULONG_MAX;
}

static char *read_field(FILE *answers)
{
    char *field = NULL;
    size_t capacity = 0;
    const ssize_t length = l2_stop_signal() ? -1 : getdelim(&field, &capacity, '\0', answers);
    if (length > 0 && !field[length - 1])
        return field;
    free(field);
    return NULL;
}

/* It ends early when a machine fails. */
static void run_pass(l2_batch *batch, const char *stage, int log)
{
    int ends[2];
    if (!write_job_list(batch, stage) || pipe2(ends, O_CLOEXEC) != 0)
        return;
    const pid_t parallel = start_parallel(&batch->arguments, stage, ends[1], log);
    close(ends[1]);
    FILE *answers = fdopen(ends[0], "r");
    for (char *first; answers && (first = read_field(answers)); free(first)) {
        const size_t number = number_at_end(first);
        char *messages = read_field(answers);
        if (messages && number < batch->count && batch->files[number].state == L2_WAITING)
            collect(batch, stage, number, &messages);
        free(messages);
    }
    (void)l2_succeeds(parallel);
    if (answers)
        (void)fclose(answers);
}

static void give_up(int log)
{
    char *text = l2_capture_drain(log), *tail = text + strlen(text);
    for (size_t lines = 0; tail > text && (lines += tail[-1] == '\n') < LOG_LINES;)
        tail--;
    l2_say("no machine can do the rest%s%s", *tail ? "\n" : "", tail);
    free(text);
}

/* For the login ":", which is this machine. */
static void put_own_folder_on_path(void)
{
    char *own = realpath("/proc/self/exe", NULL);
    if (own) {
        l2_cut_base_name(own);
        l2_variable_prepend("PATH", own);
    }
    free(own);
}

void l2_work_remotely(l2_batch *batch)
{
    l2_variable_set("PARALLEL_SHELL", "/bin/sh");
    /* rsync must follow the links, and keep the time that a result may record. */
    l2_variable_set("PARALLEL_RSYNC_OPTS", "-LRt");
    l2_require_remote_tools();
    l2_refuse_unknown_format(&batch->arguments);
    put_own_folder_on_path();
    l2_claim_output(batch);

    l2_catch_stop_signals();
    char *stage = l2_make_temporary_folder();
    if (!stage)
        l2_refuse("cannot make a temporary folder: %s", strerror(errno));
    l2_machines machines = l2_read_machines(batch->arguments.logins, stage);
    const int log = l2_capture_open();
    for (size_t idle = 0; batch->waiting && idle < MOST_IDLE_PASSES && !l2_stop_signal() &&
                          l2_choose_machines(&machines);) {
        const size_t before = batch->waiting;
        l2_show_progress(batch);
        run_pass(batch, stage, log);
        idle = batch->waiting < before ? 0 : idle + 1;
    }
    if (batch->waiting && !l2_stop_signal())
        give_up(log);
    close(log);
    l2_leave_machines(&machines);
    l2_remove_tree(stage);
    free(stage);
}
