#include "batch/checksum.h"

#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <time.h>
#include <unistd.h>
#include <xxhash.h>

static l2_checksum from_xxhash(XXH128_hash_t hash)
{
    return (l2_checksum){hash.high64, hash.low64};
}

l2_checksum l2_checksum_of(const void *bytes, size_t size)
{
    return from_xxhash(XXH3_128bits(bytes, size));
}

bool l2_is_same_checksum(l2_checksum a, l2_checksum b)
{
    return a.high == b.high && a.low == b.low;
}

bool l2_checksum_file(const char *path, l2_checksum *checksum)
{
    static char buffer[1 << 16];
    /* O_NONBLOCK, as a pipe may have taken the file's place. */
    const int file = open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
    if (file < 0)
        return false;
    XXH3_state_t *state = XXH3_createState();
    ssize_t size = -1;
    if (state && XXH3_128bits_reset(state) == XXH_OK) {
        while ((size = read(file, buffer, sizeof buffer)) > 0)
            XXH3_128bits_update(state, buffer, (size_t)size);
        *checksum = from_xxhash(XXH3_128bits_digest(state));
    }
    const int error = errno;
    XXH3_freeState(state);
    close(file);
    errno = error;
    return size == 0;
}

l2_stamp l2_stamp_of_contents(const struct stat *status)
{
    const uint64_t facts[] = {status->st_dev, status->st_ino, (uint64_t)status->st_size,
                              (uint64_t)status->st_mtim.tv_sec, (uint64_t)status->st_mtim.tv_nsec};
    return XXH3_64bits(facts, sizeof facts);
}

l2_stamp l2_stamp_of(const struct stat *status)
{
    const uint64_t facts[] = {l2_stamp_of_contents(status), (uint64_t)status->st_ctim.tv_sec,
                              (uint64_t)status->st_ctim.tv_nsec};
    return XXH3_64bits(facts, sizeof facts);
}

bool l2_is_recent(const struct stat *status)
{
    /* Linux's file times advance in ticks of up to 10 ms, and FAT's by two seconds. */
    const double margin = status->st_ctim.tv_nsec ? 0.03 : 3;
    struct timespec now;
    clock_gettime(CLOCK_REALTIME, &now);
    return fabs((double)(now.tv_sec - status->st_ctim.tv_sec) +
                1e-9 * (double)(now.tv_nsec - status->st_ctim.tv_nsec)) < margin;
}
