/* The main program of every Check test. CK_RUN_CASE=test_name.c runs one file's tests. */
#include "tests/support/unit.h"

#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

static Suite *suite;
static TCase *current_case;
static const char *current_file;

void unit_enrol(const char *file, const TTest *test, int count)
{
    if (suite == NULL) {
        suite = suite_create("u90");
    }
    if (current_file == NULL || strcmp(file, current_file) != 0) {
        current_file = file;
        current_case = tcase_create(basename(file));
        suite_add_tcase(suite, current_case);
    }
    tcase_add_loop_test(current_case, test, 0, count);
}

int main(void)
{
    SRunner *runner = srunner_create(suite);
    /* A fork for each test is slow under the sanitizers; CK_FORK=yes brings it back. */
    if (getenv("CK_FORK") == NULL) {
        srunner_set_fork_status(runner, CK_NOFORK);
    }
    srunner_run_all(runner, CK_ENV);
    const bool passed = srunner_ntests_run(runner) > 0 && srunner_ntests_failed(runner) == 0;
    srunner_free(runner);
    return passed ? EXIT_SUCCESS : EXIT_FAILURE;
}
