#include "batch/remote_job.h"

#include "batch/bundle.h"
#include "batch/further.h"
#include "batch/paths.h"
#include "batch/process.h"
#include "batch/report.h"
#include "batch/worker.h"
#include "launch/text.h"
#include "settings/table.h"

#include <ctype.h>
#include <errno.h>
#include <fcntl.h>
#include <search.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* A description is these strings, each with its null byte, and then the options. */
enum {
    SOURCE,
    RESULT,
    CHANGED,
    TIMEOUT,
    FIRST_VARIABLE,
    VARIABLES = L2_SETTING_COUNT + 2,
    FIRST_OPTION = FIRST_VARIABLE + VARIABLES
};

/* Those that change a result. */
static const char *variable_name(size_t i)
{
    static const char *const imagemagicks[] = {"SOURCE_DATE_EPOCH", "MAGICK_PRECISION"};
    return i < L2_SETTING_COUNT ? l2_settings_table[i].variable
                                : imagemagicks[i - L2_SETTING_COUNT];
}

static void put_text(FILE *stream, const char *text)
{
    do {
        const unsigned char byte = (unsigned char)*text;
        const bool is_plain = (byte < 128 && isalnum(byte)) || (byte && strchr(".,-", byte));
        (void)fprintf(stream, is_plain ? "%c" : byte == ' ' ? "+" : "_%02x", byte);
    } while (*text++);
}

static void put_number(FILE *stream, long long number)
{
    char text[32];
    (void)snprintf(text, sizeof text, "%lld", number);
    put_text(stream, text);
}

void l2_describe_job(FILE *stream, const l2_arguments *arguments, const l2_file *file)
{
    struct stat status;
    put_text(stream, file->source);
    put_text(stream, file->results->path);
    put_number(stream, stat(file->source, &status) == 0 ? status.st_ctime : 0);
    put_number(stream, (long long)arguments->timeout);
    for (size_t i = 0; i < VARIABLES; i++) {
        const char *value = getenv(variable_name(i));
        put_text(stream, value ? value : "");
    }
    for (char **option = arguments->options; *option; option++)
        put_text(stream, *option);
}

/* Decodes it in place. The list ends with NULL. */
static char **read_description(char *text)
{
    char **fields = l2_resize_array(NULL, strlen(text) + 1, sizeof *fields);
    size_t count = 0;
    char *to = text, *start = text;
    for (const char *from = text; *from; from++, to++) {
        if (from[0] == '_' && from[1] && from[2]) {
            *to = (char)strtoul((char[]){from[1], from[2], '\0'}, NULL, 16);
            from += 2;
        } else {
            *to = (char)(*from == '+' ? ' ' : *from);
        }
        if (!*to) {
            fields[count++] = start;
            start = to + 1;
        }
    }
    fields[count] = NULL;
    if (count < FIRST_OPTION)
        l2_refuse("the job comes from another version of l2opt-batch");
    return fields;
}

bool l2_is_remote_job(int argc, char **argv)
{
    return argc == 5 && strncmp(argv[1], L2_JOB_OPTION, strlen(L2_JOB_OPTION)) == 0;
}

/* Moves to a folder within `top` in which the relative path `name` leads to `input`. So the command
 * sees the source under its own name. */
static bool recreate_source(const char *top, const char *name, const char *input)
{
    char *target = realpath(input, NULL), *folder = l2_folder_of(name);
    bool made = target && chdir(top) == 0;
    for (const char *up = name; made && (up = strstr(up, "../")); up++)
        made = mkdir(".up", 0700) == 0 && chdir(".up") == 0;
    made = made && l2_make_folders(folder) && symlink(target, name) == 0;
    free(folder);
    free(target);
    return made;
}

static int compare_paths(const void *left, const void *right)
{
    return strcmp(left, right);
}

/* The run cannot tell from here whose a file is, and nothing comes back from the job's own folder.
 * So the command may only make new files elsewhere. `made` is the tree of their paths. */
static char *claim_other_file(const char *path, void **made)
{
    if (*path != '/')
        return l2_format("it would not come back from the other machine");
    if (tfind(path, made, compare_paths))
        return NULL;
    const int file = open(path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    if (file < 0)
        return l2_format("%s", errno == EEXIST ? "it exists, and this run is on several machines"
                                               : strerror(errno));
    close(file);
    (void)tsearch(l2_format("%s", path), made, compare_paths);
    return NULL;
}

static void attend(const l2_worker *worker)
{
    void *made = NULL;
    for (l2_question question;;) {
        l2_wait_for_input(&(struct pollfd){worker->socket, POLLIN, 0}, 1,
                          worker->deadline - l2_now());
        if (!l2_worker_asks(worker, &question))
            break;
        l2_worker_reply(worker, &question, claim_other_file(question.path, &made));
    }
    tdestroy(made, free);
}

/* The drafts are made beside `place`. False if this machine is at fault. */
static bool convert(l2_worker *worker, const l2_job *job, const char *place, const char *bundle,
                    char **messages)
{
    *messages = l2_worker_await_start(worker);
    if (!*messages)
        *messages = l2_draft_begin(&worker->draft, place, worker->arguments->endings, 0);
    if (*messages)
        return false;
    l2_worker_begin(worker, job);
    attend(worker);
    const bool has_succeeded = l2_worker_finish(worker, messages);
    char *error = has_succeeded ? l2_draft_check(&worker->draft) : NULL;
    const bool is_whole = has_succeeded && !error;
    if (error)
        l2_append_line(messages, error);
    free(error);
    return !l2_stop_signal() && l2_pack_drafts(is_whole ? &worker->draft : &(l2_draft){0}, bundle);
}

int l2_do_remote_job(char **argv)
{
    const char *number = argv[1] + strlen(L2_JOB_OPTION), *input = argv[2];
    char **fields = read_description(argv[4]);
    for (size_t i = 0; i < VARIABLES; i++)
        l2_variable_set(variable_name(i), fields[FIRST_VARIABLE + i]);
    l2_limit_threads(1);
    const l2_arguments arguments = {.timeout = strtoul(fields[TIMEOUT], NULL, 10),
                                    .options = fields + FIRST_OPTION,
                                    .endings = l2_find_endings(fields + FIRST_OPTION)};
    const l2_job job = {fields[SOURCE] + strspn(fields[SOURCE], "/"), fields[RESULT],
                        fields[SOURCE], (time_t)strtoll(fields[CHANGED], NULL, 10)};

    l2_catch_stop_signals();
    char *output = l2_resolve(argv[3]), *top = l2_make_temporary_folder(), *messages = NULL;
    if (!top)
        l2_refuse("cannot make a temporary folder: %s", strerror(errno));
    char *made = l2_format("%s/.result/%s", top, l2_base_name(job.result));
    l2_worker worker = {.arguments = &arguments};
    const bool works =
        recreate_source(top, job.source, input) && convert(&worker, &job, made, output, &messages);
    if (works) {
        (void)printf("%s%c%s%c", number, '\0', messages, '\0');
    } else {
        l2_say("%s", messages && *messages ? messages : strerror(errno));
        (void)unlink(output);
    }
    l2_stop_workers(&worker, 1);
    l2_remove_tree(top);
    free(messages);
    free(made);
    free(top);
    free(output);
    free(arguments.endings);
    free(fields);
    return works && fflush(stdout) == 0 ? EXIT_SUCCESS : L2_EXIT_NOT_STARTED;
}
