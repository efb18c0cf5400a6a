/* Strings, paths and colon-separated lists for our commands. They are programs that cannot go on
 * without memory, so these functions end it when there is none. */
#ifndef L2_LAUNCH_TEXT_H
#define L2_LAUNCH_TEXT_H

#include <stdbool.h>
#include <stddef.h>

/* Like sprintf, into a string that the caller frees. */
char *l2_format(const char *format, ...) __attribute__((format(printf, 1, 2), returns_nonnull));

/* Like reallocarray. */
void *l2_resize_array(void *array, size_t count, size_t size) __attribute__((returns_nonnull));

/* Adds a line, unless it is empty, to a string from malloc that has no newline at its end. */
void l2_append_line(char **text, const char *line);

/* Quotes text as one word for any POSIX shell. With `escapes_controls`, text that has control
 * characters becomes $'...' instead, which stays on one line but needs bash. The caller frees it.
 */
char *l2_shell_quote(const char *text, bool escapes_controls);

/* What follows the last slash. */
const char *l2_base_name(const char *path);

/* Cuts the last component off a path, in place. */
void l2_cut_base_name(char *path);

/* What follows the last dot of the base name, or "". Not a copy. */
const char *l2_extension(const char *path);

/* The length of a path without its extension and the dot before it. A name such as .png is kept
 * whole, so that no stem is empty. */
size_t l2_stem_length(const char *path);

/* Whether the path's extension, in any letter case, is in a list such as " jpg png ". */
bool l2_has_extension(const char *path, const char *words);

bool l2_list_has(const char *list, const char *entry);

/* Sets an environment variable, or unsets it if the value is null or empty. */
void l2_variable_set(const char *name, const char *value);

/* Removes the entries for which unwanted(entry, context) holds from the list in a variable. */
void l2_variable_filter(const char *name, bool (*unwanted)(const char *entry, const char *context),
                        const char *context);

/* Makes an entry the first, or the last, of the list in a variable. It never stands there twice. */
void l2_variable_prepend(const char *name, const char *entry);
void l2_variable_append(const char *name, const char *entry);

#endif
