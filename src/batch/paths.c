#include "batch/paths.h"

#include "launch/text.h"

#include <ctype.h>
#include <errno.h>
#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define ALPHANUMERIC "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"

size_t l2_count_words(char *const *words)
{
    size_t count = 0;
    while (words[count])
        count++;
    return count;
}

int l2_compare_texts(const void *left, const void *right)
{
    return strcmp(*(char *const *)left, *(char *const *)right);
}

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

bool l2_is_plain_extension(const char *extension)
{
    return *extension && !extension[strspn(extension, ALPHANUMERIC)];
}

bool l2_is_named_like_image(const char *path)
{
    return l2_has_extension(
        path, " apng avif bmp dcm dng dpx exr fits gif hdr heic heif ico j2k jfif jp2 jpe jpeg jpg"
              " jxl miff pam pbm pfm pgm png pnm ppm psd qoi tga tif tiff webp ");
}

char *l2_further_path(const char *path, const char *ending)
{
    return l2_format("%.*s%s", (int)l2_stem_length(path), path, ending);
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

char *l2_resolve_folder_of(const char *path)
{
    static char *last_folder, *last_real;
    char *folder = l2_folder_of(path);
    if (!last_folder || strcmp(folder, last_folder) != 0) {
        free(last_real);
        last_real = l2_resolve(folder);
    }
    free(last_folder);
    last_folder = folder;
    return l2_join(last_real, l2_base_name(path));
}

char *l2_relative_path(const char *folder, const char *path)
{
    char *from = l2_join(folder, "");
    size_t shared = 0;
    for (size_t i = 0; from[i] && from[i] == path[i]; i++)
        if (from[i] == '/')
            shared = i + 1;
    char *way = l2_resize_array(NULL, strlen("../") * strlen(from) + strlen(path) + 1, 1);
    char *end = way;
    for (const char *slash = from + shared; (slash = strchr(slash, '/')); slash++)
        end = stpcpy(end, "../");
    memcpy(end, path + shared, strlen(path + shared) + 1);
    free(from);
    return way;
}

bool l2_stat_or_link(const char *path, struct stat *status)
{
    return stat(path, status) == 0 || lstat(path, status) == 0;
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
