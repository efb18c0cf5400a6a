/* Affine and perspective maps. Every point is computed from its own coordinates in double, so no
 * error builds up along a row. The loops fill whole rows, which lets them vectorize. */
#ifndef L2_BODY_PROJECT_H
#define L2_BODY_PROJECT_H

#include "simd/tier.h"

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

#endif
