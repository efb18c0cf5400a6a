/* H_L, the kernel of support L that is closest to sinc (Eq. 7). At each phase it is sinc, plus an
 * equal share of what the 2L taps lack to sum to 1. */
#include "kernel/kernel.h"

#include <math.h>

void l2_optimal_taps(size_t support, double phase, double *taps)
{
    /* One sine serves all taps, since sin(pi (j - phase)) only alternates in sign. Taking it on
     * the nearer half keeps its relative accuracy as the phase nears 1. */
    const double sine = sin(L2_PI * fmin(phase, 1 - phase));
    const size_t count = 2 * support;
    double sum = 0;
    for (size_t i = 0; i < count; i++) {
        const double x = (double)i + 1 - (double)support - phase;
        const double sign = (i + support) % 2 ? -1 : 1;
        taps[i] = fabs(x) < 1e-100 ? 1 : sign * sine / (L2_PI * x);
        sum += taps[i];
    }
    const double share = (1 - sum) / (double)count;
    for (size_t i = 0; i < count; i++)
        taps[i] += share;
}
