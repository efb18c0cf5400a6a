#include "warp/patch.h"

#include "kernel/kernel.h"

enum {
    TERMS = L2_PATCH_TERMS,
    FIRST_HIGH_TERM = TERMS - 2 /* two, as a symmetric map lacks every other term */
};

void l2_patch_basis_init(l2_patch_basis *basis)
{
    const double last = L2_TILE_WIDTH - 1;
    for (size_t j = 0; j < TERMS; j++) {
        const double angle = L2_PI * (double)j / (TERMS - 1);
        basis->nodes[j] = last * (1 + cos(angle)) / 2;
        for (size_t k = 0; k < TERMS; k++)
            basis->to_terms[j][k] = cos(angle * (double)k) * 2 / (TERMS - 1) *
                                    (j % (TERMS - 1) ? 1 : 0.5) * (k % (TERMS - 1) ? 1 : 0.5);
    }
    for (size_t i = 0; i < L2_TILE_WIDTH; i++) {
        const double x = 2 * (double)i / last - 1;
        basis->values[0][i] = 1;
        basis->values[1][i] = x;
        for (size_t k = 2; k < TERMS; k++)
            basis->values[k][i] = 2 * x * basis->values[k - 1][i] - basis->values[k - 2][i];
    }
}

/* From values to terms along each row, and transposed. */
static void transform(const l2_patch_basis *basis, double from[TERMS][TERMS],
                      double to[TERMS][TERMS])
{
    for (size_t row = 0; row < TERMS; row++) {
        double terms[TERMS] = {0};
        for (size_t j = 0; j < TERMS; j++)
            for (size_t k = 0; k < TERMS; k++)
                terms[k] += from[row][j] * basis->to_terms[j][k];
        for (size_t k = 0; k < TERMS; k++)
            to[k][row] = terms[k];
    }
}

static double sum_of_high_terms(double terms[TERMS][TERMS])
{
    double sum = 0;
    for (size_t j = 0; j < TERMS; j++)
        for (size_t k = j < FIRST_HIGH_TERM ? FIRST_HIGH_TERM : 0; k < TERMS; k++)
            sum += fabs(terms[j][k]);
    return sum;
}

bool l2_fit_patch(const l2_patch_basis *basis, l2_smooth_map_function *function, const void *map,
                  size_t x, size_t y, l2_patch *patch)
{
    for (size_t j = 0; j < TERMS; j++) {
        for (size_t k = 0; k < TERMS; k++) {
            double values[L2_MAP_VALUES];
            if (!function(map, (double)x + basis->nodes[k], (double)y + basis->nodes[j], values))
                return false;
            for (size_t i = 0; i < L2_MAP_VALUES; i++)
                patch->terms[i][j][k] = values[i];
        }
    }
    for (size_t i = 0; i < L2_MAP_VALUES; i++) {
        double halfway[TERMS][TERMS];
        transform(basis, patch->terms[i], halfway);
        transform(basis, halfway, patch->terms[i]);
        const double scale = i < L2_SQUARED_STRETCH_U ? 1 : fmax(patch->terms[i][0][0], 1);
        if (!(sum_of_high_terms(patch->terms[i]) <= L2_PATCH_TOLERANCE * scale) || isinf(scale))
            return false;
    }
    return true;
}
