/* CK_RUN_CASE=name runs one suite. Each test runs in a process of its own. */
#include "support.h"

/* make defines SUITES as SUITE(name), for each function "TCase *name(void)" in a test file. */
#define SUITE(name) TCase *name(void);
SUITES
#undef SUITE
#define SUITE(name) name,

int main(void)
{
    TCase *(*const cases[])(void) = {SUITES};
    Suite *suite = suite_create("vrk");
    for (size_t i = 0; i < COUNT(cases); i++) {
        TCase *tests = cases[i]();
        tcase_set_timeout(tests, 600); /* only to end a hang */
        suite_add_tcase(suite, tests);
    }
    SRunner *runner = srunner_create(suite);
    srunner_set_fork_status(runner, CK_FORK);
    srunner_run_all(runner, CK_ENV);
    const int failed = srunner_ntests_failed(runner) > 0 || srunner_ntests_run(runner) == 0;
    srunner_free(runner);
    return failed;
}
