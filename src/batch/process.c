#include "batch/process.h"

#include "launch/run.h"
#include "launch/text.h"

#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

static const int stop_signals[] = {SIGINT, SIGTERM, SIGHUP, SIGPIPE};
#define STOP_SIGNALS (sizeof stop_signals / sizeof *stop_signals)

static volatile sig_atomic_t stop_signal;

static void note_signal(int number)
{
    if (!stop_signal)
        stop_signal = number;
}

static void replace_handlers(void (*handler)(int))
{
    for (size_t i = 0; i < STOP_SIGNALS; i++) {
        /* nohup, or a shell that runs us in the background, has asked for some to be ignored. */
        struct sigaction before;
        if (sigaction(stop_signals[i], NULL, &before) == 0 && before.sa_handler != SIG_IGN)
            sigaction(stop_signals[i], &(struct sigaction){.sa_handler = handler}, NULL);
    }
}

void l2_catch_stop_signals(void)
{
    replace_handlers(note_signal);
}

int l2_stop_signal(void)
{
    return stop_signal;
}

static sigset_t block_stop_signals(void)
{
    sigset_t blocked, before;
    sigemptyset(&blocked);
    for (size_t i = 0; i < STOP_SIGNALS; i++)
        sigaddset(&blocked, stop_signals[i]);
    sigprocmask(SIG_BLOCK, &blocked, &before);
    return before;
}

void l2_wait_for_input(struct pollfd *inputs, size_t count, double seconds)
{
    const int64_t nanoseconds = isinf(seconds) || seconds < 0 ? 0 : (int64_t)(seconds * 1e9);
    const struct timespec limit = {nanoseconds / 1000000000, nanoseconds % 1000000000};
    for (size_t i = 0; i < count; i++)
        inputs[i].revents = 0;
    const sigset_t before = block_stop_signals();
    if (!stop_signal)
        ppoll(inputs, count, isinf(seconds) ? NULL : &limit, &before);
    sigprocmask(SIG_SETMASK, &before, NULL);
}

double l2_now(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

pid_t l2_fork(int output, int errors)
{
    const pid_t parent = getpid();
    const sigset_t before = block_stop_signals();
    const pid_t child = fork();
    if (child == 0) {
        replace_handlers(SIG_DFL);
        (void)signal(SIGTERM, SIG_DFL);
        const int nothing = open("/dev/null", O_RDWR | O_CLOEXEC);
        if (prctl(PR_SET_PDEATHSIG, SIGTERM) != 0 || getppid() != parent ||
            dup2(nothing, STDIN_FILENO) < 0 ||
            dup2(output < 0 ? nothing : output, STDOUT_FILENO) < 0 ||
            dup2(errors < 0 ? nothing : errors, STDERR_FILENO) < 0)
            _exit(EXIT_FAILURE);
    }
    sigprocmask(SIG_SETMASK, &before, NULL);
    return child;
}

pid_t l2_spawn(char *const *command, int output, int errors)
{
    const pid_t child = l2_fork(output, errors);
    if (child == 0)
        _exit(l2_become(command[0], (char **)command));
    return child;
}

static bool await_success(pid_t child, bool passes_signal_on)
{
    int status = 0;
    while (child > 0) {
        if (stop_signal && passes_signal_on)
            kill(child, SIGTERM);
        if (waitpid(child, &status, 0) == child)
            return status == 0;
        if (errno != EINTR)
            break;
    }
    return false;
}

bool l2_succeeds(pid_t child)
{
    return await_success(child, true);
}

bool l2_succeeds_undisturbed(pid_t child)
{
    return await_success(child, false);
}

int l2_capture_open(void)
{
    const int capture = memfd_create("messages", MFD_CLOEXEC);
    /* So that writing goes on at the start once it has been emptied. */
    if (capture >= 0)
        (void)fcntl(capture, F_SETFL, O_APPEND);
    return capture;
}

char *l2_capture_drain(int capture)
{
    struct stat status;
    const size_t size = fstat(capture, &status) == 0 ? (size_t)status.st_size : 0;
    char *text = l2_resize_array(NULL, size + 1, 1);
    ssize_t length = size ? pread(capture, text, size, 0) : 0;
    if (length < 0 || (size && ftruncate(capture, 0) != 0))
        length = 0;
    while (length > 0 && text[length - 1] == '\n')
        length--;
    text[length] = '\0';
    return text;
}
