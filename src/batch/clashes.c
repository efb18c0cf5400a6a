/* Refuses a run that would lose a file, and finds what an earlier run has done. */
#include "batch/batch.h"

#include "batch/paths.h"
#include "batch/report.h"
#include "launch/text.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

/* Each is a file that names others, which lie beside it. */
static const char formats_of_several_files[] = " htm html mpc shtml ";

/* A real path, so that links and .. hide no clash. */
typedef struct place {
    char *path;
    const l2_file *file;
    bool is_result;
} place;

/* Of those with one path, sources come first. */
static int compare_places(const void *left, const void *right)
{
    const place *a = left, *b = right;
    const int order = strcmp(a->path, b->path);
    if (order || a->is_result != b->is_result)
        return order ? order : a->is_result - b->is_result;
    return (a->file > b->file) - (a->file < b->file);
}

static _Noreturn void refuse_to_overwrite(const l2_file *file)
{
    l2_refuse("the result %s would overwrite a source", l2_quote_path(file->result));
}

static void refuse_clashes(const l2_batch *batch)
{
    place *places = l2_resize_array(NULL, 2 * batch->count + 1, sizeof *places), *end = places;
    for (const l2_file *file = batch->files; file < batch->files + batch->count; file++) {
        if (!file->result)
            continue;
        *end++ = (place){l2_resolve(file->source), file, false};
        *end++ = (place){l2_resolve(file->result), file, true};
    }
    qsort(places, (size_t)(end - places), sizeof *places, compare_places);
    for (const place *at = places + 1; at < end; at++) {
        if (!at->is_result || strcmp(at[-1].path, at->path) != 0)
            continue;
        if (!at[-1].is_result)
            refuse_to_overwrite(at->file);
        l2_refuse("%s and %s would share %s", l2_quote_path(at[-1].file->source),
                  l2_quote_path(at->file->source), l2_quote_path(at->file->result));
    }
    while (end > places)
        free((--end)->path);
    free(places);
}

static void refuse_companions(const l2_batch *batch, const l2_file *file)
{
    if (l2_has_extension(file->result, formats_of_several_files))
        l2_refuse("%s would be several files, and a source has one result; give another --format",
                  l2_quote_path(file->result));
    if (batch->arguments.logins && l2_has_extension(file->source, " mpc "))
        l2_refuse("%s can be read only on the machine that wrote it; leave out --sshloginfile",
                  l2_quote_path(file->source));
}

static bool is_done(const l2_file *file)
{
    struct stat source, result;
    if (stat(file->result, &result) != 0 || stat(file->source, &source) != 0)
        return false;
    if (result.st_dev == source.st_dev && result.st_ino == source.st_ino)
        refuse_to_overwrite(file);
    const struct timespec made = result.st_mtim, changed = source.st_mtim;
    return S_ISREG(result.st_mode) &&
           (made.tv_sec > changed.tv_sec ||
            (made.tv_sec == changed.tv_sec && made.tv_nsec >= changed.tv_nsec));
}

void l2_choose_work(l2_batch *batch)
{
    if (!batch->count)
        return;
    refuse_clashes(batch);
    for (l2_file *file = batch->files; file < batch->files + batch->count; file++) {
        if (!file->result)
            continue;
        refuse_companions(batch, file);
        if (is_done(file) && !batch->arguments.force)
            file->state = L2_DONE_BEFORE;
        else
            batch->total++;
    }
    batch->waiting = batch->total;
}
