#include "suites.h"

#include <stdlib.h>

int kernel_count(void)
{
    size_t count = 0;
    while (l2opt_kernel_at(count))
        count++;
    return (int)count;
}

const l2opt_kernel *kernel_named(const char *name)
{
    const l2opt_kernel *kernel = l2opt_kernel_find(name);
    ck_assert_msg(kernel, "%s is not registered", name);
    return kernel;
}

static void add_group(Suite *suite, const char *name, void (*add_tests)(TCase *tests))
{
    TCase *tests = tcase_create(name);
    tcase_set_timeout(tests, 300);
    add_tests(tests);
    suite_add_tcase(suite, tests);
}

int main(void)
{
    Suite *suite = suite_create("analysis");
    add_group(suite, "photo", add_photo_tests);
    add_group(suite, "kernels", add_kernel_tests);
    add_group(suite, "spectrum", add_spectrum_tests);
    add_group(suite, "precision", add_precision_tests);
    SRunner *runner = srunner_create(suite);
    srunner_run_all(runner, CK_ENV);
    const int failed = srunner_ntests_failed(runner), run = srunner_ntests_run(runner);
    srunner_free(runner);
    return failed ? EXIT_FAILURE : run ? EXIT_SUCCESS : 77; /* skipped */
}
