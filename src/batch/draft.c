#include "batch/draft.h"

#include "batch/paths.h"
#include "batch/record.h"
#include "batch/report.h"
#include "launch/text.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <sys/xattr.h>
#include <unistd.h>

#define PREFIX L2_OWN_PREFIX "part"
#define ACCESS_LIST "system.posix_acl_access"

char *l2_cannot_write(const char *result, int error)
{
    char *shown = l2_quote_path(result);
    char *message = l2_format("cannot write %s: %s", shown, strerror(error));
    free(shown);
    return message;
}

int l2_lock_folder(const char *path)
{
    const int folder = open(path, O_DIRECTORY | O_CLOEXEC);
    if (folder < 0 || flock(folder, LOCK_EX | LOCK_NB) == 0 || errno != EWOULDBLOCK)
        return folder;
    close(folder);
    errno = EWOULDBLOCK;
    return -1;
}

static bool make_folder_of(const char *path)
{
    char *folder = l2_folder_of(path);
    const bool is_made = l2_make_folders(folder);
    free(folder);
    return is_made;
}

static bool make_empty_file(const char *path)
{
    const int file = open(path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    return file >= 0 && close(file) == 0;
}

char *l2_draft_begin(l2_draft *draft, const char *result, char *const *endings, size_t number)
{
    const char *name = l2_base_name(result);
    /* The process is in the name because a run's output folder may lie within another's. */
    draft->folder =
        l2_format("%.*s" PREFIX "-%ld-%zu", (int)(name - result), result, (long)getpid(), number);
    draft->count = 1 + l2_count_words(endings);
    draft->paths = l2_resize_array(NULL, draft->count, sizeof *draft->paths);
    draft->paths[0] = l2_join(draft->folder, name);
    for (size_t i = 1; i < draft->count; i++)
        draft->paths[i] = l2_further_path(draft->paths[0], endings[i - 1]);
    draft->lock = l2_make_folders(draft->folder) ? l2_lock_folder(draft->folder) : -1;
    bool are_made = draft->lock >= 0 && make_empty_file(draft->paths[0]);
    for (size_t i = 1; are_made && i < draft->count; i++)
        are_made = make_folder_of(draft->paths[i]) && make_empty_file(draft->paths[i]);
    return are_made ? NULL : l2_cannot_write(result, errno);
}

static size_t files_counted;

static int count_file(const char *path, const struct stat *status, int type, struct FTW *walk)
{
    (void)path;
    (void)status;
    (void)walk;
    files_counted += type != FTW_D;
    return 0;
}

char *l2_draft_check(const l2_draft *draft)
{
    for (size_t i = 0; i < draft->count; i++) {
        struct stat status;
        if (stat(draft->paths[i], &status) == 0 && status.st_size > 0)
            continue;
        char *name = l2_quote(draft->paths[i] + strlen(draft->folder) + 1);
        char *message = l2_format(
            "magick wrote several files or none for %s; {}[0] or -delete 1--1 keeps one frame",
            name);
        free(name);
        return message;
    }
    files_counted = 0;
    (void)nftw(draft->folder, count_file, 16, FTW_PHYS);
    return files_counted == draft->count ? NULL
                                         : l2_format("magick wrote several files for one result");
}

/* Only root can give a file away, and some file systems have no permissions at all. */
static void copy_permissions(const char *from, const char *to)
{
    static char list[1 << 16];
    struct stat status;
    if (stat(from, &status) != 0 || !S_ISREG(status.st_mode))
        return;
    const bool has_group =
        chown(to, status.st_uid, status.st_gid) == 0 || chown(to, (uid_t)-1, status.st_gid) == 0;
    const ssize_t size = getxattr(from, ACCESS_LIST, list, sizeof list);
    (void)(size > 0 ? setxattr(to, ACCESS_LIST, list, (size_t)size, 0)
                    : removexattr(to, ACCESS_LIST));
    /* Another group gets no more than everyone had. */
    const mode_t everyones = status.st_mode & S_IRWXO;
    (void)chmod(to, status.st_mode & (S_IRWXU | (has_group ? S_IRWXG : everyones << 3) | S_IRWXO));
}

char *l2_draft_publish(const l2_draft *draft, size_t index, const char *result)
{
    copy_permissions(result, draft->paths[index]);
    if ((index && !make_folder_of(result)) || rename(draft->paths[index], result) != 0)
        return l2_cannot_write(result, errno);
    return NULL;
}

void l2_draft_end(l2_draft *draft)
{
    if (draft->folder && rmdir(draft->folder) != 0)
        l2_remove_tree(draft->folder);
    if (draft->folder && draft->lock >= 0)
        close(draft->lock);
    for (size_t i = 0; i < draft->count; i++)
        free(draft->paths[i]);
    free(draft->paths);
    free(draft->folder);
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

void l2_remove_stale_drafts_in(const char *path)
{
    DIR *folder = opendir(path);
    if (!folder)
        return;
    for (const struct dirent *entry; (entry = readdir(folder));) {
        if (strncmp(entry->d_name, PREFIX, strlen(PREFIX)) != 0)
            continue;
        char *draft = l2_join(path, entry->d_name);
        const int lock = l2_lock_folder(draft);
        if (lock >= 0 || errno != EWOULDBLOCK)
            l2_remove_tree(draft);
        if (lock >= 0)
            close(lock);
        free(draft);
    }
    closedir(folder);
}
