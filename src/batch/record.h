/* The record of what batches have made in an output folder.
 *
 * An entry is appended before its result is renamed into place, and the earlier entries for that
 * name stay. So wherever a run is killed, the file there, old or new, has an entry with its
 * checksum. A run that ends writes the record anew, without the entries that are outdated. */
#ifndef L2_BATCH_RECORD_H
#define L2_BATCH_RECORD_H

#include "batch/record_format.h"

#define L2_OWN_PREFIX ".l2opt-batch."
#define L2_RECORD_NAME L2_OWN_PREFIX "record"

typedef struct l2_record_line {
    l2_entry entry;
    size_t number; /* a later line has a higher one */
    bool is_outdated;
} l2_record_line;

typedef struct l2_record {
    char *path;
    l2_record_line *lines;
    size_t count, capacity;
    size_t count_read; /* these come first, in order of result, and then from the latest back */
    bool exists, is_damaged;
    bool can_append; /* it has its first line, and this user may write to it */
    bool ends_in_mid_line, needs_rewriting;
} l2_record;

/* Empty if the folder has none. Ends the program if it cannot be read, or is of a later version. */
l2_record l2_record_read(const char *folder);

/* The lines that were read for a result, from the latest back. They last until one is added. */
l2_record_line *l2_record_find(const l2_record *record, const char *result, size_t *count);

/* Notes that only this line describes its result, and takes the stamps and the source's path from
 * `current`. */
void l2_record_confirm(l2_record *record, l2_record_line *line, const l2_entry *current);

/* Appends an entry to the file. If it cannot, returns a message that the caller frees. */
char *l2_record_add(l2_record *record, const l2_entry *entry);

/* For when the result of the last entry that was added has its name, and so its stamp. */
void l2_record_confirm_added(l2_record *record, l2_stamp stamp);

/* Writes the record anew if it has changed. A failure loses nothing, and is passed over. */
void l2_record_tidy(l2_record *record);

#endif
