/* Turns `magick` into a fork server.
 *
 * Starting ImageMagick takes longer than making a thumbnail. But files cannot share one command, as
 * its settings would pass from each to the next, and a crash would take them all. So this stops
 * `magick` where it has started and is about to read its options, and forks. The child runs one
 * file's command from there. The server itself never opens an image, applies an option or starts a
 * thread. It only loads what each child would load again, and reports how a child ended.
 *
 * On a virtual machine, even a fork and its page faults can cost more than a thumbnail. So a child
 * goes on to the next file, as a new command, if its last one succeeded, printed nothing and left
 * the process as it found it: see state.h. */
#include "batch/server/command.h"
#include "batch/server/damage.h"
#include "batch/server/magick.h"
#include "batch/server/results.h"
#include "batch/server/source.h"
#include "batch/server/state.h"
#include "batch/server/writes.h"
#include "handlers/exports.h"
#include "launch/text.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdbool.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    MOST_FILES_A_CHILD = 250 /* in case a coder leaks */
};

/* In memory that the server shares with its child. Only one of them runs at a time. */
typedef struct exchange {
    int socket;
    l2_request request;
    bool is_pending, is_running; /* the request is unanswered; and a child has begun it */
    size_t files_done;           /* by this child */
} exchange;

static void prepare_plugin(void)
{
    static __typeof__(L2OptPrivateOwnProcess1) *own_process;
    void *handlers = own_process ? NULL : dlopen(L2_HANDLERS_FILE, RTLD_LAZY | RTLD_NOLOAD);
    if (handlers)
        *(void **)&own_process = dlsym(handlers, L2_OWN_PROCESS_SYMBOL);
    if (own_process)
        own_process();
}

static void load_configuration(ExceptionInfo *ignored)
{
    MAGICK(GetMagicPatternExtent)(ignored);
    MAGICK(GetColorInfo)("white", ignored);
    MAGICK(DestroyImage)(MAGICK(AcquireImage)(NULL, ignored));
}

static void load_coder(const char *path, ExceptionInfo *ignored)
{
    const char *extension = l2_extension(path);
    /* "*" would load them all. */
    if (*extension && *extension != '*')
        MAGICK(GetMagickInfo)(extension, ignored);
}

static bool can_write(const char *path, ExceptionInfo *ignored)
{
    /* These compress the source's own format. */
    if (l2_has_extension(path, " gz bz2 "))
        return true;
    ImageInfo *info = MAGICK(AcquireImageInfo)();
    (void)snprintf(info->filename, sizeof info->filename, "%s", path);
    MAGICK(SetImageInfo)(info, 1, ignored);
    const MagickInfo *format = *info->magick ? MAGICK(GetMagickInfo)(info->magick, ignored) : NULL;
    const bool can = (format && MAGICK(GetImageEncoder)(format)) ||
                     (*info->magick && MAGICK(GetDelegateInfo)(NULL, info->magick, ignored));
    MAGICK(DestroyImageInfo)(info);
    return can;
}

static l2_answer wait_for(pid_t child)
{
    int status = 0;
    if (child < 0) {
        perror("cannot start a process");
        return W_EXITCODE(EXIT_FAILURE, 0);
    }
    while (waitpid(child, &status, 0) < 0)
        if (errno != EINTR)
            return W_EXITCODE(EXIT_FAILURE, 0);
    return status;
}

/* Both end the process once l2opt-batch has gone. */
static void receive(exchange *e)
{
    if (recv(e->socket, &e->request, sizeof e->request, 0) != sizeof e->request)
        _exit(EXIT_SUCCESS);
    e->is_pending = true;
}

static void answer(exchange *e, l2_answer status)
{
    e->is_pending = e->is_running = false;
    if (send(e->socket, &status, sizeof status, MSG_NOSIGNAL) != sizeof status)
        _exit(EXIT_SUCCESS);
}

