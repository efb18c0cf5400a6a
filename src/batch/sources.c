/* Lists the source files, and names their results. */
#include "batch/batch.h"

#include "batch/paths.h"
#include "batch/report.h"
#include "launch/text.h"

#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

static const char image_extensions[] =
    " apng avif bmp dcm dng dpx exr fits gif hdr heic heif ico j2k jfif jp2 jpe jpeg jpg jxl miff"
    " pam pbm pfm pgm png pnm ppm psd qoi tga tif tiff webp ";

static void append(l2_batch *batch, l2_file file)
{
    if (batch->count == batch->capacity) {
        batch->capacity = 2 * batch->capacity + 64;
        batch->files = l2_resize_array(batch->files, batch->capacity, sizeof file);
    }
    batch->files[batch->count++] = file;
}

static void add_failure(l2_batch *batch, const char *source, const char *complaint)
{
    char *shown = l2_quote_path(source);
    l2_say("%s %s", shown, complaint);
    free(shown);
    append(batch, (l2_file){l2_format("%s", source), NULL, L2_FAILED});
}

/* `name` is the path below the output folder. */
static void add_file(l2_batch *batch, const char *source, const char *name)
{
    const char *format = batch->arguments.format;
    char *result = l2_join(batch->arguments.output, name);
    if (format) {
        char *dot = strrchr(result, '.'), *stem = result;
        if (dot && dot > l2_base_name(result))
            *dot = '\0';
        result = l2_format("%s.%s", stem, format);
        free(stem);
    }
    append(batch, (l2_file){l2_format("%s", source), result, L2_WAITING});
}

static bool is_output(const l2_batch *batch, const struct stat *folder)
{
    struct stat output;
    return stat(batch->arguments.output, &output) == 0 && output.st_dev == folder->st_dev &&
           output.st_ino == folder->st_ino;
}

static int is_visible(const struct dirent *entry)
{
    return entry->d_name[0] != '.';
}

/* The names of results start at `name_offset` in each path. */
static void add_folder(l2_batch *batch, const char *folder, // NOLINT(misc-no-recursion)
                       size_t name_offset)
{
    struct dirent **entries = NULL;
    const int count = scandir(folder, &entries, is_visible, alphasort);
    if (count < 0) {
        char *complaint = l2_format("cannot be read: %s", strerror(errno));
        add_failure(batch, folder, complaint);
        free(complaint);
    }
    for (int i = 0; i < count; i++) {
        char *path = l2_join(folder, entries[i]->d_name);
        struct stat status;
        if (lstat(path, &status) != 0) {
            add_failure(batch, path, "cannot be reached");
        } else if (S_ISDIR(status.st_mode)) {
            if (!is_output(batch, &status))
                add_folder(batch, path, name_offset);
        } else if ((!S_ISLNK(status.st_mode) || stat(path, &status) == 0) &&
                   S_ISREG(status.st_mode)) {
            if (l2_has_extension(path, image_extensions))
                add_file(batch, path, path + name_offset);
            else
                batch->left_out++;
        }
        free(path);
        free(entries[i]);
    }
    free(entries);
}

void l2_list_files(l2_batch *batch)
{
    for (char **named = batch->arguments.sources; *named; named++) {
        const char *source = *named;
        struct stat status;
        if (stat(source, &status) != 0 || !(S_ISDIR(status.st_mode) || S_ISREG(status.st_mode)))
            add_failure(batch, source, "is neither a file nor a folder");
        else if (S_ISREG(status.st_mode))
            add_file(batch, source, l2_base_name(source));
        else if (is_output(batch, &status))
            l2_refuse("the output folder %s is also a source",
                      l2_quote_path(batch->arguments.output));
        else
            add_folder(batch, source, strlen(source) + (source[strlen(source) - 1] != '/'));
    }
}
