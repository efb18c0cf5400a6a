/* How near a kernel comes to the ideal, sinc. Equation numbers are the paper's. */
#ifndef L2_SPECTRUM_H
#define L2_SPECTRUM_H

#include "kernel/kernel.h"

/* sin(pi x) / (pi x) */
double l2_sinc(double x);

/* h(x) - sinc(x). For H_L within its support, that is the aliasing term T_L (Eq. 8). */
double l2_aliasing_term(const l2opt_kernel *kernel, double x);

/* The frequency approximation error: the L2 distance from the kernel's response to the ideal box
 * (Eq. 18, which for H_L is Eq. 9). */
double l2_fae(const l2opt_kernel *kernel);

/* The paper's fit to the least FAE that a support allows (Eq. 10). */
double l2_fitted_fae(size_t support);

/* The kernel's Fourier transform, at a frequency in cycles per sample. The time that it takes grows
 * with the frequency. */
double l2_response(const l2opt_kernel *kernel, double frequency);

typedef struct l2_peak {
    double frequency, gain;
} l2_peak;

/* The largest response between the frequencies 0 and 2. */
l2_peak l2_peak_gain(const l2opt_kernel *kernel);

#endif
