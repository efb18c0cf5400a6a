/* Files and their names. Every string that is returned is the caller's to free. */
#ifndef L2_BATCH_PATHS_H
#define L2_BATCH_PATHS_H

#include <stdbool.h>
#include <stdio.h>
#include <sys/stat.h>

/* Of a list that ends with NULL. */
size_t l2_count_words(char *const *words);

/* For qsort, on a list of strings. */
int l2_compare_texts(const void *left, const void *right);

char *l2_join(const char *folder, const char *name);

/* "." if the path names none. */
char *l2_folder_of(const char *path);

/* Whether an extension is one or more letters and digits. */
bool l2_is_plain_extension(const char *extension);

bool l2_is_named_like_image(const char *path);

/* The path with `ending` in the place of its extension and the dot before it. */
char *l2_further_path(const char *path, const char *ending);

/* The path, with ./ before it if magick would take it for anything else. */
char *l2_path_for_magick(const char *path);

/* Like realpath, for a path whose last components need not exist. */
char *l2_resolve(const char *path);

/* The same, but the last component stays, even if it is a link. Quick for files of one folder. */
char *l2_resolve_folder_of(const char *path);

/* The way from a folder to a file. Both are real paths. */
char *l2_relative_path(const char *folder, const char *path);

/* As stat, but a link that leads nowhere gives its own status. False if nothing is there. */
bool l2_stat_or_link(const char *path, struct stat *status);

/* False, with errno set, if it fails. */
bool l2_make_folders(const char *path);

/* Closes a stream. False if any write to it failed, which fclose alone does not tell. */
bool l2_close_written(FILE *stream);

/* Follows no links. */
void l2_remove_tree(const char *path);

/* A new folder under TMPDIR, with a name that no tool finds a meaning in. NULL if that fails. */
char *l2_make_temporary_folder(void);

#endif
