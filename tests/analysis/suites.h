/* The groups of tests of kernels and their analysis. */
#ifndef ANALYSIS_SUITES_H
#define ANALYSIS_SUITES_H

#include "kernel/kernel.h"

#include <check.h>

#define COUNT(array) ((int)(sizeof(array) / sizeof *(array)))

/* For loop tests over the whole registry. */
int kernel_count(void);

/* Fails the test if there is none. */
const l2opt_kernel *kernel_named(const char *name);

void add_kernel_tests(TCase *tests);
void add_photo_tests(TCase *tests);
void add_spectrum_tests(TCase *tests);
void add_precision_tests(TCase *tests);

#endif
