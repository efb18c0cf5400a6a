/* Refuses a run that would overwrite files that are not its own, and says what to do about them. */
#include "batch/batch.h"

#include "batch/output.h"
#include "batch/paths.h"
#include "batch/report.h"
#include "launch/text.h"

#include <stdlib.h>
#include <unistd.h>

/* The source that the record has for a result, as a whole path. */
static char *recorded_source(const l2_batch *batch, const l2_result *result)
{
    size_t count;
    const l2_record_line *line =
        l2_record_find(&batch->record, l2_result_name(batch, result), &count);
    while (line->is_outdated)
        line++;
    char *path = l2_join(batch->real_output, line->entry.source), *real = l2_resolve(path);
    free(path);
    return real;
}

static void name_obstacle(const l2_batch *batch, const l2_file *file, const l2_result *result)
{
    const char *source = l2_quote_path(file->source), *path = l2_quote_path(result->path);
    if (result->finding == L2_OF_OTHER_SOURCE)
        l2_say("%s would overwrite %s, which was made from %s", source, path,
               l2_quote_path(recorded_source(batch, result)));
    else
        l2_say("%s would overwrite %s, which %s", source, path,
               result->finding == L2_EDITED ? "has been changed since a batch made it"
                                            : "no batch is known to have made");
}

/* A source folder that is itself a batch's output, or NULL. */
static const char *source_with_record(const l2_arguments *arguments)
{
    for (char **source = arguments->sources; *source; source++) {
        char *path = l2_join(*source, L2_RECORD_NAME);
        const bool has_record = access(path, F_OK) == 0;
        free(path);
        if (has_record)
            return *source;
    }
    return NULL;
}

static void explain_unrecorded(const l2_batch *batch)
{
    const char *output = batch->arguments.output, *results = source_with_record(&batch->arguments);
    if (batch->record.is_damaged)
        l2_say("the record %s is damaged, so it may have lost results of its own",
               l2_quote_path(batch->record.path));
    else if (!batch->record.exists && results)
        l2_say("%s holds a batch's results and %s has no record: are the two folders swapped?",
               l2_quote_path(results), l2_quote_path(output));
    else if (!batch->record.exists)
        l2_say("%s has no record. If l2opt-batch 1.2.0 or earlier filled it, its first run now "
               "needs --force. Check first that it holds no originals",
               l2_quote_path(output));
}

void l2_refuse_obstacles(const l2_batch *batch)
{
    if (batch->arguments.force)
        return;
    size_t count = 0;
    bool has_unrecorded = false;
    for (const l2_file *file = batch->files; file < batch->files + batch->count; file++) {
        for (size_t i = 0; file->results && i < batch->results_each; i++) {
            const l2_result *result = &file->results[i];
            has_unrecorded |= result->finding == L2_UNRECORDED;
            if (result->finding >= L2_UNRECORDED && count++ < L2_MOST_NAMED)
                name_obstacle(batch, file, result);
        }
    }
    if (has_unrecorded)
        explain_unrecorded(batch);
    if (count)
        l2_refuse_list(count, "give another output folder, move those files away, or overwrite "
                              "them with --force; --dry-run --force lists them all");
}
