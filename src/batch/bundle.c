#include "batch/bundle.h"

#include "base/arithmetic.h"
#include "batch/paths.h"

#include <errno.h>
#include <stdlib.h>

static bool copy_bytes(FILE *from, FILE *to, size_t size)
{
    static char buffer[1 << 16];
    for (size_t part; size; size -= part) {
        part = l2_min(size, sizeof buffer);
        errno = EBADMSG; /* if there are too few */
        if (fread(buffer, part, 1, from) != 1 || fwrite(buffer, part, 1, to) != 1)
            return false;
    }
    return true;
}

static bool pack(const char *path, FILE *bundle)
{
    FILE *file = fopen(path, "re");
    if (!file)
        return false;
    struct stat status;
    const bool is_packed = fstat(fileno(file), &status) == 0 &&
                           fprintf(bundle, "%zu\n", (size_t)status.st_size) > 0 &&
                           copy_bytes(file, bundle, (size_t)status.st_size);
    (void)fclose(file);
    return is_packed;
}

bool l2_pack_drafts(const l2_draft *draft, const char *path)
{
    FILE *bundle = fopen(path, "we");
    bool are_packed = bundle;
    for (size_t i = 0; are_packed && i < draft->count; i++)
        are_packed = pack(draft->paths[i], bundle);
    return bundle && l2_close_written(bundle) && are_packed;
}

static bool unpack(FILE *bundle, const char *path)
{
    char line[32], *end = line;
    const size_t size = fgets(line, sizeof line, bundle) ? strtoul(line, &end, 10) : 0;
    if (!size || *end != '\n') {
        errno = EBADMSG;
        return false;
    }
    FILE *file = fopen(path, "we");
    const bool is_copied = file && copy_bytes(bundle, file, size);
    return file && l2_close_written(file) && is_copied;
}

bool l2_unpack_drafts(const char *path, const l2_draft *draft)
{
    FILE *bundle = fopen(path, "re");
    bool are_unpacked = bundle;
    for (size_t i = 0; are_unpacked && i < draft->count; i++)
        are_unpacked = unpack(bundle, draft->paths[i]);
    if (bundle)
        (void)fclose(bundle);
    return are_unpacked;
}
