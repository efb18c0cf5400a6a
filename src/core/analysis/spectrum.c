/* A kernel is smooth between whole numbers, so each integral here runs over the phase and sums the
 * taps. */
#include "analysis/spectrum.h"

#include "kernel/quadrature.h"

#include <math.h>

double l2_sinc(double x)
{
    if (x == nearbyint(x))
        return x == 0;
    return sin(L2_PI * x) / (L2_PI * x);
}

double l2_aliasing_term(const l2opt_kernel *kernel, double x)
{
    return l2opt_kernel_value(kernel, x) - l2_sinc(x);
}

/* The integral of h(x) g(x, h(x), parameter) over all x, for a g that is even in x. */
static double integrate(const l2opt_kernel *kernel, size_t panels,
                        double (*g)(double x, double h, double parameter), double parameter)
{
    double sum = 0;
    for (size_t i = 0; i < panels * L2_NODES_PER_PANEL; i++) {
        const l2_node phase = l2_quadrature_node(1, panels, i);
        double taps[2 * L2_MAX_SUPPORT];
        kernel->taps(kernel->support, phase.x, taps);
        for (size_t n = 0; n < kernel->support; n++) {
            const double h = taps[kernel->support - 1 - n];
            sum += phase.weight * h * g((double)n + phase.x, h, parameter);
        }
    }
    return 2 * sum;
}

static double less_sincs(double x, double h, double count)
{
    return h - count * l2_sinc(x);
}

double l2_fae(const l2opt_kernel *kernel)
{
    /* (h - sinc)^2 = h (h - 2 sinc) + sinc^2, and the last integrates to 1: no tail is left. */
    return sqrt(1 + integrate(kernel, 2, less_sincs, 2));
}

double l2_fitted_fae(size_t support)
{
    return 0.33 * pow((double)support, -0.5258);
}

static double wave(double x, double h, double frequency)
{
    (void)h;
    return cos(2 * L2_PI * frequency * x);
}

double l2_response(const l2opt_kernel *kernel, double frequency)
{
    return integrate(kernel, 1 + (size_t)(fabs(frequency) / 1.5), wave, frequency);
}

static l2_peak response_at(const l2opt_kernel *kernel, double frequency)
{
    return (l2_peak){frequency, l2_response(kernel, frequency)};
}

/* Climbs from a point that is no lower than those `step` to either side. */
static l2_peak refine(const l2opt_kernel *kernel, l2_peak peak, double step)
{
    for (int halvings = 0; halvings < 20; halvings++) {
        step /= 2;
        const l2_peak below = response_at(kernel, fabs(peak.frequency - step));
        const l2_peak above = response_at(kernel, peak.frequency + step);
        const l2_peak higher = below.gain > above.gain ? below : above;
        /* On a flat top, rounding alone must not move the peak. */
        if (higher.gain > peak.gain + 1e-14)
            peak = higher;
    }
    return peak;
}

l2_peak l2_peak_gain(const l2opt_kernel *kernel)
{
    /* A ripple is at least 1/L long, and gets 8 points. Its top exceeds the highest of them by less
     * than their second difference, so most ripples are not worth a climb. */
    const size_t points = 16 * kernel->support;
    const double step = 2 / (double)points;
    l2_peak best = response_at(kernel, 0), current = best;
    double previous_gain = l2_response(kernel, step);
    for (size_t i = 0; i < points; i++) {
        const l2_peak next = response_at(kernel, (double)(i + 1) * step);
        const double headroom = 2 * current.gain - previous_gain - next.gain;
        if (current.gain >= fmax(previous_gain, next.gain) &&
            current.gain + headroom >= best.gain) {
            const l2_peak top = refine(kernel, current, step);
            if (top.gain > best.gain)
                best = top;
        }
        previous_gain = current.gain;
        current = next;
    }
    return best;
}
