/* The words among the options that stand for a file's own names. l2opt-batch and its servers both
 * use these. */
#ifndef L2_BATCH_PLACEHOLDERS_H
#define L2_BATCH_PLACEHOLDERS_H

#include <stdbool.h>
#include <stddef.h>

#define L2_SOURCE_PLACE "{}"
#define L2_STEM "{stem}"

bool l2_is_write_option(const char *word);

/* That of a prefix such as png8: with its colon, or 0. */
size_t l2_format_prefix_length(const char *word);

/* The word with `stem` for each {stem}. The caller frees it. */
char *l2_fill_stem(const char *word, const char *stem);

#endif
