#include "process.h"

#include "harness.h"

#include <fcntl.h>
#include <l2opt.h>
#include <malloc.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

const char *bench_setting(const char *name, const char *otherwise)
{
    const char *value = getenv(name);
    return value && *value ? value : otherwise;
}

bool bench_cap_isa(const char *name)
{
    static char original[16];
    if (!*original)
        snprintf(original, sizeof original, "%s", l2opt_isa());
    setenv("L2OPT_ISA", name ? name : original, 1);
    return !name || strcmp(l2opt_isa(), name) == 0;
}

static void read_to_end(int file, double start, bench_outcome *outcome)
{
    char byte = 0;
    for (size_t length = 0; read(file, &byte, 1) == 1; length++)
        if (length + 1 < sizeof outcome->output) {
            outcome->output[length] = byte;
            outcome->arrival[length] = bench_now() - start;
        }
}

/* A child's peak memory starts from its parent's. See clear_refs in proc(5). */
static void reset_peak_memory(void)
{
    malloc_trim(0);
    const int file = open("/proc/self/clear_refs", O_WRONLY | O_CLOEXEC);
    if (file < 0 || write(file, "5", 1) != 1)
        bench_fail("cannot reset the peak memory");
    close(file);
}

bench_outcome bench_spawn(const char *const *arguments)
{
    reset_peak_memory();
    int ends[2];
    posix_spawn_file_actions_t actions;
    if (pipe2(ends, O_CLOEXEC) || posix_spawn_file_actions_init(&actions) ||
        posix_spawn_file_actions_adddup2(&actions, ends[1], STDOUT_FILENO))
        bench_fail("cannot make a pipe");

    bench_outcome outcome = {.status = 127};
    pid_t child = 0;
    const double start = bench_now();
    const bool started =
        !posix_spawnp(&child, arguments[0], &actions, NULL, (char *const *)arguments, environ);
    close(ends[1]);
    read_to_end(ends[0], start, &outcome);

    int status = 0;
    struct rusage usage;
    if (started && wait4(child, &status, 0, &usage) == child) {
        outcome.seconds = bench_now() - start;
        outcome.status = WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
        outcome.peak_bytes = (size_t)usage.ru_maxrss * 1024;
    }
    close(ends[0]);
    posix_spawn_file_actions_destroy(&actions);
    return outcome;
}
