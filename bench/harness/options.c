/* The command line that all the benchmark programs share. bench/run describes it. */
#include "harness.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

static struct {
    bool quick, ours_only, list;
    char **patterns;
    size_t pattern_count;
} options;

static char case_name[128] = "start";

void bench_parse_options(int argc, char **argv)
{
    options.patterns = argv + 1;
    for (int i = 1; i < argc; i++) {
        if (strcmp(argv[i], "--quick") == 0)
            options.quick = true;
        else if (strcmp(argv[i], "--ours") == 0)
            options.ours_only = true;
        else if (strcmp(argv[i], "--list") == 0)
            options.list = true;
        else if (argv[i][0] == '-')
            bench_fail("unknown option %s", argv[i]);
        else
            options.patterns[options.pattern_count++] = argv[i];
    }
}

bool bench_is_quick(void)
{
    return options.quick;
}

bool bench_is_ours_only(void)
{
    return options.ours_only;
}

static const char *next_word(const char *words)
{
    words += strcspn(words, "/");
    return *words ? words + 1 : words;
}

static bool case_has_word(const char *word)
{
    const size_t length = strcspn(word, "/");
    for (const char *own = case_name; *own; own = next_word(own))
        if (strcspn(own, "/") == length && strncasecmp(own, word, length) == 0)
            return true;
    return false;
}

static bool case_matches(const char *pattern)
{
    for (const char *word = pattern; *word; word = next_word(word))
        if (!case_has_word(word))
            return false;
    return true;
}

bool bench_case(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(case_name, sizeof case_name, format, arguments);
    va_end(arguments);

    bool chosen = options.pattern_count == 0;
    for (size_t i = 0; i < options.pattern_count; i++)
        chosen = chosen || case_matches(options.patterns[i]);
    if (chosen && options.list)
        puts(case_name);
    return chosen && !options.list;
}

const char *bench_case_name(void)
{
    return case_name;
}

_Noreturn void bench_fail(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    fprintf(stderr, "bench: %s: ", case_name);
    vfprintf(stderr, format, arguments);
    fputc('\n', stderr);
    va_end(arguments);
    exit(EXIT_FAILURE);
}
