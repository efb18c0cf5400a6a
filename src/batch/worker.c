#include "batch/worker.h"

#include "batch/paths.h"
#include "batch/process.h"
#include "batch/report.h"
#include "batch/server/placeholders.h"
#include "launch/home.h"
#include "launch/run.h"
#include "launch/text.h"

#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    START_SECONDS = 120,
    GRACE_SECONDS = 2 /* to remove temporary files, between SIGTERM and SIGKILL */
};

void l2_limit_threads(size_t threads)
{
    const char *own = getenv("MAGICK_THREAD_LIMIT");
    const unsigned long limit = own ? strtoul(own, NULL, 10) : 0;
    if (limit && limit <= threads)
        return;
    char *text = l2_format("%zu", threads);
    l2_variable_set("MAGICK_THREAD_LIMIT", text);
    free(text);
}

static _Noreturn void become_server(int socket, char *const *options)
{
    const size_t count = l2_count_words(options);
    char **command = l2_resize_array(NULL, count + 3, sizeof *command);
    command[0] = "magick";
    command[1] = "-exit";
    memcpy(command + 2, options, (count + 1) * sizeof *options);
    setpgid(0, 0);
    (void)fcntl(socket, F_SETFD, 0);
    l2_variable_set(L2_SERVER_SOCKET, l2_format("%d", socket));
    _exit(l2_become_magick(l2_home(), command, L2_SERVER_LIBRARY));
}

void l2_worker_start(l2_worker *worker)
{
    int ends[2] = {-1, -1};
    const int messages = l2_capture_open();
    const bool has_socket = socketpair(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0, ends) == 0;
    const pid_t server = messages >= 0 && has_socket ? l2_fork(messages, messages) : -1;
    if (server == 0)
        become_server(ends[1], worker->arguments->options);
    if (server < 0) {
        const int error = errno;
        close(messages);
        close(ends[0]);
        close(ends[1]);
        errno = error;
        return;
    }
    setpgid(server, server);
    close(ends[1]);
    worker->server = server;
    worker->socket = ends[0];
    worker->messages = messages;
    worker->is_ready = false;
}

static bool receive(const l2_worker *worker, l2_answer *answer)
{
    return recv(worker->socket, answer, sizeof *answer, MSG_DONTWAIT | MSG_TRUNC) == sizeof *answer;
}

static bool await_answer(const l2_worker *worker, l2_answer *answer)
{
    l2_wait_for_input(&(struct pollfd){worker->socket, POLLIN, 0}, 1, START_SECONDS);
    return receive(worker, answer);
}

/* Returns what the server had still to say, and then `last`, which may be empty. */
static char *drain_messages(const l2_worker *worker, const char *last)
{
    char *said = l2_capture_drain(worker->messages);
    if (worker->draft.folder)
        l2_draft_hide(&worker->draft, said);
    l2_append_line(&said, last);
    return said;
}

char *l2_worker_await_start(l2_worker *worker)
{
    l2_answer answer;
    if (!worker->server)
        l2_worker_start(worker);
    if (!worker->server)
        return l2_format("cannot start magick: %s", strerror(errno));
    worker->is_ready = worker->is_ready || await_answer(worker, &answer);
    if (worker->is_ready)
        return NULL;
    char *message = drain_messages(worker, "cannot start magick with the plugin; try l2opt doctor");
    l2_stop_workers(worker, 1);
    return message;
}

/* If this fails, so does receiving the answer. */
static void send_request(const l2_worker *worker, const l2_request *request)
{
    if (send(worker->socket, request, sizeof *request, MSG_NOSIGNAL) != sizeof *request)
        shutdown(worker->socket, SHUT_RD);
}

static void refuse_if_unknown(const l2_worker *worker, const char *format)
{
    l2_request request = {.kind = L2_CHECK_FORMAT};
    l2_answer answer;
    (void)snprintf(request.result, sizeof request.result, "result.%s", format);
    send_request(worker, &request);
    if (!await_answer(worker, &answer) || answer != 0)
        l2_refuse(
            "ImageMagick cannot write the format %s; `magick -list format' shows those it can",
            l2_quote(format));
}

