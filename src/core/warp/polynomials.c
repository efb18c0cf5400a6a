#include "warp/polynomials.h"

#include "base/arithmetic.h"
#include "kernel/kernel.h"
#include "kernel/table.h"

#define TOLERANCE 3e-7

/* Between its entries, a coarser table is not the smooth kernel that they come from. */
static bool is_fine(const l2opt_table *table)
{
    return table->lookup == L2OPT_LOOKUP_LINEAR && table->support == floor(table->support) &&
           table->size >= l2_default_table_size(table->support) && !l2_table_jumps(table);
}

/* Turns the values at these points into the coefficients of x^0 and up, by Newton's form. */
static void interpolate(const double *x, size_t count, double *c)
{
    for (size_t order = 1; order < count; order++)
        for (size_t i = count - 1; i >= order; i--)
            c[i] = (c[i] - c[i - 1]) / (x[i] - x[i - order]);
    for (size_t k = count - 1; k-- > 0;)
        for (size_t i = k; i + 1 < count; i++)
            c[i] -= x[k] * c[i + 1];
}

static double evaluate(const float *c, size_t count, size_t stride, double x)
{
    double value = 0;
    while (count--)
        value = value * x + c[count * stride];
    return value;
}

/* At the phase step / size, scaled to sum to 1. False if they cannot be. */
static bool weigh_phase(const l2opt_table *table, size_t taps, size_t step, double *weights)
{
    double sum = 0, magnitude = 0;
    const size_t half = taps / 2;
    for (size_t k = 0; k < taps; k++) {
        weights[k] = k < half ? table->values[(half - 1 - k) * table->size + step]
                              : table->values[(k - half + 1) * table->size - step];
        sum += weights[k];
    }
    if (!(fabs(sum) > L2_LEAST_WEIGHT))
        return false;
    const double scale = 1 / sum;
    for (size_t k = 0; k < taps; k++)
        magnitude += fabs(weights[k] *= scale);
    return magnitude < 8;
}

static bool pairs_agree(const l2opt_table *table, size_t taps, const l2_tap_pair *pairs)
{
    double weights[2 * L2_MAX_SUPPORT] = {0};
    for (size_t step = 0; step <= table->size / 2; step++) {
        if (!weigh_phase(table, taps, step, weights))
            return false;
        const double phase = (double)step / (double)table->size;
        const double t = 2 * phase - 1, bulge = phase * (1 - phase);
        for (size_t k = 0; k < taps / 2; k++) {
            const l2_tap_pair *p = &pairs[k];
            const double even = p->mean + bulge * evaluate(p->even, L2_PAIR_TERMS, 1, t * t);
            const double odd = t * (p->slope + bulge * evaluate(p->odd, L2_PAIR_TERMS, 1, t * t));
            if (!(fabs(even + odd - weights[k]) + fabs(even - odd - weights[taps - 1 - k]) <=
                  TOLERANCE))
                return false;
        }
    }
    return true;
}

bool l2_fit_tap_pairs(const l2opt_table *table, size_t taps, l2_tap_pair *pairs)
{
    double ends[2 * L2_MAX_SUPPORT], weights[L2_PAIR_TERMS][2 * L2_MAX_SUPPORT];
    double t[L2_PAIR_TERMS], squares[L2_PAIR_TERMS];
    if (!is_fine(table) || !weigh_phase(table, taps, 0, ends))
        return false;
    /* The entries nearest to Chebyshev's points. */
    for (size_t j = 0; j < L2_PAIR_TERMS; j++) {
        const double phase = (1 - cos(L2_PI * (double)(j + 1) / (2 * L2_PAIR_TERMS + 1))) / 2;
        const double step = round(phase * (double)table->size);
        t[j] = 2 * step / (double)table->size - 1;
        squares[j] = t[j] * t[j];
        if (!weigh_phase(table, taps, (size_t)step, weights[j]))
            return false;
    }
    for (size_t k = 0, mirror = taps - 1; k < mirror; k++, mirror--) {
        const double mean = (ends[k] + ends[mirror]) / 2, slope = (ends[mirror] - ends[k]) / 2;
        double even[L2_PAIR_TERMS], odd[L2_PAIR_TERMS];
        for (size_t j = 0; j < L2_PAIR_TERMS; j++) {
            const double bulge = (1 - squares[j]) / 4;
            even[j] = ((weights[j][k] + weights[j][mirror]) / 2 - mean) / bulge;
            odd[j] = ((weights[j][k] - weights[j][mirror]) / (2 * t[j]) - slope) / bulge;
        }
        interpolate(squares, L2_PAIR_TERMS, even);
        interpolate(squares, L2_PAIR_TERMS, odd);
        pairs[k] = (l2_tap_pair){.mean = (float)mean, .slope = (float)slope};
        for (size_t j = 0; j < L2_PAIR_TERMS; j++) {
            pairs[k].even[j] = (float)even[j];
            pairs[k].odd[j] = (float)odd[j];
        }
    }
    return pairs_agree(table, taps, pairs);
}

static bool fit_segment(const l2opt_table *table, size_t per_unit, size_t segment,
                        l2_segments *segments)
{
    const size_t first = (segment * table->size + per_unit - 1) / per_unit;
    const size_t last = (segment + 1) * table->size / per_unit;
    const double step = (double)per_unit / (double)table->size;
    static const double chebyshev[L2_SEGMENT_TERMS] = {0, 0.1464, 0.5, 0.8536, 1};
    double x[L2_SEGMENT_TERMS], c[L2_SEGMENT_TERMS];
    for (size_t j = 0; j < L2_SEGMENT_TERMS; j++) {
        const size_t entry = first + (size_t)(chebyshev[j] * (double)(last - first));
        x[j] = (double)entry * step - (double)segment;
        c[j] = table->values[entry];
    }
    interpolate(x, L2_SEGMENT_TERMS, c);
    for (size_t j = 0; j < L2_SEGMENT_TERMS; j++)
        segments->terms[j][segment] = (float)c[j];
    for (size_t entry = first; entry <= last; entry++) {
        const double fitted = evaluate(&segments->terms[0][0] + segment, L2_SEGMENT_TERMS,
                                       L2_SEGMENTS, (double)entry * step - (double)segment);
        if (!(fabs(fitted - table->values[entry]) <= TOLERANCE * fabs(table->values[0])))
            return false;
    }
    return true;
}

bool l2_fit_segments(const l2opt_table *table, l2_segments *segments)
{
    if (!is_fine(table))
        return false;
    const size_t per_unit = (L2_SEGMENTS - 1) / (size_t)table->support;
    const size_t count = per_unit * (size_t)table->support;
    *segments = (l2_segments){.per_unit = (float)per_unit, .count = (float)count};
    for (size_t segment = 0; segment < count; segment++)
        if (!fit_segment(table, per_unit, segment, segments))
            return false;
    return count > 0;
}
