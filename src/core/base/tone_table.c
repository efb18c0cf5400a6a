#include "base/tone_table.h"

#include <math.h>

/* A curve must rise everywhere to have an inverse, and a profile's may be flat in the shadows. */
#define LEAST_SLOPE 1e-6

static double value_at(double entry)
{
    const double root = entry / L2_TONE_STEPS;
    return root * root * root * root;
}

static double look_up(const float *entries, double value)
{
    if (!(value > 0 && value < 1))
        return value;
    const double position = sqrt(sqrt(value)) * L2_TONE_STEPS;
    const float *entry = &entries[(size_t)position];
    return entry[0] + (position - floor(position)) * (entry[1] - entry[0]);
}

double l2_tabulate_tones(l2_tone_curve *curve, const void *context, l2_tone_table *table)
{
    float *const lights = table->decoding;
    double light = 0;
    lights[0] = table->encoding[0] = 0;
    for (size_t i = 1; i < L2_TONE_STEPS; i++) {
        const double value = value_at((double)i);
        light = fmin(fmax(curve(context, value), light), 1);
        lights[i] = (float)(light + LEAST_SLOPE * (value - light));
    }
    for (size_t i = L2_TONE_STEPS; i < L2_TONE_STEPS + 2; i++)
        lights[i] = table->encoding[i] = 1;

    for (size_t i = 1, above = 1; i < L2_TONE_STEPS; i++) {
        const double wanted = value_at((double)i);
        while (lights[above] < wanted)
            above++;
        const double low = lights[above - 1], share = (wanted - low) / (lights[above] - low);
        table->encoding[i] = (float)value_at((double)above - 1 + share);
    }
    double worst = 0;
    for (size_t i = 0; i < L2_TONE_STEPS; i++)
        worst = fmax(worst, fabs(look_up(table->encoding, lights[i]) - value_at((double)i)));
    return worst;
}

double l2_decode_tone(const l2_tone_table *table, double value)
{
    return look_up(table->decoding, value);
}
