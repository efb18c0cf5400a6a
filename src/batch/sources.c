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

static void append(l2_batch *batch, l2_file file)
{
    if (batch->count == batch->capacity) {
        batch->capacity = 2 * batch->capacity + 64;
        batch->files = l2_resize_array(batch->files, batch->capacity, sizeof file);
        batch->inodes = l2_resize_array(batch->inodes, batch->capacity, sizeof *batch->inodes);
    }
    batch->files[batch->count++] = file;
}

static void add_failure(l2_batch *batch, const char *source, const char *complaint)
{
    char *shown = l2_quote_path(source);
    l2_say("%s %s", shown, complaint);
    free(shown);
    append(batch, (l2_file){.source = l2_format("%s", source), .state = L2_FAILED});
}

/* `name` is the path below the output folder. */
static char *first_result(const l2_arguments *arguments, const char *name)
{
    char *path = l2_join(arguments->output, name);
    if (!arguments->format)
        return path;
    const size_t kept = arguments->keep_extension ? strlen(path) : l2_stem_length(path);
    char *result = l2_format("%.*s.%s", (int)kept, path, arguments->format);
    free(path);
    return result;
}

static void add_file(l2_batch *batch, const char *source, const struct stat *status,
                     const char *name)
{
    l2_result *results = l2_resize_array(NULL, batch->results_each, sizeof *results);
    results[0] = (l2_result){.path = first_result(&batch->arguments, name)};
    for (size_t i = 1; i < batch->results_each; i++)
        results[i] =
            (l2_result){.path = l2_further_path(results->path, batch->arguments.endings[i - 1])};
    append(batch, (l2_file){.source = l2_format("%s", source), .results = results});
    batch->inodes[batch->inode_count++] =
        (l2_source_inode){status->st_dev, status->st_ino, batch->count - 1};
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
            if (l2_is_named_like_image(path))
                add_file(batch, path, &status, path + name_offset);
            else
                batch->left_out++;
        }
        free(path);
        free(entries[i]);
    }
    free(entries);
}

static int compare_inodes(const void *left, const void *right)
{
    const l2_source_inode *a = left, *b = right;
    if (a->device != b->device)
        return a->device < b->device ? -1 : 1;
    return (a->inode > b->inode) - (a->inode < b->inode);
}

const l2_file *l2_find_source(const l2_batch *batch, const struct stat *status)
{
    const l2_source_inode wanted = {.device = status->st_dev, .inode = status->st_ino};
    const l2_source_inode *found =
        bsearch(&wanted, batch->inodes, batch->inode_count, sizeof wanted, compare_inodes);
    return found ? &batch->files[found->file] : NULL;
}

void l2_list_files(l2_batch *batch)
{
    batch->results_each = 1 + l2_count_words(batch->arguments.endings);
    for (char **named = batch->arguments.sources; *named; named++) {
        const char *source = *named;
        struct stat status;
        if (stat(source, &status) != 0 || !(S_ISDIR(status.st_mode) || S_ISREG(status.st_mode)))
            add_failure(batch, source, "is neither a file nor a folder");
        else if (S_ISREG(status.st_mode))
            add_file(batch, source, &status, l2_base_name(source));
        else if (is_output(batch, &status))
            l2_refuse("the output folder %s is also a source; give another",
                      l2_quote_path(batch->arguments.output));
        else
            add_folder(batch, source, strlen(source) + (source[strlen(source) - 1] != '/'));
    }
    if (batch->inodes)
        qsort(batch->inodes, batch->inode_count, sizeof *batch->inodes, compare_inodes);
}
