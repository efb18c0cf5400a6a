#include "batch/server/next.h"

#include "batch/server/opens.h"
#include "batch/server/protocol.h"
#include "launch/text.h"

#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <stdarg.h>
#include <stdatomic.h>
#include <stdio.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/stat.h>

/* ImageMagick's temporary files have this, and then random characters. */
#define TEMPORARY_PREFIX "magick-"
#define TEMPORARY_LENGTH (strlen(TEMPORARY_PREFIX) + 32)

static atomic_int asking_socket = -1;
static atomic_bool was_refused;

static bool ask(const char *path)
{
    static pthread_mutex_t turn = PTHREAD_MUTEX_INITIALIZER;
    l2_question question = {0};
    (void)snprintf(question.path, sizeof question.path, "%s", path);
    bool is_allowed = false;
    pthread_mutex_lock(&turn);
    if (send(asking_socket, &question, sizeof question, MSG_NOSIGNAL) == sizeof question)
        (void)recv(asking_socket, &is_allowed, sizeof is_allowed, 0);
    pthread_mutex_unlock(&turn);
    return is_allowed;
}

/* A temporary file, a device, a pipe, or the file without a name that /dev/stdout is. */
static bool is_nobodys(const char *path)
{
    const char *name = l2_base_name(path);
    struct stat status;
    return (strncmp(name, TEMPORARY_PREFIX, strlen(TEMPORARY_PREFIX)) == 0 &&
            strlen(name) == TEMPORARY_LENGTH && !strchr(name, '.')) ||
           (stat(path, &status) == 0 && (!S_ISREG(status.st_mode) || !status.st_nlink));
}

/* Sets errno if it may not. */
static bool may_write(const char *path)
{
    if (asking_socket < 0 || is_nobodys(path) || ask(path))
        return true;
    was_refused = true;
    errno = EPERM;
    return false;
}

static FILE *open_stream(__typeof__(fopen) *next, const char *path, const char *modes)
{
    return !strpbrk(modes, "wa+") || may_write(path) ? next(path, modes) : NULL;
}

static int open_file(__typeof__(open) *next, const char *path, int flags, va_list rest)
{
    const bool has_mode = (flags & O_CREAT) || (flags & O_TMPFILE) == O_TMPFILE;
    const mode_t mode = has_mode ? va_arg(rest, mode_t) : 0;
    return (flags & O_ACCMODE) == O_RDONLY || may_write(path) ? next(path, flags, mode) : -1;
}

FILE *fopen(const char *restrict filename, const char *restrict modes)
{
    FIND_NEXT(fopen);
    return open_stream(next, filename, modes);
}

int open(const char *file, int oflag, ...)
{
    FIND_NEXT(open);
    va_list rest;
    va_start(rest, oflag);
    const int descriptor = open_file(next, file, oflag, rest);
    va_end(rest);
    return descriptor;
}

#ifdef __GLIBC__
FILE *fopen64(const char *restrict filename, const char *restrict modes)
{
    FIND_NEXT(fopen64);
    return open_stream(next, filename, modes);
}

int open64(const char *file, int oflag, ...)
{
    FIND_NEXT(open64);
    va_list rest;
    va_start(rest, oflag);
    const int descriptor = open_file(next, file, oflag, rest);
    va_end(rest);
    return descriptor;
}
#endif

void l2_begin_asking(int socket)
{
    was_refused = false;
    asking_socket = socket;
}

bool l2_end_asking(void)
{
    asking_socket = -1;
    return !was_refused;
}
