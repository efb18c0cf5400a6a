#include "batch/draft.h"

#include "batch/paths.h"
#include "batch/report.h"
#include "launch/text.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#define PREFIX ".l2opt-batch.part"

char *l2_cannot_write(const char *result, int error)
{
    char *shown = l2_quote_path(result);
    char *message = l2_format("cannot write %s: %s", shown, strerror(error));
    free(shown);
    return message;
}

/* The lock lasts until the descriptor is closed. Returns -1, with EWOULDBLOCK if another process
 * has it. Some file systems have no locks, and then the folder is only opened. */
static int lock_folder(const char *path)
{
    const int folder = open(path, O_DIRECTORY | O_CLOEXEC);
    if (folder < 0 || flock(folder, LOCK_EX | LOCK_NB) == 0 || errno != EWOULDBLOCK)
        return folder;
    close(folder);
    errno = EWOULDBLOCK;
    return -1;
}

char *l2_draft_begin(l2_draft *draft, const char *result, size_t number)
{
    const char *name = l2_base_name(result);
    /* The process is in the name because a run's output folder may lie within another's. */
    draft->folder =
        l2_format("%.*s" PREFIX "-%ld-%zu", (int)(name - result), result, (long)getpid(), number);
    draft->path = l2_join(draft->folder, name);
    draft->lock = l2_make_folders(draft->folder) ? lock_folder(draft->folder) : -1;
    const int file =
        draft->lock >= 0 ? open(draft->path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666) : -1;
    if (file < 0)
        return l2_cannot_write(result, errno);
    close(file);
    return NULL;
}

static size_t count_files(const char *path)
{
    size_t count = 0;
    DIR *folder = opendir(path);
    for (const struct dirent *entry; folder && (entry = readdir(folder));)
        count += strcmp(entry->d_name, ".") != 0 && strcmp(entry->d_name, "..") != 0;
    if (folder)
        closedir(folder);
    return count;
}

char *l2_draft_publish(const l2_draft *draft, const char *result)
{
    struct stat status;
    if (stat(draft->path, &status) != 0 || status.st_size == 0 || count_files(draft->folder) > 1)
        return l2_format("magick wrote several files or none; -delete 1--1 keeps one frame");
    return rename(draft->path, result) == 0 ? NULL : l2_cannot_write(result, errno);
}

void l2_draft_end(l2_draft *draft)
{
    if (draft->folder && rmdir(draft->folder) != 0)
        l2_remove_tree(draft->folder);
    if (draft->folder && draft->lock >= 0)
        close(draft->lock);
    free(draft->folder);
    free(draft->path);
    *draft = (l2_draft){0};
}

void l2_draft_hide(const l2_draft *draft, char *messages)
{
    char *hidden = l2_format("/%s", l2_base_name(draft->folder));
    const size_t length = strlen(hidden);
    char *to = messages;
    for (const char *from = messages; *from;) {
        if (*from == *hidden && strncmp(from, hidden, length) == 0)
            from += length;
        else
            *to++ = *from++;
    }
    *to = '\0';
    free(hidden);
}

static void remove_drafts_in(const char *path)
{
    DIR *folder = opendir(path);
    if (!folder)
        return;
    for (const struct dirent *entry; (entry = readdir(folder));) {
        if (strncmp(entry->d_name, PREFIX, strlen(PREFIX)) != 0)
            continue;
        char *draft = l2_join(path, entry->d_name);
        const int lock = lock_folder(draft);
        if (lock >= 0 || errno != EWOULDBLOCK)
            l2_remove_tree(draft);
        if (lock >= 0)
            close(lock);
        free(draft);
    }
    closedir(folder);
}

static int compare_texts(const void *left, const void *right)
{
    return strcmp(*(char *const *)left, *(char *const *)right);
}

void l2_remove_stale_drafts(const l2_batch *batch)
{
    char **folders = l2_resize_array(NULL, batch->count, sizeof *folders);
    size_t count = 0;
    for (size_t i = 0; i < batch->count; i++)
        if (batch->files[i].result)
            folders[count++] = l2_folder_of(batch->files[i].result);
    qsort(folders, count, sizeof *folders, compare_texts);
    for (size_t i = 0; i < count; i++) {
        if (i + 1 == count || strcmp(folders[i], folders[i + 1]) != 0)
            remove_drafts_in(folders[i]);
        free(folders[i]);
    }
    free(folders);
}

void l2_claim_output(const l2_batch *batch)
{
    const char *output = batch->arguments.output;
    /* The lock lasts as long as this process. */
    if (!l2_make_folders(output) || lock_folder(output) < 0) {
        if (errno == EWOULDBLOCK)
            l2_refuse("another run is writing to %s", l2_quote_path(output));
        l2_refuse("%s", l2_cannot_write(output, errno));
    }
    l2_remove_stale_drafts(batch);
}
