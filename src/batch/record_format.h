/* The lines of the record. Every later release must read them: docs/batch-record.md defines the
 * format, and tests/batch/record-1 is a sample. */
#ifndef L2_BATCH_RECORD_FORMAT_H
#define L2_BATCH_RECORD_FORMAT_H

#include "batch/checksum.h"

#define L2_RECORD_HEADING "l2opt-batch record "
#define L2_RECORD_VERSION 1

/* Says that a result with these bytes was made from this source, by this recipe. That stays true
 * whether or not the result ever got its name. Both paths start from the output folder. */
typedef struct l2_entry {
    char *result, *source;
    l2_fingerprint of_result, of_source;
    l2_checksum recipe;
} l2_entry;

/* The version that a first line gives, or 0. */
unsigned long l2_parse_heading(const char *line);

/* With its newline. The caller frees it. */
char *l2_format_entry(const l2_entry *entry);

/* Takes a line without its ending, and leaves the entry's paths in it. False if it is damaged. */
bool l2_parse_entry(char *line, l2_entry *entry);

#endif
