#include "photo.h"

#include "reference.h"

#include <math.h>
#include <stdatomic.h>
#include <stdlib.h>

enum {
    MAX_TAPS = 2 * REF_MAX_SUPPORT,
    MAX_UNKNOWNS = MAX_TAPS + 2,
    PANELS = 100,
    PHASES = 20
};

/* Solving anew for every weight would take minutes. A tap is a band-limited function of the phase,
 * so the polynomial through its values at these Chebyshev phases equals it to about 1e-15. */
struct ref_photo {
    int support;
    double phase[PHASES];
    double tap[PHASES][MAX_TAPS];
};

/* The integral of W(t) cos(2 pi t d) over the band, by five-point Gauss-Legendre panels. */
static double correlation(int support, double d)
{
    const double spread = 2 * sqrt(10.0 / 7);
    const double inner = sqrt(5 - spread) / 3;
    const double outer = sqrt(5 + spread) / 3;
    const double inner_weight = (322 + 13 * sqrt(70)) / 900;
    const double outer_weight = (322 - 13 * sqrt(70)) / 900;
    const double node[] = {-outer, -inner, 0, inner, outer};
    const double weight[] = {outer_weight, inner_weight, 128.0 / 225, inner_weight, outer_weight};

    const double half_panel = (0.5 - 0.4 / support) / PANELS / 2;
    double sum = 0;
    for (int panel = 0; panel < PANELS; panel++)
        for (int i = 0; i < 5; i++) {
            const double t = (2 * panel + 1 + node[i]) * half_panel;
            sum += weight[i] * cos(2 * M_PI * t * d) / (t * t + 0.02 * 0.02);
        }
    return sum * half_panel;
}

/* Gauss-Jordan elimination with row pivoting. The right-hand sides follow the matrix. */
static void solve(long double rows[][MAX_UNKNOWNS + PHASES], int unknowns)
{
    for (int column = 0; column < unknowns; column++) {
        int pivot = column;
        for (int row = column; row < unknowns; row++)
            if (fabsl(rows[row][column]) > fabsl(rows[pivot][column]))
                pivot = row;
        const long double divisor = rows[pivot][column];
        for (int i = 0; i < unknowns + PHASES; i++) {
            const long double scaled = rows[pivot][i] / divisor;
            rows[pivot][i] = rows[column][i];
            rows[column][i] = scaled;
        }
        for (int row = 0; row < unknowns; row++) {
            const long double factor = row == column ? 0 : rows[row][column];
            for (int i = 0; i < unknowns + PHASES; i++)
                rows[row][i] -= factor * rows[column][i];
        }
    }
}

static ref_photo *create(int support)
{
    const int taps = 2 * support;
    const int unknowns = taps + 2; /* one Lagrange multiplier for each constraint */
    long double rows[MAX_UNKNOWNS][MAX_UNKNOWNS + PHASES] = {{0}};
    for (int distance = 0; distance < taps; distance++) {
        const double value = correlation(support, distance);
        for (int i = 0; i + distance < taps; i++)
            rows[i][i + distance] = rows[i + distance][i] = value;
    }
    for (int i = 0; i < taps; i++) {
        rows[i][taps] = rows[taps][i] = 1;
        rows[i][taps + 1] = rows[taps + 1][i] = i + 1 - support;
    }

    ref_photo *photo = ref_allocate(1, sizeof *photo);
    photo->support = support;
    for (int p = 0; p < PHASES; p++) {
        const double f = (1 - cos(M_PI * p / (PHASES - 1))) / 2;
        photo->phase[p] = f;
        for (int i = 0; i < taps; i++)
            rows[i][unknowns + p] = correlation(support, i + 1 - support - f);
        rows[taps][unknowns + p] = 1;
        rows[taps + 1][unknowns + p] = f;
    }
    solve(rows, unknowns);
    for (int p = 0; p < PHASES; p++)
        for (int i = 0; i < taps; i++)
            photo->tap[p][i] = (double)rows[i][unknowns + p];
    return photo;
}

/* A lock would put the threads of a test in order, and so hide races from ThreadSanitizer. */
const ref_photo *ref_photo_of(int support)
{
    static ref_photo *_Atomic photos[REF_MAX_SUPPORT + 1];
    if (!photos[support]) {
        ref_photo *photo = create(support), *none = NULL;
        if (!atomic_compare_exchange_strong(&photos[support], &none, photo))
            free(photo);
    }
    return photos[support];
}

double ref_photo_value(const ref_photo *photo, double x)
{
    /* h(x) = h(j - f) for the tap j = -floor(x). */
    const double f = x - floor(x);
    const int tap = photo->support - 1 - (int)floor(x);
    double numerator = 0;
    double denominator = 0;
    for (int p = 0; p < PHASES; p++) {
        if (fabs(f - photo->phase[p]) < 1e-200)
            return photo->tap[p][tap];
        const double sign = p % 2 ? -1 : 1;
        const double term = sign * (p == 0 || p == PHASES - 1 ? 0.5 : 1) / (f - photo->phase[p]);
        numerator += term * photo->tap[p][tap];
        denominator += term;
    }
    return numerator / denominator;
}
