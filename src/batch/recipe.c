#include "batch/recipe.h"

#include "batch/paths.h"
#include "batch/report.h"
#include "batch/server/placeholders.h"
#include "launch/text.h"
#include "settings/table.h"

#include <errno.h>
#include <glob.h>
#include <inttypes.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

/* The text that is hashed: items, each a letter for its kind, its text and a null byte. */
typedef struct recipe {
    const l2_batch *batch;
    const l2_file *file; /* NULL for what all files share */
    char *stem;
    FILE *stream;
    char *text;
    size_t size;
} recipe;

static void begin(recipe *r)
{
    r->stream = open_memstream(&r->text, &r->size);
    if (!r->stream)
        l2_refuse("%s", strerror(errno));
}

static l2_checksum finish(recipe *r)
{
    if (!l2_close_written(r->stream))
        l2_refuse("%s", strerror(errno));
    const l2_checksum checksum = l2_checksum_of(r->text, r->size);
    free(r->text);
    return checksum;
}

static void add_checksum(const recipe *r, char kind, l2_checksum checksum)
{
    (void)fprintf(r->stream, "%c%016" PRIx64 "%016" PRIx64 "%c", kind, checksum.high, checksum.low,
                  '\0');
}

static void add_variable(const recipe *r, const char *name)
{
    const char *value = getenv(name);
    if (value && *value)
        (void)fprintf(r->stream, "v%s=%s%c", name, value, '\0');
}

/* What the command writes is not its input, even if it reads it back. */
static bool is_written(const recipe *r, const char *path)
{
    char **options = r->batch->arguments.options;
    for (char **word = options; *word; word++)
        if (word > options && l2_is_write_option(word[-1]) &&
            strcmp(*word + l2_format_prefix_length(*word), path) == 0)
            return true;
    for (size_t i = 0; r->file && i < r->batch->results_each; i++)
        if (strcmp(r->file->results[i].path, path) == 0)
            return true;
    return false;
}

static bool add_file(const recipe *r, const char *path)
{
    struct stat status;
    l2_checksum bytes;
    if (stat(path, &status) != 0 || !S_ISREG(status.st_mode))
        return false;
    if (!is_written(r, path) && l2_checksum_file(path, &bytes))
        add_checksum(r, 'f', bytes);
    return true;
}

/* Only for a pattern of images: the '*' of +profile names no files. */
static void add_matches(const recipe *r, const char *pattern)
{
    glob_t matches;
    if (r->file || !l2_is_named_like_image(pattern) ||
        glob(pattern, GLOB_BRACE | GLOB_TILDE | GLOB_NOSORT, NULL, &matches) != 0)
        return;
    qsort(matches.gl_pathv, matches.gl_pathc, sizeof *matches.gl_pathv, l2_compare_texts);
    for (size_t i = 0; i < matches.gl_pathc; i++)
        (void)add_file(r, matches.gl_pathv[i]);
    globfree(&matches);
}

/* A name may end in a choice of frames or a size. */
static void add_name(const recipe *r, const char *start, size_t length)
{
    if (!length || length >= PATH_MAX)
        return;
    char *given = l2_format("%.*s", (int)length, start);
    char *name = l2_fill_stem(given, r->stem), *bracket = strrchr(name, '[');
    if (!add_file(r, name)) {
        if (bracket && start[length - 1] == ']')
            *bracket = '\0';
        if (!add_file(r, name))
            add_matches(r, name);
    }
    free(name);
    free(given);
}

/* As in -draw "image over 0,0 0,0 'logo.png'". */
static void add_names_in_drawing(const recipe *r, const char *text)
{
    static const char spaces[] = " \t\r\n";
    for (text += strspn(text, spaces); *text; text += strspn(text, spaces)) {
        const char quote[] = {*text, '\0'};
        const bool is_quoted = *text == '\'' || *text == '"';
        text += is_quoted;
        const size_t length = strcspn(text, is_quoted ? quote : spaces);
        add_name(r, text, length);
        text += length + (is_quoted && text[length]);
    }
}

/* A name may follow a format, an @ or a setting's =. A word that only happens to name a file does
 * no harm. */
static void add_names_in(const recipe *r, const char *option, const char *word)
{
    if (l2_is_write_option(option))
        return;
    add_name(r, word, strlen(word));
    for (const char *mark = word; (mark = strpbrk(mark, ":@=")); mark++)
        add_name(r, mark + 1, strlen(mark + 1));
    if (strcmp(option, "-draw") == 0)
        add_names_in_drawing(r, word);
}

static l2_checksum shared_recipe(const l2_batch *batch)
{
    recipe r = {.batch = batch};
    begin(&r);
    for (size_t i = 0; i < L2_SETTING_COUNT; i++)
        add_variable(&r, l2_settings_table[i].variable);
    add_variable(&r, "L2OPT_ISA");
    char **options = batch->arguments.options;
    for (char **word = options; *word; word++) {
        (void)fprintf(r.stream, "o%s%c", *word, '\0');
        if (!strstr(*word, L2_STEM))
            add_names_in(&r, word > options ? word[-1] : "", *word);
    }
    return finish(&r);
}

static bool may_read_by_stem(char **options, char **word)
{
    return strstr(*word, L2_STEM) && (word == options || !l2_is_write_option(word[-1]));
}

/* Words with {stem} name other files for each source. */
static l2_checksum own_recipe(const l2_batch *batch, const l2_file *file, l2_checksum shared)
{
    recipe r = {.batch = batch, .file = file, .stem = l2_further_path(file->results->path, "")};
    begin(&r);
    add_checksum(&r, 'r', shared);
    char **options = batch->arguments.options;
    for (char **word = options; *word; word++)
        if (may_read_by_stem(options, word))
            add_names_in(&r, word > options ? word[-1] : "", *word);
    free(r.stem);
    return finish(&r);
}

/* A rename of the source can pass a name from one of its results to another. */
static l2_checksum further_recipe(l2_checksum first, const char *ending)
{
    recipe r = {0};
    begin(&r);
    add_checksum(&r, 'r', first);
    (void)fprintf(r.stream, "e%s%c", ending, '\0');
    return finish(&r);
}

void l2_set_recipes(l2_batch *batch)
{
    char **options = batch->arguments.options;
    bool depends_on_stem = false;
    for (char **word = options; *word; word++)
        depends_on_stem |= may_read_by_stem(options, word);
    const l2_checksum shared = shared_recipe(batch);
    for (l2_file *file = batch->files; file < batch->files + batch->count; file++) {
        if (!file->results)
            continue;
        const l2_checksum first = depends_on_stem ? own_recipe(batch, file, shared) : shared;
        file->results->recipe = first;
        for (size_t i = 1; i < batch->results_each; i++)
            file->results[i].recipe = further_recipe(first, batch->arguments.endings[i - 1]);
    }
}
