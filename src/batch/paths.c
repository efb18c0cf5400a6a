#include "batch/paths.h"

#include "launch/text.h"

#include <ctype.h>
#include <errno.h>
#include <fcntl.h>
#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define ALPHANUMERIC "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"

char *l2_join(const char *folder, const char *name)
{
    const bool needs_slash = *folder && folder[strlen(folder) - 1] != '/';
    return l2_format("%s%s%s", folder, needs_slash ? "/" : "", name);
}

char *l2_folder_of(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? l2_format("%.*s", slash > path ? (int)(slash - path) : 1, path) : l2_format(".");
}

const char *l2_extension(const char *path)
{
    const char *dot = strrchr(l2_base_name(path), '.');
    return dot ? dot + 1 : "";
}

bool l2_is_plain_extension(const char *extension)
{
    return *extension && !extension[strspn(extension, ALPHANUMERIC)];
}

bool l2_has_extension(const char *path, const char *words)
{
    char word[16];
    return l2_is_plain_extension(l2_extension(path)) &&
           snprintf(word, sizeof word, " %s ", l2_extension(path)) < (int)sizeof word &&
           strcasestr(words, word);
}

/* In the name of a file that exists, ImageMagick finds a meaning only at the start. */
char *l2_path_for_magick(const char *path)
{
    const bool starts_plainly = strchr(ALPHANUMERIC "./_", *path) || !isascii(*path);
    const bool is_plain = starts_plainly && path[strcspn(path, ":/")] != ':';
    return l2_format("%s%s", is_plain ? "" : "./", path);
}

char *l2_resolve(const char *path) // NOLINT(misc-no-recursion)
{
    char *real = realpath(path, NULL);
    if (real || strcmp(path, ".") == 0 || strcmp(path, "/") == 0)
        return real ? real : l2_format("%s", path);
    const char *name = l2_base_name(path);
    char *folder = l2_folder_of(path), *parent = l2_resolve(folder);
    free(folder);
    if (!*name || strcmp(name, ".") == 0)
        return parent;
    char *joined = strcmp(name, "..") == 0 ? l2_folder_of(parent) : l2_join(parent, name);
    free(parent);
    /* After a .. the path may exist again, and be a link. */
    real = strstr(path, "..") ? realpath(joined, NULL) : NULL;
    if (!real)
        return joined;
    free(joined);
    return real;
}

bool l2_make_folders(const char *path) // NOLINT(misc-no-recursion)
{
    if (mkdir(path, 0777) == 0 || errno == EEXIST)
        return true;
    if (errno != ENOENT || !strchr(path, '/'))
        return false;
    char *parent = l2_folder_of(path);
    const bool has_parent = l2_make_folders(parent);
    free(parent);
    return has_parent && (mkdir(path, 0777) == 0 || errno == EEXIST);
}

static bool copy_bytes(int from, int to)
{
    static char buffer[1 << 16];
    ssize_t size;
    while ((size = read(from, buffer, sizeof buffer)) > 0) {
        for (ssize_t done = 0, written; done < size; done += written)
            if ((written = write(to, buffer + done, (size_t)(size - done))) < 0)
                return false;
    }
    return size == 0;
}

bool l2_copy_file(const char *from, const char *to)
{
    const int source = open(from, O_RDONLY | O_CLOEXEC);
    if (source < 0)
        return false;
    const int copy = open(to, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666);
    bool copied = copy >= 0 && copy_bytes(source, copy);
    copied &= copy >= 0 && close(copy) == 0;
    close(source);
    return copied;
}

bool l2_close_written(FILE *stream)
{
    const bool has_failed = ferror(stream);
    return fclose(stream) == 0 && !has_failed;
}

static int remove_entry(const char *path, const struct stat *status, int type, struct FTW *walk)
{
    (void)status;
    (void)type;
    (void)walk;
    (void)remove(path);
    return 0;
}

void l2_remove_tree(const char *path)
{
    (void)nftw(path, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
}

char *l2_make_temporary_folder(void)
{
    const char *top = getenv("TMPDIR");
    if (!top || *top != '/' || top[strspn(top, ALPHANUMERIC "/._-")])
        top = "/tmp";
    char *folder = l2_join(top, "l2opt-batch-XXXXXX");
    if (mkdtemp(folder))
        return folder;
    free(folder);
    return NULL;
}
