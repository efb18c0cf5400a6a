#include "expect.h"

#include <stdlib.h>

void expect_status(l2opt_status found, l2opt_status wanted, const char *call, const char *file,
                   int line)
{
    EXPECT(found == wanted, "%s:%d: %s gave \"%s\" instead of \"%s\"", file, line, call,
           l2opt_status_text(found), l2opt_status_text(wanted));
}

TCase *add_case(Suite *suite, const char *name)
{
    TCase *tests = tcase_create(name);
    tcase_set_timeout(tests, 300);
    suite_add_tcase(suite, tests);
    return tests;
}

int run_suite(Suite *suite)
{
    SRunner *runner = srunner_create(suite);
    srunner_run_all(runner, CK_ENV);
    const int passed = srunner_ntests_run(runner) > 0 && srunner_ntests_failed(runner) == 0;
    srunner_free(runner);
    return passed ? EXIT_SUCCESS : EXIT_FAILURE;
}
