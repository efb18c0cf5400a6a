/* Times contestants in rounds. Each has one turn a round, so a slow spell of the machine falls on
 * all of them. A ratio is that of the median times, and its range is that of the rounds. */
#include "harness.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum {
    MAX_ROUNDS = 15,
    MAX_RUNS_A_TURN = 31
};

static const double turn_seconds = 0.03;
/* A first run this long gains little from a warm-up, so it counts as the first turn. */
static const double long_run_seconds = 1;

typedef struct results {
    size_t rounds;
    bool ran[BENCH_MAX_CONTESTANTS];
    double seconds[BENCH_MAX_CONTESTANTS][MAX_ROUNDS];
} results;

double bench_now(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

static int compare(const void *left, const void *right)
{
    const double a = *(const double *)left;
    const double b = *(const double *)right;
    return (a > b) - (a < b);
}

double bench_sort_for_median(double *values, size_t count)
{
    qsort(values, count, sizeof *values, compare);
    return (values[(count - 1) / 2] + values[count / 2]) / 2;
}

static double take_turn(const bench_contestant *contestant)
{
    double seconds[MAX_RUNS_A_TURN];
    size_t runs = 0;
    const double end = bench_now() + turn_seconds;
    do
        seconds[runs++] = contestant->run(contestant->context);
    while (runs < MAX_RUNS_A_TURN && bench_now() < end);
    return bench_sort_for_median(seconds, runs);
}

static double take_first_turn(const bench_contestant *contestant, size_t column)
{
    const double seconds = contestant->run(contestant->context);
    if (contestant->check && !contestant->check(contestant->context))
        bench_fail("the result of contestant %zu is wrong", column + 1);
    return seconds > long_run_seconds ? seconds : take_turn(contestant);
}

static bool has_enough(size_t rounds, double elapsed)
{
    if (rounds == MAX_ROUNDS)
        return true;
    if (bench_is_quick())
        return elapsed > 0.5;
    /* It takes three for the median to leave out one slow round. */
    return (rounds >= 7 && elapsed > 0.6) || (rounds >= 3 && elapsed > 3);
}

static void run_rounds(const bench_contestant *contestants, size_t count, results *out)
{
    if (count > BENCH_MAX_CONTESTANTS)
        bench_fail("too many contestants");
    for (size_t i = 0; i < count; i++)
        out->ran[i] = contestants[i].run && (i == 0 || !bench_is_ours_only());

    const double start = bench_now();
    do {
        for (size_t i = 0; i < count; i++)
            if (out->ran[i])
                out->seconds[i][out->rounds] = out->rounds == 0
                                                   ? take_first_turn(&contestants[i], i)
                                                   : take_turn(&contestants[i]);
        out->rounds++;
    } while (!has_enough(out->rounds, bench_now() - start));
}

static double median_seconds(const results *race, size_t contestant)
{
    double seconds[MAX_ROUNDS];
    memcpy(seconds, race->seconds[contestant], sizeof seconds);
    return bench_sort_for_median(seconds, race->rounds);
}

static int decimals_for_three_digits(double value)
{
    return (value < 100) + (value < 10);
}

static void print_time(FILE *row, double seconds)
{
    const double milliseconds = 1e3 * seconds;
    fprintf(row, "%.*f ms",
            decimals_for_three_digits(milliseconds) + (milliseconds < 1) + (milliseconds < 0.1),
            milliseconds);
}

static void print_target(FILE *row, const bench_contestant *contestant, double ratio)
{
    const double low = contestant->at_least;
    const double high = contestant->at_most;
    if (low > 0 && high > 0)
        fprintf(row, ", target %g–%g %s", low, high, bench_verdict(ratio >= low && ratio <= high));
    else if (low > 0)
        fprintf(row, ", target ≥ %g %s", low, bench_verdict(ratio >= low));
    else if (high > 0)
        fprintf(row, ", target ≤ %g %s", high, bench_verdict(ratio <= high));
}

static void print_comparison(FILE *row, const results *race, const bench_contestant *contestant,
                             size_t column)
{
    double ratios[MAX_ROUNDS] = {0};
    for (size_t round = 0; round < race->rounds; round++)
        ratios[round] = race->seconds[column][round] / race->seconds[0][round];
    qsort(ratios, race->rounds, sizeof *ratios, compare);
    const double seconds = median_seconds(race, column);
    const double ratio = seconds / median_seconds(race, 0);
    const int decimals = decimals_for_three_digits(ratio);

    print_time(row, seconds);
    fprintf(row, ", %.*f×", decimals, ratio);
    if (race->rounds > 1)
        fprintf(row, " (%.*f–%.*f)", decimals, ratios[0], decimals, ratios[race->rounds - 1]);
    print_target(row, contestant, ratio);
}

void bench_race(const bench_contestant *contestants, size_t count)
{
    results race = {0};
    run_rounds(contestants, count, &race);

    char cells[128 * BENCH_MAX_CONTESTANTS];
    FILE *row = fmemopen(cells, sizeof cells, "w");
    if (!row)
        bench_fail("out of memory");
    print_time(row, median_seconds(&race, 0));
    for (size_t i = 1; i < count; i++) {
        fprintf(row, " | ");
        if (race.ran[i])
            print_comparison(row, &race, &contestants[i], i);
        else
            fprintf(row, "skipped");
    }
    fclose(row);
    bench_row("%s", cells);
}
