/* The points of a tile: from a matrix or a patch, and their extent. Every point is computed from
 * its own coordinates in double, so no error builds up along a row. The loops fill whole rows,
 * which lets them vectorize. */
#ifndef L2_BODY_PROJECT_H
#define L2_BODY_PROJECT_H

#include "simd/body/vector.h"

static void project_affine(const double *m, double x, double y, l2_points *restrict points)
{
    const double scale = 1 / m[8], du = m[0] * scale, dv = m[3] * scale;
    const double u = (m[0] * x + m[1] * y + m[2]) * scale, v = (m[3] * x + m[4] * y + m[5]) * scale;
    const float stretch_u = l2_stretch(du, m[1] * scale), stretch_v = l2_stretch(dv, m[4] * scale);
    const float coverage = m[8] > 0 ? 1 : 0;
    for (int i = 0; i < L2_TILE_WIDTH; i++) {
        points->u[i] = u + du * i;
        points->v[i] = v + dv * i;
        points->stretch_u[i] = stretch_u;
        points->stretch_v[i] = stretch_v;
        points->coverage[i] = coverage;
    }
}

static void project_perspective(const l2_projection *projection, double x, double y,
                                l2_points *restrict points)
{
    const l2_projection local = *projection;
    const double *m = local.m, per_fade = local.fade ? 1 / local.fade : 0,
                 half_fade = fabs(local.fade) / 2;
    const double u_start = m[1] * y + m[2], v_start = m[4] * y + m[5], w_start = m[7] * y + m[8];
    for (int i = 0; i < L2_TILE_WIDTH; i++) {
        const double w = m[6] * (x + i) + w_start, scale = 1 / w;
        const double u = (m[0] * (x + i) + u_start) * scale, v = (m[3] * (x + i) + v_start) * scale;
        points->u[i] = u;
        points->v[i] = v;
        points->stretch_u[i] = l2_stretch((m[0] - u * m[6]) * scale, (m[1] - u * m[7]) * scale);
        points->stretch_v[i] = l2_stretch((m[3] - v * m[6]) * scale, (m[4] - v * m[7]) * scale);
        const double sharp = w > 0 ? 1 : 0, faded = 0.5 - w * per_fade;
        points->coverage[i] = (float)(fabs(w) < half_fade ? faded : sharp);
    }
}

static void project(const l2_projection *projection, size_t x, size_t y, l2_points *points)
{
    if (l2_is_affine(projection))
        project_affine(projection->m, (double)x, (double)y, points);
    else
        project_perspective(projection, (double)x, (double)y, points);
}

static void evaluate_patch(const l2_patch_basis *restrict basis, const l2_patch *restrict patch,
                           size_t row, l2_points *restrict points)
{
    double terms[L2_MAP_VALUES][L2_PATCH_TERMS];
    for (size_t i = 0; i < L2_MAP_VALUES; i++) {
        for (size_t k = 0; k < L2_PATCH_TERMS; k++) {
            double sum = 0;
            UNROLL
            for (size_t j = 0; j < L2_PATCH_TERMS; j++)
                sum += patch->terms[i][j][k] * basis->values[j][row];
            terms[i][k] = sum;
        }
    }
    for (size_t x = 0; x < L2_TILE_WIDTH; x++) {
        double values[L2_MAP_VALUES];
        UNROLL
        for (size_t i = 0; i < L2_MAP_VALUES; i++) {
            values[i] = terms[i][0];
            UNROLL
            for (size_t k = 1; k < L2_PATCH_TERMS; k++)
                values[i] += terms[i][k] * basis->values[k][x];
        }
        points->u[x] = values[L2_U];
        points->v[x] = values[L2_V];
        points->stretch_u[x] = l2_stretch_of_square(fabs(values[L2_SQUARED_STRETCH_U]));
        points->stretch_v[x] = l2_stretch_of_square(fabs(values[L2_SQUARED_STRETCH_V]));
        points->coverage[x] = 1;
    }
}

typedef double vd __attribute__((vector_size(sizeof(vf))));

INLINE vd lesser_doubles(vd a, vd b)
{
    return (vd)v_select((vi)(b < a), (vf)b, (vf)a);
}

static l2_survey survey(const l2_points *rows, size_t count)
{
    const vd endless = (vd){0} + (double)INFINITY;
    vd least[2] = {endless, endless}, negated_greatest[2] = {endless, endless}, nans = {0};
    vf stretch[2] = {v_splat(1), v_splat(1)};
    vi covered = ~(vi){0};
    for (const l2_points *row = rows; row < rows + count; row++) {
        for (size_t x = 0; x < L2_TILE_WIDTH; x += LANES / 2) {
            const vd u = (vd)v_load(L2OPT_F32, (const char *)(row->u + x));
            const vd v = (vd)v_load(L2OPT_F32, (const char *)(row->v + x));
            least[0] = lesser_doubles(least[0], u);
            least[1] = lesser_doubles(least[1], v);
            negated_greatest[0] = lesser_doubles(negated_greatest[0], -u);
            negated_greatest[1] = lesser_doubles(negated_greatest[1], -v);
            nans += u * v;
        }
        for (size_t x = 0; x < L2_TILE_WIDTH; x += LANES) {
            stretch[0] = v_max(stretch[0], v_load(L2OPT_F32, (const char *)(row->stretch_u + x)));
            stretch[1] = v_max(stretch[1], v_load(L2OPT_F32, (const char *)(row->stretch_v + x)));
            covered &= v_load(L2OPT_F32, (const char *)(row->coverage + x)) >= 1;
        }
    }
    l2_survey all = {{INFINITY, INFINITY}, {-INFINITY, -INFINITY}, {1, 1}, true};
    for (size_t axis = 0; axis < 2; axis++) {
        for (size_t i = 0; i < LANES; i++) {
            const double low = least[axis][i / 2], high = -negated_greatest[axis][i / 2];
            all.least[axis] = low < all.least[axis] ? low : all.least[axis];
            all.greatest[axis] = high > all.greatest[axis] ? high : all.greatest[axis];
            all.stretch[axis] =
                stretch[axis][i] > all.stretch[axis] ? stretch[axis][i] : all.stretch[axis];
            all.regular &=
                covered[i] && !isnan(nans[i / 2]) && low > -L2_FAR / 2 && high < L2_FAR / 2;
        }
    }
    return all;
}

#endif
