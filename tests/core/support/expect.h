/* Assertions, and the running of a suite. */
#ifndef TEST_EXPECT_H
#define TEST_EXPECT_H

#include <check.h>
#include <l2opt.h>

/* Check's own assertions write to a file each time that they pass, which is too slow for pixels. */
#define EXPECT(condition, ...) ((condition) ? (void)0 : ck_abort_msg(__VA_ARGS__))

#define EXPECT_STATUS(call, wanted) expect_status(call, wanted, #call, __FILE__, __LINE__)
#define EXPECT_OK(call) EXPECT_STATUS(call, L2OPT_OK)

void expect_status(l2opt_status found, l2opt_status wanted, const char *call, const char *file,
                   int line);

/* Adds a case to the suite, with time to spare for sanitizers and emulators. */
TCase *add_case(Suite *suite, const char *name);

/* Frees the suite and returns the program's exit status. */
int run_suite(Suite *suite);

#endif
