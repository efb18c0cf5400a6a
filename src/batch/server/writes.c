#include "batch/server/next.h"

#include "batch/server/writes.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdatomic.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/uio.h>
#include <unistd.h>

enum {
    LONGEST_WRITE = 0x7ffff000 /* Linux writes no more at once, and that is no failure */
};

static atomic_bool is_watching, has_failed;
static atomic_int cause; /* the first errno that is known, or 0 */
static char failed_path[PATH_MAX];

/* Keeps errno. */
static bool is_watched(int file)
{
    const int callers_errno = errno;
    struct stat status;
    const bool watched = is_watching && file > STDERR_FILENO &&
                         (fcntl(file, F_GETFL) & O_ACCMODE) != O_RDONLY &&
                         fstat(file, &status) == 0 && S_ISREG(status.st_mode);
    errno = callers_errno;
    return watched;
}

/* `error` is 0 if it is not known. A closed file is -1, and has no name. Keeps errno. */
static void note_failure(int file, int error)
{
    const int callers_errno = errno;
    if (!atomic_exchange(&has_failed, true)) {
        char link[32];
        (void)snprintf(link, sizeof link, "/proc/self/fd/%d", file);
        const ssize_t length = readlink(link, failed_path, sizeof failed_path - 1);
        failed_path[length > 0 ? length : 0] = '\0';
    }
    atomic_compare_exchange_strong(&cause, &(int){0}, error);
    errno = callers_errno;
}

/* A regular file takes less than it is given only when it can take no more. */
static ssize_t after_write(int file, ssize_t written, size_t size)
{
    const bool is_short =
        written < 0 ? errno != EINTR : (size_t)written < size && written < LONGEST_WRITE;
    if (is_short && is_watched(file))
        note_failure(file, written < 0 ? errno : 0);
    return written;
}

ssize_t write(int fd, const void *buf, size_t n)
{
    FIND_NEXT(write);
    return after_write(fd, next(fd, buf, n), n);
}

ssize_t writev(int fd, const struct iovec *iovec, int count)
{
    FIND_NEXT(writev);
    const ssize_t written = next(fd, iovec, count);
    size_t size = 0;
    for (int i = 0; written >= 0 && i < count; i++)
        size += iovec[i].iov_len;
    return after_write(fd, written, size);
}

ssize_t pwrite(int fd, const void *buf, size_t n, off_t offset)
{
    FIND_NEXT(pwrite);
    return after_write(fd, next(fd, buf, n, offset), n);
}

#ifdef __GLIBC__
ssize_t pwrite64(int fd, const void *buf, size_t n, off64_t offset)
{
    FIND_NEXT(pwrite64);
    return after_write(fd, next(fd, buf, n, offset), n);
}
#endif

/* A network file system reports a full disk or quota only when the file is closed. */
int close(int fd)
{
    FIND_NEXT(close);
    const bool watched = is_watched(fd);
    const int status = next(fd);
    if (status != 0 && watched)
        note_failure(-1, errno);
    return status;
}

size_t fwrite(const void *restrict ptr, size_t size, size_t n, FILE *restrict s)
{
    FIND_NEXT(fwrite);
    const size_t written = next(ptr, size, n, s);
    const int error = errno;
    if (written < n && size && is_watched(fileno(s)))
        note_failure(fileno(s), error);
    return written;
}

int fflush(FILE *stream)
{
    FIND_NEXT(fflush);
    const int status = next(stream), error = errno;
    if (status != 0 && stream && is_watched(fileno(stream)))
        note_failure(fileno(stream), error);
    return status;
}

/* A stream's own writes do not come through `write`, but it remembers that one failed. */
int fclose(FILE *stream)
{
    FIND_NEXT(fclose);
    const int callers_errno = errno, file = fileno(stream);
    errno = callers_errno;
    const bool watched = is_watched(file);
    const bool is_flushed = !watched || fflush(stream) == 0;
    if (watched && ferror(stream))
        note_failure(file, 0);
    const int status = next(stream);
    if (status != 0 && watched)
        note_failure(-1, errno);
    return is_flushed ? status : EOF;
}

void l2_watch_writes(void)
{
    has_failed = false;
    cause = 0;
    is_watching = true;
}

bool l2_check_writes(void)
{
    is_watching = false;
    if (has_failed)
        (void)fprintf(stderr, "cannot write %s: %s\n", *failed_path ? failed_path : "a file",
                      cause ? strerror(cause) : "Only part of it was stored");
    return !has_failed;
}
