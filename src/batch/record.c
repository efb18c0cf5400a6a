#include "batch/record.h"

#include "batch/draft.h"
#include "batch/paths.h"
#include "batch/report.h"
#include "launch/text.h"

#include <errno.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static void keep(l2_record *record, const l2_entry *entry)
{
    if (record->count == record->capacity) {
        record->capacity = 2 * record->capacity + 64;
        record->lines = l2_resize_array(record->lines, record->capacity, sizeof *record->lines);
    }
    l2_record_line *line = &record->lines[record->count];
    *line = (l2_record_line){.entry = *entry, .number = record->count++};
    line->entry.result = l2_format("%s", entry->result);
    line->entry.source = l2_format("%s", entry->source);
}

static void parse_line(l2_record *record, char *line, bool is_first)
{
    const unsigned long version = is_first ? l2_parse_heading(line) : 0;
    l2_entry entry;
    if (version > L2_RECORD_VERSION)
        l2_refuse("%s is a record of version %lu, and this l2opt-batch reads up to version %d; "
                  "upgrade l2opt, or give another output folder",
                  l2_quote_path(record->path), version, L2_RECORD_VERSION);
    if (version)
        record->can_append = true;
    else if (l2_parse_entry(line, &entry))
        keep(record, &entry);
    else
        record->is_damaged = true;
}

static int compare_lines(const void *left, const void *right)
{
    const l2_record_line *a = left, *b = right;
    const int order = strcmp(a->entry.result, b->entry.result);
    return order ? order : (a->number < b->number) - (a->number > b->number);
}

static void sort_lines(l2_record *record)
{
    if (record->count)
        qsort(record->lines, record->count, sizeof *record->lines, compare_lines);
    record->count_read = record->count;
}

static _Noreturn void refuse_unread(const l2_record *record, const char *reason)
{
    l2_refuse("cannot read the record %s: %s", l2_quote_path(record->path), reason);
}

l2_record l2_record_read(const char *folder)
{
    l2_record record = {.path = l2_join(folder, L2_RECORD_NAME)};
    struct stat status;
    record.exists = stat(record.path, &status) == 0;
    if (!record.exists && (errno == ENOENT || errno == ENOTDIR))
        return record;
    if (record.exists && !S_ISREG(status.st_mode))
        refuse_unread(&record, "it is not a file");
    FILE *file = fopen(record.path, "re");
    if (!file)
        refuse_unread(&record, strerror(errno));
    char *line = NULL;
    size_t capacity = 0, number = 0;
    for (ssize_t length; (length = getline(&line, &capacity, file)) > 0; number++) {
        record.ends_in_mid_line = line[length - 1] != '\n';
        line[strcspn(line, "\r\n")] = '\0';
        parse_line(&record, line, number == 0);
    }
    if (!feof(file))
        refuse_unread(&record, strerror(errno));
    free(line);
    (void)fclose(file);
    sort_lines(&record);
    record.is_damaged |= !record.can_append;
    record.can_append &= access(record.path, W_OK) == 0;
    record.needs_rewriting = record.is_damaged;
    return record;
}

l2_record_line *l2_record_find(const l2_record *record, const char *result, size_t *count)
{
    size_t first = 0;
    for (size_t end = record->count_read; first < end;) {
        const size_t middle = first + (end - first) / 2;
        if (strcmp(record->lines[middle].entry.result, result) < 0)
            first = middle + 1;
        else
            end = middle;
    }
    *count = 0;
    while (first + *count < record->count_read &&
           strcmp(record->lines[first + *count].entry.result, result) == 0)
        ++*count;
    return *count ? &record->lines[first] : NULL;
}

static void outdate_others(l2_record *record, const l2_record_line *current)
{
    size_t count;
    l2_record_line *lines = l2_record_find(record, current->entry.result, &count);
    for (size_t i = 0; i < count; i++) {
        lines[i].is_outdated = &lines[i] != current;
        record->needs_rewriting |= lines[i].is_outdated;
    }
}

void l2_record_confirm(l2_record *record, l2_record_line *line, const l2_entry *current)
{
    l2_entry *entry = &line->entry;
    record->needs_rewriting |= entry->of_result.stamp != current->of_result.stamp ||
                               entry->of_source.stamp != current->of_source.stamp;
    entry->of_result.stamp = current->of_result.stamp;
    entry->of_source.stamp = current->of_source.stamp;
    if (strcmp(entry->source, current->source) != 0) {
        free(entry->source);
        entry->source = l2_format("%s", current->source);
        record->needs_rewriting = true;
    }
    outdate_others(record, line);
}

void l2_record_confirm_added(l2_record *record, l2_stamp stamp)
{
    l2_record_line *line = &record->lines[record->count - 1];
    line->entry.of_result.stamp = stamp;
    outdate_others(record, line);
}

static void put_entry(FILE *file, const l2_entry *entry)
{
    char *line = l2_format_entry(entry);
    (void)fputs(line, file);
    free(line);
}

/* The lines of one result go from the earliest to the latest. */
static bool write_lines(const l2_record *record, const char *path)
{
    FILE *file = fopen(path, "we");
    if (!file)
        return false;
    (void)fprintf(file, L2_RECORD_HEADING "%d\n", L2_RECORD_VERSION);
    for (size_t first = 0, end; first < record->count; first = end) {
        const char *result = record->lines[first].entry.result;
        for (end = first + 1;
             end < record->count && strcmp(record->lines[end].entry.result, result) == 0;)
            end++;
        for (size_t i = end; i-- > first;)
            if (!record->lines[i].is_outdated)
                put_entry(file, &record->lines[i].entry);
    }
    /* A power cut must not leave an empty record in the place of a full one. */
    const bool is_stored = !record->count || (fflush(file) == 0 && fsync(fileno(file)) == 0);
    return l2_close_written(file) && is_stored;
}

/* The lines must be in order. If it fails, returns a message that the caller frees. */
static char *rewrite(l2_record *record)
{
    l2_draft draft;
    char *error = l2_draft_begin(&draft, record->path, (char *[]){NULL}, SIZE_MAX);
    if (!error)
        error = write_lines(record, draft.paths[0]) ? l2_draft_publish(&draft, 0, record->path)
                                                    : l2_cannot_write(record->path, errno);
    l2_draft_end(&draft);
    if (!error) {
        /* It has the permissions of the earlier record, which may have been read-only. */
        struct stat status;
        if (stat(record->path, &status) == 0 && !(status.st_mode & S_IWUSR))
            (void)chmod(record->path, status.st_mode | S_IWUSR);
        record->can_append = true;
        record->ends_in_mid_line = false;
    }
    return error;
}

char *l2_record_add(l2_record *record, const l2_entry *entry)
{
    char *error = record->can_append ? NULL : rewrite(record);
    if (error)
        return error;
    FILE *file = fopen(record->path, "ae");
    if (!file)
        return l2_cannot_write(record->path, errno);
    /* What a kill or a full disk has cut short must not spoil this line too. */
    if (record->ends_in_mid_line)
        (void)fputc('\n', file);
    put_entry(file, entry);
    record->ends_in_mid_line = !l2_close_written(file);
    record->needs_rewriting = true;
    if (record->ends_in_mid_line)
        return l2_cannot_write(record->path, errno);
    keep(record, entry);
    return NULL;
}

void l2_record_tidy(l2_record *record)
{
    if (!record->needs_rewriting)
        return;
    sort_lines(record);
    free(rewrite(record));
}
