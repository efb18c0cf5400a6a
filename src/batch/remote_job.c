#include "batch/remote_job.h"

#include "batch/paths.h"
#include "batch/process.h"
#include "batch/report.h"
#include "batch/worker.h"
#include "launch/text.h"
#include "settings/table.h"

#include <ctype.h>
#include <errno.h>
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
    put_text(stream, file->result);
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

/* False if this machine is at fault. */
static bool convert(l2_worker *worker, const l2_job *job, const char *made, char **messages)
{
    *messages = l2_worker_await_start(worker);
    if (!*messages)
        *messages = l2_draft_begin(&worker->draft, made, 0);
    if (*messages)
        return false;
    l2_worker_begin(worker, job);
    l2_wait_for_input(&(struct pollfd){worker->socket, POLLIN, 0}, 1, worker->deadline - l2_now());
    char *error =
        l2_worker_finish(worker, messages) ? l2_draft_publish(&worker->draft, made) : NULL;
    if (error)
        l2_append_line(messages, error);
    free(error);
    return !l2_stop_signal();
}

int l2_do_remote_job(char **argv)
{
    const char *number = argv[1] + strlen(L2_JOB_OPTION), *input = argv[2];
    char **fields = read_description(argv[4]);
    for (size_t i = 0; i < VARIABLES; i++)
        l2_variable_set(variable_name(i), fields[FIRST_VARIABLE + i]);
    l2_limit_threads(1);
    const l2_arguments arguments = {.timeout = strtoul(fields[TIMEOUT], NULL, 10),
                                    .options = fields + FIRST_OPTION};
    const l2_job job = {fields[SOURCE] + strspn(fields[SOURCE], "/"), fields[RESULT],
                        fields[SOURCE], (time_t)strtoll(fields[CHANGED], NULL, 10)};

    l2_catch_stop_signals();
    char *output = l2_resolve(argv[3]), *top = l2_make_temporary_folder(), *messages = NULL;
    if (!top)
        l2_refuse("cannot make a temporary folder: %s", strerror(errno));
    char *made = l2_format("%s/.result/%s", top, l2_base_name(job.result));
    l2_worker worker = {.arguments = &arguments};
    const bool works = recreate_source(top, job.source, input) &&
                       convert(&worker, &job, made, &messages) &&
                       l2_copy_file(access(made, F_OK) == 0 ? made : "/dev/null", output);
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
    free(fields);
    return works && fflush(stdout) == 0 ? EXIT_SUCCESS : L2_EXIT_NOT_STARTED;
}