void l2_worker_refuse_unknown_format(const l2_worker *worker)
{
    if (worker->arguments->format)
        refuse_if_unknown(worker, worker->arguments->format);
    /* After a prefix such as png8:, the extension may be anything. */
    for (char **word = worker->arguments->options; word[0] && word[1]; word++)
        if (l2_is_write_option(word[0]) && strncmp(word[1], L2_STEM, strlen(L2_STEM)) == 0 &&
            l2_is_plain_extension(l2_extension(word[1])))
            refuse_if_unknown(worker, l2_extension(word[1]));
}

void l2_refuse_unknown_format(const l2_arguments *arguments)
{
    if (!arguments->format && !*arguments->endings)
        return;
    l2_worker worker = {.arguments = arguments};
    char *error = l2_worker_await_start(&worker);
    if (!error)
        l2_worker_refuse_unknown_format(&worker);
    free(error);
    l2_stop_workers(&worker, 1);
}

static void set_path(char field[PATH_MAX], const char *path)
{
    char *plain = l2_path_for_magick(path);
    /* Cut short, it could name another file. */
    (void)snprintf(field, PATH_MAX, "%s", strlen(plain) < PATH_MAX ? plain : "/");
    free(plain);
}

void l2_worker_begin(l2_worker *worker, const l2_job *job)
{
    l2_request request = {.kind = L2_CONVERT, .changed = job->changed};
    set_path(request.source, job->source);
    set_path(request.result, job->result);
    set_path(request.draft, worker->draft.paths[0]);
    if (job->original)
        set_path(request.original, job->original);
    const size_t timeout = worker->arguments->timeout;
    worker->deadline = timeout ? l2_now() + (double)timeout : INFINITY;
    send_request(worker, &request);
}

bool l2_worker_asks(const l2_worker *worker, l2_question *question)
{
    const ssize_t size = sizeof *question;
    return recv(worker->socket, question, sizeof *question, MSG_DONTWAIT | MSG_PEEK) == size &&
           recv(worker->socket, question, sizeof *question, MSG_DONTWAIT) == size;
}

void l2_worker_reply(const l2_worker *worker, const l2_question *question, char *objection)
{
    const bool may_write = !objection;
    if (objection) {
        char *path = l2_quote_path(question->path);
        (void)dprintf(worker->messages,
                      "the command may not write %s: %s; begin its name with {stem} to make it a "
                      "result\n",
                      path, objection);
        free(path);
        free(objection);
    }
    (void)send(worker->socket, &may_write, sizeof may_write, MSG_NOSIGNAL);
}

bool l2_worker_finish(l2_worker *worker, char **messages)
{
    l2_answer status = 0;
    char ending[128] = "";
    const bool has_answered = receive(worker, &status);
    if (!has_answered && l2_now() >= worker->deadline)
        (void)snprintf(ending, sizeof ending,
                       "magick was stopped after %zu s; --timeout allows more",
                       worker->arguments->timeout);
    else if (!has_answered)
        (void)snprintf(ending, sizeof ending, "magick ended without an answer");
    else if (WIFSIGNALED(status))
        (void)snprintf(ending, sizeof ending, "magick crashed: %s", strsignal(WTERMSIG(status)));
    else if (WEXITSTATUS(status) > EXIT_FAILURE)
        (void)snprintf(ending, sizeof ending, "magick exited with %d", WEXITSTATUS(status));
    *messages = drain_messages(worker, ending);
    /* A delegate may have outlived the command. */
    if (*ending)
        l2_stop_workers(worker, 1);
    return has_answered && status == 0;
}

void l2_stop_workers(l2_worker *workers, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (workers[i].server)
            kill(-workers[i].server, SIGTERM);
    const double deadline = l2_now() + GRACE_SECONDS;
    for (l2_worker *worker = workers; worker < workers + count; worker++) {
        if (worker->server) {
            /* The socket hangs up when the server and its child have both ended. */
            const double left = deadline - l2_now();
            poll(&(struct pollfd){.fd = worker->socket}, 1, left > 0 ? (int)(1000 * left) : 0);
            kill(-worker->server, SIGKILL);
            (void)l2_succeeds(worker->server);
            close(worker->socket);
            close(worker->messages);
            worker->server = 0;
        }
        l2_draft_end(&worker->draft);
    }
}
