/* QR by Givens rotations: it needs no room for the equations, and does not square their condition.
 */
#include "distort/fit.h"

#include <math.h>
#include <string.h>

void l2_fit_add(l2_fit *fit, const double *terms, double first_value, double second_value)
{
    const size_t n = fit->terms;
    double row[L2_MOST_TERMS + 2];
    memcpy(row, terms, n * sizeof *row);
    row[n] = first_value;
    row[n + 1] = second_value;
    for (size_t i = 0; i < n; i++) {
        if (row[i] == 0)
            continue;
        double *kept = fit->triangle[i];
        const double length = hypot(kept[i], row[i]), cosine = kept[i] / length,
                     sine = row[i] / length;
        for (size_t j = i; j < n + 2; j++) {
            const double rotated = cosine * kept[j] + sine * row[j];
            row[j] = cosine * row[j] - sine * kept[j];
            kept[j] = rotated;
        }
    }
}

static void substitute(const l2_fit *fit, size_t column, double *solution)
{
    for (size_t i = fit->terms; i--;) {
        double rest = fit->triangle[i][column];
        for (size_t j = i + 1; j < fit->terms; j++)
            rest -= fit->triangle[i][j] * solution[j];
        solution[i] = rest / fit->triangle[i][i];
    }
}

bool l2_fit_solve(const l2_fit *fit, double *first, double *second)
{
    for (size_t i = 0; i < fit->terms; i++) {
        double length = 0;
        for (size_t j = 0; j <= i; j++)
            length = hypot(length, fit->triangle[j][i]);
        if (!(fabs(fit->triangle[i][i]) > 1e-13 * length))
            return false;
    }
    substitute(fit, fit->terms, first);
    if (second)
        substitute(fit, fit->terms + 1, second);
    return true;
}