/* Returns only in a child, with a request pending. */
static void serve(exchange *e)
{
    const pid_t server = getpid();
    ExceptionInfo *ignored = MAGICK(AcquireExceptionInfo)();
    load_configuration(ignored);
    prepare_plugin();
    l2_remember_state();
    for (answer(e, 0);; MAGICK(ClearMagickException)(ignored)) {
        if (!e->is_pending)
            receive(e);
        if (e->request.kind == L2_CHECK_FORMAT) {
            answer(e, !can_write(e->request.result, ignored));
            continue;
        }
        load_coder(e->request.source, ignored);
        load_coder(e->request.result, ignored);
        (void)fflush(NULL);
        e->is_running = true;
        e->files_done = 0;
        const pid_t child = fork();
        if (child == 0)
            break;
        const l2_answer status = wait_for(child);
        /* A crash may be an earlier file's doing, so this one is tried again in a new child. */
        const bool deserves_retry = WIFSIGNALED(status) && e->files_done;
        if (e->is_running && !(deserves_retry && ftruncate(STDERR_FILENO, 0) == 0))
            answer(e, status);
    }
    /* ImageMagick removes its temporary files on this signal. */
    if (prctl(PR_SET_PDEATHSIG, SIGTERM) != 0 || getppid() != server)
        _exit(EXIT_FAILURE);
    MAGICK(DestroyExceptionInfo)(ignored);
}

static bool run_command(l2_request *request, MagickCommand command, int argc, char **argv)
{
    char **arguments = l2_command_for(request, &argc, argv);
    ImageInfo *info = MAGICK(AcquireImageInfo)();
    ExceptionInfo *exception = MAGICK(AcquireExceptionInfo)();
    l2_watch_writes();
    l2_watch_warnings(arguments);
    const bool has_succeeded = MAGICK(MagickCommandGenesis)(info, command, argc, arguments, NULL,
                                                            exception) != MagickFalse;
    MAGICK(DestroyExceptionInfo)(exception);
    MAGICK(DestroyImageInfo)(info);
    l2_free_command(arguments);
    return l2_check_writes() && has_succeeded && l2_check_warnings();
}

static bool has_printed(void)
{
    struct stat messages;
    return fflush(NULL) != 0 || fstat(STDERR_FILENO, &messages) != 0 || messages.st_size;
}

/* Returns whether its last command succeeded, for `magick` to exit with. */
static bool work_as_child(exchange *e, MagickCommand command, int argc, char **argv)
{
    char first_source[sizeof e->request.source];
    memcpy(first_source, e->request.source, sizeof first_source);
    prepare_plugin();
    l2_read_source_of(&e->request);
    l2_write_results_of(&e->request, e->socket);
    do {
        e->is_running = true;
        if (!run_command(&e->request, command, argc, argv))
            return false;
        if (has_printed() || !l2_return_to_state() || e->files_done + 1 == MOST_FILES_A_CHILD)
            return true;
        e->files_done++;
        answer(e, 0);
        receive(e);
    } while (e->request.kind == L2_CONVERT && l2_can_follow(first_source, e->request.source));
    return true;
}

MagickBooleanType MagickCommandGenesis(ImageInfo *info, MagickCommand command, int argc,
                                       char **argv, char **metadata, ExceptionInfo *exception)
{
    const char *descriptor = getenv(L2_SERVER_SOCKET);
    if (!descriptor)
        return MAGICK(MagickCommandGenesis)(info, command, argc, argv, metadata, exception);
    exchange *e = mmap(NULL, sizeof *e, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (e == MAP_FAILED)
        return MagickFalse;
    e->socket = (int)strtol(descriptor, NULL, 10);
    (void)fcntl(e->socket, F_SETFD, FD_CLOEXEC);
    unsetenv(L2_SERVER_SOCKET);
    serve(e);
    return work_as_child(e, command, argc, argv) ? MagickTrue : MagickFalse;
}
