/* Builds a tier's table from its primitives. Needs TIER and TIER_NAME, and the vectors that the
 * vertical pass takes side by side: WIDE_WIDTH, or NARROW_WIDTH where it needs more registers. */
#ifndef L2_BODY_TIER_TABLE_H
#define L2_BODY_TIER_TABLE_H

#include "simd/body/antiring_points.h"
#include "simd/body/convert.h"
#include "simd/body/doubling.h"
#include "simd/body/horizontal.h"
#include "simd/body/project.h"
#include "simd/body/sample.h"
#include "simd/body/sample_stretched.h"
#include "simd/body/transparency.h"
#include "simd/body/unsharp.h"
#include "simd/body/vertical.h"

#ifdef PERMUTES_TWO
#include "simd/body/permuting.h"
#include "simd/body/ring.h"
#endif

const l2_tier TIER = {
    .name = TIER_NAME,
    .lanes = LANES,
    .vertical = vertical,
    .horizontal = horizontal,
#ifdef PERMUTES_TWO
    .permuting_horizontal = permuting_horizontal,
    .vertical_from_ring = vertical_from_ring,
#endif
    .stage = stage,
    .accumulate = accumulate,
    .antiring_row = antiring_row,
    .mark_nonzero = mark_nonzero,
    .clear_marked = clear_marked,
    .finish = finish,
    .convert = convert,
    .unsharp = unsharp,
    .decode = decode,
    .split_planes = split_planes,
    .measure_cells = measure_cells,
    .double_row = double_row,
    .project = project,
    .evaluate_patch = evaluate_patch,
    .survey = survey,
    .sample = sample,
    .sample_stretched = sample_stretched,
    .antiring_points = antiring_points,
    .clear_transparent_points = clear_transparent_points,
};

#endif
