/* The environment variables that steer every random test.
 *
 *     L2OPT_TEST_EFFORT   multiplies the number of cases.
 *     L2OPT_TEST_SEED     gives every case other random numbers. It is 0 if unset.
 *     L2OPT_TEST_CASE     makes a differential test run only the case of that number.
 *
 * A failure names its case, which comes again under the same effort and seed. */
#ifndef TEST_EFFORT_H
#define TEST_EFFORT_H

#include <math.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

static struct {
    double effort;
    uint64_t seed;
    bool has_one_case;
    uint64_t first_case;
} test_run;

/* Ends the program with automake's status for a broken test if the variable is not a number. */
static inline double number_from(const char *variable, double otherwise)
{
    const char *text = getenv(variable);
    if (!text || !*text)
        return otherwise;
    char *end;
    const double number = strtod(text, &end);
    if (*end || !(number >= 0 && number < 0x1p53)) {
        (void)fprintf(stderr, "%s must be a number from 0 to 2^53\n", variable);
        exit(99);
    }
    return number;
}

/* Runs before main, and so before any thread. */
__attribute__((constructor)) static void read_test_run(void)
{
    const double only = number_from("L2OPT_TEST_CASE", -1);
    test_run.effort = fmax(number_from("L2OPT_TEST_EFFORT", 1), 0.01);
    test_run.seed = (uint64_t)number_from("L2OPT_TEST_SEED", 0);
    test_run.has_one_case = only >= 0;
    test_run.first_case = (uint64_t)fmax(only, 0);
}

/* The usual number of cases, times the effort. */
static inline size_t cases_to_try(size_t usual)
{
    return (size_t)ceil((double)usual * test_run.effort);
}

/* As cases_to_try, for cases that a low effort must not thin out. */
static inline size_t cases_at_least(size_t usual)
{
    return test_run.effort > 1 ? cases_to_try(usual) : usual;
}

#endif
