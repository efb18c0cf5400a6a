/* Tells whether a file has the bytes that it had. */
#ifndef L2_BATCH_CHECKSUM_H
#define L2_BATCH_CHECKSUM_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <sys/stat.h>

/* XXH3 of 128 bits. */
typedef struct l2_checksum {
    uint64_t high, low;
} l2_checksum;

/* A hash of a file's device, inode, size and times, which any write or replacement changes. While
 * it stays the same, the file need not be read again. */
typedef uint64_t l2_stamp;
#define L2_NO_STAMP ((l2_stamp)0)

typedef struct l2_fingerprint {
    l2_checksum bytes;
    l2_stamp stamp;
} l2_fingerprint;

l2_checksum l2_checksum_of(const void *bytes, size_t size);
bool l2_is_same_checksum(l2_checksum a, l2_checksum b);

/* False, with errno set, if the file cannot be read. */
bool l2_checksum_file(const char *path, l2_checksum *checksum);

l2_stamp l2_stamp_of(const struct stat *status);

/* The same without the time of the last change of status, which a new link or mode also sets. */
l2_stamp l2_stamp_of_contents(const struct stat *status);

/* Whether the file changed so lately that one more write could leave its times as they are. */
bool l2_is_recent(const struct stat *status);

#endif
