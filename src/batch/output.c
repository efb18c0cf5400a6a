#include "batch/output.h"

#include "batch/draft.h"
#include "batch/paths.h"
#include "batch/report.h"
#include "launch/text.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum {
    LOCK_TRIES = 50,
    MICROSECONDS_BETWEEN_TRIES = 20000
};

/* The lock lasts as long as this process. That of a run that was just killed may take a moment to
 * go. */
static void acquire_lock(l2_batch *batch)
{
    for (size_t tries = 0; tries < LOCK_TRIES; tries++) {
        batch->has_lock = l2_lock_folder(batch->real_output) >= 0;
        batch->is_output_busy = !batch->has_lock && errno == EWOULDBLOCK;
        if (!batch->is_output_busy)
            return;
        usleep(MICROSECONDS_BETWEEN_TRIES);
    }
}

void l2_open_output(l2_batch *batch)
{
    batch->real_output = l2_resolve(batch->arguments.output);
    if (!batch->arguments.dry_run)
        acquire_lock(batch);
    batch->record = l2_record_read(batch->real_output);
}

void l2_refuse_busy_output(const l2_batch *batch)
{
    if (batch->is_output_busy)
        l2_refuse("another run is writing to %s", l2_quote_path(batch->arguments.output));
}

static void remove_stale_drafts(const l2_batch *batch)
{
    char **folders = l2_resize_array(NULL, batch->count + 1, sizeof *folders);
    size_t count = 0;
    folders[count++] = l2_format("%s", batch->arguments.output);
    for (size_t i = 0; i < batch->count; i++) {
        char *folder = batch->files[i].results ? l2_folder_of(batch->files[i].results->path) : NULL;
        if (folder && strcmp(folder, folders[count - 1]) != 0)
            folders[count++] = folder;
        else
            free(folder);
    }
    qsort(folders, count, sizeof *folders, l2_compare_texts);
    for (size_t i = 0; i < count; i++) {
        if (i + 1 == count || strcmp(folders[i], folders[i + 1]) != 0)
            l2_remove_stale_drafts_in(folders[i]);
        free(folders[i]);
    }
    free(folders);
}

void l2_claim_output(l2_batch *batch)
{
    const char *output = batch->arguments.output;
    if (l2_make_folders(output) && !batch->has_lock) {
        acquire_lock(batch);
        /* Another run may have come and gone since the folder was found missing. */
        batch->is_output_busy |= batch->has_lock && access(batch->record.path, F_OK) == 0;
    }
    l2_refuse_busy_output(batch);
    if (!batch->has_lock)
        l2_refuse("%s", l2_cannot_write(output, errno));
    remove_stale_drafts(batch);
}

const char *l2_result_name(const l2_batch *batch, const l2_result *result)
{
    const char *name = result->path + strlen(batch->arguments.output);
    return name + (*name == '/');
}

char *l2_source_name(const l2_batch *batch, const l2_file *file)
{
    char *place = l2_resolve_folder_of(file->source);
    char *name = l2_relative_path(batch->real_output, place);
    free(place);
    return name;
}
