/* At phase f, L2Photo's taps w_j minimise
 *
 *     integral of W(t) |sum_j w_j exp(2 pi i t (j - f)) - 1|^2   over 0 <= t <= 0.5 - 0.4 / L,
 *
 * with W(t) = 1 / (t^2 + 0.02^2), among those with sum_j w_j = 1 and sum_j j w_j = f. Linear
 * interpolation meets both constraints, so we solve for a correction c to it. With R the cosine
 * transform of W over that band, and Lagrange multipliers a and b:
 *
 *     sum_k R(j - k) c_k + a + b j = R(j - f) - (1 - f) R(j) - f R(j - 1)
 *     sum_k c_k = 0,   sum_k k c_k = 0 */
#include "kernel/photo_system.h"

#include "kernel/linear_system.h"
#include "kernel/quadrature.h"

#include <math.h>

enum {
    MAX_UNKNOWNS = 2 * L2_MAX_SUPPORT + 2,
    PANELS = 16 /* resolves both the knee of W and the 31 cycles of the longest lag */
};

static const double knee = 0.02, guard_band = 0.4;

/* The matrix, with one right-hand side for each phase in the columns after it. */
typedef struct linear_system {
    size_t unknowns;
    double rows[MAX_UNKNOWNS][MAX_UNKNOWNS + L2_PHOTO_PHASES];
} linear_system;

/* Writes R(first), R(first + 1), ..., 2L values in all. Each is less R(0), a large constant that
 * cancels in the system and would only cost digits. */
static void correlate(size_t support, double first, double *values)
{
    const double band = 0.5 - guard_band / (double)support;
    for (size_t i = 0; i < 2 * support; i++)
        values[i] = 0;
    for (size_t n = 0; n < (size_t)PANELS * L2_NODES_PER_PANEL; n++) {
        const l2_node node = l2_quadrature_node(band, PANELS, n);
        const double weight = node.weight / (node.x * node.x + knee * knee);
        /* cos 2a - 1 = -2 sin^2 a, and a rotation steps a from one lag to the next. */
        const double step = L2_PI * node.x, step_cosine = cos(step), step_sine = sin(step);
        double cosine = cos(step * first), sine = sin(step * first);
        for (size_t i = 0; i < 2 * support; i++) {
            values[i] -= 2 * weight * sine * sine;
            const double next_sine = sine * step_cosine + cosine * step_sine;
            cosine = cosine * step_cosine - sine * step_sine;
            sine = next_sine;
        }
    }
}

static size_t distance(size_t a, size_t b)
{
    return a > b ? a - b : b - a;
}

/* Row and column i belong to tap j = i + 1 - L. */
static void set_up(linear_system *system, size_t support, const double *phases)
{
    const size_t taps = 2 * support;
    *system = (linear_system){.unknowns = taps + 2};
    double at_lag[2 * L2_MAX_SUPPORT];
    correlate(support, 0, at_lag);
    for (size_t i = 0; i < taps; i++) {
        for (size_t k = 0; k < taps; k++)
            system->rows[i][k] = at_lag[distance(i, k)];
        system->rows[i][taps] = system->rows[taps][i] = 1;
        system->rows[i][taps + 1] = system->rows[taps + 1][i] = (double)i + 1 - (double)support;
    }
    for (size_t p = 0; p < L2_PHOTO_PHASES; p++) {
        const double phase = phases[p];
        double at_tap[2 * L2_MAX_SUPPORT];
        correlate(support, 1 - (double)support - phase, at_tap);
        for (size_t i = 0; i < taps; i++)
            system->rows[i][system->unknowns + p] = at_tap[i] -
                                                    (1 - phase) * at_lag[distance(i, support - 1)] -
                                                    phase * at_lag[distance(i, support)];
    }
}

void l2_photo_solve(size_t support, const double phases[L2_PHOTO_PHASES],
                    double corrections[L2_PHOTO_PHASES][2 * L2_MAX_SUPPORT])
{
    linear_system system;
    set_up(&system, support, phases);
    l2_solve(*system.rows, system.unknowns, system.unknowns + L2_PHOTO_PHASES,
             MAX_UNKNOWNS + L2_PHOTO_PHASES);
    for (size_t p = 0; p < L2_PHOTO_PHASES; p++)
        for (size_t i = 0; i < 2 * support; i++)
            corrections[p][i] = system.rows[i][system.unknowns + p];
}
