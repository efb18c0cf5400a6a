/* Has GNU parallel carry the files to other machines and back. It works in a temporary folder, the
 * stage, where each source has a link that is named by its number. */
#include "batch/batch.h"

#include "batch/paths.h"
#include "batch/process.h"
#include "batch/remote_job.h"
#include "batch/remote_machines.h"
#include "batch/report.h"
#include "batch/worker.h"
#include "launch/run.h"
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

/* A line for each waiting file: its number, its link, its output and its description. */
static bool write_job_list(const l2_batch *batch, const char *stage)
{
    char *path = l2_join(stage, "jobs");
    FILE *list = fopen(path, "we");
    free(path);
    for (size_t i = 0; list && i < batch->count; i++) {
        const l2_file *file = &batch->files[i];
        if (file->state != L2_WAITING)
            continue;
        /* The stage's own name keeps runs apart in a machine's login folder. */
        char *link = l2_format("%s/%s-%zu", stage, l2_base_name(stage), i);
        char *source = l2_resolve(file->source);
        if (symlink(source, link) == 0 || errno == EEXIST) {
            (void)fprintf(list, "%zu %s %s-out ", i, l2_base_name(link), l2_base_name(link));
            l2_describe_job(list, &batch->arguments, file);
            (void)fputc('\n', list);
        }
        free(source);
        free(link);
    }
    return list && l2_close_written(list);
}

static _Noreturn void become_parallel(const l2_arguments *arguments, const char *stage)
{
    char *jobs = arguments->jobs ? l2_format("%zu", arguments->jobs) : "100%";
    char *job = "l2opt run l2opt-batch " L2_JOB_OPTION "{1} {2} {3} {4}";
    /* clang-format off */
    char *command[] = {
        "parallel", "--plain", "--tmpdir", (char *)stage, "--jobs", jobs, "--halt", "soon,fail=1",
        "--slf", "./logins", "--transferfile", "{2}", "--return", "{3}", "--cleanup",
        "--colsep", " ", "-a", "jobs", job, NULL};
    /* clang-format on */
    /* rsync must follow the links, and keep the time that a result may record. */
    l2_variable_set("PARALLEL_RSYNC_OPTS", "-LRt");
    _exit(chdir(stage) == 0 ? l2_become(command[0], command) : EXIT_FAILURE);
}

static void collect(l2_batch *batch, const char *stage, size_t number, char **messages)
{
    l2_file *file = &batch->files[number];
    char *output = l2_format("%s/%s-%zu-out", stage, l2_base_name(stage), number);
    struct stat status;
    /* Without it, the machine went down before sending it. */
    if (stat(output, &status) == 0) {
        l2_draft draft = {0};
        char *error = status.st_size ? l2_draft_begin(&draft, file->result, 0) : NULL;
        if (status.st_size && !error)
            error = l2_copy_file(output, draft.path) ? l2_draft_publish(&draft, file->result)
                                                     : l2_cannot_write(file->result, errno);
        l2_draft_end(&draft);
        (void)unlink(output);
        if (error)
            l2_append_line(messages, error);
        l2_report_file(batch, file, status.st_size && !error, *messages);
        free(error);
    }
    free(output);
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
    const pid_t parallel = l2_fork(ends[1], log);
    if (parallel == 0)
        become_parallel(&batch->arguments, stage);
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
    char *text = l2_capture_take(log), *tail = text + strlen(text);
    for (size_t lines = 0; tail > text && (lines += tail[-1] == '\n') < LOG_LINES;)
        tail--;
    l2_say("no machine can do the rest%s%s", *tail ? "\n" : "", tail);
    free(text);
}

/* This machine need not have ImageMagick, but if it does, it knows the formats. */
static void check_format(const l2_arguments *arguments)
{
    l2_worker worker = {.arguments = arguments};
    char *error = l2_worker_await_start(&worker);
    if (!error)
        l2_worker_refuse_unknown_format(&worker);
    free(error);
    l2_stop_workers(&worker, 1);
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
    l2_require_remote_tools();
    if (batch->arguments.format)
        check_format(&batch->arguments);
    put_own_folder_on_path();
    l2_claim_output(batch);

    char *logins = l2_read_logins(batch->arguments.logins);
    l2_catch_stop_signals();
    char *stage = l2_make_temporary_folder();
    if (!stage)
        l2_refuse("cannot make a temporary folder: %s", strerror(errno));
    char *chosen = l2_join(stage, "logins");
    const int log = l2_capture_open();
    for (size_t idle = 0; batch->waiting && idle < MOST_IDLE_PASSES && !l2_stop_signal() &&
                          l2_find_machines(logins, chosen);) {
        const size_t before = batch->waiting;
        l2_show_progress(batch);
        run_pass(batch, stage, log);
        idle = batch->waiting < before ? 0 : idle + 1;
    }
    if (batch->waiting && !l2_stop_signal())
        give_up(log);
    close(log);
    l2_remove_tree(stage);
    free(chosen);
    free(stage);
    free(logins);
}
