/* The FAE, the Fourier response, and Theorem 1. */
#include "suites.h"

#include "analysis/spectrum.h"
#include "kernel/quadrature.h"

#include <math.h>

/* From an independent model. The paper prints 0.2301 for L2Opt2 and 0.2299 for Cubic3. */
static const struct {
    const char *name;
    double fae, peak_gain;
} known[] = {
    {"Linear", 0.34536, 1.000},   {"L2Opt1", 0.34146, 1.000},   {"Keys", 0.28088, 1.000},
    {"L2Opt2", 0.23012, 1.127},   {"L2Photo2", 0.26050, 1.015}, {"Cubic3", 0.22991, 1.000},
    {"L2Opt3", 0.18571, 1.110},   {"L2Photo3", 0.21386, 1.021}, {"L2Opt4", 0.16012, 1.104},
    {"L2Photo4", 0.18489, 1.022}, {"L2Opt8", 0.11271, 1.096},   {"L2Photo8", 0.12951, 1.021},
};

START_TEST(has_known_fae_and_peak_gain)
{
    const l2opt_kernel *kernel = kernel_named(known[_i].name);
    ck_assert_double_eq_tol(l2_fae(kernel), known[_i].fae, 1e-5);
    ck_assert_double_eq_tol(l2_peak_gain(kernel).gain, known[_i].peak_gain, 1e-3);
}
END_TEST

START_TEST(responses_match_their_closed_forms)
{
    for (int i = 1; i < 300; i++) {
        const double t = i * 0.337, sinc = sin(M_PI * t) / (M_PI * t);
        const double keys = 3 * pow(sinc, 4) - 2 * pow(sinc, 3) * cos(M_PI * t);
        ck_assert_double_eq_tol(l2_response(kernel_named("Linear"), t), sinc * sinc, 1e-13);
        ck_assert_double_eq_tol(l2_response(kernel_named("Keys"), -t), keys, 1e-13);
    }
}
END_TEST

static const char *const rippled[] = {"L2Opt2",   "L2Opt3",   "L2Opt16",
                                      "L2Photo2", "L2Photo8", "Keys"};

/* Eq. 18 takes the FAE in space. Here it is taken in frequency, as defined. */
START_TEST(fae_is_the_distance_from_the_box)
{
    const l2opt_kernel *kernel = kernel_named(rippled[_i]);
    const size_t panels = 128; /* so that one ends at the box's edge */
    double sum = 0;
    for (size_t i = 0; i < panels * L2_NODES_PER_PANEL; i++) {
        const l2_node t = l2_quadrature_node(16, panels, i);
        sum += 2 * t.weight * pow(l2_response(kernel, t.x) - (t.x < 0.5), 2);
    }
    ck_assert_double_eq_tol(sqrt(sum), l2_fae(kernel), 1e-5);
}
END_TEST

START_TEST(peak_is_the_top_of_a_dense_scan)
{
    const l2opt_kernel *kernel = kernel_named(rippled[_i]);
    const l2_peak peak = l2_peak_gain(kernel);
    double top = 0;
    for (int i = 0; i <= 4000; i++)
        top = fmax(top, l2_response(kernel, i / 4000.0));
    ck_assert_double_le(top, peak.gain + 1e-12);
    ck_assert_double_eq_tol(top, peak.gain, 1e-5);
    ck_assert_double_eq(l2_response(kernel, peak.frequency), peak.gain);
}
END_TEST

static double least_fae(size_t support)
{
    return l2_fae(l2_family_member(l2_family_of("L2Opt"), support));
}

START_TEST(eq_10_is_within_2_percent_only_from_2_to_8)
{
    const double deviation = fabs(l2_fitted_fae((size_t)_i) / least_fae((size_t)_i) - 1);
    ck_assert_int_eq(deviation < 0.02, _i >= 2 && _i <= 8);
    ck_assert_double_lt(deviation, 0.035);
}
END_TEST

START_TEST(no_registered_kernel_beats_h_l)
{
    const l2opt_kernel *kernel = l2opt_kernel_at((size_t)_i);
    if (kernel->taps != l2_optimal_taps)
        ck_assert_double_gt(l2_fae(kernel), least_fae(kernel->support));
    else if (kernel->support > 1)
        ck_assert_double_lt(l2_fae(kernel), least_fae(kernel->support - 1));
}
END_TEST

/* Moves weight between neighbouring taps, as one sine of the phase, and does the mirror image of
 * that too. Each such change keeps Eq. 2 and Eq. 4, and together they span all that do. */
static struct {
    size_t tap;
    int harmonic;
    double amplitude;
} change;

static void changed_taps(size_t support, double phase, double *taps)
{
    l2_optimal_taps(support, phase, taps);
    const size_t mirror = 2 * support - 1 - change.tap;
    const double moved = change.amplitude * sin(M_PI * change.harmonic * phase);
    const double mirrored = change.amplitude * sin(M_PI * change.harmonic * (1 - phase));
    taps[change.tap] += moved;
    taps[change.tap + 1] -= moved;
    taps[mirror] += mirrored;
    taps[mirror - 1] -= mirrored;
}

START_TEST(no_admissible_change_lowers_the_fae)
{
    const size_t support = (size_t)_i;
    const l2opt_kernel changed = {.support = support, .taps = changed_taps};
    const double least = least_fae(support);
    for (change.tap = 0; change.tap < support; change.tap++)
        for (change.harmonic = 1; change.harmonic <= 4; change.harmonic++) {
            /* Between the two middle taps, an odd harmonic cancels with its mirror image. */
            if (change.tap == support - 1 && change.harmonic % 2)
                continue;
            change.amplitude = 1e-6;
            ck_assert_double_gt(l2_fae(&changed), least);
            change.amplitude = -1e-6;
            ck_assert_double_gt(l2_fae(&changed), least);
        }
}
END_TEST

void add_spectrum_tests(TCase *tests)
{
    tcase_add_loop_test(tests, has_known_fae_and_peak_gain, 0, COUNT(known));
    tcase_add_test(tests, responses_match_their_closed_forms);
    tcase_add_loop_test(tests, fae_is_the_distance_from_the_box, 0, COUNT(rippled));
    tcase_add_loop_test(tests, peak_is_the_top_of_a_dense_scan, 0, COUNT(rippled));
    tcase_add_loop_test(tests, eq_10_is_within_2_percent_only_from_2_to_8, 1, 16);
    tcase_add_loop_test(tests, no_registered_kernel_beats_h_l, 0, kernel_count());
    tcase_add_loop_test(tests, no_admissible_change_lowers_the_fae, 1, L2_MAX_SUPPORT + 1);
}
