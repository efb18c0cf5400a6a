/* Builds a tier's table from its primitives. Needs TIER and TIER_NAME. */
#ifndef L2_PNG_BODY_TIER_TABLE_H
#define L2_PNG_BODY_TIER_TABLE_H

#include "codec/png/simd/body/filter.h"
#include "codec/png/simd/body/literals.h"
#include "codec/png/simd/body/repeat.h"
#include "codec/png/simd/body/round.h"
#include "codec/png/simd/body/unfilter.h"

const l2_png_tier TIER = {
    .name = TIER_NAME,
    .unfilter = unfilter,
    .round_integers = round_integers,
    .round_floats = round_floats,
    .choose_filter = choose_filter,
    .filter = filter_row,
    .put_literals = put_literals,
    .find_repeat = find_repeat,
};

#endif
