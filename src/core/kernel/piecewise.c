/* The polynomial kernels that the paper compares with (Eq. 5), one for each support up to 3. */
#include "kernel/kernel.h"

#include <math.h>

typedef struct piecewise {
    double divisor;
    double pieces[3][4]; /* for each unit interval, the coefficients of x^3 down to 1 */
} piecewise;

static const piecewise by_support[] = {
    {1, {{0, 0, -1, 1}}},
    {2, {{3, -5, 0, 2}, {-1, 5, -8, 4}}},
    {5, {{6, -11, 0, 5}, {-3, 16, -27, 14}, {1, -8, 21, -18}}},
};

void l2_piecewise_taps(size_t support, double phase, double *taps)
{
    const piecewise *kernel = &by_support[support - 1];
    for (size_t i = 0; i < 2 * support; i++) {
        const double x = fabs((double)i + 1 - (double)support - phase);
        const double *c = kernel->pieces[i < support ? support - 1 - i : i - support];
        taps[i] = (((c[0] * x + c[1]) * x + c[2]) * x + c[3]) / kernel->divisor;
    }
}
