/* Refuses a run whose results would overwrite a source or each other. */
#include "batch/batch.h"

#include "batch/paths.h"
#include "batch/report.h"
#include "launch/text.h"

#include <stdlib.h>
#include <string.h>

/* Each is a file that names others, which lie beside it. */
static const char formats_of_several_files[] = " htm html mpc shtml ";

/* In a real folder, so that links and .. hide no clash. */
typedef struct place {
    char *path;
    const l2_file *file;
    const l2_result *result;
} place;

static int compare_places(const void *left, const void *right)
{
    const place *a = left, *b = right;
    const int order = strcmp(a->path, b->path);
    return order ? order : (a->file > b->file) - (a->file < b->file);
}

static void refuse_to_overwrite_sources(const l2_batch *batch, const place *places, size_t count)
{
    size_t clashes = 0;
    for (const place *at = places; at < places + count; at++) {
        struct stat status;
        const l2_file *owner = stat(at->path, &status) == 0 ? l2_find_source(batch, &status) : NULL;
        if (owner && clashes++ < L2_MOST_NAMED)
            l2_say("the result %s would overwrite a source, %s", l2_quote_path(at->result->path),
                   l2_quote_path(owner->source));
    }
    if (clashes)
        l2_refuse_list(clashes, "give an output folder that holds no sources");
}

static const char *way_to_part(const l2_batch *batch, const place *a, const place *b)
{
    if (a->file == b->file || a->result - a->file->results != b->result - b->file->results)
        return "give each -write an ending after {stem} that no other result has";
    if (!batch->arguments.keep_extension &&
        strcmp(l2_base_name(a->file->source), l2_base_name(b->file->source)) != 0)
        return "with --format, --keep-extension gives each a name of its own";
    return "rename one, or name a folder above both as the source";
}

static void refuse_to_share(const l2_batch *batch, place *places, size_t count)
{
    size_t clashes = 0;
    const char *way_out = NULL;
    qsort(places, count, sizeof *places, compare_places);
    for (const place *at = places + 1; at < places + count; at++) {
        if (strcmp(at[-1].path, at->path) != 0 || clashes++ >= L2_MOST_NAMED)
            continue;
        if (at[-1].file == at->file)
            l2_say("two results of %s would share %s", l2_quote_path(at->file->source),
                   l2_quote_path(at->result->path));
        else
            l2_say("%s and %s would share %s", l2_quote_path(at[-1].file->source),
                   l2_quote_path(at->file->source), l2_quote_path(at->result->path));
        way_out = way_out ? way_out : way_to_part(batch, at - 1, at);
    }
    if (clashes)
        l2_refuse_list(clashes, way_out);
}

static void refuse_by_name(const l2_batch *batch, const l2_file *file, const char *result)
{
    if (l2_has_extension(result, formats_of_several_files))
        l2_refuse("%s would be several files, and a result is one; give another format",
                  l2_quote_path(result));
    if (strncmp(l2_base_name(result), L2_OWN_PREFIX, strlen(L2_OWN_PREFIX)) == 0)
        l2_refuse("%s is a name that l2opt-batch keeps for itself; leave out %s",
                  l2_quote_path(result), l2_quote_path(file->source));
    if (batch->arguments.logins && l2_has_extension(file->source, " mpc "))
        l2_refuse("%s can be read only on the machine that wrote it; leave out --sshloginfile",
                  l2_quote_path(file->source));
}

void l2_refuse_clashes(const l2_batch *batch)
{
    place *places = l2_resize_array(NULL, batch->count * batch->results_each, sizeof *places);
    size_t count = 0;
    for (const l2_file *file = batch->files; file < batch->files + batch->count; file++) {
        for (size_t i = 0; file->results && i < batch->results_each; i++) {
            const l2_result *result = &file->results[i];
            refuse_by_name(batch, file, result->path);
            places[count++] = (place){l2_resolve_folder_of(result->path), file, result};
        }
    }
    refuse_to_overwrite_sources(batch, places, count);
    refuse_to_share(batch, places, count);
    while (count)
        free(places[--count].path);
    free(places);
}
