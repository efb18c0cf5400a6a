#include "launch/text.h"

#include <ctype.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static _Noreturn void out_of_memory(void)
{
    fputs("l2opt: out of memory\n", stderr);
    exit(EXIT_FAILURE);
}

char *l2_format(const char *format, ...)
{
    char *text = NULL;
    va_list arguments;
    va_start(arguments, format);
    const int length = vasprintf(&text, format, arguments);
    va_end(arguments);
    if (length < 0)
        out_of_memory();
    return text;
}

void *l2_resize_array(void *array, size_t count, size_t size)
{
    array = reallocarray(array, count ? count : 1, size);
    if (!array)
        out_of_memory();
    return array;
}

void l2_append_line(char **text, const char *line)
{
    char *longer = l2_format("%s%s%s", *text, **text && *line ? "\n" : "", line);
    free(*text);
    *text = longer;
}

char *l2_shell_quote(const char *text, bool escapes_controls)
{
    bool has_controls = false;
    for (const char *at = text; *at; at++)
        has_controls |= escapes_controls && iscntrl((unsigned char)*at);
    char *quoted = l2_resize_array(NULL, strlen(text) + 1, sizeof "\\000");
    char *end = stpcpy(quoted, has_controls ? "$'" : "'");
    for (; *text; text++) {
        if (has_controls && *text == '\n')
            end = stpcpy(end, "\\n");
        else if (has_controls && iscntrl((unsigned char)*text))
            end += sprintf(end, "\\%03o", (unsigned char)*text);
        else if (has_controls && (*text == '\'' || *text == '\\'))
            end += sprintf(end, "\\%c", *text);
        else if (*text == '\'')
            end = stpcpy(end, "'\\''");
        else
            *end++ = *text;
    }
    memcpy(end, "'", sizeof "'");
    return quoted;
}

const char *l2_base_name(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

void l2_cut_base_name(char *path)
{
    char *slash = strrchr(path, '/');
    *(slash ? slash : path) = '\0';
}

/* The last dot of the base name, or NULL. */
static const char *last_dot(const char *path)
{
    return strrchr(l2_base_name(path), '.');
}

const char *l2_extension(const char *path)
{
    const char *dot = last_dot(path);
    return dot ? dot + 1 : "";
}

size_t l2_stem_length(const char *path)
{
    const char *dot = last_dot(path);
    return dot && dot != l2_base_name(path) ? (size_t)(dot - path) : strlen(path);
}

bool l2_has_extension(const char *path, const char *words)
{
    const char *extension = l2_extension(path);
    char word[16];
    return *extension && !strchr(extension, ' ') &&
           snprintf(word, sizeof word, " %s ", extension) < (int)sizeof word &&
           strcasestr(words, word);
}

bool l2_list_has(const char *list, const char *entry)
{
    while (list) {
        const size_t length = strcspn(list, ":");
        if (length == strlen(entry) && strncmp(list, entry, length) == 0)
            return true;
        list = list[length] ? list + length + 1 : NULL;
    }
    return false;
}

void l2_variable_set(const char *name, const char *value)
{
    if ((value && *value ? setenv(name, value, 1) : unsetenv(name)) != 0)
        out_of_memory();
}

void l2_variable_filter(const char *name, bool (*unwanted)(const char *entry, const char *context),
                        const char *context)
{
    const char *list = getenv(name);
    if (!list)
        return;
    char *entries = l2_format("%s", list);
    char *kept = l2_format("%s:", list);
    char *end = kept;
    /* strsep keeps empty entries, which in PATH mean the current folder. */
    for (char *rest = entries; rest;) {
        const char *entry = strsep(&rest, ":");
        if (!unwanted(entry, context))
            end = stpcpy(stpcpy(end, entry), ":");
    }
    *(end > kept ? end - 1 : kept) = '\0';
    l2_variable_set(name, kept);
    free(kept);
    free(entries);
}

static bool equal(const char *a, const char *b)
{
    return strcmp(a, b) == 0;
}

static void insert(const char *name, const char *entry, bool first)
{
    l2_variable_filter(name, equal, entry);
    const char *rest = getenv(name);
    char *list = rest ? l2_format("%s:%s", first ? entry : rest, first ? rest : entry) : NULL;
    l2_variable_set(name, list ? list : entry);
    free(list);
}

void l2_variable_prepend(const char *name, const char *entry)
{
    insert(name, entry, true);
}

void l2_variable_append(const char *name, const char *entry)
{
    insert(name, entry, false);
}
