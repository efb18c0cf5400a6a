/* L2Photo at any phase f. Its taps are those of linear interpolation plus f (1 - f) times an entire
 * function of f, which a short Chebyshev series gives to rounding. So the system is solved once for
 * each support, and phase 0 is exactly the identity. */
#include "kernel/kernel.h"
#include "kernel/photo_system.h"

#include <math.h>
#include <stdatomic.h>
#include <stdbool.h>

enum {
    TERMS = L2_PHOTO_PHASES
};

/* The series of the L left taps. The right taps are their mirror image, at phase 1 - f.
 *
 * A thread that finds the series not ready fits them itself. Rivals store the same values, so
 * nobody waits, and a child that was forked midway starts over. */
typedef struct series {
    atomic_bool ready;
    _Atomic double coefficients[L2_MAX_SUPPORT][TERMS];
} series;

static series by_support[L2_MAX_SUPPORT];

/* Writes T_0 ... T_(TERMS - 1) of 2 phase - 1, each times `scale`. */
static void chebyshev(double phase, double scale, double *terms)
{
    const double x = 2 * phase - 1;
    terms[0] = scale;
    terms[1] = scale * x;
    for (size_t k = 2; k < TERMS; k++)
        terms[k] = 2 * x * terms[k - 1] - terms[k - 2];
}

static void fit(series *kernel, size_t support)
{
    double phases[TERMS], projections[TERMS][TERMS], corrections[TERMS][2 * L2_MAX_SUPPORT];
    for (size_t p = 0; p < TERMS; p++) {
        const double phase = (1 + cos(L2_PI * ((double)p + 0.5) / TERMS)) / 2;
        phases[p] = phase;
        chebyshev(phase, 2 / (TERMS * phase * (1 - phase)), projections[p]);
        projections[p][0] /= 2;
    }
    l2_photo_solve(support, phases, corrections);
    for (size_t i = 0; i < support; i++)
        for (size_t k = 0; k < TERMS; k++) {
            double sum = 0;
            for (size_t p = 0; p < TERMS; p++)
                sum += projections[p][k] * corrections[p][i];
            atomic_store_explicit(&kernel->coefficients[i][k], sum, memory_order_relaxed);
        }
    atomic_store_explicit(&kernel->ready, true, memory_order_release);
}

void l2_photo_taps(size_t support, double phase, double *taps)
{
    series *kernel = &by_support[support - 1];
    if (!atomic_load_explicit(&kernel->ready, memory_order_acquire))
        fit(kernel, support);

    double terms[TERMS];
    chebyshev(phase, phase * (1 - phase), terms);
    for (size_t i = 0; i < support; i++) {
        const _Atomic double *coefficients = kernel->coefficients[i];
        double even = 0, odd = 0;
        for (size_t k = 0; k < TERMS; k += 2) {
            even += terms[k] * atomic_load_explicit(&coefficients[k], memory_order_relaxed);
            odd += terms[k + 1] * atomic_load_explicit(&coefficients[k + 1], memory_order_relaxed);
        }
        taps[i] = even + odd;
        taps[2 * support - 1 - i] = even - odd;
    }
    taps[support - 1] += 1 - phase;
    taps[support] += phase;
}
