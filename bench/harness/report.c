/* Prints the results as Markdown tables. */
#include "harness.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

static struct {
    const char *title, *columns;
} unprinted;

void bench_table(const char *title, const char *columns)
{
    unprinted.title = title;
    unprinted.columns = columns;
}

static void print_heading(void)
{
    printf("\n%s\n\n", unprinted.title);
    printf("| Case | %s |\n|---|---|", unprinted.columns);
    for (const char *bar = strchr(unprinted.columns, '|'); bar; bar = strchr(bar + 1, '|'))
        printf("---|");
    printf("\n");
    unprinted.title = NULL;
}

void bench_row(const char *format, ...)
{
    if (unprinted.title)
        print_heading();
    va_list arguments;
    va_start(arguments, format);
    printf("| %s | ", bench_case_name());
    vprintf(format, arguments);
    printf(" |\n");
    va_end(arguments);
    fflush(stdout);
}

const char *bench_verdict(bool met)
{
    return met ? "met" : "**missed**";
}
