/* Finds which results are done, by comparing them and their sources with the record. */
#include "batch/batch.h"

#include "batch/output.h"
#include "batch/paths.h"
#include "batch/recipe.h"

#include <stdlib.h>
#include <string.h>

/* A source is read at most once, however many results it has. */
typedef struct source {
    const l2_file *file;
    char *name; /* from the output folder; NULL until it is needed */
    l2_fingerprint now;
    bool is_known; /* whether `now` has its bytes */
} source;

static void look_at_source(const l2_batch *batch, source *s)
{
    struct stat status;
    s->name = l2_source_name(batch, s->file);
    if (stat(s->file->source, &status) == 0 && !l2_is_recent(&status))
        s->now.stamp = l2_stamp_of(&status);
}

static bool has_same_bytes(source *s, const l2_entry *entry)
{
    if (!s->is_known && s->now.stamp != L2_NO_STAMP && s->now.stamp == entry->of_source.stamp &&
        strcmp(s->name, entry->source) == 0) {
        s->now.bytes = entry->of_source.bytes;
        s->is_known = true;
    }
    s->is_known = s->is_known || l2_checksum_file(s->file->source, &s->now.bytes);
    return s->is_known && l2_is_same_checksum(s->now.bytes, entry->of_source.bytes);
}

/* The latest line that describes the file as it is, or NULL. */
static l2_record_line *find_maker(l2_record_line *lines, size_t count, const char *path,
                                  l2_stamp stamp)
{
    if (lines->entry.of_result.stamp == stamp)
        return lines;
    l2_checksum bytes;
    if (!l2_checksum_file(path, &bytes))
        return NULL;
    for (size_t i = 0; i < count; i++)
        if (l2_is_same_checksum(lines[i].entry.of_result.bytes, bytes))
            return &lines[i];
    return NULL;
}

static l2_finding compare_with_line(l2_batch *batch, source *s, l2_record_line *line,
                                    l2_stamp stamp, l2_checksum recipe)
{
    if (!s->name)
        look_at_source(batch, s);
    l2_entry current = line->entry;
    current.of_result.stamp = stamp;
    const bool is_same_source = has_same_bytes(s, &current);
    if (is_same_source) {
        current.source = s->name;
        current.of_source.stamp = s->now.stamp;
    }
    l2_record_confirm(&batch->record, line, &current);
    if (!is_same_source)
        return strcmp(s->name, current.source) == 0 ? L2_SOURCE_CHANGED : L2_OF_OTHER_SOURCE;
    return l2_is_same_checksum(current.recipe, recipe) ? L2_UP_TO_DATE : L2_RECIPE_CHANGED;
}

static l2_finding examine(l2_batch *batch, source *s, l2_result *result, const char *path)
{
    struct stat status;
    /* A folder is in no danger: renaming a file over it fails. */
    if (!l2_stat_or_link(path, &status) || S_ISDIR(status.st_mode))
        return L2_MISSING;
    result->found = l2_stamp_of_contents(&status);
    size_t count;
    l2_record_line *lines = l2_record_find(&batch->record, l2_result_name(batch, result), &count);
    if (!lines || !S_ISREG(status.st_mode))
        return L2_UNRECORDED;
    /* As a power cut can leave it. */
    if (status.st_size == 0)
        return L2_MISSING;
    const l2_stamp stamp = l2_stamp_of(&status);
    l2_record_line *maker = find_maker(lines, count, path, stamp);
    return maker ? compare_with_line(batch, s, maker, stamp, result->recipe) : L2_EDITED;
}

static bool is_done(l2_batch *batch, l2_file *file)
{
    source s = {.file = file};
    bool are_all_done = true;
    for (l2_result *result = file->results; result < file->results + batch->results_each;
         result++) {
        char *path = l2_join(batch->real_output, l2_result_name(batch, result));
        result->finding = examine(batch, &s, result, path);
        are_all_done &= result->finding == L2_UP_TO_DATE;
        free(path);
    }
    free(s.name);
    return are_all_done;
}

void l2_choose_work(l2_batch *batch)
{
    l2_set_recipes(batch);
    for (l2_file *file = batch->files; file < batch->files + batch->count; file++) {
        if (!file->results)
            continue;
        if (is_done(batch, file) && !batch->arguments.force)
            file->state = L2_DONE_BEFORE;
        else
            batch->total++;
    }
    batch->waiting = batch->total;
}
