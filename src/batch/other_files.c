#include "batch/other_files.h"

#include "batch/paths.h"
#include "batch/report.h"
#include "launch/text.h"

#include <search.h>
#include <stdlib.h>
#include <string.h>

/* A node of batch->writers, a tree by real path. */
typedef struct writer {
    char *path;
    const l2_file *file;
    bool is_result;
} writer;

static int compare_writers(const void *left, const void *right)
{
    return strcmp(((const writer *)left)->path, ((const writer *)right)->path);
}

/* Takes over the path. Returns whoever was first to claim it, or NULL if there is no memory. */
static const writer *claim(l2_batch *batch, writer wanted)
{
    writer *node = l2_resize_array(NULL, 1, sizeof *node);
    *node = wanted;
    writer **first = tsearch(node, &batch->writers, compare_writers);
    if (first && *first == node)
        return node;
    free(node->path);
    free(node);
    return first ? *first : NULL;
}

static void claim_results(l2_batch *batch)
{
    for (const l2_file *file = batch->files; file < batch->files + batch->count; file++)
        for (size_t i = 0; file->results && i < batch->results_each; i++)
            (void)claim(batch, (writer){l2_resolve_folder_of(file->results[i].path), file, true});
}

static char *reason_with_source(const char *reason, const l2_file *file)
{
    char *source = l2_quote_path(file->source), *whole = l2_format("%s %s", reason, source);
    free(source);
    return whole;
}

char *l2_claim_other_file(l2_batch *batch, const l2_file *file, const char *path)
{
    struct stat status;
    const l2_file *owner = stat(path, &status) == 0 ? l2_find_source(batch, &status) : NULL;
    if (owner)
        return reason_with_source("it is the source", owner);
    if (!batch->writers)
        claim_results(batch);
    const writer *first = claim(batch, (writer){l2_resolve(path), file, false});
    if (!first)
        return l2_format("there is no memory left");
    if (strcmp(l2_base_name(first->path), L2_RECORD_NAME) == 0)
        return l2_format("it is a batch's record");
    if (first->is_result)
        return reason_with_source("it is a result of", first->file);
    return first->file == file ? NULL : reason_with_source("it was written for", first->file);
}
