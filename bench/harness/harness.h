/* Chooses cases, times contestants in turn and prints Markdown tables. */
#ifndef BENCH_HARNESS_H
#define BENCH_HARNESS_H

#include <stdbool.h>
#include <stddef.h>

#define BENCH_COUNT(array) (sizeof(array) / sizeof((array)[0]))

enum {
    BENCH_MAX_CONTESTANTS = 8,
    BENCH_PATH_SIZE = 4096
};

/* One way to do a case's job. The first of a race is ours, and the others are compared with it. */
typedef struct bench_contestant {
    /* Does the job once and returns the seconds that count. NULL shows as "skipped". */
    double (*run)(void *context);
    /* Whether the last run's result is right. Called once, after the first run. May be NULL. */
    bool (*check)(void *context);
    void *context;
    /* The target for this contestant's time divided by ours. 0 means no such bound. */
    double at_least, at_most;
} bench_contestant;

/* options.c */

void bench_parse_options(int argc, char **argv);
bool bench_is_quick(void);
bool bench_is_ours_only(void);

/* Names the next case, as in "core/u16/rgb/125%", and says whether to run it. */
bool bench_case(const char *format, ...) __attribute__((format(printf, 1, 2)));
const char *bench_case_name(void);

/* Ends the run: a benchmark that cannot do its job, or does it wrongly, has no figure. */
_Noreturn void bench_fail(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* report.c */

/* Starts a table, which is printed with its first row. `columns` is as "l2opt | zimg". */
void bench_table(const char *title, const char *columns);

/* Prints the current case's row, whose cells are separated by " | ". */
void bench_row(const char *format, ...) __attribute__((format(printf, 1, 2)));

const char *bench_verdict(bool met);

/* race.c */

double bench_now(void);
double bench_sort_for_median(double *values, size_t count);

/* Checks and times the contestants, and prints the current case's row. */
void bench_race(const bench_contestant *contestants, size_t count);

#endif
