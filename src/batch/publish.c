#include "batch/publish.h"

#include "batch/output.h"
#include "batch/paths.h"
#include "batch/report.h"
#include "launch/text.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

void l2_watch_source(l2_file *file)
{
    struct stat status;
    const bool exists = stat(file->source, &status) == 0;
    file->at_start.stamp = exists ? l2_stamp_of(&status) : L2_NO_STAMP;
    file->was_recent =
        exists && l2_is_recent(&status) && l2_checksum_file(file->source, &file->at_start.bytes);
}

/* The source is read only now, when the command has left it in the page cache. */
static char *fingerprint_source(const l2_file *file, l2_fingerprint *now)
{
    struct stat before, after;
    const bool exists = stat(file->source, &before) == 0;
    now->stamp = exists && !l2_is_recent(&before) ? l2_stamp_of(&before) : L2_NO_STAMP;
    if (!exists || !l2_checksum_file(file->source, &now->bytes) || stat(file->source, &after) != 0)
        return l2_format("cannot read it: %s", strerror(errno));
    if (l2_stamp_of(&after) != file->at_start.stamp ||
        (file->was_recent && !l2_is_same_checksum(now->bytes, file->at_start.bytes)))
        return l2_format("it changed while it was being converted; run the command again");
    return NULL;
}

/* A run may take hours, and a file system may take two names for one. */
static char *check_place(const l2_result *result)
{
    struct stat status;
    if (!l2_stat_or_link(result->path, &status) || l2_stamp_of_contents(&status) == result->found)
        return NULL;
    if (S_ISDIR(status.st_mode))
        return l2_cannot_write(result->path, EISDIR);
    char *shown = l2_quote_path(result->path);
    char *message = l2_format("%s was written by something else during the run, and stays", shown);
    free(shown);
    return message;
}

static char *publish_one(l2_batch *batch, l2_entry entry, const l2_draft *draft, size_t index,
                         const l2_result *result)
{
    entry.result = (char *)l2_result_name(batch, result);
    entry.recipe = result->recipe;
    if (!l2_checksum_file(draft->paths[index], &entry.of_result.bytes))
        return l2_cannot_write(result->path, errno);
    char *error = l2_record_add(&batch->record, &entry);
    if (!error)
        error = l2_draft_publish(draft, index, result->path);
    struct stat status;
    if (!error && stat(result->path, &status) == 0)
        l2_record_confirm_added(&batch->record, l2_stamp_of(&status));
    return error;
}

char *l2_publish(l2_batch *batch, const l2_file *file, const l2_draft *draft)
{
    l2_entry entry = {.source = l2_source_name(batch, file)};
    char *error = l2_draft_check(draft);
    if (!error)
        error = fingerprint_source(file, &entry.of_source);
    for (size_t i = 0; !error && i < draft->count; i++)
        if (l2_is_wanted(batch, &file->results[i]))
            error = check_place(&file->results[i]);
    for (size_t i = 0; !error && i < draft->count; i++)
        if (l2_is_wanted(batch, &file->results[i]))
            error = publish_one(batch, entry, draft, i, &file->results[i]);
    free(entry.source);
    return error;
}
