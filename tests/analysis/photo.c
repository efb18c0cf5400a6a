/* L2Photo against its definition, and the first use of a kernel from many threads. */
#include "suites.h"

#include <complex.h>
#include <math.h>
#include <pthread.h>

enum {
    THREADS = 8
};

START_TEST(reproduces_ramps)
{
    for (int step = 0; step < 13; step++) {
        double taps[2 * L2_MAX_SUPPORT], ramp = 0;
        l2_photo_taps((size_t)_i, step / 13.0, taps);
        for (int j = 1 - _i; j <= _i; j++)
            ramp += j * taps[j + _i - 1];
        ck_assert_double_eq_tol(ramp, step / 13.0, 1e-11);
    }
}
END_TEST

/* The integral that the taps minimise, by the midpoint rule. */
static double weighted_error(int support, double phase, const double *taps)
{
    const int points = 2000;
    const double step = (0.5 - 0.4 / support) / points;
    double sum = 0;
    for (int i = 0; i < points; i++) {
        const double t = (i + 0.5) * step;
        double complex error = -1;
        for (int j = 1 - support; j <= support; j++)
            error += taps[j + support - 1] * cexp(2 * M_PI * I * t * (j - phase));
        sum += step * creal(error * conj(error)) / (t * t + 0.02 * 0.02);
    }
    return sum;
}

/* Second differences span the changes that keep both constraints. */
START_TEST(no_admissible_change_lowers_the_error)
{
    const double phase = 0.3;
    double taps[2 * L2_MAX_SUPPORT];
    l2_photo_taps((size_t)_i, phase, taps);
    const double least = weighted_error(_i, phase, taps);
    for (int middle = 1; middle < 2 * _i - 1; middle++)
        for (int sign = -1; sign <= 1; sign += 2) {
            l2_photo_taps((size_t)_i, phase, taps);
            taps[middle - 1] += sign * 1e-6;
            taps[middle] -= sign * 2e-6;
            taps[middle + 1] += sign * 1e-6;
            ck_assert_double_gt(weighted_error(_i, phase, taps), least);
        }
}
END_TEST

typedef struct racer {
    pthread_t thread;
    pthread_barrier_t *start;
    double values[L2_MAX_SUPPORT + 1];
} racer;

static double some_tap(size_t support)
{
    double taps[2 * L2_MAX_SUPPORT];
    l2_photo_taps(support, 0.4, taps);
    return taps[support];
}

static void *race(void *argument)
{
    racer *self = argument;
    for (size_t support = 2; support <= L2_MAX_SUPPORT; support++) {
        pthread_barrier_wait(self->start);
        self->values[support] = some_tap(support);
    }
    return NULL;
}

START_TEST(threads_may_race_to_the_first_use)
{
    pthread_barrier_t start;
    ck_assert_int_eq(pthread_barrier_init(&start, NULL, THREADS), 0);
    racer racers[THREADS];
    for (int i = 0; i < THREADS; i++) {
        racers[i].start = &start;
        ck_assert_int_eq(pthread_create(&racers[i].thread, NULL, race, &racers[i]), 0);
    }
    for (int i = 0; i < THREADS; i++) {
        ck_assert_int_eq(pthread_join(racers[i].thread, NULL), 0);
        for (size_t support = 2; support <= L2_MAX_SUPPORT; support++)
            ck_assert_double_eq(racers[i].values[support], some_tap(support));
    }
    pthread_barrier_destroy(&start);
}
END_TEST

void add_photo_tests(TCase *tests)
{
    /* First, so that the kernels are still unused if the tests share a process. */
    tcase_add_test(tests, threads_may_race_to_the_first_use);
    tcase_add_loop_test(tests, reproduces_ramps, 2, L2_MAX_SUPPORT + 1);
    tcase_add_loop_test(tests, no_admissible_change_lowers_the_error, 2, 9);
}
